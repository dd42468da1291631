import { methodEntry } from "../built-ins/index.js";
import { isFilledBefore, isVouchedForAt } from "../guesses/index.js";
import { isNone, keepsElements, shapeOf, type Shape } from "../kinds/index.js";
import {
  ancestorsOf,
  asMethodCall,
  bindingOf,
  globalName,
  hasType,
  isFunction,
  methodCallOn,
  nameOf,
  resolveFunction,
  returnedBy,
  runtimeName,
  someNode,
  spreadIn,
  textOf,
  uncast,
  type Node,
} from "../syntax/index.js";
import { isInstance, makerIn, originsOf, testOf, type Origin } from "./origins.js";

/** Where the sorted elements come from, as far as it bears on the comparator. */
export interface Provenance {
  /** What no two elements share: the element itself, or its first item. */
  distinct: "element" | "first" | undefined;
  /** Whether they were copied out of something that is not known to be an array, as the entries of a Map are. */
  isFromCollection: boolean;
  /** Whether a field, or with no name the element, is a property name, a piece of text or a number made into text. */
  mayBeDigits: (field?: string) => boolean;
  /** Whether the source lists them all. */
  isWrittenOut: boolean;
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

const MAX_STATEMENTS = 16;
const MAX_USES = 200;

export function provenanceOf(receiver: Node): Provenance {
  const origins = originsOf(receiver);
  const changed = origins.findIndex(
    ({ node, isSame }) => !isSame || (node.type === "Identifier" && mayGrow(node)),
  );
  /** The origins that hold all the elements and no others. */
  const intact = origins.slice(0, changed < 0 ? undefined : changed).map(({ node }) => node);
  const isCopy = (node: Node) =>
    spreadIn(node) !== undefined || globalName(asMethodCall(node)?.call.callee ?? node) === "Array.from";
  const literal = intact.filter((node) => node.type === "ArrayExpression").find((node) => !spreadIn(node));
  let tests: Node[] | undefined;
  return {
    distinct: intact.map(distinctness).find(Boolean),
    mayBeDigits: (field) =>
      origins.some(({ node }) =>
        /^(keys|entries|split|match|getOwnPropertyNames)$/.test(asMethodCall(node)?.name ?? ""),
      ) || isAlwaysGiven(origins, field, looksLikeDigits),
    isWrittenOut: !!literal?.elements.length,
    isFromCollection: intact.some(
      (node, at) =>
        isCopy(node) && origins[at + 1]?.isSame && !shapeOf(origins[at + 1].node).kinds.includes("list"),
    ),
    isTested(field) {
      tests ??= origins.flatMap((origin) => testOf(origin) ?? testsOnVariable(origin.node));
      return (
        tests.some((test) => mayTest(test, field)) ||
        (field !== undefined &&
          (isAlwaysGiven(origins, field, hasDefault) ||
            isVouchedForAt(receiver, field) ||
            isFilledBefore(receiver, field)))
      );
    },
    hasDistinct(field) {
      const values = (literal?.elements ?? []).map((element) => literalField(element, field));
      return values.length > 0 && !values.includes(undefined) && new Set(values).size === values.length;
    },
  };
}

/** Whether the last list or `map` that makes the elements gives a field, or the element, only values of this look. */
function isAlwaysGiven(
  origins: readonly Origin[],
  field: string | undefined,
  hasLook: (value: Node) => boolean,
): boolean {
  const maker = makerIn(origins);
  const mapper = asMethodCall(maker)?.name === "map" ? asMethodCall(maker)!.call.arguments.at(0) : undefined;
  const fn = mapper && resolveFunction(mapper);
  const elements = fn ? returnedBy(fn) : maker.type === "ArrayExpression" ? maker.elements : [];
  const values = elements.map(
    (element) => element && (field === undefined ? element : fieldOf(uncast(element), field)),
  );
  return values.length > 0 && values.every((value) => value && hasLook(uncast(value)));
}

function fieldOf(element: Node, field: string): Node | null | undefined {
  if (element.type === "ArrayExpression") return element.elements[Number(field)];
  // A spread that comes later may overwrite it.
  const entry =
    element.type === "ObjectExpression"
      ? element.properties.findLast((candidate) => (nameOf(candidate) ?? field) === field)
      : undefined;
  return entry?.type === "Property" ? entry.value : undefined;
}

/** Empty text is still no date and no number. */
const hasDefault = (value: Node) =>
  value.type === "LogicalExpression" &&
  value.operator !== "&&" &&
  !shapeOf(value.right).kinds.some(isNone) &&
  !shapeOf(value.right).literals?.includes("");

const looksLikeDigits = (value: Node) =>
  /^(["'`]-?(\$\{[^}]*\}|[\d.])+["'`]$|String\()/.test(textOf(value)) ||
  methodEntry(asMethodCall(value)?.name)?.returns === "digits";

function literalField(element: Node | null, field: string): unknown {
  const value = element && fieldOf(element, field);
  return value && value.type === "Literal" ? value.value : undefined;
}

function distinctness(node: Node): Provenance["distinct"] {
  if (isInstance(node, "Set")) return "element";
  if (isInstance(node, "Map")) return "first";
  const method = asMethodCall(node);
  if (!method) return undefined;
  const isObjects = globalName(method.object) === "Object";
  // The entries of other collections, such as URLSearchParams, may share a name.
  if (method.name === "entries") return isObjects || isInstance(method.object, "Map") ? "first" : undefined;
  return /^(keys|getOwnPropertyNames)$/.test(method.name) && (isObjects || !method.call.arguments.length)
    ? "element"
    : undefined;
}

/** Whether another use of a variable can add to the array that it holds. */
function mayGrow(use: Node): boolean {
  const references = bindingOf(use)?.references;
  if (!references || references.length > MAX_USES) return true;
  return references.some(({ identifier }) => {
    const { parent } = identifier;
    if (parent.type === "CallExpression")
      return !runtimeName(parent.callee) && identifier.range[0] < use.range[0];
    const isWritten =
      parent.type === "MemberExpression" &&
      parent.parent.type === "AssignmentExpression" &&
      parent.parent.left === parent;
    const name = methodCallOn(identifier)?.name ?? "";
    const { hasEffect, mayMiss } = methodEntry(name) ?? {};
    // A Map or a Set stays distinct, whatever is added to it.
    return isWritten || (hasEffect && !mayMiss && !keepsElements(name) && name in Array.prototype);
  });
}

/** The tests that other uses of a variable make: of what is assigned or pushed to it, and of all that it holds. */
function testsOnVariable(use: Node): Node[] {
  const references = bindingOf(use)?.references ?? [];
  return (references.length > MAX_USES ? [] : references).flatMap(({ identifier, writeExpr, init }) => {
    if (writeExpr) return init ? [] : originsOf(writeExpr).flatMap((origin) => testOf(origin) ?? []);
    // `(row.due ? dated : undated).push(row)`
    const choice = identifier.parent.type === "ConditionalExpression" ? identifier.parent : undefined;
    const method = methodCallOn(choice ?? identifier);
    if (method?.name === "push") return [...conditionsAbove(method.call), ...(choice ? [choice.test] : [])];
    return method?.name === "every" || method?.name === "some" ? method.call.arguments.slice(0, 1) : [];
  });
}

/** The conditions around a statement in its function, and those of the `if`s just before it. */
function conditionsAbove(node: Node): Node[] {
  const ancestors = ancestorsOf(node);
  const end = ancestors.findIndex(isFunction);
  return ancestors.slice(0, end < 0 ? -1 : end).flatMap((above) => {
    const statements = above.type === "BlockStatement" ? above.body.slice(0, MAX_STATEMENTS) : [above];
    return statements.flatMap((statement) =>
      statement.type === "IfStatement" && statement.range[0] < node.range[0] ? statement.test : [],
    );
  });
}

function mayTest(test: Node, field: string | undefined): boolean {
  if (field === undefined) return true;
  if (globalName(test) === "Boolean") return false;
  const fn = resolveFunction(test);
  if (!fn && test.parent?.type === "CallExpression" && !hasType(test, "Literal", "ObjectExpression"))
    return true;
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
