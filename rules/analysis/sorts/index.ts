// The sorts in a file, and where their elements come from.
export * from "./alternatives.js";
export * from "./element-signs.js";
export * from "./find-calls.js";
export * from "./keyed-calls.js";
export * from "./ordering-calls.js";
export * from "./origins.js";
export * from "./partial-use.js";
export * from "./provenance.js";
export * from "./purpose.js";
export * from "./receiver.js";
export * from "./slot-types.js";
export * from "./slots.js";
