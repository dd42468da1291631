// Runs a comparator on sample elements. Whatever the source does not fix is an unknown, which a sample gives a value.
export * from "./answers.js";
export * from "./candidates.js";
export * from "./execution.js";
export * from "./sample.js";
export * from "./unknown.js";
export * from "./unknowns.js";
export * from "./value.js";
