// The order by keys that the paths spell out.
export * from "./effects.js";
export * from "./key-order.js";
export * from "./key.js";
export * from "./loops.js";
export * from "./optional-links.js";
export * from "./order.js";
export * from "./parts.js";
export * from "./portable.js";
