import { reject } from "./arguments.js";
import { propertyOf } from "./inheritance.js";
import { itemKey, precedes, type ItemKey } from "./keys/item-key.js";
import { OpaqueKey } from "./keys/opaque-key.js";
import { ownParts, partsOf, type KeyFunction } from "./keys/part.js";
import { keyOption, type KeyOptions } from "./options.js";
import { kindOf } from "./order/kind-of.js";

interface BisectOptions<T> extends KeyOptions<T> {
  /** Where the search starts: by default at 0. */
  lo?: number | undefined;
  /** Where it ends, exclusive: by default at the length. */
  hi?: number | null | undefined;
}

/** The first index in a sorted array whose key is not below `x`. As in Python, `key` is not applied to `x`. */
export function bisectLeft<T>(array: ArrayLike<T>, x: unknown, options: BisectOptions<T> = {}): number {
  return search("bisectLeft", array, options, (key) => soughtKey("bisectLeft", key, x), "left");
}

/** The first index in a sorted array whose key is above `x`. As in Python, `key` is not applied to `x`. */
export function bisectRight<T>(array: ArrayLike<T>, x: unknown, options: BisectOptions<T> = {}): number {
  return search("bisectRight", array, options, (key) => soughtKey("bisectRight", key, x), "right");
}

/** Inserts `item` in a sorted array, after any that tie with it. */
export function insort<T>(array: T[], item: T, options: BisectOptions<T> = {}): void {
  insert("insort", array, item, options, "right");
}

/** Inserts `item` in a sorted array, before any that tie with it. */
export function insortLeft<T>(array: T[], item: T, options: BisectOptions<T> = {}): void {
  insert("insortLeft", array, item, options, "left");
}

type Side = "left" | "right";

function insert<T>(caller: string, array: T[], item: T, options: BisectOptions<T>, side: Side): void {
  if (!Array.isArray(array)) reject(caller, "array", "an array", array);
  const index = search(caller, array, options, (key) => itemKey(partsOf(key), item), side);
  array.splice(index, 0, item);
}

function search<T>(
  caller: string,
  array: ArrayLike<T>,
  options: BisectOptions<T>,
  seek: (key: KeyFunction<T> | undefined) => ItemKey,
  side: Side,
): number {
  const items: ArrayLike<unknown> = typeof array === "string" ? Array.from(array) : array;
  if (typeof items === "function" || !Number.isInteger(items?.length))
    reject(caller, "array", "an array", array);
  if (typeof options === "number") reject(caller, "options", "an object", options, "{ lo, hi }");
  const key = keyOption(caller, options, "lo", "hi");
  const [lo = 0, hi = -1] = ["lo", "hi"].map((name) => {
    const bound = propertyOf(options, name) ?? undefined;
    if (bound !== undefined && !Number.isInteger(bound)) reject(caller, name, "a whole number", bound);
    return bound as number | undefined;
  });
  if (lo < 0) throw new RangeError(`${caller}: lo must not be negative, but is ${lo}`);

  const parts = partsOf(key);
  const sought = seek(key);
  let low = lo;
  // In CPython too, -1 stands for the length.
  for (let high = hi === -1 ? items.length : hi; low < high;) {
    const middle = low + Math.floor((high - low) / 2);
    if (middle >= items.length)
      throw new RangeError(`${caller}: hi is ${hi}, past the end of ${items.length} items`);
    const found = itemKey(parts, items[middle]);
    if (side === "left" ? precedes(found, sought) : !precedes(sought, found)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `x` is a value of the key. For one of our keys, that is what it returns, or else what its parts return. */
function soughtKey(caller: string, key: KeyFunction<never> | undefined, x: unknown): ItemKey {
  if (ownParts(key) && kindOf(x).shape === "key") return x as OpaqueKey;
  const parts = partsOf(key);
  if (parts.length === 1) return parts[0].read ? new OpaqueKey(parts, undefined, x) : itemKey(parts, x);
  if (!Array.isArray(x) || x.length > parts.length)
    reject(caller, "x", `key(item), or an array of values for the ${parts.length} parts of the key`, x);
  const sought = new OpaqueKey(parts.slice(0, x.length), undefined, x[0]);
  sought.values.push(...(x as unknown[]).slice(1));
  return sought;
}
