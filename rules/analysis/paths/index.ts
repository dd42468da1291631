// Every way through a comparator.
export * from "./budget.js";
export * from "./find-paths.js";
export * from "./path.js";
export * from "./questions.js";
export * from "./samples.js";
export * from "./variable.js";
