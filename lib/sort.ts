import { checkIterable, reject } from "./arguments.js";
import { sortItems } from "./engine/sort-items.js";
import { chainOf } from "./inheritance.js";
import { checks } from "./keys/checks.js";
import { compareKeys, keyOf, type OpaqueKey } from "./keys/opaque-key.js";
import type { Comparator, Part } from "./keys/part.js";
import { keyOption, orderedParts, type SortOptions } from "./options.js";
import type { AnyItems, FromContext, ItemOf } from "./types.js";

type Method = "sort" | "toSorted";
type Receiver = Record<Method, (compare: Comparator<unknown>) => unknown>;

/** A new array of the items in order. The sort is stable. */
export function sorted<Items extends Iterable<unknown>>(
  iterable: Items & AnyItems<Items>,
  options?: SortOptions<ItemOf<Items>>,
): ItemOf<Items>[];
export function sorted<T>(iterable: Iterable<T>, options?: SortOptions<T>): T[];
export function sorted<Items extends Iterable<unknown>>(
  iterable: Items,
  options?: SortOptions<ItemOf<Items>>,
): ItemOf<Items>[];
export function sorted(iterable: Iterable<unknown>, options: SortOptions<never> = {}): unknown[] {
  checkIterable("sorted", iterable);
  return sortedCopy(
    [...iterable],
    partsFor("sorted", options),
    Array.isArray(iterable) ? iterable : undefined,
  );
}

/**
 * Sorts in place and returns the array, which is unchanged if a key throws. A receiver with a `sort` of its
 * own gets a comparator, and its result is returned.
 */
export function sort<List extends unknown[] | (ArrayBufferView & ArrayLike<unknown>)>(
  array: List,
  options?: SortOptions<List[number]>,
): List;
export function sort<T, Result>(
  receiver: { sort(compare: Comparator<T>): Result },
  options?: SortOptions<T>,
): Result;
export function sort(receiver: unknown, options: SortOptions<never> = {}): unknown {
  const parts = partsFor("sort", options);
  // The native sort of an array works on a copy too, so a bare comparator needs none of ours.
  return isPlainArray(receiver, "sort") && !bareComparator(parts)
    ? sortInPlace(receiver, parts)
    : delegate(receiver as Receiver, "sort", parts);
}

/**
 * `sorted`, for a plain array. Any other receiver has its own `toSorted` called with a comparator, and that
 * result is returned.
 */
export function toSorted<List extends ArrayLike<unknown> & { toSorted(compare: never): unknown }>(
  array: List,
  options?: SortOptions<List[number]>,
): ReturnType<List["toSorted"]>;
export function toSorted<List extends readonly unknown[]>(
  array: List,
  options?: SortOptions<List[number]>,
): List[number][];
export function toSorted<T, Result>(
  receiver: { toSorted(compare: (a: T, b: T) => number): Result },
  options?: SortOptions<FromContext<T>>,
): Result;
export function toSorted(receiver: unknown, options: SortOptions<never> = {}): unknown {
  const parts = partsFor("toSorted", options);
  return isPlainArray(receiver, "toSorted")
    ? sortedCopy([...receiver], parts, receiver)
    : delegate(receiver as Receiver, "toSorted", parts);
}

function partsFor(caller: string, options: SortOptions<never>): readonly Part[] {
  return orderedParts(caller, keyOption(caller, options, "reverse"), options);
}

/** Whether the receiver is an array whose `method` is that of its realm's `Array.prototype`. */
function isPlainArray(receiver: unknown, method: Method): receiver is unknown[] {
  const methodOf = (object: unknown) => (object as Receiver | undefined)?.[method];
  if (!Array.isArray(receiver)) return false;
  if (methodOf(receiver) === methodOf(Array.prototype)) return true;
  // `Array.prototype` is itself an array, and the last link. A prototype of d3 3's is an array too, but not the last.
  const last = chainOf(receiver).slice(1).pop();
  return Array.isArray(last) && methodOf(receiver) === methodOf(last);
}

/** The comparator of a key that is just `cmpToKey(cmp)`. */
function bareComparator(parts: readonly Part[]): Part["comparator"] {
  const part = parts[0];
  return parts.length === 1 && !part.read && part.direction > 0 && !part.nulls ? part.comparator : undefined;
}

/** Sorts a copy, so that `array` is not touched until every key has been read and compared. */
function sortedCopy(items: unknown[], parts: readonly Part[], original?: unknown[]): unknown[] {
  checks.beforeSort?.(items, parts);
  const bare = bareComparator(parts);
  if (bare) return items.sort(bare.given as Comparator<unknown>);
  if (!items.includes(undefined)) return items.length > 1 ? sortItems(items, parts, original) : items;
  const defined = items.filter((item) => item !== undefined);
  return Object.assign(items.fill(undefined), defined.length > 1 ? sortItems(defined, parts) : defined);
}

function sortInPlace(array: unknown[], parts: readonly Part[]): unknown[] {
  if (array.length < 2) return array;
  const items = sortedCopy([...array], parts, array);
  // Holes go last of all, after `undefined`.
  const present = items[items.length - 1] === undefined ? array.filter(() => true).length : items.length;
  for (let index = 0; index < items.length; index++) {
    if (index < present) array[index] = items[index];
    else Reflect.deleteProperty(array, index);
  }
  return array;
}

function delegate(receiver: Receiver, method: Method, parts: readonly Part[]): unknown {
  if (typeof receiver?.[method] !== "function") reject(method, "array", "an array", receiver);
  checks.beforeSort?.(receiver, parts);
  const bare = bareComparator(parts);
  if (bare) return receiver[method](bare.given as Comparator<unknown>);

  // Keys are remembered only during the call: a receiver may keep the comparator for data that then changes.
  let keys: Map<unknown, OpaqueKey> | undefined = new Map();
  const remembered = (item: unknown) => {
    // A Map would take -0 for 0.
    const id = Object.is(item, -0) ? remembered : item;
    const key = keys?.get(id) ?? keyOf(parts, item);
    keys?.set(id, key);
    return key;
  };
  try {
    return receiver[method]((a, b) => compareKeys(remembered(a), remembered(b)));
  } finally {
    keys = undefined;
  }
}
