import { checkIterable, reject } from "./arguments.js";
import { delegate, type Method, type Receiver } from "./delegate.js";
import { checks } from "./keys/checks.js";
import type { Comparator, Part } from "./keys/part.js";
import { keyOption, orderedParts, type SortOptions } from "./options.js";
import { sortArray, sortTypedArray } from "./sort-array.js";
import { internal, tracer } from "./tracer.js";
import type { AnyItems, FromContext, ItemOf } from "./types.js";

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
  const parts = partsFor("sorted", options);
  return tracer ? tracer.sort(sorted, iterable, parts, sortedList) : sortedList(iterable, parts);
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
  return tracer
    ? tracer.sort(sort, receiver as Receiver, parts, sortReceiver)
    : sortReceiver(receiver as Receiver, parts);
}

function sortReceiver(list: Receiver | undefined, parts: readonly Part[]): unknown {
  if (!list || typeof list.sort !== "function") reject("sort", "array", "an array", list);
  if (checks.beforeSort) checks.beforeSort(list, parts);
  const bare = bareComparator(parts);
  if (bare) return list.sort(bare.given as Comparator<unknown>);
  if (isPlainArray(list, "sort")) return sortArray([...list], parts, list, list);
  return isTypedArray(list, "sort") ? sortTypedArray(list, parts) : delegate(list, "sort", parts);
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
  return tracer
    ? tracer.sort(toSorted, receiver as Receiver, parts, sortedCopy)
    : sortedCopy(receiver as Receiver, parts);
}

function sortedCopy(list: Receiver | undefined, parts: readonly Part[]): unknown {
  if (isPlainArray(list, "toSorted")) return sortedList(list, parts);
  if (!list || typeof list.toSorted !== "function") reject("toSorted", "array", "an array", list);
  if (checks.beforeSort) checks.beforeSort(list, parts);
  const bare = bareComparator(parts);
  if (bare) return list.toSorted(bare.given as Comparator<unknown>);
  // Only the method knows what type of array to make. Where all items tie, it gives a copy.
  if (isTypedArray(list, "toSorted"))
    return sortTypedArray(list.toSorted(internal(() => 0)) as Int8Array, parts);
  return delegate(list, "toSorted", parts);
}

function partsFor(caller: string, options: SortOptions<never>): readonly Part[] {
  return orderedParts(caller, keyOption(caller, options, "reverse"), options);
}

/** A subclass, or an array of another realm, is left to its own method. */
function isPlainArray(receiver: Receiver | undefined, method: Method): receiver is Receiver & unknown[] {
  return Array.isArray(receiver) && receiver.constructor === Array && hasMethodOf(Array, receiver, method);
}

function isTypedArray(receiver: Receiver, method: Method): receiver is Receiver & Int8Array {
  // All typed arrays share their methods.
  return ArrayBuffer.isView(receiver) && hasMethodOf(Int8Array, receiver, method);
}

function hasMethodOf(Class: { prototype: object }, receiver: Receiver, method: Method): boolean {
  return receiver[method] === (Class.prototype as Receiver)[method];
}

/** The comparator of a key that is just `cmpToKey(cmp)`. */
function bareComparator(parts: readonly Part[]): Part["comparator"] {
  const part = parts[0];
  return parts.length === 1 && !part.read && part.direction > 0 && !part.nulls ? part.comparator : undefined;
}

function sortedList(iterable: Iterable<unknown>, parts: readonly Part[]): unknown[] {
  const items = [...iterable];
  if (checks.beforeSort) checks.beforeSort(items, parts);
  const bare = bareComparator(parts);
  if (bare) return items.sort(bare.given as Comparator<unknown>);
  return sortArray(items, parts, Array.isArray(iterable) ? iterable : items, items);
}
