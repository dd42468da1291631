// A word or an operator in the place of the one that was meant.
import type { TSESTree } from "@typescript-eslint/utils";
import { Sides } from "../../analysis/formulas/index.js";
import { isOnly, shapeOf } from "../../analysis/kinds/index.js";
import {
  answersOf,
  chainedBy,
  childrenOf,
  commentsIn,
  lookUp,
  nextToken,
  parametersOf,
  readsOf,
  returnedBy,
  sourceOf,
  textOf,
  uncast,
  wordsIn,
  type FunctionNode,
  type Node,
} from "../../analysis/syntax/index.js";
import { areAlike, areMirrored, signOf, statementAfter } from "./branches.js";
import type { Comparator } from "./comparator.js";
import { hasNoOrder, threeWay } from "./dialect.js";
import { alternative, becomes, isParenthesized, type Change, type Printer } from "./printer.js";

/** The changes that let the comparator's own code count, as its author meant. */
export function slipOf(comparator: Comparator): Change[] {
  const { fn, diagnosis } = comparator;
  const { fault } = diagnosis;
  switch (fault?.type) {
    case "missingReturn":
      return [...fault.mended].every(endsItsPath) ? [...fault.mended].flatMap(returning) : [];
    case "unreachable":
      return joinedReturns(fn);
    case "deadKey": {
      const { parent } = fault.node;
      if (parent?.type === "SequenceExpression")
        return [
          [parent, (code) => parent.expressions.map((inner) => alternative(code.of(inner))).join(" || ")],
        ];
      return [...fault.mended].map((node) => [node, (code) => withOr(code, node)]);
    }
    case "array": {
      const answer = returnedBy(fn)[0] as TSESTree.ArrayExpression;
      return [
        becomes(answer, (code) => answer.elements.map((inner) => alternative(code.of(inner!))).join(" || ")),
      ];
    }
    case "uncalled":
      return fault.methods.map(calling);
    case "bigint":
      return returnedBy(fn).map((answer) => [answer!, (code) => `Number(${code.inside(answer!)})`]);
    case "oneParameter":
      return parametersOf(fn).length === 1 ? keyAsComparison(comparator) : [];
    default:
      return returnedBy(fn).flatMap((answer) => (answer ? bareDefaults(answer, comparator) : []));
  }
}

/** The method was never run, so nothing has shown that its owner is of the kind that has it. */
function calling(method: Node): Change {
  if (method.type !== "MemberExpression") return [method, () => textOf(method)];
  const name = textOf(method.property);
  const [kind, convert] =
    name in String.prototype ? (["string", "String"] as const) : (["date", "new Date"] as const);
  const isSure = method.object.type === "NewExpression" && isOnly(shapeOf(method.object), kind);
  return [method, () => `${isSure ? textOf(method) : `${convert}(${textOf(method.object)}).${name}`}()`];
}

/** `x || 0 - y || 0` becomes `(x || 0) - (y || 0)`. */
function bareDefaults(answer: Node, { mirror }: Comparator): Change[] {
  if (answer.type !== "LogicalExpression" || answer.operator === "&&") return [];
  const [first, middle, ...rest] = chainedBy(answer.operator, answer);
  if (middle.type !== "BinaryExpression" || middle.operator !== "-") return [];
  const [second, last, ...more] = [...chainedBy(answer.operator, middle.right), ...rest];
  if (!last || more.length || !areAlike(middle.left, last) || !areMirrored(first, second, mirror)) return [];
  const withDefault = (key: Node) => `(${textOf(key)} ${answer.operator} ${textOf(last)})`;
  return [[answer, () => `${withDefault(first)} - ${withDefault(second)}`]];
}

/** Returns what a statement works out. A `return` at the end of the line above was meant for that, and goes. */
function returning(statement: Node): Change[] {
  const bare = childrenOf(statement.parent!).find(
    (other) =>
      textOf(other) === "return" &&
      nextToken(sourceOf(other), other.range[1]) === statement.range[0] &&
      !commentsIn(sourceOf(other), other.range[1], statement.range[0]).length,
  );
  const returned: Change = [bare ?? statement, (code) => `return ${code.inside(statement)}`];
  return bare ? [returned, [statement, () => ""]] : [returned];
}

/** With a `return` before it, no other key would be lost. */
function endsItsPath(statement: Node): boolean {
  const next = statementAfter(statement);
  return (
    !next ||
    next.type === "BreakStatement" ||
    (next.type === "ReturnStatement" && signOf(next.argument ?? undefined) === 0)
  );
}

