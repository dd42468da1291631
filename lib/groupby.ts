import { checkIterable } from "./arguments.js";
import type { OpaqueKey } from "./keys/opaque-key.js";
import { comparePart } from "./keys/part.js";
import { keyOption } from "./options.js";
import { equals } from "./order/equals.js";
import { PARTS } from "./order/kind.js";
import { kindOf } from "./order/kind-of.js";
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
    if (run && areEqual(run[0], key)) {
      run[1].push(item);
    } else {
      if (run) yield run;
      run = [key, [item]];
    }
  }
  if (run) yield run;
}

/** Opaque keys are equal if they tie, unless an `eq` tells the values of a part apart. */
function areEqual(a: unknown, b: unknown): boolean {
  if (!equals(a, b)) return false;
  if (kindOf(a).shape !== "key" || kindOf(b).shape !== "key") return true;
  const { values, [PARTS]: parts } = a as OpaqueKey;
  // Compared as items of a list, values give 0 only if they are equal.
  return values.every(
    (value, at) =>
      parts[at].comparator || comparePart(parts[at], value, (b as OpaqueKey).values[at], 1) === 0,
  );
}
