import { isCollation, methodEntry } from "../built-ins/index.js";
import { isNamedLikeComparison, isNamedLikePredicate } from "../guesses/index.js";
import { sideEffectIn } from "../keys/index.js";
import { annotatedShape, describeKinds, isAmong, isOnly, shapeOf } from "../kinds/index.js";
import {
  asMethodCall,
  findFunction,
  globalName,
  hasType,
  isFunction,
  lastName,
  nameOf,
  nodesIn,
  parametersOf,
  returnedBy,
  someNode,
  textOf,
  uncast,
  walk,
  type FunctionNode,
  type Node,
} from "../syntax/index.js";
import type { Fault } from "./fault.js";

/** The faults that show without following any path. */
export function evidentFault(comparator: Node): Fault | undefined {
  const fn = findFunction(comparator);
  if (!fn) return faultOfValue(uncast(comparator));
  if (fn.async) return { type: "async" };
  if (isRandom(fn)) return { type: "random" };
  const returned = returnedBy(fn);
  const isBoolean = (value: Node | undefined) =>
    value && (isOnly(shapeOf(uncast(value)), "boolean") || callsPredicate(uncast(value)));
  if (
    parametersOf(fn).length > 1 &&
    (isOnly(annotatedShape(fn.returnType, fn), "boolean") ||
      (returned.length > 0 && returned.every(isBoolean)))
  )
    return { type: "boolean" };
  if (returned.length > 0 && returned.every((value) => value && isBigintDifference(uncast(value))))
    return { type: "bigint" };
  if (
    parametersOf(fn).length > 1 &&
    returned.length === 1 &&
    returned[0]?.type === "ArrayExpression" &&
    returned[0].elements.length > 1
  )
    return { type: "array" };
  if (returned.length > 0 && returned.every(isFunction)) return { type: "factory" };
  const passedOver = returned
    .map((value) => value && uncast(value))
    .find((value) => value?.type === "SequenceExpression")
    ?.expressions.slice(0, -1)
    .find((inner) => isAnswer(inner) && !sideEffectIn(inner, new Set()));
  if (passedOver) return { type: "deadKey", node: passedOver, mended: new Set() };
  if (fn.body.type === "BlockStatement") {
    const dropped = droppedResults(fn);
    const throws = someNode(fn.body, ({ type }) => type === "ThrowStatement");
    const isMute = fn.body.body.length > 0 && !returned.some(Boolean) && !throws;
    if (
      dropped.size ||
      isMute ||
      (answersInForEach(fn) && returned.every((value) => !value || textOf(value) === "0"))
    )
      return { type: "missingReturn", mended: dropped };
    const returns = fn.body.body.filter(
      (statement) => statement.type === "ReturnStatement" && statement.argument,
    );
    const isConstant = (statement: Node) => /^return\s+[-+]?\d+\s*;?$/.test(textOf(statement));
    // A bare `return 0` above old code switches a sort off on purpose.
    const isHidden = !returns.slice(0, 1).some(isConstant) && !returns.slice(1).every(isConstant);
    if (fn.body.body.some(endsInFirstTurn)) return { type: "unreachable", mended: new Set() };
    if (isHidden) return { type: "unreachable", mended: new Set(returns.slice(0, -1)) };
  }
  const params = parametersOf(fn);
  const readsArguments = someNode(fn.body, (node) => node.type === "Identifier" && node.name === "arguments");
  return params.length === 1 && params[0].type !== "RestElement" && !readsArguments
    ? { type: "oneParameter" }
    : undefined;
}

/** The built-in conversions and getters that are themselves an operand of `-`, `<` or a collation. */
export function uncalledMethods(fn: FunctionNode): Node[] {
  const operands = nodesIn(fn.body).flatMap((node): Node[] => {
    if (node.type === "BinaryExpression")
      return /^(-|[<>]=?)$/.test(node.operator) ? [node.left, node.right] : [];
    return isCollation(asMethodCall(node)?.name) ? asMethodCall(node)!.call.arguments.slice(0, 1) : [];
  });
  const isMethod = (name = "") => /^(to|get)[A-Z]/.test(name) && !!methodEntry(name);
  return operands.filter((operand) => operand.type === "MemberExpression" && isMethod(nameOf(operand)));
}

/** A loop over keys that always returns for the first. */
function endsInFirstTurn(loop: Node): boolean {
  if (!hasType(loop, "ForOfStatement", "ForStatement")) return false;
  return alwaysReturns(loop.body) && !someNode(loop.body, ({ type }) => type === "ContinueStatement");
}

function alwaysReturns(statement: Node | null | undefined): boolean {
  if (statement?.type === "BlockStatement") return alwaysReturns(statement.body.at(-1));
  return statement?.type === "IfStatement"
    ? alwaysReturns(statement.consequent) && alwaysReturns(statement.alternate)
    : statement?.type === "ReturnStatement";
}

const isAnswer = (node: Node) =>
  node.type === "BinaryExpression" ||
  (node.type === "CallExpression" && isNamedLikeComparison(lastName(node.callee)));

const isPredicate = (callee: Node) =>
  isNamedLikePredicate(lastName(callee)) && !findFunction(callee) && !shapeOf(callee).result().kinds.length;
const callsPredicate = (node: Node) => node.type === "CallExpression" && isPredicate(node.callee);

const isBigintDifference = (node: Node) =>
  node.type === "BinaryExpression" &&
  node.operator === "-" &&
  [node.left, node.right].every((side) => isOnly(shapeOf(side), "bigint"));

/** `forEach` drops what its callback returns. */
function answersInForEach(fn: FunctionNode): boolean {
  return someNode(fn.body, (node) => {
    const [callback] = asMethodCall(node)?.name === "forEach" ? asMethodCall(node)!.call.arguments : [];
    return (
      isFunction(callback) && callback.body.type === "BlockStatement" && returnedBy(callback).some(Boolean)
    );
  });
}

function faultOfValue(value: Node): Fault | undefined {
  if (isPredicate(value)) return { type: "boolean" };
  if (/^(Number|String|parseFloat|Math\.abs)$/.test(globalName(value))) return { type: "oneParameter" };
  if (globalName(value) === "Math.random") return { type: "random" };
  const shape = shapeOf(value);
  if (isOnly(shape, "function") && isOnly(shape.result(), "boolean")) return { type: "boolean" };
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

    const isLast = fn.body.type === "BlockStatement" && fn.body.body.at(-1) === node;
    const isComputed =
      isAnswer(value) ||
      (hasType(value, "ConditionalExpression", "LogicalExpression", "UnaryExpression") &&
        someNode(value, isAnswer));
    const isIdle =
      isLast ||
      !someNode(value, (inner) => inner.type === "CallExpression" && !isCollation(lastName(inner.callee)));
    if (isComputed && isIdle && !sideEffectIn(value, new Set())) found.add(node);
    return false;
  });
  return found;
}
