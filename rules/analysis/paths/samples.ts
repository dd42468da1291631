import {
  bare,
  bareAs,
  entryCalledBy,
  isElement,
  someFormula,
  sureKindOf,
  type Formula,
} from "../formulas/index.js";
import { isNamedLikeDate } from "../guesses/index.js";
import { EDGES, isAmong, isOnly, SAMPLES, type Shape } from "../kinds/index.js";
import { hasType } from "../syntax/index.js";

export type Operator = "-" | "<" | "collation" | "collator";
export type Question = Operator | "equal" | "truthy" | "bound";

/** A term, and what has been asked of it. */
interface Asked {
  term: Formula;
  shape: Shape;
  asked: ReadonlySet<Question>;
  constants: readonly unknown[];
  isOrdered: boolean;
}

const MAX_LITERALS = 8;
const EQUAL_DATE = new Date(SAMPLES.date[0]);

const isOnlyTested = ({ asked, constants }: Asked) =>
  asked.size === 1 && asked.has("truthy") && !constants.length;

/** Values that give every combination of answers, of the kinds that the term is shown to have. */
export function likelySamples(about: Asked): unknown[] {
  const { term, asked, constants, shape } = about;
  if (isOnlyTested(about))
    return [isOnly(shape, "boolean") || (shape.open && bareAs(term, "call")) ? false : null, true];

  const isTested =
    asked.has("truthy") && !(isOnly(shape, "boolean") && !hasType(bare(term), "member", "lookup"));
  const nones = nonesOf(term).filter((none) => isTested || constants.includes(none));
  const named = constants.filter((value) => value != null);
  const literals = shape.open ? [] : (shape.literals ?? []);
  const types = new Set(literals.map((value) => typeof value));
  const areComparable = types.size === 1 && !(types.has("string") && asked.has("-"));
  if (literals.length > 1 && literals.length <= MAX_LITERALS && areComparable)
    return [...nones, ...literals, ...named];

  if (isOnly(shape, "date", "null", "undefined") && !named.length)
    return [...nones, ...SAMPLES.date, ...equalDates(about)];
  const isLength = bareAs(term, "member")?.name === "length";
  return [
    ...nones,
    ...ordinaryValues(about, isOnly(shape, "string", "null", "undefined"), isLength ? 0 : undefined),
  ];
}

/** The same for any data at all, since nothing makes data keep to its types. */
export function warySamples(about: Asked): unknown[] {
  const { term, asked, constants } = about;
  const kind = sureKindOf(term);
  if (kind === "boolean") return [false, true, ...constants];
  if (isOnlyTested(about)) return [null, true];

  const isTested = asked.has("truthy") || asked.has("bound") || constants.length > 0;
  const ordinary = ordinaryValues(about, kind === "string", undefined);
  // `<` may differ from a key wherever it meets two kinds, so it needs no others.
  if (asked.has("<") && !asked.has("-"))
    return [
      ...(kind || !isTested
        ? []
        : nonesOf(term).filter((none) => asked.has("truthy") || constants.includes(none))),
      ...ordinary,
      ...(kind || !asked.has("bound") ? [] : wordsAround(constants)),
    ];
  if (kind === "number") return isIndex(term) ? ordinary : [...ordinary, NaN, Infinity];
  if (kind === "string") return [...ordinary, "1", "01", "a", "b"];
  // To `-`, "1" ties with 1 though it is not `===`, and a word gives NaN.
  return isTested
    ? [...nonesOf(term), ...ordinary, false, true, "", "0", "1", "a", "b", 0]
    : [...ordinary, "1", "a"];
}

/** `x > 0` reads text as a number, where `<` between two texts does not, so a bound does not follow their order. */
function wordsAround(bounds: readonly unknown[]): string[] {
  const digits = bounds.flatMap((bound) =>
    typeof bound === "number" ? [`${bound - 1}`, `${bound + 1}`] : [],
  );
  return digits.length ? ["!", ...digits, "a"] : [];
}

/** The native sort keeps `undefined` elements from the comparator. */
const nonesOf = (term: Formula) => (isElement(term) ? [null] : [null, undefined]);

/** Whether it is a place in a list or a text, and so -1 at least. */
function isIndex(term: Formula): boolean {
  const { returns, mayMiss, reads } = entryCalledBy(term) ?? {};
  return returns === "number" && mayMiss === true && reads !== "sized";
}

/** A few strings or numbers, with the constants that the comparator names and their neighbours. */
function ordinaryValues(about: Asked, isText: boolean, least: number | undefined): unknown[] {
  const { term, asked, constants, isOrdered } = about;
  const named = constants.filter((value) => value != null);
  const neighboursOf = <Value>(values: Value[], near: (value: Value) => Value[]) =>
    isOrdered || asked.has("bound") ? values.flatMap(near) : [];
  const words = named.filter((value) => typeof value === "string");
  if (!asked.has("-") && (isText || (named.length > 0 && words.length === named.length)))
    return [...SAMPLES.string, ...EDGES.string, ...named, ...neighboursOf(words, (word) => [`${word} `])];

  const lowest = isIndex(term) ? -1 : least;
  const gap = lowest === undefined ? 0.5 : 1;
  const neighbours = neighboursOf(
    named.filter((value) => typeof value === "number"),
    (value) => [value - gap, value + gap, value + 2 * gap],
  );
  const isInfinite = (inner: Formula) =>
    inner.type === "constant"
      ? Math.abs(Number(inner.value)) === Infinity
      : inner.type === "member" && inner.name.endsWith("_INFINITY");
  const numbers = [
    ...SAMPLES.number,
    ...EDGES.number,
    ...neighbours,
    ...(someFormula(term, isInfinite) ? [Infinity] : []),
  ];
  return [...numbers.filter((value) => value >= (lowest ?? -Infinity)), ...named, ...equalDates(about)];
}

/** Two equal dates are not `===`. Without types, a date-like name is enough to allow for that. */
function equalDates({ term, shape, asked, isOrdered }: Asked): unknown[] {
  const mayBeObject =
    shape.kinds.some((kind) => isAmong(kind, "date", "instance", "list")) ||
    (shape.open && isNamedLikeDate(bareAs(term, "member")?.name ?? ""));
  return mayBeObject && asked.has("equal") && isOrdered ? [...SAMPLES.date, EQUAL_DATE] : [];
}
