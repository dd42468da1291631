import type { TSESTree } from "@typescript-eslint/utils";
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
import { moduleAt } from "./modules.js";
import { moduleOf, requiredModule } from "./runtime-names.js";
import {
  assignedNames,
  bindingOf,
  classMember,
  fixedValueOf,
  isReassigned,
  memberOfThis,
  plainValue,
  resolveFunction,
} from "./scope.js";
import { perSource, sourceOf } from "./source.js";

/** For one question: the expressions and modules that it may visit, and how many of them may wait on each other. */
const MAX_STEPS = 5000;
const MAX_OPEN = 300;
const open = new Set<Node>();
let steps = 0;

/** Takes a step from `node`, unless that goes in a circle or the question has had its share of work. */
function stepFrom(node: Node, step: () => Node | undefined): Node | undefined {
  if (!open.size) steps = 0;
  if (open.has(node) || open.size >= MAX_OPEN || ++steps > MAX_STEPS) return undefined;
  open.add(node);
  try {
    return step();
  } finally {
    open.delete(node);
  }
}

/**
 * What an expression is, as far as declarations show: through names, members, methods and the project's imports. A
 * module is its `Program`. A subclass or other code may put something else there, so this serves to judge and not to rewrite.
 */
export function definitionOf(node: Node | null | undefined): Node | undefined {
  return node ? stepFrom(node, () => expressionDefinition(uncast(node))) : undefined;
}

function expressionDefinition(node: Node): Node | undefined {
  switch (node.type) {
    case "Identifier":
      return variableDefinition(node);
    case "SequenceExpression":
      return definitionOf(node.expressions.at(-1));
    case "MemberExpression": {
      const name = nameOf(node);
      if (
        name === undefined ||
        (assignedNames(sourceOf(node)).has(name) &&
          node.object.type === "ThisExpression" &&
          !isFunction(memberOfThis(node)?.value))
      )
        return undefined;
      if (node.object.type === "ThisExpression") return definitionOf(plainValue(memberOfThis(node)));
      return memberOf(definitionOf(node.object), name);
    }
    case "CallExpression": {
      if (requiredModule(node)) return wholeExportOf(moduleAt(requiredModule(node), node));
      const method = asMethodCall(node);
      if (method?.name === "bind" && node.arguments.length < 2) return definitionOf(method.object);
      return /^(useCallback|freeze)$/.test(lastName(node.callee)) ? definitionOf(node.arguments.at(0)) : node;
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

function variableDefinition(use: Node): Node | undefined {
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
    return imported ? memberOf(module, imported) : module;
  }
  if (node.type === "TSImportEqualsDeclaration") return wholeExportOf(moduleAt(moduleOf(use), node));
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
    return memberOf(definitionOf(node.init), nameOf(property) ?? "");
  return definitionOf(fixedValueOf(use));
}

const exportedName = (name: Having<Node, "Identifier" | "Literal">) =>
  name.type === "Identifier" ? name.name : String(name.value);

function memberOf(owner: Node | undefined, name: string): Node | undefined {
  if (!owner) return undefined;
  switch (owner.type) {
    case "Program":
      return (
        ownExportOf(owner, name) ?? (name === "default" ? wholeExportOf(owner) : starredExportOf(owner, name))
      );
    case "TSModuleDeclaration":
      return exportOf(owner.body?.body ?? [], name);
    case "ClassDeclaration":
    case "ClassExpression":
      return definitionOf(plainValue(classMember(owner.body, name, true)));
    case "ObjectExpression": {
      const entry = owner.properties.findLast((candidate) => (nameOf(candidate) ?? name) === name);
      const isFixed = entry?.type === "Property" && nameOf(entry) && entry.kind === "init";
      // Only a table of functions is likely to stay as it was written.
      const value = isFixed ? definitionOf(entry.value) : undefined;
      return isFunction(value) || !assignedNames(sourceOf(owner)).has(name) ? value : undefined;
    }
    default:
      return undefined;
  }
}

/** What the last statement that sets `target` sets it to. */
function assignedTo(module: Node, target: string): Node | undefined {
  const values = childrenOf(module).flatMap((statement) => {
    if (statement.type === "TSExportAssignment")
      return target === "module.exports" ? statement.expression : [];
    const set = statement.type === "ExpressionStatement" ? statement.expression : undefined;
    return set?.type === "AssignmentExpression" &&
      dottedName(set.left).replace(/^exports\./, "module.exports.") === target
      ? set.right
      : [];
  });
  return definitionOf(values.at(-1));
}

const wholeExportOf = (module: Node | undefined) =>
  module && (assignedTo(module, "module.exports") ?? module);

function ownExportOf(module: TSESTree.Program, name: string): Node | undefined {
  const whole = () => (name === "default" ? undefined : assignedTo(module, "module.exports"));
  return exportOf(module.body, name) ?? stepFrom(module, () => memberOf(whole(), name));
}

/** For each barrel and name, the `export *` that last led to it. Trying that first spares the other files a look. */
const lastWays = perSource(() => new Map<string, Node>());

/** What `export *` hands on, through any number of barrels. Each is searched once. */
function starredExportOf(barrel: TSESTree.Program, name: string, seen = new Set([barrel])): Node | undefined {
  const ways = lastWays(sourceOf(barrel));
  for (const statement of new Set([ways.get(name), ...barrel.body])) {
    if (statement?.type !== "ExportAllDeclaration" || statement.exported) continue;
    const found = stepFrom(statement, () => {
      const module = moduleAt(statement.source.value, statement, name);
      if (!module || seen.has(module)) return undefined;
      return ownExportOf(module, name) ?? starredExportOf(module, name, seen.add(module));
    });
    if (!found) continue;
    ways.set(name, statement);
    return found;
  }
  return undefined;
}

function exportOf(statements: readonly Node[], name: string): Node | undefined {
  const from = (statement: { source: { value: string } } & Node, wanted?: string) =>
    moduleAt(statement.source.value, statement, wanted);
  for (const statement of statements) {
    if (statement.type === "ExportDefaultDeclaration" && name === "default")
      return definitionOf(statement.declaration);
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
      return isReassigned(bindingOf(own.id)!) ? undefined : definitionOf(own.init);
    if (own) return own;
    const local = specifiers.find(({ exported }) => exportedName(exported) === name)?.local;
    if (local)
      return statement.source
        ? stepFrom(local, () => memberOf(from(statement, exportedName(local)), exportedName(local)))
        : definitionOf(local);
  }
  return statements[0]?.parent && assignedTo(statements[0].parent, `module.exports.${name}`);
}
