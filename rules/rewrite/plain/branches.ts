import type { TSESTree } from "@typescript-eslint/utils";
import {
  chainedBy,
  contains,
  hasType,
  isFunction,
  sourceOf,
  textOf,
  uncast,
  walk,
  type FunctionNode,
  type Node,
} from "../../analysis/syntax/index.js";
import { indentAt, lineBreakAt, startsLine } from "../layout.js";
import { squeezed, type Mirror } from "./mirror.js";
import { becomes, type Change, type Printer } from "./printer.js";

/** An `if` or a `?:`, with the answer of each side where that is all that the side does. */
export interface Branch {
  node: TSESTree.IfStatement | TSESTree.ConditionalExpression;
  test: Node;
  yes: Node | undefined;
  no: Node | undefined;
}

/** What a statement returns or assigns, if it does nothing else. */
function answerOf(statement: Node | null | undefined): Node | undefined {
  if (statement?.type === "BlockStatement")
    return statement.body.length === 1 ? answerOf(statement.body[0]) : undefined;
  if (statement?.type === "ReturnStatement") return statement.argument ?? undefined;
  const expression = statement?.type === "ExpressionStatement" ? statement.expression : undefined;
  return expression?.type === "AssignmentExpression" && expression.operator === "="
    ? expression.right
    : undefined;
}

/** The statement that runs when an `if` with no `else` is passed over. */
export function statementAfter(node: Node): Node | undefined {
  const { parent } = node;
  if (parent?.type === "IfStatement") return statementAfter(parent);
  const siblings: readonly Node[] =
    parent?.type === "BlockStatement" ? parent.body : parent?.type === "SwitchCase" ? parent.consequent : [];
  const next = siblings.at(siblings.indexOf(node) + 1);
  return next ?? (parent?.type === "BlockStatement" ? statementAfter(parent) : undefined);
}

export function branchesOf(fn: FunctionNode): Branch[] {
  const found: Branch[] = [];
  walk(fn.body, (node) => {
    if (node.type === "ConditionalExpression")
      found.push({ node, test: node.test, yes: node.consequent, no: node.alternate });
    if (node.type !== "IfStatement") return !isFunction(node);
    const after = statementAfter(node);
    const yes = answerOf(node.consequent);
    // After `if (…) result = 1;`, the next statement runs either way.
    const isElse = after?.type === "ReturnStatement" && yes?.parent?.type !== "AssignmentExpression";
    const no = answerOf(node.alternate ?? (isElse ? after : undefined));
    return void found.push({ node, test: node.test, yes, no });
  });
  return found;
}

/** The sign of a number that is written out. */
export function signOf(wrapped: Node | undefined): number | undefined {
  const node = wrapped && uncast(wrapped);
  if (node?.type === "Literal") return typeof node.value === "number" ? Math.sign(node.value) : undefined;
  const inner =
    node?.type === "UnaryExpression" && /^[-+]$/.test(node.operator) ? signOf(node.argument) : undefined;
  return inner && hasType(node, "UnaryExpression") && node.operator === "-" ? -inner : inner;
}

export const FLIPPED: Partial<Record<string, string>> = { "<": ">", ">": "<", "<=": ">=", ">=": "<=" };

/** Equal for tests that differ only in the order of their operands. */
function canonical(test: Node, text: (node: Node) => string | undefined): string {
  if (test.type === "LogicalExpression")
    return `(${chainedBy(test.operator, test)
      .map((inner) => canonical(inner, text))
      .sort()
      .join(test.operator)})`;
  if (test.type !== "BinaryExpression") return `${text(test)}`;
  const { operator } = test;
  const operands = [test.left, test.right].map(text);
  if (operator[0] === ">") return operands.reverse().join(FLIPPED[operator]);
  return /^[!=]=/.test(operator) ? operands.sort().join(operator[0]) : operands.join(operator);
}

const asWritten = (node: Node) => squeezed(textOf(node));

