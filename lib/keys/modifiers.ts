import { ownerOf } from "../inheritance.js";
import { unwrap } from "../order/compare.js";
import { keyFunction } from "./opaque-key.js";
import { copyOf, partsOfArgument, type Collation, type KeyFunction, type Part } from "./part.js";

/** `Intl.LocalesArgument`, which the ES2017 library lacks. */
type Locales = Locale | readonly Locale[];
type Locale = string | { maximize(): unknown };

/** A key function whose parts are changed copies of those of `key`. */
export function modify<T>(
  caller: string,
  key: KeyFunction<never> | undefined,
  change: (part: Part) => void,
): KeyFunction<T> {
  const parts = partsOfArgument(caller, key).map(copyOf);
  for (const part of parts) change(part);
  return keyFunction(parts);
}

/** One part, descending. */
export function desc<T>(part?: KeyFunction<T>): KeyFunction<T> {
  return modify("desc", part, (copy) => (copy.direction *= -1));
}

/** One part with `null` and `undefined` after all else, whichever way it runs. */
export function nullsLast<T>(part?: KeyFunction<T>): KeyFunction<T> {
  return modify("nullsLast", part, (copy) => (copy.nulls = 1));
}

/** One part read as `-` reads it. None, bigints and what `Number` cannot read stay as they are. */
export function numeric<T>(part?: KeyFunction<T>): KeyFunction<T> {
  return modify("numeric", part, (copy) => convert(copy, toNumber));
}

function convert(part: Part, conversion: (value: unknown) => unknown): void {
  const { read } = part;
  part.read = read ? (item) => conversion(read(item)) : conversion;
}

function toNumber(value: unknown): unknown {
  if (typeof value === "number" || typeof value === "bigint" || value == null) return value;
  try {
    const number = Number(value);
    return number === number ? number : value;
  } catch (error) {
    // A TypeError is how symbols, Temporal values and objects with no prototype refuse to be numbers.
    if (error instanceof TypeError) return value;
    throw error;
  }
}

/**
 * One part with its strings in `localeCompare` order; other kinds keep their rank. An `Intl.Collator` may
 * stand in for the locales and options.
 */
export function collated<T>(
  part?: KeyFunction<T>,
  locales?: Locales | Intl.Collator,
  options?: Intl.CollatorOptions,
): KeyFunction<T> {
  const collation = collationFor(locales, options);
  return modify("collated", part, (copy) => {
    copy.collation = collation;
    // A boxed or registered string must be collated like any other, or the order would not be transitive.
    convert(copy, unwrapObject);
  });
}

const unwrapObject = (value: unknown) => (typeof value === "object" ? unwrap(value, 0) : value);

const collationOf = (compare: Collation["compare"]): Collation => ({ compare });

// V8 has a fast path for localeCompare without options that a collator lacks.
const DEFAULT_COLLATION = /* @__PURE__ */ collationOf((a, b) => a.localeCompare(b));

function isCollator(locales: unknown): locales is Intl.Collator {
  // A list of locales inherits whatever a program has added to `Array.prototype`.
  return typeof locales === "object" && !!locales && !Array.isArray(locales) && !!ownerOf(locales, "compare");
}

function collationFor(locales?: Locales | Intl.Collator, options?: Intl.CollatorOptions): Collation {
  if (isCollator(locales)) {
    return collationOf((a, b) => locales.compare(a, b));
  }
  if (options === undefined) {
    return locales === undefined
      ? DEFAULT_COLLATION
      : collationOf((a, b) => a.localeCompare(b, locales as string));
  }
  // Made on first use: like localeCompare, it must not reject a locale that no comparison needs.
  let collator: Intl.Collator | undefined;
  return collationOf((a, b) => (collator ??= new Intl.Collator(locales as string, options)).compare(a, b));
}
