import {
  ancestorsOf,
  bindingOf,
  contains,
  fixedValueOf,
  hasType,
  isExported,
  isFunction,
  isLoop,
  nameOf,
  readsOf,
  someNode,
  uncast,
  withCasts,
  type Node,
} from "../syntax/index.js";

/** Whether it is made of literals and functions alone, so that it is the same wherever it is written. */
export function isLiteralData(wrapped: Node | null): boolean {
  const node = wrapped && uncast(wrapped);
  if (node?.type === "ArrayExpression") return node.elements.every(isLiteralData);
  if (node?.type === "UnaryExpression") return node.argument.type === "Literal";
  if (node?.type === "ObjectExpression")
    return node.properties.every(
      (entry) =>
        entry.type === "Property" && entry.kind === "init" && !entry.computed && isLiteralData(entry.value),
    );
  return node?.type === "Literal" || node?.type === "ArrowFunctionExpression";
}

/** The literal that a name holds, if it is a list that is there only for the loop around `use` to go through. */
export function constantListAt(use: Node): Node | undefined {
  const value = fixedValueOf(use);
  const list = value && uncast(value);
  if (list?.type !== "ArrayExpression" || !isLiteralData(list) || isExported(bindingOf(use)!))
    return undefined;
  // An empty one is yet to be filled in, which is no fault of the comparator's.
  if (!list.elements.length) return undefined;
  const loop = ancestorsOf(use).find((above) => isLoop(above) || isFunction(above));
  if (!loop || isFunction(loop)) return undefined;
  const isLookedAt = (read: Node) => {
    const { parent } = withCasts(read);
    if (parent?.type !== "MemberExpression") return parent === loop;
    return contains(loop, read) && (parent.computed || nameOf(parent) === "length");
  };
  const writesField = (node: Node) =>
    hasType(node, "AssignmentExpression", "UpdateExpression") &&
    uncast("left" in node ? node.left : node.argument).type !== "Identifier";
  return readsOf(use).every(isLookedAt) && !someNode(loop, writesField) ? list : undefined;
}
