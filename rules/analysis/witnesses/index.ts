// What running a comparator shows: elements on which it fails, and whether a rewrite keeps its promise.
export * from "./check.js";
export type { Duty } from "./clauses.js";
export type { Misfit } from "./misfit.js";
export * from "./search.js";
export * from "./witness.js";