export const areAlike = (one: Node, other: Node): boolean =>
  canonical(one, asWritten) === canonical(other, asWritten);

export const areMirrored = (one: Node, other: Node, mirror: Mirror): boolean =>
  canonical(one, (node) => mirror.swapped(node)) === canonical(other, asWritten);

/** What holds the chain of `else`s that a branch is in. */
function chainOf(node: Node): Node | undefined {
  const { parent } = node;
  const isElse = (inner: Node) =>
    hasType(inner.parent, "IfStatement", "ConditionalExpression") && inner.parent.alternate === inner;
  if (isElse(node) || parent?.type === "ReturnStatement") return chainOf(parent!);
  return parent?.type === "BlockStatement" && isElse(parent)
    ? chainOf(parent)
    : hasType(node, "ConditionalExpression")
      ? node
      : parent;
}

export const areOnOneWay = ({ node: one }: Branch, { node: other }: Branch): boolean =>
  chainOf(one) === chainOf(other) || contains(one, other) || contains(other, one);

/** Whether one asks of the second element what the other asks of the first, on the same way through the code. */
export const areTwins = (one: Branch, other: Branch, mirror: Mirror): boolean =>
  areOnOneWay(one, other) && areMirrored(one.test, other.test, mirror);

/** Whether it is an `if` with one answer, on a line of its own, with a comment at the end that must stay with it. */
export function endsInComment({ node, yes }: Branch): boolean {
  const source = sourceOf(node);
  return (
    node.type === "IfStatement" &&
    !node.alternate &&
    node.parent.type !== "IfStatement" &&
    !!yes &&
    startsLine(source, node.range[0]) &&
    /^[ \t]*\/[/*]/.test(source.text.slice(node.range[1], node.range[1] + 40))
  );
}

/** Adds a branch in the style of this one: right after it, or before it if it ends in a comment. */
export function addBranch(branch: Branch, test: Change[1], answer: Change[1]): Change {
  const { node, yes } = branch;
  if (node.type === "ConditionalExpression") {
    const { alternate } = node;
    const source = sourceOf(node);
    const start = source.text.lastIndexOf(":", alternate.range[0]);
    const gap = startsLine(source, start) ? lineBreakAt(source, start) + indentAt(source, start) : " ";
    return becomes(
      alternate,
      (code) => `${test(code)}${gap}? ${answer(code)}${gap}: ${code.inside(alternate)}`,
    );
  }
  const source = sourceOf(node);
  const { consequent, alternate, parent } = node;
  const copy = (code: Printer) => {
    const [before, after] = [
      source.text.slice(consequent.range[0], yes!.range[0]),
      source.text.slice(yes!.range[1], consequent.range[1]),
    ];
    // A comment there speaks of the first branch.
    const bare = (text: string) => text.replace(/\s*(\/\/.*|\/\*[^]*?\*\/)/g, "");
    return `if (${test(code)}) ${bare(before)}${answer(code)}${bare(after)}`;
  };
  if (alternate) {
    const gap = source.text
      .slice(consequent.range[1], alternate.range[0])
      .replace(/\/\/.*|\/\*[^]*?\*\//g, "");
    return [alternate, (code) => copy(code) + gap + code.inside(alternate)];
  }
  const line = startsLine(source, node.range[0])
    ? lineBreakAt(source, node.range[1]) + indentAt(source, node.range[0])
    : undefined;
  const isReturn = yes!.parent?.type === "ReturnStatement" && parent.type !== "IfStatement";
  const end = /[;}]$/.test(textOf(node)) ? "" : ";";
  const isCuddled = !isReturn && consequent.type === "BlockStatement";
  const gap = (isCuddled ? " " : (line ?? `${end} `)) + (isReturn ? "" : "else ");
  return endsInComment(branch)
    ? [node, (code) => copy(code) + gap + code.inside(node)]
    : [node, (code) => code.inside(node) + gap + copy(code)];
}
