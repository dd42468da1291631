// Writes one part of a key as a comparison of the two elements, for a comparator that stays one.
import {
  bare,
  binary,
  call,
  conditional,
  constant,
  ELEMENT_A,
  ELEMENT_B,
  isElement,
  mapOperands,
  member,
  someFormula,
  termShape,
  type Formula,
} from "../analysis/formulas/index.js";
import { conversionOf, type Part } from "../analysis/keys/index.js";
import { ANY, familiesOf, isNone, isOnly, type Shape } from "../analysis/kinds/index.js";
import { guarded, withoutTopCasts } from "./print-reader.js";

/** The same formula over the given element. */
function over(element: Formula, formula: Formula): Formula {
  if (formula.type === "element") return element;
  return formula.sides ? mapOperands(formula, (operand) => over(element, operand)) : formula;
}

/** A formula over the element that goes first, and over the other. */
function pairOf(formula: Formula, isDescending: boolean): [Formula, Formula] {
  const [x, y] = [over(ELEMENT_A, formula), over(ELEMENT_B, formula)];
  return isDescending ? [y, x] : [x, y];
}

const callOf = (name: string, ...args: Formula[]) => call(constant(undefined, name), args);
const isNull = (formula: Formula, operator: "==" | "!=") => binary(formula, operator, constant(null));

function collation({ order }: Part, [x, y]: [Formula, Formula]): Formula {
  const asText = (side: Formula) =>
    order.type === "collated" && order.asText ? callOf("String", side) : side;
  const settings = order.type === "collated" ? order.settings : [];
  const isCollator = settings.length === 1 && isOnly(termShape(ANY, settings[0]), "collator");
  return isCollator
    ? call(member(settings[0], "compare"), [x, y])
    : call(member(asText(x), "localeCompare"), [y, ...settings]);
}

function mayBeMissing({ term, guards, variable, hasGroupOfNone }: Part, shape: Shape): boolean {
  const isOptional =
    bare(term).type !== "logical" && someFormula(term, (link) => "optional" in link && link.optional);
  return (
    guards.length > 0 ||
    hasGroupOfNone === true ||
    ((!!variable || isElement(term)) && (isOptional || shape.shown.some(isNone)))
  );
}

/** With `py2Compare`, in the order that the part has in a key. */
export function py2Comparisons(part: Part, shape: Shape, py2Compare: () => string): Formula[] | undefined {
  const { term, guards, order, isDescending, hasNullsLast } = part;
  if (order.type === "comparator") return [term];
  const compared = (formula: Formula, isFlipped = isDescending) =>
    callOf(py2Compare(), ...pairOf(formula, isFlipped));
  const conversion = conversionOf(part);
  const read = conversion ? callOf(conversion, withoutTopCasts(term)) : withoutTopCasts(term);
  const value = guards.length ? guarded(guards, read) : read;
  const isMixed = familiesOf(shape.shown.filter((kind) => !isNone(kind))).size > 1;
  if (order.type === "collated") {
    // Its stand-in for a missing value would be one more change, where none is allowed.
    if (isMixed || (part.variable?.isWary && mayBeMissing(part, shape))) return undefined;
    if (!mayBeMissing(part, shape))
      return [collation(part, pairOf(order.asText ? term : value, isDescending))];
    return [
      compared(isNull(value, "!="), isDescending || hasNullsLast),
      collation(part, pairOf(binary(value, "??", constant("", '""')), isDescending)),
    ];
  }
  // `numeric` has no twin that takes two values.
  const needsNumber = order.type === "numeric" && !shape.kinds.includes("bigint");
  const ordered = needsNumber
    ? conditional(isNull(value, "=="), constant(null), callOf("Number", value))
    : value;
  return [...(hasNullsLast ? [compared(isNull(value, "=="), false)] : []), compared(ordered)];
}
