// Code as values over the two elements.
export * from "./build.js";
export * from "./constant-list.js";
export * from "./fixed-value.js";
export * from "./formula-cache.js";
export * from "./formula.js";
export * from "./lift.js";
export * from "./print.js";
export * from "./run-function.js";
export * from "./sure-kind.js";
export * from "./term-shape.js";
export * from "./terms.js";
