import { isFilledBefore, isVouchedForAt } from "../guesses/index.js";
import { keepsElements, shapeOf, type Shape } from "../kinds/index.js";
import {
  ancestorsOf,
  asMethodCall,
  bindingOf,
  fixedValueOf,
  globalName,
  isFunction,
  methodCallOn,
  nameOf,
  resolveFunction,
  runtimeName,
  someNode,
  sourceOf,
  spreadIn,
  textOf,
  uncast,
  type Node,
} from "../syntax/index.js";

/** Where the sorted elements come from, as far as it bears on the comparator. */
export interface Provenance {
  /** What no two elements share: the element itself, or its first item. */
  distinct: "element" | "first" | undefined;
  /** Whether they were copied out of something that is not known to be an array, as the entries of a Map are. */
  isFromCollection: boolean;
  /** Whether they are property names or pieces of text, which often hold numbers. */
  mayBeDigits: boolean;
  /** Whether they are written out, each with another literal for this field. */
  hasDistinct: (field: string) => boolean;
  /** Whether earlier code tests the field with this name, or with no name the element itself. */
  isTested: (field: string | undefined) => boolean;
}

/** A comparator, and what is known of the elements that it gets. */
export interface Subject {
  comparator: Node;
  element: Shape;
  provenance: Provenance;
  /** The further parameters that a table fills in, such as the column or the direction. */
  extras?: readonly Node[];
}

const MAX_STEPS = 16;
const MAX_USES = 200;

export function provenanceOf(receiver: Node): Provenance {
  const tests: Node[] = [];
  let isIntact = true;
  let origin = uncast(receiver);
  let distinct: Provenance["distinct"];
  let written: (Node | null)[] | undefined;
  let mayBeDigits = false;
  let isFromCollection = false;

  for (let step = 0; step < MAX_STEPS; step++) {
    if (origin.type === "Identifier") isIntact = readUses(origin, tests) && isIntact;
    const method = asMethodCall(origin);
    if (method?.name === "filter") tests.push(...method.call.arguments.slice(0, 1));
    if (method && /^(keys|entries|split|match|getOwnPropertyNames)$/.test(method.name)) mayBeDigits = true;
    if (isIntact) distinct ??= distinctness(origin);
    if (isIntact && origin.type === "ArrayExpression" && !spreadIn(origin)) written = origin.elements;

    const next = sameElements(origin);
    isIntact &&= next !== undefined;
    const isCopy = next && (origin.type === "ArrayExpression" || method?.name === "from");
    if (isCopy && isIntact) isFromCollection ||= !shapeOf(next).kinds.includes("list");
    const earlier = next ?? method?.object;
    if (!earlier) break;
    origin = uncast(earlier);
  }

  const isTested = (field: string | undefined) =>
    tests.some((test) => mayTest(test, field)) ||
    (field !== undefined && (isVouchedForAt(receiver, field) || isFilledBefore(receiver, field)));
  const hasDistinct = (field: string) => {
    const values = (written ?? []).map((element) => {
      const entry =
        element?.type === "ObjectExpression"
          ? element.properties.findLast((candidate) => (nameOf(candidate) ?? field) === field)
          : undefined;
      const value =
        element?.type === "ArrayExpression"
          ? element.elements[Number(field)]
          : entry?.type === "Property" && entry.value;
      return value && value.type === "Literal" ? value.value : undefined;
    });
    return values.length > 0 && !values.includes(undefined) && new Set(values).size === values.length;
  };
  return { distinct, mayBeDigits, isFromCollection, isTested, hasDistinct };
}

/** The expression that `node` takes its elements from, unchanged. */
function sameElements(node: Node): Node | undefined {
  if (node.type === "Identifier") return fixedValueOf(node);
  if (node.type !== "CallExpression") return spreadIn(node);
  const isCopy = globalName(node.callee) === "Array.from" && node.arguments.length === 1;
  if (isCopy || /^(sort|sorted|toSorted)$/.test(runtimeName(node.callee) ?? "")) return node.arguments[0];
  const method = asMethodCall(node);
  if (method && /^(values|keys)$/.test(method.name) && isBuilt(method.object, "Set")) return method.object;
  return method && keepsElements(method.name) ? method.object : undefined;
}

