// What is wrong with a sort.
export * from "./array-comparison.js";
export * from "./default-sort.js";
export * from "./diagnosis.js";
export * from "./discarded-sort.js";
export * from "./fault.js";
export * from "./key-slips.js";
export * from "./key-terms.js";
export * from "./native-keys.js";
export * from "./slip.js";
