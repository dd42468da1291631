import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import {
  ancestorsOf,
  cached,
  contains,
  dottedName,
  hasType,
  isBlock,
  isExport,
  isFunction,
  nameOf,
  ownerOfThis,
  uncast,
  withCasts,
  type FunctionNode,
  type Node,
} from "./ast.js";
import { nodesNear, perSource, sourceOf, type Source } from "./source.js";

export type Binding = TSESLint.Scope.Variable;

/** What `name` means at `node`, if the file declares it. */
export function lookUp(node: Node, name: string): Binding | undefined {
  for (let scope: TSESLint.Scope.Scope | null = sourceOf(node).scopeAt(node); scope; scope = scope.upper) {
    const binding = scope.set.get(name);
    if (binding?.defs.length) return binding;
  }
  return undefined;
}

/** What each name has been found to mean. Grafted code enters its own, which the file's scopes know nothing of. */
export const bindings = new WeakMap<Node, Binding | null>();

export function bindingOf(node: Node): Binding | undefined {
  if (node.type !== "Identifier") return undefined;
  let binding = bindings.get(node);
  if (binding === undefined) bindings.set(node, (binding = lookUp(node, node.name) ?? null));
  return binding ?? undefined;
}

/** `Object.keys` and the like, or "" if the expression does not start at a global. */
export function globalName(node: Node): string {
  const name = dottedName(node);
  return name && !lookUp(node, name.split(".")[0]) ? name : "";
}

export const isReassigned = cached(
  ({ defs, references }: Binding): boolean =>
    defs.filter(({ type }) => type !== "Type").length > 1 ||
    references.some((use) => use.isWrite() && !use.init),
);

/** The one value that an identifier can have where it is used: an initializer, a function or a class. */
export function fixedValueOf(use: Node): Node | undefined {
  const binding = bindingOf(use);
  if (!binding || isReassigned(binding)) return undefined;
  const { node, type } = binding.defs[0];
  if (type === "FunctionName" || type === "ClassName") return node;
  if (node.type !== "VariableDeclarator" || node.id.type !== "Identifier" || !node.init) return undefined;

  // A `var` is still undefined before its line, and outside the branch that sets it.
  const { parent } = node.parent;
  const block = parent.type === "ExportNamedDeclaration" ? parent.parent : parent;
  const isList = isBlock(block) || block.type === "SwitchCase";
  const isSet = isList && (block.type === "Program" || contains(block, use)) && isReadyAt(binding, use);
  return isSet ? node.init : undefined;
}

/** Whether the declaration has run by the time `use` does, as far as positions show. */
function isReadyAt(binding: Binding, use: Node): boolean {
  const { node, type } = binding.defs[0];
  if (type !== "Variable" || node.range[1] <= use.range[0]) return true;
  const around = ancestorsOf(use).find(isFunction);
  return around !== undefined && !contains(around, node);
}

/** Whether no order of calls in the file can reach `use` before the declaration has run. */
export function isSureToBeSet(binding: Binding, use: Node, seen = new Set<Node>()): boolean {
  const { node, type } = binding.defs[0];
  if (type !== "Variable" && type !== "ClassName" && type !== "TSEnumName") return true;
  // A function declaration is hoisted, so it is its callers that must come late enough.
  const outermost = ancestorsOf(use).findLast((above) => isFunction(above) && !contains(above, node));
  const hoisted = outermost?.type === "FunctionDeclaration" && outermost.id && bindingOf(outermost.id);
  if (!hoisted) return node.range[1] <= use.range[0];
  if (seen.has(outermost)) return true;
  seen.add(outermost);
  return hoisted.references.every(
    ({ identifier }) =>
      hasType(identifier.parent, "ExportSpecifier") || isSureToBeSet(binding, identifier, seen),
  );
}

/** A set of names for each file, which is searched only for those that are asked about. */
export const namesWhere = (holds: (source: Source, name: string) => boolean) =>
  perSource((source) => {
    const known = new Map<string, boolean>();
    return { has: (name: string) => known.get(name) ?? known.set(name, holds(source, name)).get(name)! };
  });

