import { reject } from "./arguments.js";
import { compareKeys, keyOf, type OpaqueKey } from "./keys/opaque-key.js";
import { partsOf } from "./keys/part.js";
import { keyOption, type KeyOptions } from "./options.js";

// Each function leaves the array laid out as Python's heapq would. Each finishes comparing before it moves
// anything, so a key that throws loses no item.

type KeyAt = (position: number) => OpaqueKey | undefined;

/** Rearranges `heap` in place so that its smallest item comes first. */
export function heapify<T>(heap: T[], options: KeyOptions<T> = {}): void {
  const read = keyReader("heapify", heap, options);
  if (heap.length < 2) return;
  const keys = Array.from(heap, read);
  for (let root = (keys.length >> 1) - 1; root >= 0; root--) {
    const path = pathDown((position) => keys[position], keys.length, root, keys[root]);
    shiftAlong(keys, path, keys[root]);
  }
  keys.forEach((key, position) => (heap[position] = key?.item as T));
}

/** Adds `item` to a heap. */
export function heappush<T>(heap: T[], item: T, options: KeyOptions<T> = {}): void {
  const read = keyReader("heappush", heap, options);
  const key = read(item);
  const path = [heap.length];
  for (let position = heap.length; position > 0; path.push(position)) {
    position = (position - 1) >> 1;
    if (!precedes(key, read(heap[position]))) break;
  }
  shiftAlong(heap, path, item);
}

/** Removes and returns the smallest item of a heap. */
export function heappop<T>(heap: T[], options: KeyOptions<T> = {}): T {
  const read = keyReader("heappop", heap, options);
  const last = heap.length - 1;
  if (last < 0) throw new RangeError("heappop: heap is empty");
  const smallest = heap[0];
  if (last > 0) {
    const path = pathDown((position) => read(heap[position]), last, 0, read(heap[last]));
    shiftAlong(heap, path, heap[last]);
  }
  heap.pop();
  return smallest;
}

function keyReader<T>(caller: string, heap: T[], options: KeyOptions<T>): (item: T) => OpaqueKey | undefined {
  if (!Array.isArray(heap)) reject(caller, "heap", "an array", heap);
  const parts = partsOf(keyOption(caller, options));
  return (item) => (item === undefined ? undefined : keyOf(parts, item));
}

/** An `undefined` item has no key and comes last. */
function precedes(a: OpaqueKey | undefined, b: OpaqueKey | undefined): boolean {
  return a !== undefined && (b === undefined || compareKeys(a, b) < 0);
}

/** The positions from `root` down to where `key` belongs: follows the smaller child to a leaf, then backs up. */
function pathDown(keyAt: KeyAt, size: number, root: number, key: OpaqueKey | undefined): number[] {
  const path = [root];
  const keys = [key];
  for (let child = 2 * root + 1; child < size; child = 2 * child + 1) {
    let smaller = keyAt(child);
    if (child + 1 < size) {
      const right = keyAt(child + 1);
      if (!precedes(smaller, right)) [child, smaller] = [child + 1, right];
    }
    path.push(child);
    keys.push(smaller);
  }
  while (path.length > 1 && precedes(key, keys[path.length - 1])) path.pop();
  return path;
}

/** Moves each item on `path` one step towards its start, and puts `item` at its end. */
function shiftAlong<T>(heap: T[], path: number[], item: T): void {
  path.forEach((position, step) => (heap[position] = step + 1 < path.length ? heap[path[step + 1]] : item));
}
