import { isNamedLikeText } from "../guesses/index.js";
import { isNone, mayBeNone } from "../kinds/index.js";
import { Unknown, type Hint } from "./unknown.js";

/** An object, a list or a date that is made afresh for each use. */
export class Recipe {
  constructor(
    readonly makes: "object" | "list" | "date",
    /** Which object, how long a list, or what time. */
    readonly number: number,
  ) {}
}

/** Which values the samples may have. */
export interface Allowance {
  /** Whether a type's missing values and mixed kinds count even where the comparator does not test for them. */
  admitsUntested: boolean;
  /** While set, what may be a flag gets several truthy values, to show whether the comparator goes on to order them. */
  isExploring: boolean;
  /** Whether earlier code has tested this field, or with no name the element. */
  isTested: (field: string | undefined) => boolean;
}

type Family = "string" | "number" | "boolean" | "bigint" | "date" | "list" | "object";

const YEARS = [2001, 2002, 2003].map((year) => Date.UTC(year, 0));
/** The clock stands between the sample dates. */
export const NOW = Date.UTC(2002, 6);

/**
 * The values that the source gives reason to expect, plainest first. They come in groups, of which one list holds
 * one: a comparator that serves columns of text and of numbers does not meet both at once.
 */
export function candidatesFor(unknown: Unknown, allowance: Allowance): unknown[][] {
  const { shape, role } = unknown;
  const families = familiesFor(unknown, allowance);
  const groups = families.map((family) => samplesFor(unknown, family, families.length > 1));
  if (role === "outer") return groups;
  const isFiltered = allowance.isTested(role === "element" ? undefined : unknown.name);
  const isMixed =
    new Set(shape.shown.filter((kind) => !isNone(kind))).size > 1 &&
    !isFiltered &&
    (allowance.admitsUntested || unknown.has("kinded", "odd"));
  const nones = isFiltered ? [] : nonesFor(unknown, families[0], allowance);
  return (isMixed ? [groups.flat()] : groups).map((group) => [...group, ...nones]);
}

function familiesFor(unknown: Unknown, { isExploring }: Allowance): Family[] {
  const { shape, constants } = unknown;
  const declared = shape.kinds
    .filter((kind) => !isNone(kind) && kind !== "unknown")
    .map((kind): Family =>
      kind === "list" || kind === "typedArray"
        ? unknown.has("list")
          ? "list"
          : "object"
        : kind === "string" || kind === "number" || kind === "boolean" || kind === "bigint" || kind === "date"
          ? kind
          : "object",
    );
  if (declared.length) return [...new Set(declared)];

  const testedFor = (
    [
      ["isText", "string"],
      ["isNumber", "number"],
      ["isDate", "date"],
      ["isList", "list"],
      ["isBoolean", "boolean"],
    ] as const
  )
    .filter(([hint]) => unknown.has(hint))
    .map(([, family]) => family);
  if (testedFor.length)
    return [...new Set<Family>([...testedFor, unknown.has("text") ? "string" : "number"])];
  if (unknown.has("text", "name")) return ["string"];
  const needed = (["date", "list", "object"] as const).find((family) => unknown.has(family));
  if (needed) return [needed];
  const named = [...constants].map((value) => typeof value);
  if (unknown.has("digits", "dateText") || named.includes("string")) return ["string"];
  if (unknown.has("number", "identity") || named.includes("number")) return ["number"];
  if (
    named.includes("boolean") ||
    (unknown.has("truthy") && !unknown.has("ordered") && !(isExploring && unknown.role !== "outer"))
  )
    return ["boolean"];
  return [isNamedLikeText(unknown.name) ? "string" : "number"];
}

function nonesFor(unknown: Unknown, family: Family, { admitsUntested }: Allowance): unknown[] {
  const { shape, role } = unknown;
  const isGuarded = unknown.has("none", "null", "undefined", "kinded") || unknown.has("truthy");
  const shown = [null, undefined].filter(
    (none) =>
      shape.shown.includes(none === null ? "null" : "undefined") && (none === null || role !== "element"),
  );
  // A test that lets both through takes its missing values to be all alike.
  if (shown.length)
    return isGuarded || admitsUntested ? shown.slice(0, unknown.has("null", "undefined") ? 2 : 1) : [];
  // `!a` on the element itself is a habit, and a length is never missing.
  if (!mayBeNone(shape) || unknown.name === "length") return [];
  if (role === "element") return unknown.has("none", "null") ? [null] : [];
  const named = [null, undefined].filter((none) => unknown.has(none === null ? "null" : "undefined"));
  if (named.length) return named;
  const isLoose = unknown.has("none") || (unknown.has("truthy") && family !== "boolean");
  return isLoose ? [shape.kinds.includes("undefined") || role === "call" ? undefined : null] : [];
}

