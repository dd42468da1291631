import {
  argumentOf,
  argumentOfGlobal,
  bare,
  bareAs,
  callsOwnMethod,
  constant,
  globalCalledBy,
  methodOf,
  Sides,
  sureKindOf,
  type Formula,
  type FormulaOf,
} from "../formulas/index.js";
import { isLibraryDate } from "../guesses/index.js";
import { isOnly, type Shape } from "../kinds/index.js";
import { bindingOf, fixedValueOf, hasType, isReassigned, uncast, type Node } from "../syntax/index.js";
import type { Operator } from "./samples.js";

/** The value of a literal, or of a constant that the file sets to one. */
export function fixedValue(wrapped: Formula): { value: unknown } | undefined {
  const formula = bare(wrapped);
  if (formula.type === "constant") return { value: formula.value };
  return formula.type === "free" && formula.node ? literalValue(fixedValueOf(formula.node)) : undefined;
}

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

function literalValue(wrapped: Node | undefined): { value: unknown } | undefined {
  const node = wrapped && uncast(wrapped);
  if (node?.type === "Literal" && !("regex" in node)) return { value: node.value };
  const operand =
    node?.type === "UnaryExpression" && node.operator === "-" ? literalValue(node.argument) : undefined;
  return typeof operand?.value === "number" ? { value: -operand.value } : undefined;
}

/** Whether reading it again later is sure to give the same value, at no cost. */
export function isStable(held: Formula): boolean {
  const formula = bare(held);
  if (formula.type === "function") return true;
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

  if (callee.name === "localeCompare" && args.length >= 1 && args.length <= 3) {
    if (call.optional || callsOwnMethod(call)) return undefined;
    const [right, ...settings] = args;
    if (settings.some(({ sides }) => sides !== Sides.Neither)) return undefined;
    while (settings.length && bare(settings[settings.length - 1]).id === UNDEFINED_ID) settings.pop();
    // `localeCompare` converts its argument anyway, so `String(b.x)` pairs with `a.x`.
    const unconverted = argumentOfGlobal("String", owner)
      ? right
      : (argumentOfGlobal("String", right) ?? right);
    return { operator: "localeCompare", left: owner, right: unconverted, settings };
  }
  if (callee.name !== "compare" || args.length !== 2 || owner.sides || !isOnly(shapeOf(owner), "collator"))
    return undefined;
  const made = bare(owner);
  const isInline = hasType(made, "new", "call") && globalCalledBy(made) === "Intl.Collator";
  return { operator: "collator", left: args[0], right: args[1], settings: isInline ? made.args : [owner] };
}

const UNDEFINED_ID = constant(undefined).id;

/** The two sides of `moment(x).diff(moment(y))`. */
export function dateDifferenceOf(call: FormulaOf<"call">): [Formula, Formula] | undefined {
  const method = methodOf(call);
  const isDifference = method?.name === "diff" && call.args.length === 1 && isLibraryDate(method.object);
  return isDifference ? [method.object, call.args[0]] : undefined;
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

/** The operands of an `||` chain. */
export function alternativesOf(formula: Formula): Formula[] {
  const chain = bareAs(formula, "logical");
  return chain?.operator === "||" ? [chain.left, chain.right].flatMap(alternativesOf) : [formula];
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
