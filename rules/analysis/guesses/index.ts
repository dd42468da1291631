// Judgements from a name or a look. They are evidence, never proof.
export * from "./classic-script.js";
export * from "./from-comments.js";
export * from "./from-defaults.js";
export * from "./from-looks.js";
export * from "./from-names.js";
export * from "./from-place.js";
