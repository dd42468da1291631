import { sortItems } from "./engine/sort-items.js";
import type { Part } from "./keys/part.js";

/** Sorts `items`, a copy of `original`, into `target`, which is either of the two. */
export function sortArray(
  items: unknown[],
  parts: readonly Part[],
  original: ArrayLike<unknown>,
  target: unknown[],
): unknown[] {
  if (items.length < 2) return target;
  if (items.includes(undefined)) sortWithGaps(target, parts);
  else sortItems(items, parts, original, target);
  return target;
}

/** `undefined` goes last and reaches no key. Holes go last of all. */
function sortWithGaps(array: unknown[], parts: readonly Part[]): void {
  const { length } = array;
  const present = array.filter(() => true);
  const defined = present.filter((item) => item !== undefined);
  sortArray(defined, parts, defined, defined);
  for (let index = 0; index < length; index++) {
    if (index < present.length) array[index] = defined[index];
    else delete (array as Record<number, unknown>)[index];
  }
}

/** For any typed array. The engine sorts a plain one, since each further type of array would slow it for all. */
export function sortTypedArray(array: Int8Array, parts: readonly Part[]): unknown {
  // A spread would go through the iterator, at several times the cost.
  const items = new Array<unknown>(array.length);
  for (let index = 0; index < items.length; index++) items[index] = array[index];
  array.set(sortArray(items, parts, array, items) as number[]);
  return array;
}
