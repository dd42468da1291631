import {
  emptyDefaultOf,
  isGivenOptionalField,
  isNamedLikeDirection,
  isNamedLikeText,
} from "../guesses/index.js";
import { familiesOf, isNone, mayBeNone, SAMPLES, type Kind } from "../kinds/index.js";
import type { Subject } from "../sorts/index.js";
import { fieldNameOf, hasHint, type Hint, type Unknown } from "./unknown.js";

/** An object, a list or a date that is made afresh for each use. */
export interface Recipe {
  makes: "object" | "list" | "date" | "collator";
  /** Which object, how long a list, or what time. */
  number: number;
}

const recipes = new Map<string, Recipe>();

/** Equal recipes are the same one, so that they compare as other values do. */
export function recipe(makes: Recipe["makes"], number: number): Recipe {
  const key = makes + number;
  return recipes.get(key) ?? recipes.set(key, { makes, number }).get(key)!;
}

export const isRecipe = (candidate: unknown): candidate is Recipe =>
  typeof candidate === "object" && candidate !== null;

type Family = "string" | "number" | "boolean" | "bigint" | Recipe["makes"];

interface Knowledge {
  subject: Subject;
  isExploring: boolean;
}

/**
 * The values that the source gives reason to expect, plainest first. They come in groups, of which one list holds
 * one: a comparator that serves columns of text and of numbers does not meet both at once.
 */
export function candidatesFor(unknown: Unknown, { subject, isExploring }: Knowledge): unknown[][] {
  const { shape, role } = unknown;
  if (!shape.open && shape.kinds.length && shape.kinds.every(isNone) && role === "field")
    return [shape.kinds.map((kind) => (kind === "null" ? null : undefined))];
  const families = familiesFor(unknown, isExploring);
  const groups = families.map((family) => samplesFor(unknown, family, families.length > 1));
  if (role === "outer") return groups;
  // A list with only the named values comes first, so that a fault among those is the one that is shown.
  const named = groups[0].filter((value) => unknown.constants.has(value));
  if (groups.length === 1 && isListed(unknown) && named.length > 1 && !shape.literals) groups.unshift(named);

  const isFiltered = () =>
    (role === "call" ? [unknown, ...unknown.inputs] : [unknown]).some((input) =>
      subject.provenance.isTested(fieldNameOf(input)),
    );
  const nones = nonesFor(unknown, families[0], subject);
  const isMixed = families.length > 1 && isShownMixed(unknown);
  if ((!nones.length && !isMixed) || isFiltered()) return groups;
  // Unless the comparator tells `null` from `undefined`, it may take its missing values to be all alike.
  const gaps =
    nones.length > 1 && !hasHint(unknown, "null", "undefined") ? nones.map((none) => [none]) : [nones];
  return (isMixed ? [groups.flat()] : groups).flatMap((group) => gaps.map((gap) => [...group, ...gap]));
}

/** What an accessor or a column may give is one kind in one sort, unless the comparator tests each value's. */
function isShownMixed(unknown: Unknown): boolean {
  const { shown } = unknown.shape;
  const kinds = new Set(shown.filter((kind) => !isNone(kind)));
  if (unknown.role === "call" && !hasHint(unknown, "kinded", "mayFail")) return false;
  return kinds.size > 1 || kinds.has("unknown");
}

const TESTED_FOR: [Hint, Family][] = [
  ["isText", "string"],
  ["isNumber", "number"],
  ["isDate", "date"],
  ["isList", "list"],
  ["isBoolean", "boolean"],
];

function familyOfKind(unknown: Unknown, kind: Kind): Family {
  if (kind === "list" || kind === "typedArray") return hasHint(unknown, "list") ? "list" : "object";
  return kind === "dict" || kind === "instance" || kind === "function" ? "object" : (kind as Family);
}

