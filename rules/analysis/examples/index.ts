// Runs a comparator on sample elements, to find a law that it breaks.
export * from "./refute.js";
export * from "./witness.js";
