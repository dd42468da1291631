import { comparePart, copyOf, readPart, type Part } from "../keys/part.js";
import { storeKey, type Run } from "./run.js";
import { isTie } from "./ties.js";

type Keys = Run["keys"];
type Entry = [key: unknown, item: unknown];
type Sort = (items: unknown[], parts: readonly Part[]) => unknown[];

/**
 * Sorts items of which most form a run: has `sort` order the rest, which were perhaps appended, and merges the two.
 * It moves the items themselves, since a workspace would cost more than the merge. A descending run must have
 * been through `reverseTies`.
 */
export function sortAroundRun(items: unknown[], parts: readonly Part[], run: Run, sort: Sort): void {
  const part = parts[0];
  const rest = items.slice(run.length).map((item, at): Entry => {
    const index = run.length + at;
    const key = index < run.count ? run.keys[index] : readPart(part, item);
    // The run's keys must be able to take it in.
    storeKey(run, index, key);
    return [key, item];
  });
  const { keys, length } = run;
  if (run.trend < 0) {
    reverse(items, 0, length);
    reverse(keys, 0, length);
  }

  const byKey = copyOf(part);
  byKey.read = (entry) => (entry as Entry)[0];
  if (rest.length > 1) sort(rest, [byKey]);
  merge(items, keys, part, length, rest);

  if (parts.length === 1) return;
  eachStretch(keys, part, items.length, (from, to) => {
    const tie = sort(items.slice(from, to), parts.slice(1));
    for (let at = from; at < to; at++) items[at] = tie[at - from];
  });
}

/** Reverses each tie of a descending run, so that reversing the whole run puts ties back in input order. */
export function reverseTies(items: unknown[], part: Part, run: Run): void {
  eachStretch(run.keys, part, run.length, (from, to) => reverse(items, from, to));
}

function reverse(list: Keys, start: number, end: number): void {
  for (let low = start, high = end - 1; low < high; low++, high--) {
    const first = list[low];
    list[low] = list[high];
    list[high] = first;
  }
}

/** Hands on each stretch of two or more keys that tie. */
function eachStretch(keys: Keys, part: Part, end: number, onTie: (start: number, end: number) => void): void {
  for (let from = 0, to = 1; from < end; from = to++) {
    while (to < end && isTie(part, keys[to], keys[from])) to++;
    if (to - from > 1) onTie(from, to);
  }
}

/** Merges a few sorted entries into the many items before `end`, from the last, each by binary search. */
function merge(items: unknown[], keys: Keys, part: Part, end: number, few: Entry[]): void {
  for (let left = few.length; left > 0; left--) {
    const [key, item] = few[left - 1];
    let low = 0;
    for (let high = end; low < high;) {
      const middle = (low + high) >> 1;
      if (comparePart(part, key, keys[middle]) < 0) high = middle;
      else low = middle + 1;
    }
    for (; end > low; end--) {
      items[end - 1 + left] = items[end - 1];
      keys[end - 1 + left] = keys[end - 1];
    }
    items[low + left - 1] = item;
    keys[low + left - 1] = key;
  }
}
