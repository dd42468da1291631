import { ownerOf } from "../inheritance.js";
import type { Collation } from "../order/rules.js";
import type { Untyped } from "../types.js";
import { partsToChange } from "./modifiers.js";
import { keyFunction } from "./opaque-key.js";
import type { Comparator, KeyFunction } from "./part.js";

/** `Intl.LocalesArgument`, which the ES2017 library lacks. */
type Locales = Locale | readonly Locale[];
type Locale = string | { maximize(): unknown };

/**
 * One part with its strings in `localeCompare` order, those in its lists and tuples too; other kinds keep their
 * rank. An `Intl.Collator` may stand in for the locales and options.
 */
export function collated<T = Untyped>(
  part?: KeyFunction<T>,
  locales?: Locales | Intl.Collator,
  options?: Intl.CollatorOptions,
): KeyFunction<T> {
  const collation =
    locales === undefined && options === undefined
      ? IN_DEFAULT_LOCALE
      : { compare: comparatorFor(locales, options), roughWeights };
  const parts = partsToChange("collated", part);
  for (let at = 0; at < parts.length; at++) parts[at].collation = collation;
  return keyFunction(parts);
}

const IN_DEFAULT_LOCALE: Collation = { compare: (a, b) => a.localeCompare(b), roughWeights };

function comparatorFor(
  locales?: Locales | Intl.Collator,
  options?: Intl.CollatorOptions,
): Comparator<string> {
  if (isCollator(locales)) return locales.compare.bind(locales);
  // V8 has a fast path for localeCompare without options that a collator lacks.
  if (options === undefined) return (a, b) => a.localeCompare(b, locales as string);
  // Made on first use: like localeCompare, it must not reject a locale that no comparison needs.
  let collator: Intl.Collator | undefined;
  return (a, b) => (collator ??= new Intl.Collator(locales as string, options)).compare(a, b);
}

function isCollator(locales: unknown): locales is Intl.Collator {
  // A list of locales inherits whatever a program has added to `Array.prototype`.
  return typeof locales === "object" && !!locales && !Array.isArray(locales) && !!ownerOf(locales, "compare");
}

let weights: Uint16Array | undefined;

/** Most locales go first by the letter, without its case and accents. This covers Latin, Greek and Cyrillic. */
function roughWeights(): Uint16Array {
  return (weights ??= new Uint16Array(0x460).map((_, unit) =>
    String.fromCharCode(unit).normalize("NFD").toLowerCase().charCodeAt(0),
  ));
}
