import { checkIterable, reject } from "./arguments.js";
import { compareKeys, OpaqueKey } from "./keys/opaque-key.js";
import { comparePart, partsOf, readPart, reversed, type Part } from "./keys/part.js";
import { keyOption, type KeyOptions } from "./options.js";
import { internal } from "./tracer.js";
import type { ItemOf } from "./types.js";

/** The first `n` items of `sorted(iterable, { key })`, holding at most 2n items at a time. */
export function nsmallest<T>(n: number, iterable: Iterable<T>, options?: KeyOptions<T>): T[];
export function nsmallest<Items extends Iterable<unknown>>(
  n: number,
  iterable: Items,
  options?: KeyOptions<ItemOf<Items>>,
): ItemOf<Items>[];
export function nsmallest<T>(n: number, iterable: Iterable<T>, options: KeyOptions<T> = {}): T[] {
  return selectFirst(n, iterable, checkedParts("nsmallest", n, iterable, options));
}

/** The first `n` items of `sorted(iterable, { key, reverse: true })`, holding at most 2n items at a time. */
export function nlargest<T>(n: number, iterable: Iterable<T>, options?: KeyOptions<T>): T[];
export function nlargest<Items extends Iterable<unknown>>(
  n: number,
  iterable: Items,
  options?: KeyOptions<ItemOf<Items>>,
): ItemOf<Items>[];
export function nlargest<T>(n: number, iterable: Iterable<T>, options: KeyOptions<T> = {}): T[] {
  return selectFirst(n, iterable, reversed(checkedParts("nlargest", n, iterable, options)));
}

function checkedParts(
  caller: string,
  n: number,
  iterable: unknown,
  options: KeyOptions<never>,
): readonly Part[] {
  if (!Number.isInteger(n) && n !== Infinity) reject(caller, "n", "a whole number", n);
  checkIterable(caller, iterable);
  return partsOf(keyOption(caller, options));
}

/** One pass that keeps the best `n` so far. Most items lose to the worst of those on their first part. */
export function selectFirst<T>(n: number, iterable: Iterable<T>, parts: readonly Part[]): T[] {
  if (n <= 0) return [];
  const part = parts[0];
  const { direction } = part;
  let best: OpaqueKey[] = [];
  let bar: OpaqueKey | undefined;
  // A number key on the wrong side of this one has lost. NaN, which every comparison fails, means no such bar.
  let numberBar = NaN;
  let missing = 0;

  const offer = (item: T, value: unknown) => {
    if (item === undefined) return void missing++;
    const lead = bar ? comparePart(part, value, bar.values[0]) : -1;
    if (lead > 0 || (lead === 0 && parts.length === 1)) return;
    const key = new OpaqueKey(parts, item, value);
    if (lead === 0 && compareKeys(key, bar!, 0, 1) >= 0) return;
    if (best.push(key) < (bar ? 2 * n : n) && n > 1) return;
    // With n = 1 the newcomer has just beaten the only other, so no sort is needed.
    if (n === 1) best[0] = key;
    else best = sortKeys(best);
    best.length = n;
    bar = best[n - 1];
    numberBar = typeof bar.values[0] === "number" && !part.comparator ? direction * bar.values[0] : NaN;
  };
  if (Array.isArray(iterable)) {
    const found: unknown[] = [];
    for (let at = 0; (at = nextCandidate(iterable, at, part, numberBar, found)) < iterable.length; at++) {
      offer(iterable[at] as T, found[0]);
    }
  } else {
    for (const item of iterable) offer(item, item === undefined ? item : readPart(part, item));
  }

  const items = sortKeys(best).map((key) => key.item as T);
  while (missing-- > 0 && items.length < n) items.push(undefined as T);
  return items.slice(0, n);
}

/** Before ES2019 the native sort need not be stable, so ties go by position. */
function sortKeys(keys: OpaqueKey[]): OpaqueKey[] {
  const positions = keys.map((_, at) => at).sort(internal((a, b) => compareKeys(keys[a], keys[b]) || a - b));
  return positions.map((at) => keys[at]);
}

/** Skips the items whose number key loses to `bar`, and leaves the next key in `found`. Nearly all the time is spent here. */
function nextCandidate(
  items: readonly unknown[],
  start: number,
  { read, direction }: Part,
  bar: number,
  found: unknown[],
): number {
  for (let at = start; at < items.length; at++) {
    const item = items[at];
    const value = read && item !== undefined ? read(item) : item;
    if (typeof value === "number" && direction * value > bar) continue;
    found[0] = value;
    return at;
  }
  return items.length;
}
