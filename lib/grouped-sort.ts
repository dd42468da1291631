import { checkIterable, checkOptions } from "./arguments.js";
import { deeper, unwrap } from "./order/compare.js";
import { kindOf } from "./order/kinds.js";
import { sorted, type KeyOptions } from "./sort.js";

interface Entry<T> {
  item: T;
  key: unknown;
  position: number;
}

/**
 * Sorts each group of mutually orderable keys, and keeps the groups in order of first appearance. Keys of an
 * unorderable type stay together in input order.
 */
export function groupedSort<T>(iterable: Iterable<T>, options: KeyOptions<T> = {}): T[] {
  checkIterable("groupedSort", iterable);
  checkOptions("groupedSort", options);
  const { key } = options;
  const items = [...iterable];
  if (items.length < 2) return items;
  const entries = items
    .filter((item) => item !== undefined)
    .map((item, position) => ({ item, key: unwrap(key ? key(item) : item, 0), position }));

  const groups = splitBy(entries, (entry) => kindName(entry.key)).flatMap(orderableGroups);
  const result = sorted(groups, { key: (group) => group.first }).flatMap((group) => group.entries);
  return items.map((_, index) => result[index]?.item);
}

function kindName(value: unknown): string {
  const { name, serial } = kindOf(unwrap(value, 0));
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
  return splitBy(entries, (entry) => outline(entry.key, 0))
    .flatMap((group) => (trySort(group) ? [group] : splitBy(group, (entry) => exactOutline(entry.key))))
    .map((group) => ({ first: group[0].position, entries: trySort(group) ?? group }));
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
