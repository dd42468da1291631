import { reject } from "./arguments.js";
import { arrange, pathDown, shiftAlong } from "./heap-path.js";
import { itemKey, precedes, type ItemKey } from "./keys/item-key.js";
import { partsOf } from "./keys/part.js";
import { keyOption, type KeyOptions } from "./options.js";

// Each function leaves the array laid out as Python's heapq would. Each finishes comparing before it moves
// anything, so a key that throws loses no item.

/** Rearranges `heap` in place so that its smallest item comes first. */
export function heapify<T>(heap: T[], options: KeyOptions<T> = {}): void {
  const { read, less } = orderOf("heapify", heap, options);
  if (heap.length < 2) return;
  const keys = Array.from(heap, read);
  arrange(keys, less);
  keys.forEach((key, position) => (heap[position] = key?.item as T));
}

/** Adds `item` to a heap. */
export function heappush<T>(heap: T[], item: T, options: KeyOptions<T> = {}): void {
  const { read, less } = orderOf("heappush", heap, options);
  const key = read(item);
  const path = [heap.length];
  for (let position = heap.length; position > 0; path.push(position)) {
    position = (position - 1) >> 1;
    if (!less(key, read(heap[position]))) break;
  }
  shiftAlong(heap, path, item);
}

/** Removes and returns the smallest item of a heap. */
export function heappop<T>(heap: T[], options: KeyOptions<T> = {}): T {
  const order = orderOf("heappop", heap, options);
  const last = heap.length - 1;
  if (last < 0) throw new RangeError("heappop: heap is empty");
  const smallest = last > 0 ? replaceRoot(heap, order, order.read(heap[last]), last) : heap[0];
  heap.pop();
  return smallest;
}

/** Removes and returns the smallest item of a heap, and then adds `item`. */
export function heapreplace<T>(heap: T[], item: T, options: KeyOptions<T> = {}): T {
  const order = orderOf("heapreplace", heap, options);
  if (heap.length === 0) throw new RangeError("heapreplace: heap is empty");
  return replaceRoot(heap, order, order.read(item), heap.length);
}

/** Adds `item` to a heap, and then removes and returns the smallest. On a tie, that is `item`. */
export function heappushpop<T>(heap: T[], item: T, options: KeyOptions<T> = {}): T {
  const order = orderOf("heappushpop", heap, options);
  if (heap.length === 0) return item;
  const key = order.read(item);
  return order.less(order.read(heap[0]), key) ? replaceRoot(heap, order, key, heap.length) : item;
}

interface Order {
  read: (item: unknown) => ItemKey;
  less: typeof precedes;
}

function orderOf<T>(caller: string, heap: T[], options: KeyOptions<T>): Order {
  if (!Array.isArray(heap)) reject(caller, "heap", "an array", heap);
  const parts = partsOf(keyOption(caller, options));
  const { length } = heap;
  return {
    read: (item) => itemKey(parts, item),
    less(a, b) {
      const answer = precedes(a, b);
      if (heap.length !== length) throw new RangeError(`${caller}: heap changed size during a comparison`);
      return answer;
    },
  };
}

/** Gives up the smallest of the first `size` items for the item of `key`. */
function replaceRoot<T>(heap: T[], { read, less }: Order, key: ItemKey, size: number): T {
  const smallest = heap[0];
  const path = pathDown((position) => read(heap[position]), less, size, 0, key);
  shiftAlong(heap, path, key?.item as T);
  return smallest;
}
