// What is wrong with a sort.
export * from "./default-sort.js";
export * from "./diagnosis.js";
export * from "./fault.js";
export * from "./lodash.js";
export * from "./strict-key.js";
