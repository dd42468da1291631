import {
  isFunction,
  lastName,
  returnedBy,
  someNode,
  uncast,
  walk as walkNodes,
  type FunctionNode,
  type Node,
} from "../ast.js";
import { describeKinds } from "../kinds/describe.js";
import { shapeOf } from "../kinds/shape-of.js";
import { isOnly } from "../kinds/shape.js";
import { bindingOf, globalName, resolveFunction } from "../scope.js";
import { textOf, type Source } from "../source.js";
import { sideEffectIn } from "./effects.js";
import { bare, isPath, Sides, termId, type Expr } from "./expr.js";
import type { Mismatch } from "./evaluate.js";
import { describeTerm } from "./print.js";
import { orderOf, type Subject, type Walk } from "./walk.js";
import { findWitness, type Witness } from "./witness.js";

/** Why a comparator is provably broken. */
export type Fault =
  | { type: "async" | "random" | "oneParameter" }
  | { type: "notFunction"; kinds: string }
  | { type: "boolean"; witness: Witness | undefined }
  /** `statements` are those whose results the author meant to count. */
  | { type: "missingReturn" | "unreachable"; statements: ReadonlySet<Node> }
  | { type: "mismatch"; left: string; right: string }
  | { type: "law"; witness: Witness };

/** The faults that show without following any path. */
export function evidentFault(source: Source, comparator: Node): Fault | undefined {
  const fn = resolveFunction(source, comparator);
  if (!fn) return faultOfValue(source, uncast(comparator));
  if (fn.async) return { type: "async" };
  if (isRandom(source, fn)) return { type: "random" };
  if (fn.body.type === "BlockStatement") {
    const dropped = droppedResults(source, fn);
    const throws = someNode(fn.body, ({ type }) => type === "ThrowStatement");
    const isMute = fn.body.body.length > 0 && !returnedBy(fn).some(Boolean) && !throws;
    if (dropped.size || isMute) return { type: "missingReturn", statements: dropped };
    const returns = fn.body.body.filter(
      (statement) => statement.type === "ReturnStatement" && statement.argument,
    );
    const isHidden = returns
      .slice(1)
      .some((statement) => !/^return\s+[-+]?\d+\s*;?$/.test(textOf(source, statement)));
    if (isHidden) return { type: "unreachable", statements: new Set(returns.slice(0, -1)) };
  }
  const params = fn.params.filter((param) => param.type !== "Identifier" || param.name !== "this");
  const readsArguments = someNode(fn.body, (node) => node.type === "Identifier" && node.name === "arguments");
  return params.length === 1 && params[0].type !== "RestElement" && !readsArguments
    ? { type: "oneParameter" }
    : undefined;
}

function faultOfValue(source: Source, value: Node): Fault | undefined {
  if (/^(Number|String|parseFloat|Math\.abs)$/.test(globalName(source, value)))
    return { type: "oneParameter" };
  if (globalName(source, value) === "Math.random") return { type: "random" };
  const shape = shapeOf(source, value);
  if (isOnly(shape, "function") && isOnly(shape.result(), "boolean"))
    return { type: "boolean", witness: undefined };
  const wrong = shape.shown.filter((kind) => /^(null|boolean|number|bigint|string|list|date)$/.test(kind));
  return wrong.length ? { type: "notFunction", kinds: describeKinds(wrong) } : undefined;
}

/** Whether a random number reaches the answer, and is not just stored for later as in a cache. */
function isRandom(source: Source, fn: FunctionNode): boolean {
  const isDraw = (node: Node) =>
    node.type === "CallExpression" && globalName(source, node.callee) === "Math.random";
  return (
    someNode(fn, isDraw) &&
    !someNode(
      fn,
      (node) =>
        node.type === "AssignmentExpression" ||
        (node.type === "CallExpression" && lastName(node.callee) === "set"),
    )
  );
}

/** The statements that work out an answer and then drop it. */
function droppedResults(source: Source, fn: FunctionNode): Set<Node> {
  const found = new Set<Node>();
  walkNodes(fn.body, (node) => {
    if (node.type !== "ExpressionStatement") return !isFunction(node);
    const value = uncast(node.expression);
    const isAnswer = (inner: Node) =>
      inner.type === "BinaryExpression" ||
      (inner.type === "CallExpression" && /compare|^cmp/i.test(lastName(inner.callee)));
    const isLast = fn.body.type === "BlockStatement" && fn.body.body.at(-1) === node;
    const isComputed =
      isAnswer(value) ||
      (/^(Conditional|Logical|Unary)Expression$/.test(value.type) && someNode(value, isAnswer));
    const isIdle =
      isLast ||
      !someNode(
        value,
        (inner) => inner.type === "CallExpression" && lastName(inner.callee) !== "localeCompare",
      );
    if (isComputed && isIdle && !sideEffectIn(source, value, new Set())) found.add(node);
    return false;
  });
  return found;
}

