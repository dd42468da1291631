import {
  bare,
  describeTerm,
  isEquality,
  isField,
  mapOperands,
  methodOf,
  Sides,
  termId,
  type Formula,
} from "../formulas/index.js";
import { isEntryName, isNamedLikeComparison, isPosition } from "../guesses/index.js";
import { orderOf, sideEffectIn } from "../keys/index.js";
import { describeKinds, isAmong, isOnly, shapeOf } from "../kinds/index.js";
import type { Mismatch, PathSet } from "../paths/index.js";
import type { Subject } from "../sorts/index.js";
import {
  bindingOf,
  globalName,
  hasType,
  isFunction,
  lastName,
  resolveFunction,
  returnedBy,
  someNode,
  textOf,
  uncast,
  walk,
  type FunctionNode,
  type Node,
} from "../syntax/index.js";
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
export function evidentFault(comparator: Node): Fault | undefined {
  const fn = resolveFunction(comparator);
  if (!fn) return faultOfValue(uncast(comparator));
  if (fn.async) return { type: "async" };
  if (isRandom(fn)) return { type: "random" };
  if (fn.body.type === "BlockStatement") {
    const dropped = droppedResults(fn);
    const throws = someNode(fn.body, ({ type }) => type === "ThrowStatement");
    const isMute = fn.body.body.length > 0 && !returnedBy(fn).some(Boolean) && !throws;
    if (dropped.size || isMute) return { type: "missingReturn", statements: dropped };
    const returns = fn.body.body.filter(
      (statement) => statement.type === "ReturnStatement" && statement.argument,
    );
    const isConstant = (statement: Node) => /^return\s+[-+]?\d+\s*;?$/.test(textOf(statement));
    // A bare `return 0` above old code switches a sort off on purpose.
    const isHidden = !returns.slice(0, 1).some(isConstant) && !returns.slice(1).every(isConstant);
    if (isHidden) return { type: "unreachable", statements: new Set(returns.slice(0, -1)) };
  }
  const params = fn.params.filter((param) => param.type !== "Identifier" || param.name !== "this");
  const readsArguments = someNode(fn.body, (node) => node.type === "Identifier" && node.name === "arguments");
  return params.length === 1 && params[0].type !== "RestElement" && !readsArguments
    ? { type: "oneParameter" }
    : undefined;
}

function faultOfValue(value: Node): Fault | undefined {
  if (/^(Number|String|parseFloat|Math\.abs)$/.test(globalName(value))) return { type: "oneParameter" };
  if (globalName(value) === "Math.random") return { type: "random" };
  const shape = shapeOf(value);
  if (isOnly(shape, "function") && isOnly(shape.result(), "boolean"))
    return { type: "boolean", witness: undefined };
  const wrong = shape.shown.filter((kind) =>
    isAmong(kind, "null", "boolean", "number", "bigint", "string", "list", "date"),
  );
  return wrong.length ? { type: "notFunction", kinds: describeKinds(wrong) } : undefined;
}

