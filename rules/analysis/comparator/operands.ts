import { uncast, type Node } from "../ast.js";
import { isOnly, type Shape } from "../kinds/shape.js";
import { bindingOf, fixedValueOf, globalName, isReassigned } from "../scope.js";
import type { Source } from "../source.js";
import { bare, constant, Sides, type Expr } from "./expr.js";
import type { Operator } from "./variable.js";

/** The value of a literal, or of a constant that the file sets to one. */
export function fixedValue(source: Source, wrapped: Expr): { value: unknown } | undefined {
  const expr = bare(wrapped);
  if (expr.type === "constant") return { value: expr.value };
  return expr.type === "free" && expr.node ? literalValue(fixedValueOf(source, expr.node)) : undefined;
}

/** The value of `Kind.Folder` and its like, where the type checker knows it. */
export function enumValue(expr: Expr, shapeOf: (term: Expr) => Shape): { value: unknown } | undefined {
  const { type, sides, name } = bare(expr);
  const shape =
    type === "member" && sides === Sides.Neither && /^[A-Z]/.test(name) ? shapeOf(expr) : undefined;
  return shape && !shape.open && shape.kinds.length === 1 && shape.literals?.length === 1
    ? { value: shape.literals[0] }
    : undefined;
}

function literalValue(wrapped: Node | undefined): { value: unknown } | undefined {
  const node = wrapped && uncast(wrapped);
  if (node?.type === "Literal" && !("regex" in node)) return { value: node.value };
  const operand =
    node?.type === "UnaryExpression" && node.operator === "-" ? literalValue(node.argument) : undefined;
  return typeof operand?.value === "number" ? { value: -operand.value } : undefined;
}

/** Whether reading it again later is sure to give the same value, at no cost. */
export function isStable(source: Source, held: Expr): boolean {
  const expr = bare(held);
  if (expr.type === "function") return true;
  if (expr.type !== "free")
    return (
      /^(constant|unary|binary|logical|conditional)$/.test(expr.type) &&
      expr.operands.every((operand) => isStable(source, operand))
    );
  const binding = expr.node && bindingOf(source, expr.node);
  return !binding || !isReassigned(binding);
}

export interface Collation {
  operator: Operator;
  left: Expr;
  right: Expr;
  /** The locales and options, or the collator. */
  settings: readonly Expr[];
}

/** Reads `x.localeCompare(y, …)` and `collator.compare(x, y)`. */
export function collationOf(
  source: Source,
  call: Expr,
  shapeOf: (term: Expr) => Shape,
): Collation | undefined {
  const [wrapped, ...args] = call.operands;
  const callee = bare(wrapped);
  const isSpread = args.some(({ node }) => node?.type === "SpreadElement");
  if (callee.type !== "member" || callee.operands.length > 1 || isSpread) return undefined;
  const [owner] = callee.operands;

  if (callee.name === "localeCompare" && args.length >= 1 && args.length <= 3) {
    const [right, ...settings] = args;
    if (settings.some(({ sides }) => sides !== Sides.Neither)) return undefined;
    while (settings.length && bare(settings[settings.length - 1]).id === UNDEFINED_ID) settings.pop();
    return { operator: "localeCompare", left: owner, right: withoutString(source, right, owner), settings };
  }
  if (callee.name !== "compare" || args.length !== 2 || owner.sides || !isOnly(shapeOf(owner), "collator"))
    return undefined;
  const made = bare(owner);
  const isInline =
    (made.type === "new" || made.type === "call") &&
    made.operands[0].node &&
    globalName(source, made.operands[0].node) === "Intl.Collator";
  return {
    operator: "collator",
    left: args[0],
    right: args[1],
    settings: isInline ? made.operands.slice(1) : [owner],
  };
}

const UNDEFINED_ID = constant(undefined).id;

/** `localeCompare` converts its argument anyway, so `String(b.x)` pairs with `a.x`. */
function withoutString(source: Source, argument: Expr, owner: Expr): Expr {
  const isString = ({ type, operands }: Expr) =>
    type === "call" &&
    operands.length === 2 &&
    operands[0].node &&
    globalName(source, operands[0].node) === "String";
  return isString(bare(argument)) && !isString(bare(owner)) ? bare(argument).operands[1] : argument;
}

/** Reads `moment(x).diff(moment(y))` and the same for dayjs, which is `-` on the two. */
export function dateDifferenceOf({ operands: [callee, ...args] }: Expr): [Expr, Expr] | undefined {
  const { type, name, operands } = bare(callee);
  const made = type === "member" && name === "diff" && args.length === 1 ? bare(operands[0]) : undefined;
  const isDate =
    made?.type === "call" &&
    made.operands[0].type === "free" &&
    /^(moment|dayjs)$/.test(made.operands[0].text[0]);
  return isDate ? [operands[0], args[0]] : undefined;
}

/** The two sides of `x - y`, `-y + x` or `x + -y`. */
export function differenceIn(
  { name, operands: [left, right] }: Expr,
  shapeOf: (term: Expr) => Shape,
): [Expr, Expr] | undefined {
  const under = (operator: string, operand: Expr) =>
    bare(operand).type === "unary" && bare(operand).name === operator ? bare(operand).operands[0] : undefined;
  if (name === "-") return [left, right];
  const [negative, other] = under("-", left) ? [under("-", left), right] : [under("-", right), left];
  // `+` joins a string or a date, so the other side must be sure to be a number.
  const positive = under("+", other) ?? (isOnly(shapeOf(other), "number") ? other : undefined);
  return negative && positive && [positive, negative];
}

/** The operands of an `||` chain. */
export function alternativesOf(expr: Expr): Expr[] {
  const { type, name, operands } = bare(expr);
  return type === "logical" && name === "||" ? operands.flatMap(alternativesOf) : [expr];
}
