import { checkIterable } from "./arguments.js";
import { keyOption } from "./options.js";
import { equals } from "./order/equals.js";
import type { ItemOf } from "./types.js";

/** Lazily yields `[key, items]` for each run of neighbours with equal keys. */
export function groupby<T, Key = T>(
  iterable: Iterable<T>,
  options?: { key?: ((item: T) => Key) | null | undefined },
): Generator<[key: Key, items: T[]], void>;
export function groupby<Items extends Iterable<unknown>, Key = ItemOf<Items>>(
  iterable: Items,
  options?: { key?: ((item: ItemOf<Items>) => Key) | null | undefined },
): Generator<[key: Key, items: ItemOf<Items>[]], void>;
export function groupby<T, Key>(
  iterable: Iterable<T>,
  options: { key?: ((item: T) => Key) | null | undefined } = {},
): Generator<[key: Key, items: T[]], void> {
  checkIterable("groupby", iterable);
  return runsOf(iterable, keyOption("groupby", options) as typeof options.key);
}

function* runsOf<T, Key>(
  iterable: Iterable<T>,
  read?: ((item: T) => Key) | null,
): Generator<[Key, T[]], void> {
  let run: [Key, T[]] | undefined;
  for (const item of iterable) {
    // As in a sort, an undefined item never reaches the key function.
    const key = read && item !== undefined ? read(item) : (item as unknown as Key);
    if (run && equals(run[0], key)) {
      run[1].push(item);
    } else {
      if (run) yield run;
      run = [key, [item]];
    }
  }
  if (run) yield run;
}
