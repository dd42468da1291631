import { resolve } from "node:path";
import { watching } from "../../project/manifest.js";
import { resolveModule } from "../../project/resolve-module.js";
import {
  asMethodCall,
  childrenOf,
  dottedName,
  hasType,
  isFunction,
  lastName,
  nameOf,
  uncast,
  type FunctionNode,
  type Having,
  type Node,
} from "./ast.js";
import { parseScript, sourceFrom } from "./parse.js";
import { moduleOf, requiredModule } from "./runtime-names.js";
import {
  assignedNames,
  bindingOf,
  classMember,
  definedMethods,
  fixedValueOf,
  isReassigned,
  memberOfThis,
  methodsIn,
  plainValue,
  resolveFunction,
} from "./scope.js";
import { perSource, sourceOf, type Source } from "./source.js";

/** Past this size a file is likely built or generated, and would cost more to parse than a lint run should spend. */
const MAX_LENGTH = 200_000;
const KEPT_FILES = 300;
const MAX_DEPTH = 16;

/** A file's text, and its syntax once that is needed. */
const readModule = watching((text, path) => {
  let source: Source | null | undefined;
  const parsed = () => {
    try {
      source ??= text.length <= MAX_LENGTH ? sourceFrom(parseScript(path, text), path, text) : null;
    } catch {
      source = null;
    }
    return source?.ast;
  };
  let methods: Set<string> | undefined;
  return { text, parsed, methods: () => (methods ??= methodsIn(text.length <= MAX_LENGTH ? text : "")) };
}, KEPT_FILES);