const escaped = (name: string) => name.replace(/[^\w #]/g, "\\$&");

/** The names of the methods and getters that a file defines, a getter's after "get ". */
export const definedMethods = namesWhere(({ text }, name) => definesMethod(text, name));

/** This reads the text, so that an imported file need not be parsed for it. */
export function definesMethod(text: string, name: string): boolean {
  const definition =
    /(?<![.\w$]|\bget )NAME(?:\([^()]*\)\s*(?::[^;{=]{1,80})?\{|\s*[:=]\s*(?:function\b|\([^()]*\)\s*=>|\w+\s*=>))|prototype\.NAME\s*=(?!=)/;
  return (
    text.includes(name) && new RegExp(definition.source.replaceAll("NAME", () => escaped(name))).test(text)
  );
}

/** The property names that something in the file assigns to. */
export const assignedNames = namesWhere((source, name) =>
  nodesNear(source, new RegExp(`${escaped(name)}[\\]"'!\\s]*[-+*/%|&?]*=(?![=>])`, "g")).some(
    (node) => node.type === "AssignmentExpression" && nameOf(uncast(node.left)) === name,
  ),
);

/** The function that an expression is sure to be: inline, named in the file, or a fixed member of something that is. */
export function resolveFunction(wrapped: Node, depth = 0): FunctionNode | undefined {
  const node = uncast(wrapped);
  if (isFunction(node)) return node;
  const value = node.type === "MemberExpression" ? fixedMember(node) : fixedValueOf(node);
  return value && depth < 8 ? resolveFunction(value, depth + 1) : undefined;
}

function fixedMember(node: TSESTree.MemberExpression): Node | undefined {
  const name = nameOf(node);
  const value = name === undefined ? undefined : declaredMember(node, name);
  return value && !assignedNames(sourceOf(node)).has(name!) ? value : undefined;
}

function declaredMember(node: TSESTree.MemberExpression, name: string): Node | undefined {
  if (node.object.type === "ThisExpression") {
    // A subclass may override any member but a private one.
    const member = memberOfThis(node);
    return name.startsWith("#") || member?.accessibility === "private" ? plainValue(member) : undefined;
  }
  const value = fixedValueOf(node.object);
  const owner = value && uncast(value);
  if (owner?.type === "ClassDeclaration" || owner?.type === "ClassExpression") {
    return plainValue(classMember(owner.body, name, true));
  }
  if (owner?.type !== "ObjectExpression" || !staysInFile(bindingOf(node.object))) return undefined;
  const property = owner.properties.findLast((entry) => (nameOf(entry) ?? name) === name);
  return property?.type === "Property" && nameOf(property) && property.kind === "init"
    ? property.value
    : undefined;
}

function staysInFile(binding: Binding | undefined): boolean {
  const isRead = (use: Node | undefined) =>
    use?.type === "MemberExpression" &&
    !(use.parent.type === "AssignmentExpression" && use.parent.left === use);
  return (
    !!binding &&
    !isExported(binding) &&
    binding.references.every((use) => use.init || isRead(withCasts(use.identifier).parent))
  );
}

export function isExported({ defs: [{ node }] }: Binding): boolean {
  return isExport((node.type === "VariableDeclarator" ? node.parent : node).parent);
}

type ClassMember = TSESTree.MethodDefinition | TSESTree.PropertyDefinition;

export function classMember(
  body: TSESTree.ClassBody,
  name: string | undefined,
  isStatic: boolean,
): ClassMember | undefined {
  return body.body.findLast(
    (member): member is ClassMember =>
      (member.type === "MethodDefinition" || member.type === "PropertyDefinition") &&
      member.static === isStatic &&
      nameOf(member) === name,
  );
}

/** The declaration of `this.name` in the class around it. */
export function memberOfThis(node: TSESTree.MemberExpression): ClassMember | undefined {
  const owner = ownerOfThis(node);
  const home = isFunction(owner) ? owner.parent : owner;
  if (home?.type !== "MethodDefinition" && home?.type !== "PropertyDefinition") return undefined;
  return classMember(home.parent, nameOf(node), home.static);
}

export function plainValue(member: ClassMember | undefined): Node | undefined {
  if (member?.decorators?.length || (member?.type === "MethodDefinition" && member.kind !== "method"))
    return undefined;
  return member?.value ?? undefined;
}
