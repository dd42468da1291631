// What the values of an expression may be.
export * from "./describe.js";
export * from "./from-annotations.js";
export * from "./from-calls.js";
export * from "./from-patterns.js";
export * from "./from-types.js";
export * from "./from-variables.js";
export * from "./jsdoc.js";
export * from "./samples.js";
export * from "./shape-of.js";
export * from "./shape.js";
