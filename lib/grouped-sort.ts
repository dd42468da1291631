import { checkIterable } from "./arguments.js";
import { keyOption, type KeyOptions } from "./options.js";
import { deeper, unwrap } from "./order/compare.js";
import { kindOf } from "./order/kind-of.js";
import { sorted } from "./sort.js";
import type { ItemOf } from "./types.js";

interface Entry<T> {
  item: T;
  key: unknown;
  position: number;
}

/**
 * Sorts each group of mutually orderable keys, and keeps the groups in order of first appearance. Keys of an
 * unorderable type stay together in input order.
 */
export function groupedSort<T>(iterable: Iterable<T>, options?: KeyOptions<T>): T[];
export function groupedSort<Items extends Iterable<unknown>>(
  iterable: Items,
  options?: KeyOptions<ItemOf<Items>>,
): ItemOf<Items>[];
export function groupedSort<T>(iterable: Iterable<T>, options: KeyOptions<T> = {}): T[] {
  checkIterable("groupedSort", iterable);
  const key = keyOption("groupedSort", options);
  const items = [...iterable];
  if (items.length < 2) return items;
  const entries = items
    .filter((item) => item !== undefined)
    .map((item, position) => ({ item, key: unwrap(key ? key(item) : item), position }));

  const groups = flatMap(
    splitBy(entries, (entry) => kindName(entry.key)),
    orderableGroups,
  );
  const result = flatMap(sorted(groups, { key: (group) => group.first }), (group) => group.entries);
  return items.map((_, index) => result[index]?.item);
}

/** The method is past ES2017. */
function flatMap<T, Result>(items: T[], expand: (item: T) => Result[]): Result[] {
  const results: Result[] = [];
  for (const item of items) for (const result of expand(item)) results.push(result);
  return results;
}

function kindName(value: unknown): string {
  const { name, serial } = kindOf(unwrap(value));
  return `${serial} ${name}`;
}

/** The kinds in a value, down through its lists. A stretch of like items counts once. */
function outline(value: unknown, depth: number): string {
  if (!Array.isArray(value)) return kindName(value);
  const inner = Array.from(value, (item) => outline(item, deeper(depth)));
  return `${kindName(value)}(${inner.filter((item, index) => item !== inner[index - 1]).join()})`;
}

function splitBy<T>(entries: T[], labelOf: (entry: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const entry of entries) {
    const label = labelOf(entry);
    if (!groups.get(label)?.push(entry)) groups.set(label, [entry]);
  }
  return [...groups.values()];
}

/** Keys of one kind are one group, unless they are lists whose items clash: those split by the kinds inside. */
function orderableGroups<T>(entries: Entry<T>[]): { first: number; entries: Entry<T>[] }[] {
  const whole = trySort(entries);
  if (whole) return [{ first: entries[0].position, entries: whole }];
  const groups = flatMap(
    splitBy(entries, (entry) => outline(entry.key, 0)),
    (group) => (trySort(group) ? [group] : splitBy(group, (entry) => exactOutline(entry.key))),
  );
  return groups.map((group) => ({ first: group[0].position, entries: trySort(group) ?? group }));
}

function exactOutline(key: unknown): string {
  return Array.isArray(key) ? Array.from(key, exactOutline).join() : kindName(key);
}

function trySort<T>(entries: Entry<T>[]): Entry<T>[] | undefined {
  try {
    return sorted(entries, { key: (entry) => entry.key });
  } catch (error) {
    // A comparator of the user's that fails is a fault to report, not a sign of an unorderable type.
    if (error instanceof TypeError && kindOf(entries[0].key).shape !== "key") return undefined;
    throw error;
  }
}
