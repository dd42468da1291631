import { isCast, isFunction, returnedBy, uncast, type FunctionNode, type Node } from "./ast.js";

/** The expressions that may be a function's answer: what it returns, through `?:` and `||`. */
export function answersOf(fn: FunctionNode): Node[] {
  const leaves = (wrapped: Node): Node[] => {
    const node = uncast(wrapped);
    if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(leaves);
    return node.type === "LogicalExpression" && node.operator === "||"
      ? [node.left, node.right].flatMap(leaves)
      : [node];
  };
  return returnedBy(fn).flatMap((value) => (value ? leaves(value) : []));
}

/** Whether an expression is returned, perhaps as one choice among others, negated or scaled. */
export function isAnswer(node: Node): boolean {
  const { parent } = node;
  if (!parent) return false;
  if (parent.type === "ReturnStatement" || isFunction(parent)) return true;
  const isPassedOn =
    isCast(parent) ||
    parent.type === "ChainExpression" ||
    (parent.type === "ConditionalExpression" && parent.test !== node) ||
    ("operator" in parent && /^(\|\||\?\?|\*)$/.test(parent.operator)) ||
    (parent.type === "UnaryExpression" && parent.operator === "-");
  return isPassedOn && isAnswer(parent);
}