function withOr(code: Printer, node: Node): string {
  if (node.type !== "LogicalExpression") return code.inside(node);
  const { text } = sourceOf(node);
  const { left, right, range } = node;
  const between = text.slice(left.range[1], right.range[0]).replace("??", "||");
  return (
    text.slice(range[0], left.range[0]) +
    code.of(left) +
    between +
    code.of(right) +
    text.slice(right.range[1], range[1])
  );
}

/** `return x; return y;` becomes `return x || y;`. */
function joinedReturns({ body }: FunctionNode): Change[] {
  const statements = body.type === "BlockStatement" ? body.body : [];
  const [first, ...rest] = statements.slice(statements.findIndex(({ type }) => type === "ReturnStatement"));
  const answers = [first, ...rest].flatMap(
    (statement) => (statement.type === "ReturnStatement" && statement.argument) || [],
  );
  if (!rest.length || answers.length !== rest.length + 1) return [];
  const joined = (code: Printer) => answers.map((answer) => alternative(code.of(answer))).join(" || ");
  return [
    [first, (code) => `return ${joined(code)}${textOf(first).endsWith(";") ? ";" : ""}`],
    ...rest.map((statement): Change => [statement, () => ""]),
  ];
}

/** `(row) => row.n` becomes `(row, other) => row.n - other.n`. */
export function keyAsComparison({ fn, mirror }: Comparator, isTurned = false): Change[] {
  const [answer, ...more] = answersOf(fn);
  const [whole] = returnedBy(fn);
  if (!whole || returnedBy(fn).length > 1 || mirror.sidesOf(whole) !== Sides.A) return [];
  // A function that answers with signs is a comparator which forgot an element.
  if ([answer, ...more].every((leaf) => signOf(leaf) !== undefined)) return [];
  const key = uncast(whole);
  if (key.type === "SequenceExpression" || isOnly(shapeOf(key), "boolean") || hasNoOrder(shapeOf(key)))
    return [];
  const compared = (printer: Printer) => {
    const code = isTurned ? printer.mirrored : printer;
    if (key.type === "UnaryExpression" && key.operator === "-")
      return `${code.mirrored.operand(key.argument)} - ${code.operand(key.argument)}`;
    const [own, other] = [code, code.mirrored].map((side) => side.tight(key));
    return isOnly(shapeOf(key), "number") ? `${own} - ${other}` : threeWay(own, other);
  };
  return [becomes(whole, compared)];
}

/** Whether its result type is spelt out in its head, where `number` can take its place. */
export const hasOwnResultType = ({ returnType }: FunctionNode): boolean =>
  !!returnType && /^:\s*(boolean|bigint|void|string|[-\d\s|]+)$/.test(textOf(returnType));

/** What any new answers need of the function's head: a second parameter, and a result type that admits them. */
export function signatureChanges({ fn, secondName }: Comparator): Change[] {
  const [first, second] = parametersOf(fn);
  const changes: Change[] = [];
  if (first?.type === "Identifier" && !second) {
    const both = `${textOf(first)}, ${secondName}${first.typeAnnotation ? textOf(first.typeAnnotation) : ""}`;
    const isBare =
      fn.range[0] === first.range[0] && (!isParenthesized(first) || fn.type === "ArrowFunctionExpression");
    changes.push([first, () => (isBare ? `(${both})` : both)]);
  }
  if (hasOwnResultType(fn)) changes.push([fn.returnType!, () => ": number"]);
  return changes;
}

/** A parameter that is named as unused, and that the new text reads, gets an ordinary name. */
export function withUsedNames(fn: FunctionNode, text: string): string {
  return parametersOf(fn).reduce((renamed, param, at) => {
    const name = param.type === "Identifier" && !readsOf(param).length ? param.name : "";
    const wanted = name.replace(/^_+/, "") || "ab"[at];
    const mentions = new RegExp(String.raw`(?<![\w$.])${name}(?![\w$])`, "g");
    const isFree =
      /^_\w*$/.test(name) &&
      /^[a-z]/i.test(wanted) &&
      !wordsIn(renamed).includes(wanted) &&
      !lookUp(fn, wanted);
    return isFree && textOf(fn).match(mentions)?.length === 1 && renamed.match(mentions)!.length > 1
      ? renamed.replace(mentions, wanted)
      : renamed;
  }, text);
}
