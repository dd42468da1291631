import { checkIterable, checkOptions, reject } from "./arguments.js";
import { sortItems } from "./engine/sort-items.js";
import { checks } from "./keys/checks.js";
import { compareKeys, keyOf, type OpaqueKey } from "./keys/opaque-key.js";
import { partsOf, reversed, type Comparator, type KeyFunction, type Part } from "./keys/part.js";

export interface KeyOptions<T> {
  /** A plain function, which is strict like Python 3, or a key from `py2Key` or `cmpToKey`. */
  key?: KeyFunction<T> | null | undefined;
}

export interface SortOptions<T> extends KeyOptions<T> {
  /** Descending, with ties still in input order. */
  reverse?: boolean | undefined;
}

interface Sortable<T, Result> {
  sort(compare: Comparator<T>): Result;
}

/** The items of a union of lists. Those of `any` are `any`, as they are in a spread. */
type ItemOf<Items> = 0 extends 1 & Items ? Items : Items extends Iterable<infer T> ? T : never;

/** A new array of the items in order. The sort is stable. */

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
export function sort<T, Result>(receiver: Sortable<T, Result>, options?: SortOptions<T>): Result;
export function sort(receiver: Sortable<unknown, unknown>, options: SortOptions<never> = {}): unknown {
  if (typeof receiver?.sort !== "function") reject("sort", "array", "an array", receiver);
  const parts = partsFor("sort", options);
  // The native sort of an array works on a copy too, so a bare comparator needs none of ours.
  return isPlainArray(receiver) && !bareComparator(parts)
    ? sortInPlace(receiver, parts)
    : delegate(receiver, parts);
}

function partsFor(caller: string, options: SortOptions<never>): readonly Part[] {
  checkOptions(caller, options, "reverse");
  const parts = partsOf(options.key, true);
  return options.reverse ? reversed(parts) : parts;
}

function isPlainArray(receiver: Sortable<unknown, unknown>): receiver is unknown[] {
  // Array.prototype is itself an array, which identifies that of any realm.
  const prototype: unknown = Object.getPrototypeOf(receiver);
  return Array.isArray(receiver) && Array.isArray(prototype) && receiver.sort === prototype.sort;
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
  const present = items.at(-1) === undefined ? array.filter(() => true).length : items.length;
  for (let index = 0; index < items.length; index++) {
    if (index < present) array[index] = items[index];
    else Reflect.deleteProperty(array, index);
  }
  return array;
}

function delegate(receiver: Sortable<unknown, unknown>, parts: readonly Part[]): unknown {
  checks.beforeSort?.(receiver, parts);
  const bare = bareComparator(parts);
  if (bare) return receiver.sort(bare.given as Comparator<unknown>);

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
    return receiver.sort((a, b) => compareKeys(remembered(a), remembered(b)));
  } finally {
    keys = undefined;
  }
}
