import { fieldOf, isElement, isField } from "../formulas/index.js";
import { mayBeNone } from "../kinds/index.js";
import { Variable } from "../paths/index.js";
import type { Subject } from "../sorts/index.js";

/** The indices of the samples that real data can be expected to hold. */
export function expectedValues({ provenance }: Subject, variable: Variable): number[] {
  const { values, shape, term, asked, constants, role } = variable;
  const named = constants.filter((value) => value != null);
  const isListed = !shape.open && (shape.literals?.length ?? 0) > 1;
  const isExpected = (value: unknown) => {
    if (role.type !== "term") return true;
    if (
      !value &&
      (value == null || asked.has("truthy")) &&
      isField(term) &&
      provenance.isTested(fieldOf(term))
    )
      return false;
    if (value == null) return isNoneExpected(variable, value);
    if (typeof value === "boolean" || named.includes(value) || (isListed && shape.literals?.includes(value)))
      return true;
    if (value instanceof Date) return shape.shown.includes("date");
    // The constants that a comparator names may be all there are.
    if (!variable.isOrdered && (named.length > 1 || typeof named[0] === "boolean")) return false;
    const plain =
      variable.isOrdered || (asked.has("equal") && !variable.tests.size)
        ? [1, 2, 3, "a", "b", "c"]
        : [1, "a"];
    return plain.includes(value as number);
  };
  return values.flatMap((value, at) => (isExpected(value) ? at : []));
}

function isNoneExpected(variable: Variable, none: null | undefined): boolean {
  const { shape, term, tests, uses, constants } = variable;
  if (shape.shown.includes(none === null ? "null" : "undefined")) return true;
  // A guard on a look-up or on the element itself is often there only to satisfy a type checker.
  if (isElement(term) || !isField(term) || !mayBeNone(shape)) return false;

  // `=== null` says which None the author expects, whatever a looser test elsewhere lets in.
  const other = none === null ? undefined : null;
  const isSingledOut = (one: unknown, rest: unknown) =>
    [...tests.values()].some(({ passes }) => passes(one) !== passes(rest) && passes(rest) === passes(1));
  if (isSingledOut(other, none) && !isSingledOut(none, other)) return false;
  // A truthiness test that guards no operator is as likely to be that of a flag.
  const bothNone = variable.where("both None", (a, b) => a == null && b == null);
  return constants.includes(none) || ![...uses.values()].some(({ pairs }) => pairs & bothNone);
}