/** Whether a random number reaches the answer, and is not just stored for later as in a cache. */
function isRandom(fn: FunctionNode): boolean {
  const isDraw = (node: Node) => node.type === "CallExpression" && globalName(node.callee) === "Math.random";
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
function droppedResults(fn: FunctionNode): Set<Node> {
  const found = new Set<Node>();
  walk(fn.body, (node) => {
    if (node.type !== "ExpressionStatement") return !isFunction(node);
    const value = uncast(node.expression);
    const isAnswer = (inner: Node) =>
      inner.type === "BinaryExpression" ||
      (inner.type === "CallExpression" && isNamedLikeComparison(lastName(inner.callee)));
    const isLast = fn.body.type === "BlockStatement" && fn.body.body.at(-1) === node;
    const isComputed =
      isAnswer(value) ||
      (hasType(value, "ConditionalExpression", "LogicalExpression", "UnaryExpression") &&
        someNode(value, isAnswer));
    const isIdle =
      isLast ||
      !someNode(
        value,
        (inner) => inner.type === "CallExpression" && lastName(inner.callee) !== "localeCompare",
      );
    if (isComputed && isIdle && !sideEffectIn(value, new Set())) found.add(node);
    return false;
  });
  return found;
}

/** The faults that the paths show. */
export function faultOnPaths(subject: Subject, pathSet: PathSet): Fault | undefined {
  const isComplete = pathSet.paths.every(({ ending }) => ending.type !== "unreadable");
  const typo = isComplete && pathSet.mismatches.find((mismatch) => isTypo(mismatch, pathSet.mismatches));
  if (typo)
    return {
      type: "mismatch",
      left: describeTerm(typo.left, "a", "b"),
      right: describeTerm(typo.right, "a", "b"),
    };

  const witness = orderOf(pathSet) ? undefined : findWitness(subject, pathSet);
  const answers = pathSet.paths.map(({ ending }) => (ending.type === "sign" ? ending.returned : undefined));
  const fn = resolveFunction(subject.comparator);
  const returnsBoolean =
    fn && returnedBy(fn).every((value) => value && isOnly(shapeOf(uncast(value)), "boolean"));
  const isBoolean = answers.includes(true) && answers.every((answer) => typeof answer === "boolean");
  if (isBoolean || (returnsBoolean && returnedBy(fn).length > 0)) return { type: "boolean", witness };
  if (witness) return isTieUnlikelyToMatter(subject, pathSet, witness) ? undefined : { type: "law", witness };
  const second = fn?.params.at(1);
  const ignoresSecond = second && bindingOf(second)?.references.length === 0;
  return ignoresSecond && pathSet.paths.every(({ ending }) => ending.type === "term")
    ? { type: "oneParameter" }
    : undefined;
}

/** A missing tie, where the keys look distinct, or where it is answered with 1 and only an unusual tie gets that far. */
function isTieUnlikelyToMatter(
  { provenance }: Subject,
  pathSet: PathSet,
  { law, elements: [element], signs }: Witness,
): boolean {
  const keys = pathSet.variables.filter(({ isOrdered }) => isOrdered).map(({ term }) => bare(term));
  if (law !== "reflexive" || !keys.length || !orderOf(pathSet, "mend")) return false;
  // Copies of one missing element have no order to lose.
  if (element.size === 1 && element.has("a") && element.get("a") == null) return true;

  if (keys.some((key) => (provenance.isFromCollection && isEntryName(key)) || isPosition(key))) return true;
  const isMissingField = [...element.values()].some((value) => value == null) && keys.every(isField);
  return signs[0] > 0 && !isMissingField && (keys.length > 1 || element.size > 1 || !isField(keys[0]));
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
    !isEquality(whole) &&
    (differsInField(left, right) || isFoldOf(left, right) || isFoldOf(right, left))
  );
}

function differsInField(one: Formula, other: Formula): boolean {
  const [x, y] = [bare(one), bare(other)];
  if (x.type !== y.type || x.operands.length !== y.operands.length) return false;
  if (x.type === "member" && y.type === "member" && x.name !== y.name)
    return isField(x) && termId(x.object) === termId(y.object) && !/^(getTime|valueOf)$/.test(x.name);
  const [at, ...more] = x.operands.flatMap((operand, at) =>
    termId(operand) === termId(y.operands[at]) ? [] : at,
  );
  const isAlike = () =>
    termId(mapOperands(x, (operand) => y.operands[x.operands.indexOf(operand)])) === termId(y);
  return at !== undefined && !more.length && isAlike() && differsInField(x.operands[at], y.operands[at]);
}

function isFoldOf(folded: Formula, plain: Formula): boolean {
  const method = methodOf(folded);
  return (
    !!method && /^to(Locale)?(Lower|Upper)Case$/.test(method.name) && termId(method.object) === termId(plain)
  );
}