function isBuilt(wrapped: Node, className: string): boolean {
  const node = uncast(fixedValueOf(uncast(wrapped)) ?? wrapped);
  if (node.type === "NewExpression") return globalName(node.callee) === className;
  const { types } = sourceOf(wrapped);
  const located = types?.nodeOf(wrapped);
  const type = located && types?.program.getTypeChecker().getTypeAtLocation(located);
  const annotation = bindingOf(node)?.identifiers[0]?.typeAnnotation;
  const name = type?.getSymbol()?.name ?? (annotation && /^:\s*(\w+)<[^|]*$/.exec(textOf(annotation))?.[1]);
  return name === className || name === `Readonly${className}`;
}

function distinctness(node: Node): Provenance["distinct"] {
  if (isBuilt(node, "Set")) return "element";
  if (isBuilt(node, "Map")) return "first";
  const method = asMethodCall(node);
  if (!method) return undefined;
  const isObjects = globalName(method.object) === "Object";
  // The entries of other collections, such as URLSearchParams, may share a name.
  if (method.name === "entries") return isObjects || isBuilt(method.object, "Map") ? "first" : undefined;
  return /^(keys|getOwnPropertyNames)$/.test(method.name) && (isObjects || !method.call.arguments.length)
    ? "element"
    : undefined;
}

/** Collects the tests that other uses of a variable make, and tells whether none of them can add to it. */
function readUses(use: Node, tests: Node[]): boolean {
  const binding = bindingOf(use);
  if (!binding || binding.references.length > MAX_USES) return false;
  let isIntact = true;
  for (const { identifier, writeExpr } of binding.references) {
    const method = methodCallOn(identifier);
    for (let link = writeExpr && asMethodCall(writeExpr); link; link = asMethodCall(link.object)) {
      if (link.name === "filter") tests.push(...link.call.arguments.slice(0, 1));
    }
    if (method?.name === "every" || method?.name === "some") tests.push(...method.call.arguments.slice(0, 1));
    if (method?.name === "push") tests.push(...conditionsAbove(method.call));
    const { parent } = identifier;
    const isWritten =
      parent.type === "MemberExpression" &&
      parent.parent.type === "AssignmentExpression" &&
      parent.parent.left === parent;
    const isPassed =
      parent.type === "CallExpression" &&
      !runtimeName(parent.callee) &&
      identifier !== use &&
      identifier.range[0] < use.range[0];
    if (isWritten || isPassed || /^(push|unshift|splice|fill|copyWithin)$/.test(method?.name ?? ""))
      isIntact = false;
  }
  return isIntact;
}

/** The conditions around a statement in its function, and those of the `if`s just before it. */
function conditionsAbove(node: Node): Node[] {
  const ancestors = ancestorsOf(node);
  const end = ancestors.findIndex(isFunction);
  return ancestors.slice(0, end < 0 ? -1 : end).flatMap((above) => {
    const statements = above.type === "BlockStatement" ? above.body.slice(0, MAX_STEPS) : [above];
    return statements.flatMap((statement) =>
      statement.type === "IfStatement" && statement.range[0] < node.range[0] ? statement.test : [],
    );
  });
}

function mayTest(test: Node, field: string | undefined): boolean {
  if (field === undefined) return true;
  if (globalName(test) === "Boolean") return false;
  const fn = resolveFunction(test);
  if (!fn && test.parent?.type === "CallExpression") return true;
  const element = fn?.params[0]?.type === "Identifier" ? fn.params[0].name : undefined;
  return someNode(fn ?? test, (node) => {
    const isHandedOn =
      node.type === "CallExpression" &&
      node.arguments.some((given) => given.type === "Identifier" && given.name === element);
    const isNamed =
      (node.type === "Identifier" && node.name === field) ||
      (node.type === "Literal" && String(node.value) === field);
    const isComputed = node.type === "MemberExpression" && nameOf(node) === undefined;
    return (
      isHandedOn || isNamed || isComputed || node.type === "ArrayPattern" || node.type === "TSTypePredicate"
    );
  });
}