/** The names of the methods that are defined in the project's modules that a file imports. */
const importedMethods = perSource(({ text, filename }) => {
  const imports = text.matchAll(/\b(?:from\s*|require\()["']([^"'\n]+)["']/g);
  return new Set(
    [...imports].flatMap(([, module]) => {
      const path = resolveModule(module, resolve(filename));
      return [...((path ? readModule(path)?.methods() : undefined) ?? [])];
    }),
  );
});

/** Whether a file, or one that it imports, defines a method of this name. */
export const mayBeOwnMethod = (source: Source, name: string): boolean =>
  definedMethods(source).has(name) || importedMethods(source).has(name);

/** One of the project's modules, unless its text shows that it cannot export `name`. */
function moduleAt(module: string | undefined, from: Node, name?: string): Node | undefined {
  const path = module && resolveModule(module, resolve(sourceOf(from).filename));
  const file = path ? readModule(path) : undefined;
  const mayHave =
    !name ||
    name === "default" ||
    file?.text.includes(name) ||
    /export\s*\*|require\(/.test(file?.text ?? "");
  return mayHave ? file?.parsed() : undefined;
}

/**
 * What an expression is, as far as declarations show: through names, members, methods and the project's imports. A
 * module is its `Program`. A subclass or other code may put something else there, so this serves to judge and not to rewrite.
 */
export function definitionOf(wrapped: Node | null | undefined, depth = 0): Node | undefined {
  if (!wrapped || depth > MAX_DEPTH) return undefined;
  const node = uncast(wrapped);
  const next = (inner: Node | null | undefined) => definitionOf(inner, depth + 1);
  switch (node.type) {
    case "Identifier":
      return variableDefinition(node, depth + 1);
    case "SequenceExpression":
      return next(node.expressions.at(-1));
    case "MemberExpression": {
      const name = nameOf(node);
      if (
        name === undefined ||
        (assignedNames(sourceOf(node)).has(name) &&
          node.object.type === "ThisExpression" &&
          !isFunction(memberOfThis(node)?.value))
      )
        return undefined;
      if (node.object.type === "ThisExpression") return next(plainValue(memberOfThis(node)));
      return memberOf(next(node.object), name, depth + 1);
    }
    case "CallExpression": {
      if (requiredModule(node)) return wholeExportOf(moduleAt(requiredModule(node), node), depth + 1);
      const method = asMethodCall(node);
      if (method?.name === "bind" && node.arguments.length < 2) return next(method.object);
      return /^(useCallback|freeze)$/.test(lastName(node.callee)) ? next(node.arguments.at(0)) : node;
    }
    default:
      return node;
  }
}

/** The function that an expression is, as far as declarations show. */
export function findFunction(node: Node): FunctionNode | undefined {
  const found = resolveFunction(node) ?? definitionOf(node);
  return isFunction(found) ? found : undefined;
}

function variableDefinition(use: Node, depth: number): Node | undefined {
  const binding = bindingOf(use);
  if (!binding) return undefined;
  // An overloaded function has its body last.
  const { node, name } = binding.defs.findLast(({ type }) => type !== "Type") ?? binding.defs[0];
  if (node.parent?.type === "ImportDeclaration") {
    const imported =
      node.type === "ImportSpecifier"
        ? exportedName(node.imported)
        : node.type === "ImportDefaultSpecifier"
          ? "default"
          : undefined;
    const module = moduleAt(node.parent.source.value, node, imported);
    return imported ? memberOf(module, imported, depth) : module;
  }
  if (node.type === "TSImportEqualsDeclaration") return wholeExportOf(moduleAt(moduleOf(use), node), depth);
  if (hasType(node, "TSEnumDeclaration", "TSModuleDeclaration")) return node;
  if (
    node.type === "FunctionDeclaration" &&
    node.id === name &&
    !binding.references.some((reference) => reference.isWrite())
  )
    return node;
  const property = name.parent;
  if (
    node.type === "VariableDeclarator" &&
    property.type === "Property" &&
    property.parent === node.id &&
    !isReassigned(binding)
  )
    return memberOf(definitionOf(node.init, depth), nameOf(property) ?? "", depth);
  return definitionOf(fixedValueOf(use), depth);
}

const exportedName = (name: Having<Node, "Identifier" | "Literal">) =>
  name.type === "Identifier" ? name.name : String(name.value);

function memberOf(owner: Node | undefined, name: string, depth: number): Node | undefined {
  if (!owner || depth > MAX_DEPTH) return undefined;
  switch (owner.type) {
    case "Program":
      return (
        exportOf(owner.body, name, depth) ??
        (name === "default"
          ? wholeExportOf(owner, depth)
          : memberOf(assignedTo(owner, "module.exports", depth), name, depth + 1))
      );
    case "TSModuleDeclaration":
      return exportOf(owner.body?.body ?? [], name, depth);
    case "ClassDeclaration":
    case "ClassExpression":
      return definitionOf(plainValue(classMember(owner.body, name, true)), depth);
    case "ObjectExpression": {
      const entry = owner.properties.findLast((candidate) => (nameOf(candidate) ?? name) === name);
      const isFixed = entry?.type === "Property" && nameOf(entry) && entry.kind === "init";
      // Only a table of functions is likely to stay as it was written.
      const value = isFixed ? definitionOf(entry.value, depth) : undefined;
      return isFunction(value) || !assignedNames(sourceOf(owner)).has(name) ? value : undefined;
    }
    default:
      return undefined;
  }
}

/** What the last statement that sets `target` sets it to. */
function assignedTo(module: Node, target: string, depth: number): Node | undefined {
  const values = childrenOf(module).flatMap((statement) => {
    if (statement.type === "TSExportAssignment")
      return target === "module.exports" ? statement.expression : [];
    const set = statement.type === "ExpressionStatement" ? statement.expression : undefined;
    return set?.type === "AssignmentExpression" &&
      dottedName(set.left).replace(/^exports\./, "module.exports.") === target
      ? set.right
      : [];
  });
  return definitionOf(values.at(-1), depth + 1);
}

const wholeExportOf = (module: Node | undefined, depth: number) =>
  module && (assignedTo(module, "module.exports", depth) ?? module);

function exportOf(statements: readonly Node[], name: string, depth: number): Node | undefined {
  const from = (statement: { source: { value: string } } & Node, wanted?: string) =>
    moduleAt(statement.source.value, statement, wanted);
  for (const statement of statements) {
    if (statement.type === "ExportDefaultDeclaration" && name === "default")
      return definitionOf(statement.declaration, depth + 1);
    if (statement.type === "ExportAllDeclaration" && statement.exported?.name === name)
      return from(statement);
    if (statement.type !== "ExportNamedDeclaration") continue;
    const { declaration, specifiers } = statement;
    const declared =
      declaration?.type === "VariableDeclaration"
        ? declaration.declarations
        : declaration
          ? [declaration]
          : [];
    const own = declared.find(
      (node) =>
        "id" in node &&
        node.id &&
        dottedName(node.id) === name &&
        !hasType(node, "TSDeclareFunction", "TSInterfaceDeclaration", "TSTypeAliasDeclaration"),
    );
    if (own?.type === "VariableDeclarator")
      return isReassigned(bindingOf(own.id)!) ? undefined : definitionOf(own.init, depth + 1);
    if (own) return own;
    const local = specifiers.find(({ exported }) => exportedName(exported) === name)?.local;
    if (local)
      return statement.source
        ? memberOf(from(statement, exportedName(local)), exportedName(local), depth + 1)
        : definitionOf(local, depth + 1);
  }
  for (const statement of name === "default" ? [] : statements) {
    const found =
      statement.type === "ExportAllDeclaration" &&
      !statement.exported &&
      memberOf(from(statement, name), name, depth + 4);
    if (found) return found;
  }
  return statements[0]?.parent && assignedTo(statements[0].parent, `module.exports.${name}`, depth);
}