/** The faults that the paths show. */
export function faultOnPaths(subject: Subject, walk: Walk): Fault | undefined {
  const isComplete = walk.paths.every(({ ending }) => ending.type !== "unreadable");
  const typo = isComplete && walk.mismatches.find((mismatch) => isTypo(mismatch, walk.mismatches));
  if (typo)
    return {
      type: "mismatch",
      left: describeTerm(typo.left, "a", "b"),
      right: describeTerm(typo.right, "a", "b"),
    };

  const witness = orderOf(walk) ? undefined : findWitness(subject, walk);
  const answers = walk.paths.map(({ ending }) => (ending.type === "sign" ? ending.returned : undefined));
  const fn = resolveFunction(subject.source, subject.comparator);
  const returnsBoolean =
    fn && returnedBy(fn).every((value) => value && isOnly(shapeOf(subject.source, uncast(value)), "boolean"));
  const isBoolean = answers.includes(true) && answers.every((answer) => typeof answer === "boolean");
  if (isBoolean || (returnsBoolean && returnedBy(fn).length > 0)) return { type: "boolean", witness };
  if (witness) return isTieUnlikelyToMatter(subject, walk, witness) ? undefined : { type: "law", witness };
  const second = fn?.params.at(1);
  const ignoresSecond = second && bindingOf(subject.source, second)?.references.length === 0;
  return ignoresSecond && walk.paths.every(({ ending }) => ending.type === "term")
    ? { type: "oneParameter" }
    : undefined;
}

/** A missing tie, where the keys look distinct, or where it is answered with 1 and only an unusual tie gets that far. */
function isTieUnlikelyToMatter(
  { provenance }: Subject,
  walk: Walk,
  { law, elements: [element], signs }: Witness,
): boolean {
  const keys = walk.variables.filter(({ isOrdered }) => isOrdered).map(({ term }) => bare(term));
  if (law !== "reflexive" || !keys.length || !orderOf(walk, "mend")) return false;
  // Copies of one missing element have no order to lose.
  if (element.size === 1 && element.has("a") && element.get("a") == null) return true;
  const isEntryName = ({ type, name }: Expr) =>
    provenance.isFromCollection && /^(item|member)$/.test(type) && name === "0";
  const isPosition = ({ type, operands }: Expr) =>
    type === "call" && bare(operands[0]).name === "indexOf" && bare(operands.at(-1)!).type === "element";
  if (keys.some((key) => isEntryName(key) || isPosition(key))) return true;
  const isMissingField = [...element.values()].some((value) => value == null) && keys.every(isPath);
  return signs[0] > 0 && !isMissingField && (keys.length > 1 || element.size > 1 || !isPath(keys[0]));
}

/** One term on both sides of an operator, or two that differ in a field's name or a case fold. */
function isTypo({ whole, left, right }: Mismatch, all: readonly Mismatch[]): boolean {
  if (left.id === right.id) return true;
  if (whole.sides !== Sides.Both) return false;
  // `a.end < b.start` with `b.end < a.start` orders intervals.
  const terms = (mismatch: Pick<Mismatch, "left" | "right">) =>
    [mismatch.left, mismatch.right].sort((x, y) => x.sides - y.sides).map(termId);
  const [overA, overB] = terms({ left, right });
  const isMirrored = all.some(
    (other) => other.whole.sides === Sides.Both && terms(other).join() === [overB, overA].join(),
  );
  return (
    !isMirrored &&
    /^[^!=]/.test(whole.name || "call") &&
    (differsInField(left, right) || isFoldOf(left, right) || isFoldOf(right, left))
  );
}

function differsInField(one: Expr, other: Expr): boolean {
  const [x, y] = [bare(one), bare(other)];
  if (x.type !== y.type || x.operands.length !== y.operands.length) return false;
  if (x.type === "member" && x.name !== y.name)
    return (
      isPath(x) && termId(x.operands[0]) === termId(y.operands[0]) && !/^(getTime|valueOf)$/.test(x.name)
    );
  const differing = x.operands.flatMap((operand, at) =>
    termId(operand) === termId(y.operands[at]) ? [] : at,
  );
  return (
    x.name === y.name &&
    differing.length === 1 &&
    differsInField(x.operands[differing[0]], y.operands[differing[0]])
  );
}

function isFoldOf(folded: Expr, plain: Expr): boolean {
  const { type, operands } = bare(folded);
  const method = type === "call" ? bare(operands[0]) : undefined;
  return (
    method?.type === "member" &&
    /^to(Locale)?(Lower|Upper)Case$/.test(method.name) &&
    termId(method.operands[0]) === termId(plain)
  );
}