function familiesFor(unknown: Unknown, isExploring: boolean): Family[] {
  const { shape, constants } = unknown;
  const has = (...hints: Hint[]) => hasHint(unknown, ...hints);
  const declared = shape.kinds.filter((kind) => !isNone(kind) && kind !== "unknown");
  if (declared.length) return [...new Set(declared.map((kind) => familyOfKind(unknown, kind)))];

  const testedFor = TESTED_FOR.filter(([hint]) => has(hint)).map(([, family]) => family);
  if (testedFor.length) return [...new Set<Family>([...testedFor, has("text") ? "string" : "number"])];
  if (has("text", "name")) return ["string"];
  const needed = (["date", "list", "object"] as const).find((family) => has(family));
  if (needed) return [needed];
  const named = [...constants].map((value) => typeof value);
  if (has("digits", "time", "version") || named.includes("string")) return ["string"];
  if (shape.shown.includes("unknown") && has("ordered")) return ["number", "string"];
  if (has("number", "sentinel") || named.includes("number")) return ["number"];
  const isOnlyTested = has("truthy") && !has("ordered") && (!isExploring || unknown.role === "outer");
  if (named.includes("boolean") || isOnlyTested) return ["boolean"];
  return [isNamedLikeText(unknown.name) ? "string" : "number"];
}

/** The missing values that a type admits, that the comparator tests for, or that its file has a default for. */
function nonesFor(unknown: Unknown, family: Family, { comparator, provenance }: Subject): unknown[] {
  const { shape, role, name } = unknown;
  const has = (...hints: Hint[]) => hasHint(unknown, ...hints);
  const isGuarded = has("none", "null", "undefined", "kinded", "truthy", "optional");
  // The native sort keeps `undefined` elements from the comparator.
  // Nor does `Object.entries` list the keys that a `Partial` leaves out.
  const isListedValue = provenance.distinct === "first" && name === "1";
  const shown = [null, undefined].filter(
    (none) => shape.shown.includes(`${none}`) && (none === null || (role !== "element" && !isListedValue)),
  );
  // A constant from elsewhere may be the very value that stands for a missing one.
  if (shown.length) return isGuarded || !has("marked") ? shown : [];
  // `!a` on the element itself is a habit, and a length is never missing.
  if (role === "element") return mayBeNone(shape) && has("none", "null") ? [null] : [];
  if (role === "field" && has("time", "digits") && !isGuarded && !familiesOf(shape.kinds).has("number")) {
    const empty = emptyDefaultOf(name, comparator);
    if (empty && (empty.value === "" ? family === "string" : mayBeNone(shape))) return [empty.value];
  }
  if (!mayBeNone(shape) || name === "length" || has("sure")) return [];
  const named = [null, undefined].filter((none) => has(`${none}`));
  if (named.length) return named;
  if (has("column") && !isGuarded && isGivenOptionalField(comparator)) return [undefined];
  if (has("optional")) return family === "boolean" ? [] : [undefined];
  if (has("none") && !shape.kinds.length && role === "field") return [null, undefined];
  const isLoose = has("none") || (has("truthy") && family !== "boolean");
  return isLoose ? [shape.kinds.includes("undefined") || role === "call" ? undefined : null] : [];
}

function samplesFor(unknown: Unknown, family: Family, isAmongOthers: boolean): unknown[] {
  const { shape, role, constants } = unknown;
  const has = (...hints: Hint[]) => hasHint(unknown, ...hints);
  const literals = shape.open
    ? []
    : (shape.literals ?? shape.texts ?? []).filter((value) => typeof value === family);
  if (literals.length && family !== "boolean") return literals.slice(0, 8);
  switch (family) {
    case "boolean":
    case "bigint":
      return SAMPLES[family];
    case "collator":
      return [recipe(family, 0)];
    case "date":
      return [...timesFor(unknown), ...(has("mayFail") ? [NaN] : [])].map((time) => recipe(family, time));
    case "object":
      return (has("matched") && role === "field" ? [1, 2, 3] : [0]).map((which) => recipe(family, which));
    case "list":
      return [1, 2, 3, ...(has("mayFail") ? [0] : [])].map((length) => recipe(family, length));
  }

  const named = [...constants].filter((value) => typeof value === family);
  if (role === "outer") {
    const isSigned = family === "number" && (has("ordered") || isNamedLikeDirection(unknown.name));
    return [...new Set([standInFor(unknown, family), ...(isSigned ? [-1] : []), ...named])];
  }
  const ordinary =
    family === "number" ? numbersFor(unknown, isAmongOthers) : wordsFor(unknown, isAmongOthers);
  if (!named.length || !isListed(unknown)) return [...new Set([...ordinary, ...named])];
  const other = ordinary.find((value) => !named.includes(value));
  return named.length > 1 ? [...named, other] : [other, ...named];
}

