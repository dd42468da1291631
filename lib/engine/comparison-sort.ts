import type { OnTie } from "./workspace.js";

/** Compares the items at two indices. */
export type CompareAt = (a: number, b: number) => number;

/** Stable sort of a range, for keys that cannot be made into numbers. */
export function comparisonSort(
  order: Int32Array,
  start: number,
  end: number,
  compare: CompareAt,
  onTie: OnTie,
): void {
  // Before ES2019 the native sort need not be stable, so ties go by index.
  order.set(
    Array.from(order.subarray(start, end)).sort((a, b) => compare(a, b) || a - b),
    start,
  );
  if (!onTie) return;
  for (let from = start, to = start + 1; from < end; from = to++) {
    while (to < end && compare(order[to], order[from]) === 0) to++;
    if (to - from > 1) onTie(from, to);
  }
}
