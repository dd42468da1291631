import { entryOf, methodEntry } from "../built-ins/index.js";
import { isNone, isOnly, shapeOf } from "../kinds/index.js";
import { asMethodCall, methodCallOn, nameOf, uncast, withCasts, type Node } from "../syntax/index.js";

/** The only part of a sorted array that the code goes on to use. */
export type PartialUse = { node: Node } & ({ type: "first" | "last" } | { type: "head"; count: Node });

export function partialUseOf(sortCall: Node): PartialUse | undefined {
  const isNumber = (node: Node | undefined, value: number) => {
    const shape = node && shapeOf(node);
    return (
      shape !== undefined &&
      isOnly(shape, "number") &&
      shape.literals?.length === 1 &&
      shape.literals[0] === value
    );
  };
  const method = methodCallOn(sortCall);
  if (method) {
    const { call: node, name } = method;
    const [first, second, ...more] = node.arguments;
    if (name === "at" && !second)
      return isNumber(first, 0)
        ? { node, type: "first" }
        : isNumber(first, -1)
          ? { node, type: "last" }
          : undefined;
    if (name !== "slice" || !second || more.length || second.type === "SpreadElement" || !isNumber(first, 0))
      return undefined;
    const count = shapeOf(second);
    // `slice` counts a negative number from the end, and takes everything for `undefined`.
    const isCount =
      !count.kinds.some(isNone) &&
      uncast(second).type !== "UnaryExpression" &&
      !count.literals?.some((value) => Number(value) < 0);
    return isCount ? { node, type: "head", count: second } : undefined;
  }
  const node = withCasts(sortCall).parent;
  if (node?.type !== "MemberExpression" || nameOf(node) !== "0") return undefined;
  const { parent } = node;
  const isWritten =
    (parent.type === "AssignmentExpression" && parent.left === node) ||
    parent.type === "UpdateExpression" ||
    (parent.type === "UnaryExpression" && parent.operator === "delete");
  return isWritten ? undefined : { node, type: "first" };
}

/** Whether an expression makes a new array, which nothing else can see being sorted. Unless `isPlain`, it may be a typed one. */
export function isFreshArray(wrapped: Node, isPlain = false): boolean {
  const node = uncast(wrapped);
  if (node.type !== "CallExpression") return node.type === "ArrayExpression";
  const method = asMethodCall(node);
  const { copies, returns } = entryOf(node.callee) ?? methodEntry(method?.name) ?? {};
  if (!method || !copies) return false;
  if (entryOf(node.callee) || returns === "strings") return true;
  // An array's `keys` and `values` are iterators, and those of another collection may be what it stores.
  if (/^(keys|values|entries|match)$/.test(method.name)) return false;
  return !isPlain || isFreshArray(method.object, true);
}
