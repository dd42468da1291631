import {
  ARITHMETIC,
  fixedValueOf,
  hasType,
  mayFallOff,
  resolveFunction,
  returnedBy,
  uncast,
} from "../syntax/index.js";
import { bare, bareAs, type Formula } from "./formula.js";
import { liftAlone } from "./lift.js";
import { globalCalledBy, operandsOf } from "./terms.js";

/** The value of a literal, of a constant that the file sets to one, or of a count that is worked out from such. */
export function fixedValue(wrapped: Formula): { value: unknown } | undefined {
  const formula = bare(wrapped);
  if (formula.type === "constant") return formula;
  if (formula.type === "free") {
    const initial = formula.node && fixedValueOf(formula.node);
    const lifted = initial && hasType(uncast(initial), "Literal", "UnaryExpression") && liftAlone(initial);
    return lifted ? bareAs(lifted, "constant") : undefined;
  }
  const value =
    formula.type === "member" && formula.name === "length"
      ? fixedLength(formula.object)
      : formula.type === "binary"
        ? countOf(ARITHMETIC[formula.operator], formula.operands)
        : formula.type === "call" && /^Math\.(min|max)$/.test(globalCalledBy(formula))
          ? countOf(globalCalledBy(formula) === "Math.min" ? Math.min : Math.max, formula.args)
          : undefined;
  return value === undefined ? undefined : { value };
}

function countOf(operation: ((x: number, y: number) => number) | undefined, operands: readonly Formula[]) {
  const [x, y] = operation && operands.length === 2 ? operands.map((one) => fixedValue(one)?.value) : [];
  return typeof x === "number" && typeof y === "number" ? operation?.(x, y) : undefined;
}

/** The length of an array literal, or of those that a function returns as they are: it may push onto one with a name. */
export function fixedLength(list: Formula): number | undefined {
  const callee = bareAs(list, "call")?.callee;
  const fn = callee?.type === "free" && callee.node && resolveFunction(callee.node);
  const lists =
    fn && !fn.async && !fn.generator && !mayFallOff(fn)
      ? returnedBy(fn).map((node) => node && liftAlone(node))
      : [list];
  const lengths = new Set(lists.map((one) => one && bareAs(one, "array")?.items.length));
  return lengths.size === 1 ? [...lengths][0] : undefined;
}

/** Whether a loop's test, or one of the conditions in it, holds a fixed count to a fixed bound. */
export function isFixedTest(test: Formula): boolean {
  return operandsOf("&&", test).some((condition) => {
    const bound = bareAs(condition, "binary");
    return bound && /^[<>]/.test(bound.operator) && bound.operands.every(fixedValue);
  });
}
