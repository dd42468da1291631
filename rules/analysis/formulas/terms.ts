import { entryOf, methodEntry, type Entry } from "../built-ins/index.js";
import { globalName, hasType } from "../syntax/index.js";
import { bare, bareAs, Sides, someFormula, type Formula, type FormulaOf } from "./formula.js";

const [MARK_A, MARK_B] = [Sides.A, Sides.B].map((side) => String.fromCharCode(side));

export function isOneSided({ sides }: { sides: Sides }): boolean {
  return sides === Sides.A || sides === Sides.B;
}

/** Equal for `a.x` and `b.x`. */
export function termId({ id }: Formula): string {
  return id.replaceAll(MARK_B, MARK_A);
}

/** The same, whichever of its links have `?.`. */
export const plainId = (formula: Formula): string => termId(formula).replace(/\((member|lookup)\? /g, "($1 ");

/** Whether one is a formula over `a`, and the other the same formula over `b`. */
export function isPair(left: Formula, right: Formula): boolean {
  return (
    isOneSided(left) && isOneSided(right) && left.sides !== right.sides && termId(left) === termId(right)
  );
}

/** Whether `term` looks at the element through `part` alone. */
export function dependsOnlyOn(term: Formula, part: Formula): boolean {
  return !termId(term).replaceAll(termId(part), "").includes(MARK_A);
}

/** Whether it reads the variable of an open loop. */
export const isOfLoop = (formula: Formula): boolean => someFormula(formula, (inner) => "isOfLoop" in inner);

export const isElement = (formula: Formula): boolean => bare(formula).type === "element";

/** Whether it is the element, or a chain of named fields on it. */
export function isField(wrapped: Formula): boolean {
  const formula = bare(wrapped);
  return formula.type === "element" || (hasType(formula, "member", "item") && isField(formula.object));
}

/** The `x` of `-x`, for the operator `-`. */
export function argumentOf(operator: string, formula: Formula): Formula | undefined {
  const unary = bareAs(formula, "unary");
  return unary?.operator === operator ? unary.argument : undefined;
}

/** The `o.f` of `o.f(…)`. */
export function methodOf(formula: Formula): FormulaOf<"member"> | undefined {
  const made = bareAs(formula, "call");
  return made && bareAs(made.callee, "member");
}

/** The name of the global that it calls or constructs, such as `Math.sign`, or else "". */
export function globalCalledBy(wrapped: Formula): string {
  const formula = bare(wrapped);
  const callee = hasType(formula, "call", "new") ? formula.callee : undefined;
  return callee?.node && callee.type !== "local" ? globalName(callee.node) : "";
}

/** What the table has on the function or the method that it calls. */
export function entryCalledBy(formula: Formula): Entry | undefined {
  const callee = bareAs(formula, "call")?.callee;
  if (!callee) return undefined;
  const isOutside = !callee.sides && !someFormula(callee, ({ type }) => type === "local");
  return (
    (isOutside && callee.node ? entryOf(callee.node) : undefined) ?? methodEntry(methodOf(formula)?.name)
  );
}

/** The operands of a chain of `||`, or of `&&`. */
export function operandsOf(operator: string, formula: Formula): Formula[] {
  const chain = bareAs(formula, "logical");
  return chain?.operator === operator
    ? chain.operands.flatMap((one) => operandsOf(operator, one))
    : [formula];
}

/** The `x` of `Number(x)`, for the name `Number`. */
export function argumentOfGlobal(name: string, formula: Formula): Formula | undefined {
  const args = bareAs(formula, "call")?.args;
  return args?.length === 1 && globalCalledBy(formula) === name ? args[0] : undefined;
}

export function isEquality(wrapped: Formula): boolean {
  return /^[!=]=/.test(bareAs(wrapped, "binary")?.operator ?? "");
}

/** Whether it is a negation, or an equality test against a literal: a question that other tests may share. */
export function isCondition(formula: Formula): boolean {
  if (isEquality(formula)) return bare(formula).operands.some((operand) => bareAs(operand, "constant"));
  return argumentOf("!", formula) !== undefined;
}

/** The last field that a term names, or `undefined` if it reads the element itself. */
export function fieldOf(term: Formula): string | undefined {
  const field = fieldsIn(term).at(0);
  return hasType(field, "member", "item") ? field.name : undefined;
}

/** The longest fields that a formula reads. A method's name is not one. */
function fieldsIn(wrapped: Formula): Formula[] {
  const formula = bare(wrapped);
  if (isField(formula)) return [formula];
  const inner =
    formula.type === "call"
      ? [methodOf(formula)?.object ?? formula.callee, ...formula.args]
      : formula.operands;
  return inner.flatMap(fieldsIn);
}

/** Whether one formula reads any of what the other reads. */
export function overlaps(one: Formula, other: Formula): boolean {
  const idsOf = (formula: Formula) => fieldsIn(formula).map(plainId);
  return idsOf(one).some((a) => idsOf(other).some((b) => a.includes(b) || b.includes(a)));
}