function samplesFor(unknown: Unknown, family: Family, isAmongOthers: boolean): unknown[] {
  const { shape, role, constants } = unknown;
  const literals = shape.open ? [] : (shape.literals ?? []).filter((value) => typeof value === family);
  if (literals.length) return literals.slice(0, 8);
  const times = [
    ...YEARS,
    ...[...unknown.tolerances].flatMap((gap) => [0.6, 1.2].map((step) => YEARS[0] + Math.round(step * gap))),
  ];
  switch (family) {
    case "boolean":
      return [false, true];
    case "bigint":
      return [1n, 2n, 3n];
    case "date":
      return [...times, ...(unknown.has("odd") ? [NaN] : [])].map((time) => new Recipe("date", time));
    case "object":
      return (role === "outer" || role === "element" ? [0] : [0, 1, 2]).map(
        (which) => new Recipe("object", which),
      );
    case "list":
      return [1, 2, 3, ...(unknown.has("odd") ? [0] : [])].map((length) => new Recipe("list", length));
  }

  const named = [...constants].filter((value) => typeof value === family);
  // An outer constant such as `Kind.File` equals nothing else.
  const own = family === "string" ? unknown.label : unknown.has("identity") ? 100 + unknown.id : 1;
  if (role === "outer") return [own, ...named];
  const plain =
    family === "number" ? numbersFor(unknown, isAmongOthers) : wordsFor(unknown, times, isAmongOthers);
  // The constants that a comparator names may be all there are.
  const isListed = named.length > 0 && !unknown.has("ordered", "number", "digits", "text");
  const others = !isListed
    ? plain
    : named.length > 1 && !unknown.has("odd")
      ? []
      : plain.filter((value) => !named.includes(value)).slice(0, 1);
  return [...new Set([...others, ...named])];
}

function numbersFor(unknown: Unknown, isAmongOthers: boolean): number[] {
  const { name, constants, tolerances } = unknown;
  const isCount = /^(length|size)$/.test(name);
  const lowest = isCount ? 0 : /index(of)?$/i.test(name) ? -1 : -Infinity;
  const neighbours = unknown.has("ordered")
    ? [...constants].flatMap((value) => (typeof value === "number" ? [value - 1, value + 1, value + 2] : []))
    : [];
  const numbers = [
    ...(unknown.has("indexed") ? [3, 4, 5] : [1, 2, 3]),
    ...neighbours,
    ...(isCount ? [] : [...tolerances].flatMap(around)),
    ...(isAmongOthers ? [9, 10] : []),
    ...(isCount && unknown.has("truthy") ? [0] : []),
  ];
  return [
    ...numbers.filter((value) => value >= lowest),
    ...(unknown.has("odd") && !unknown.constants.size && unknown.has("number") ? [NaN] : []),
  ];
}

/** Three numbers of which only the outer two lie further apart than `gap`. */
const around = (gap: number) => [1, 1.6, 2.2].map((step) => Number((step * gap).toPrecision(3)));

function wordsFor(unknown: Unknown, times: number[], isAmongOthers: boolean): string[] {
  const pieces = [...unknown.pieces].slice(0, 3);
  const when = (hint: Hint, ...words: string[]) => (unknown.has(hint) ? words : []);
  if (unknown.has("dateText"))
    return [
      ...times.map((time) => new Date(time).toISOString().replace("T00:00:00.000Z", "")),
      ...when("odd", "a", "b"),
    ];
  if (unknown.has("digits") && !unknown.has("pattern")) {
    const joined = pieces.flatMap((piece) =>
      [
        [1, 2],
        [1, 10],
        [2, 1],
        [1, 2, 1],
        [1, 2, 3],
        [1, 3, 2],
      ].map((numbers) => numbers.join(piece)),
    );
    return [
      "1",
      "2",
      "10",
      "9",
      ...joined,
      ...[...unknown.tolerances].flatMap(around).map(String),
      ...when("odd", "1a", "a", "b"),
    ];
  }
  return [
    ...["a", "b", "c"],
    ...when("cased", "A", "B"),
    ...when("sized", "ab", "ac", "ba", "abc"),
    ...when("pattern", "1", "2", "10", "9", "1a", "a1", "a2", "a10", "b1"),
    ...(isAmongOthers ? ["1a"] : []),
    ...pieces.flatMap((piece) => [`${piece}a`, `${piece}b`, `a${piece}`, `a${piece}b`, `a${piece}c`]),
  ];
}
