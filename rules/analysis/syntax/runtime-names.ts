import { nameOf, uncast, type Node } from "./ast.js";
import { bindingOf } from "./scope.js";
import { DEFAULT_IMPORT, sourceOf, type Source } from "./source.js";

const RUNTIME_MODULES = [DEFAULT_IMPORT, "eslint-plugin-py2sort/functools", "py2sort", "py2sort/functools"];

export function mayUseRuntime({ text, importFrom }: Source): boolean {
  return text.includes("py2sort") || text.includes(importFrom);
}

/** The module that `require("…")` names. */
export function requiredModule(node: Node | null | undefined): string | undefined {
  if (node?.type !== "CallExpression" || node.callee.type !== "Identifier") return undefined;
  const argument = node.callee.name === "require" ? node.arguments.at(0) : undefined;
  return argument?.type === "Literal" && typeof argument.value === "string" ? argument.value : undefined;
}

/** The module that an expression is: `require("…")`, or a name that `import name = require("…")` declares. */
export function moduleOf(node: Node | null | undefined): string | undefined {
  const declaration = node && bindingOf(node)?.defs[0].node;
  if (declaration?.type !== "TSImportEqualsDeclaration") return requiredModule(node);
  const { moduleReference } = declaration;
  return moduleReference.type === "TSExternalModuleReference" ? moduleReference.expression.value : undefined;
}

/** Which export of the runtime an expression is, under any alias; "*" for the whole module. */
export function runtimeName(wrapped: Node): string | undefined {
  const isRuntime = (module: unknown) =>
    typeof module === "string" &&
    (RUNTIME_MODULES.includes(module) || module === sourceOf(wrapped).importFrom);
  const node = uncast(wrapped);
  if (node.type === "MemberExpression") return runtimeName(node.object) === "*" ? nameOf(node) : undefined;
  if (isRuntime(moduleOf(node))) return "*";

  const definition = bindingOf(node)?.defs[0];
  const declaration = definition?.node;
  if (declaration?.type === "VariableDeclarator") {
    if (!isRuntime(moduleOf(declaration.init))) return undefined;
    return declaration.id.type === "Identifier" ? "*" : definition && nameOf(definition.name.parent);
  }
  if (declaration?.parent?.type !== "ImportDeclaration" || !isRuntime(declaration.parent.source.value))
    return undefined;
  if (declaration.type !== "ImportSpecifier") return "*";
  return declaration.imported.type === "Identifier" ? declaration.imported.name : declaration.imported.value;
}
