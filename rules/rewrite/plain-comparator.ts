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
  type Formula,
} from "../analysis/formulas/index.js";
import type { Key } from "../analysis/keys/index.js";
import { isNone, isOnly, without, type Shape } from "../analysis/kinds/index.js";
import { quoteOf } from "../analysis/rewrite/index.js";
import { printComparator, type Place } from "./print-reader.js";

/** A short comparator for a key of one part, which needs no runtime. `shape` is that of the part's values. */
export function plainComparator(place: Place, key: Key, shape: Shape): string | undefined {
  if (key.type !== "parts" || key.parts.length > 1 || typeof key.reverse !== "boolean") return undefined;
  const [{ term, guards, order, isDescending, hasNullsLast }] = key.parts;
  const hasSettings = order.type === "collated" && order.settings.length > 0;
  if (guards.length || hasNullsLast || hasSettings || someFormula(term, ({ type }) => type === "item"))
    return undefined;

  const present = without(shape, isNone);
  const isNumber = isOnly(present, "number");
  const quote = quoteOf(place.source);
  const fallback = isNumber
    ? constant(0)
    : isOnly(present, "string")
      ? constant("", quote + quote)
      : undefined;
  const isNullable = shape.shown.some(isNone);
  if ((isNullable && !fallback) || present.shown.length > 1 || present.shown.includes("list"))
    return undefined;

  const side = (element: Formula) => {
    const value = over(element, uncastTop(term));
    const time = isOnly(present, "date") ? call(member(value, "getTime"), []) : value;
    return isNullable && fallback ? binary(time, "??", fallback) : time;
  };
  const [x, y] =
    key.reverse === isDescending ? [side(ELEMENT_A), side(ELEMENT_B)] : [side(ELEMENT_B), side(ELEMENT_A)];
  if (order.type === "collated") return printComparator(place, call(member(x, "localeCompare"), [y]));
  if (isNumber || isOnly(present, "date")) return printComparator(place, binary(x, "-", y));
  const threeWay = conditional(
    binary(x, "<", y),
    constant(-1),
    conditional(binary(x, ">", y), constant(1), constant(0)),
  );
  return order.type === "plain" || isOnly(present, "string") ? printComparator(place, threeWay) : undefined;
}

function uncastTop(term: Formula): Formula {
  return isElement(term)
    ? bare(term)
    : term.type === "cast" || term.type === "local"
      ? uncastTop(term.inner)
      : term;
}

/** The same formula over the given element. */
function over(element: Formula, formula: Formula): Formula {
  if (formula.type === "element") return element;
  return formula.sides ? mapOperands(formula, (operand) => over(element, operand)) : formula;
}