/** Whether it is only held against constants, as the value of an enum is. */
export const isListed = (unknown: Unknown): boolean =>
  unknown.constants.size > 0 && !hasHint(unknown, "ordered", "number", "digits", "text");

/** An outer constant such as `Kind.File` equals nothing else. */
export function standInFor(unknown: Unknown, family: string): unknown {
  return family === "string" ? unknown.label : hasHint(unknown, "sentinel") ? 100 + unknown.id : 1;
}

function timesFor({ tolerances }: Unknown): number[] {
  const times = SAMPLES.date.map(Number);
  return [
    ...times,
    ...[...tolerances].flatMap((gap) => [0.6, 1.2].map((step) => times[0] + Math.round(step * gap))),
  ];
}

function numbersFor(unknown: Unknown, isAmongOthers: boolean): number[] {
  const { name, role, constants, tolerances, hints } = unknown;
  const isCount = /^(length|size)$/.test(name);
  const lowest = isCount ? 0 : /index(of)?$/i.test(name) ? -1 : -Infinity;
  const neighbours = hints.has("ordered")
    ? [...constants].flatMap((value) => (typeof value === "number" ? [value - 1, value + 1, value + 2] : []))
    : [];
  const numbers = [
    ...SAMPLES.number.map((value) => value + (hints.has("indexed") ? 2 : 0)),
    // Elements that are only handed on must be enough for each answer to come up twice.
    ...(role === "element" && !hints.has("ordered") ? [4, 5, 6] : []),
    ...neighbours,
    ...(isCount ? [] : [...tolerances].flatMap(around)),
    ...(isAmongOthers || hints.has("spelt") ? [9, 10] : []),
    ...(isCount && hints.has("truthy") ? [0] : []),
  ];
  const mayBeNaN = hints.has("mayFail") && hints.has("number") && !constants.size;
  return [...numbers.filter((value) => value >= lowest), ...(mayBeNaN ? [NaN] : [])];
}

/** Three numbers of which only the outer two lie further apart than `gap`. */
const around = (gap: number) => [1, 1.6, 2.2].map((step) => Number((step * gap).toPrecision(3)));

const DOTTED = ["1.2", "1.10", "2.1", "1.2.1", "1.2.3", "1.3.2"];

function wordsFor(unknown: Unknown, isAmongOthers: boolean): string[] {
  const pieces = [...unknown.pieces].slice(0, 3);
  const when = (hint: Hint, ...words: string[]) => (hasHint(unknown, hint) ? words : []);
  if (hasHint(unknown, "version")) return SAMPLES.version;
  if (hasHint(unknown, "time")) {
    const days = timesFor(unknown).map((time) => new Date(time).toISOString().replace("T00:00:00.000Z", ""));
    return [...days, ...when("mayFail", "a", "b")];
  }
  if (hasHint(unknown, "digits") && !hasHint(unknown, "pattern"))
    return [
      ...SAMPLES.digits,
      ...pieces.flatMap((piece) => DOTTED.map((numbers) => numbers.replaceAll(".", () => piece))),
      ...[...unknown.tolerances].flatMap(around).map(String),
      ...when("mayFail", "5a", "a", "b"),
    ];
  return [
    ...SAMPLES.string,
    ...when("cased", "A", "B"),
    // A word that is pinned to one end shows its fault only beside one that belongs beyond it.
    ...(unknown.constants.size ? when("ordered", "A", "z") : []),
    // `localeCompare` takes a missing argument for the word "undefined".
    ...(!unknown.constants.size &&
    hasHint(unknown, "text") &&
    hasHint(unknown, "truthy", "none", "null", "undefined")
      ? ["z"]
      : []),
    ...when("sized", "ab", "ac", "ba", "abc"),
    ...when("pattern", ...SAMPLES.digits, "5a", "a2", "a10", "b1"),
    ...(isAmongOthers ? ["5a"] : []),
    ...pieces.flatMap((piece) => [`${piece}a`, `${piece}b`, `a${piece}`, `b${piece}`, `a${piece}b`]),
  ];
}
