import {
  argumentOf,
  argumentOfGlobal,
  bare,
  bareAs,
  callsOwnMethod,
  entryCalledBy,
  globalCalledBy,
  isLiteralData,
  methodOf,
  NOTHING,
  Sides,
  sureKindOf,
  type Formula,
  type FormulaOf,
} from "../formulas/index.js";
import { isOnly, type Shape } from "../kinds/index.js";
import { bindingOf, hasType, isReassigned } from "../syntax/index.js";
import type { Operator } from "./samples.js";

/** The value of `Kind.Folder` and its like, where the type checker knows it. */
export function enumValue(
  formula: Formula,
  shapeOf: (term: Formula) => Shape,
): { value: unknown } | undefined {
  const read = bareAs(formula, "member");
  const shape = read?.sides === Sides.Neither && /^[A-Z]/.test(read.name) ? shapeOf(formula) : undefined;
  return shape && !shape.open && shape.kinds.length === 1 && shape.literals?.length === 1
    ? { value: shape.literals[0] }
    : undefined;
}

/** Whether reading it again later is sure to give the same value, at no cost. */
export function isStable(held: Formula): boolean {
  const formula = bare(held);
  if (formula.type === "function" || (formula.node && isLiteralData(formula.node))) return true;
  if (formula.type !== "free")
    return (
      hasType(formula, "constant", "unary", "binary", "logical", "conditional") &&
      formula.operands.every((operand) => isStable(operand))
    );
  const binding = formula.node && bindingOf(formula.node);
  return !binding || !isReassigned(binding);
}

export interface Collation {
  operator: Operator;
  left: Formula;
  right: Formula;
  /** The locales and options, or the collator. */
  settings: readonly Formula[];
}

/** Reads `x.localeCompare(y, …)` and `collator.compare(x, y)`. */
export function collationOf(
  call: FormulaOf<"call">,
  shapeOf: (term: Formula) => Shape,
): Collation | undefined {
  const [callee, { args }] = [methodOf(call), call];
  if (!callee || args.some(({ node }) => node?.type === "SpreadElement")) return undefined;
  const owner = callee.object;

  if (entryCalledBy(call)?.orders === "collation" && args.length >= 1 && args.length <= 3) {
    if (call.optional || callsOwnMethod(call)) return undefined;
    const [right, ...settings] = args;
    if (settings.some(({ sides }) => sides !== Sides.Neither)) return undefined;
    while (settings.length && settings[settings.length - 1].id === NOTHING.id) settings.pop();
    // `localeCompare` converts its argument anyway, so `String(b.x)` pairs with `a.x`.
    const unconverted = argumentOfGlobal("String", owner)
      ? right
      : (argumentOfGlobal("String", right) ?? right);
    return { operator: "collation", left: owner, right: unconverted, settings };
  }
  if (callee.name !== "compare" || args.length !== 2 || owner.sides || !isOnly(shapeOf(owner), "collator"))
    return undefined;
  const made = bare(owner);
  const isInline = hasType(made, "new", "call") && globalCalledBy(made) === "Intl.Collator";
  return { operator: "collator", left: args[0], right: args[1], settings: isInline ? made.args : [owner] };
}

/** The two sides of `x - y`, `-y + x` or `x + -y`. */
export function differenceIn(
  { operator, left, right }: FormulaOf<"binary">,
  shapeOf: (term: Formula) => Shape,
): [Formula, Formula] | undefined {
  if (operator === "-") return [left, right];
  const [negative, other] = argumentOf("-", left)
    ? [argumentOf("-", left), right]
    : [argumentOf("-", right), left];
  // `+` joins a string or a date, so the other side must be sure to be a number.
  const positive = argumentOf("+", other) ?? (isOnly(shapeOf(other), "number") ? other : undefined);
  return negative && positive && [positive, negative];
}

/** Whether `||` or `??` stands between an answer and a comparison. */
export function isTieBreak({ operator, left, right }: FormulaOf<"logical">): boolean {
  return (
    operator !== "&&" &&
    right.sides === Sides.Both &&
    (left.sides === Sides.Both
      ? sureKindOf(left) !== "boolean"
      : hasType(bare(left), "constant", "conditional"))
  );
}
