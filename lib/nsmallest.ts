import { checkIterable, checkOptions, reject } from "./arguments.js";
import { compareKeys, OpaqueKey } from "./keys/opaque-key.js";
import { comparePart, partsOf, reversed, type Part } from "./keys/part.js";
import type { KeyOptions } from "./sort.js";

/** The first `n` items of `sorted(iterable, { key })`, holding at most 2n items at a time. */
export function nsmallest<T>(n: number, iterable: Iterable<T>, options: KeyOptions<T> = {}): T[] {
  check("nsmallest", n, iterable, options);
  return selectFirst(n, iterable, partsOf(options.key, true));
}

/** The first `n` items of `sorted(iterable, { key, reverse: true })`, holding at most 2n items at a time. */
export function nlargest<T>(n: number, iterable: Iterable<T>, options: KeyOptions<T> = {}): T[] {
  check("nlargest", n, iterable, options);
  return selectFirst(n, iterable, reversed(partsOf(options.key, true)));
}

function check(caller: string, n: number, iterable: unknown, options: unknown): void {
  if (!Number.isInteger(n) && n !== Infinity) reject(caller, "n", "a whole number", n);
  checkIterable(caller, iterable);
  checkOptions(caller, options);
}

/** One pass that keeps the best `n` so far. Most items lose to the worst of those on their first part. */
export function selectFirst<T>(n: number, iterable: Iterable<T>, parts: readonly Part[]): T[] {
  if (n <= 0) return [];
  const part = parts[0];
  const { read, direction } = part;
  const best: OpaqueKey[] = [];
  let bar: OpaqueKey | undefined;
  // A number key on the wrong side of this one has lost. NaN, which every comparison fails, means no such bar.
  let numberBar = NaN;
  let missing = 0;

  const offer = (item: T, value: unknown) => {
    const lead = bar ? comparePart(part, value, bar.values[0], 0) : -1;
    if (lead > 0 || (lead === 0 && parts.length === 1)) return;
    const key = new OpaqueKey(parts, item, value);
    if (lead === 0 && compareKeys(key, bar!, 0, 1) >= 0) return;
    if (best.push(key) < (bar ? 2 * n : n) && n > 1) return;
    // With n = 1 the newcomer has just beaten the only other, so no sort is needed.
    if (n === 1) best[0] = key;
    else best.sort(compareKeys);
    best.length = n;
    bar = best[n - 1];
    numberBar = typeof bar.values[0] === "number" && !part.comparator ? direction * bar.values[0] : NaN;
  };
  const visit = (item: T) => {
    if (item === undefined) return void missing++;
    const value = read ? read(item) : item;
    if (typeof value !== "number" || !(direction * value > numberBar)) offer(item, value);
  };
  if (Array.isArray(iterable))
    for (let index = 0; index < iterable.length; index++) visit(iterable[index] as T);
  else for (const item of iterable) visit(item);

  const items = best.sort(compareKeys).map((key) => key.item as T);
  while (missing-- > 0 && items.length < n) items.push(undefined as T);
  return items.slice(0, n);
}
