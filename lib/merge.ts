import { isIterable, reject } from "./arguments.js";
import { arrange, siftDown } from "./heap-path.js";
import { itemKey, type ItemKey } from "./keys/item-key.js";
import { compareKeys } from "./keys/opaque-key.js";
import type { Part } from "./keys/part.js";
import { keyOption, orderedParts, type SortOptions } from "./options.js";
import { checkOneIterable } from "./one-iterable.js";
import type { ItemOf } from "./types.js";

/** One input, and the key of the item that it gave last. */
interface Source {
  iterator: Iterator<unknown>;
  position: number;
  key: ItemKey;
}

/** Lazily merges sorted iterables into one. Ties go to the earlier iterable, also in reverse. */
export function merge<Items extends Iterable<unknown>>(
  iterables: Iterable<Items>,
  options?: SortOptions<ItemOf<Items>>,
): Generator<ItemOf<Items>, void>;
export function merge(
  iterables: Iterable<unknown>,
  options: SortOptions<never> = {},
): Generator<unknown, void> {
  checkOneIterable("merge", iterables, options);
  const parts = orderedParts("merge", keyOption("merge", options, "reverse"), options);
  const inputs = [...iterables] as Iterable<unknown>[];
  for (const input of inputs) {
    if (!isIterable(input)) reject("merge", "each input", "iterable", input, "merge([a, b])");
  }
  return merged(inputs, parts);
}

function* merged(inputs: Iterable<unknown>[], parts: readonly Part[]): Generator<unknown, void> {
  const heap: Source[] = [];
  try {
    for (const [position, input] of inputs.entries()) {
      const iterator = input[Symbol.iterator]();
      const first = iterator.next();
      if (first.done) continue;
      const source: Source = { iterator, position, key: undefined };
      heap.push(source);
      source.key = itemKey(parts, first.value);
    }
    arrange(heap, comesFirst);
    for (let item = heap[0]?.key?.item; heap.length > 0;) {
      yield item;
      const next = heap[0].iterator.next();
      if (next.done) {
        heap[0] = heap[heap.length - 1];
        if (--heap.length === 0) return;
      } else if (heap.length > 1) {
        heap[0].key = itemKey(parts, next.value);
      } else {
        // The last input left needs no keys.
        item = next.value;
        continue;
      }
      siftDown(heap, 0, comesFirst);
      item = heap[0].key?.item;
    }
  } finally {
    // As `for…of` would, when the consumer stops early or something throws.
    for (const { iterator } of heap) iterator.return?.();
  }
}

function comesFirst(a: Source, b: Source): boolean {
  // Python compares lists that begin with the keys, so keys that are equal need no order: hence the depth.
  const sign = a.key && b.key ? compareKeys(a.key, b.key, 1) : +!a.key - +!b.key;
  return (sign || a.position - b.position) < 0;
}
