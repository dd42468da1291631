// What is wrong with a sort.
export * from "./default-sort.js";
export * from "./diagnosis.js";
export * from "./faults.js";
export * from "./mixed-key.js";
export * from "./strict-key.js";
export * from "./witness.js";
