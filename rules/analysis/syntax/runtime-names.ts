import { DEFAULT_IMPORT } from "../../project/runtime.js";
import { nameOf, uncast, type Node } from "./ast.js";
import { bindingOf } from "./scope.js";
import { perSource, sourceOf } from "./source.js";

const RUNTIME_MODULES = [DEFAULT_IMPORT, "eslint-plugin-py2sort/functools", "py2sort", "py2sort/functools"];

export const mayUseRuntime = perSource(
  ({ text, chosenImport }) => text.includes("py2sort") || (!!chosenImport && text.includes(chosenImport)),
);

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

/** The module that a name or a `require` brings in, and which of its exports: "*" for the whole, or the default. */
export function importOf(node: Node): { module: string; name: string | undefined } | undefined {
  const whole = moduleOf(node);
  if (whole) return { module: whole, name: "*" };
  const definition = bindingOf(node)?.defs[0];
  const declaration = definition?.node;
  if (declaration?.type === "VariableDeclarator") {
    const module = moduleOf(declaration.init);
    return module
      ? {
          module,
          name: declaration.id.type === "Identifier" ? "*" : definition && nameOf(definition.name.parent),
        }
      : undefined;
  }
  if (declaration?.parent?.type !== "ImportDeclaration") return undefined;
  const imported = declaration.type === "ImportSpecifier" ? declaration.imported : undefined;
  return {
    module: declaration.parent.source.value,
    name: !imported ? "*" : imported.type === "Identifier" ? imported.name : imported.value,
  };
}

/** Which export of the runtime an expression is, under any alias; "*" for the whole module. */
export function runtimeName(wrapped: Node): string | undefined {
  const node = uncast(wrapped);
  if (node.type === "MemberExpression") return runtimeName(node.object) === "*" ? nameOf(node) : undefined;
  const { module, name } = importOf(node) ?? {};
  return module && (RUNTIME_MODULES.includes(module) || module === sourceOf(node).chosenImport)
    ? name
    : undefined;
}
