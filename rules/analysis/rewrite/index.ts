export * from "./file-style.js";
export * from "./reach.js";
