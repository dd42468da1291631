// Syntax trees, scopes and comments.
export * from "./answers.js";
export * from "./ast.js";
export * from "./control-flow.js";
export * from "./definitions.js";
export * from "./flow.js";
export * from "./graft.js";
export * from "./modules.js";
export * from "./operators.js";
export * from "./parse.js";
export * from "./runtime-names.js";
export * from "./scope.js";
export * from "./source.js";
export * from "./template.js";
