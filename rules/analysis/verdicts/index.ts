// What to say of each call, and what may be written in its place.
export * from "./findings.js";
export * from "./replacement.js";
export * from "./severity.js";
export * from "./verdict.js";
export { methodNameOf } from "../sorts/index.js";
