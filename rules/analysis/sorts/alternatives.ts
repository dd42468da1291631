import {
  argumentsFor,
  bindingOf,
  childrenOf,
  findFunction,
  fixedValueOf,
  resolveFunction,
  returnedBy,
  uncast,
  type Node,
} from "../syntax/index.js";

/** The functions that an argument may be, besides the one that it is sure to be: branches, entries and what callers pass. */
export function alternativesFor(wrapped: Node, depth = 0): Node[] {
  const node = uncast(wrapped);
  if (depth > 0 && findFunction(node)) return [node];
  const among = (nodes: readonly (Node | null | undefined)[]) =>
    depth < 4 ? nodes.flatMap((inner) => (inner ? alternativesFor(inner, depth + 1) : [])) : [];
  if (node.type === "ConditionalExpression") return among([node.consequent, node.alternate]);
  if (node.type === "LogicalExpression") return among([node.left, node.right]);
  if (node.type === "MemberExpression") {
    const table = node.computed ? (fixedValueOf(node.object) ?? node.object) : undefined;
    return table && uncast(table).type === "ObjectExpression"
      ? among(childrenOf(uncast(table)).map((entry) => (entry.type === "Property" ? entry.value : undefined)))
      : [];
  }
  const factory = node.type === "CallExpression" ? resolveFunction(node.callee) : undefined;
  if (factory) return returnedBy(factory).length > 1 ? among(returnedBy(factory)) : [];
  return among([
    ...(argumentsFor(node, true) ?? []),
    ...(bindingOf(node)?.references.map(({ writeExpr, identifier }) =>
      identifier.parent.type === "Property" ? undefined : writeExpr,
    ) ?? []),
  ]);
}
