import type { Comparator } from "../keys/part.js";
import { comparisonSort } from "./comparison-sort.js";
import { sortStrings } from "./string-sort.js";

/** A locale's order of strings. It brings its own sort, so that a bundle with no `collated` has none. */
export interface Collation {
  compare: Comparator<string>;
  sort: typeof sortStrings;
}

export function collationOf(compare: Comparator<string>): Collation {
  return {
    compare,
    sort(workspace, keys, direction, start, end, onTie) {
      const { order } = workspace;
      const compareAt = (a: number, b: number) => direction * compare(keys[a], keys[b]);
      if (end - start === keys.length) {
        // The order of the lower-case strings is cheap to find and close to most locales' own, and the native
        // sort needs few comparisons on nearly sorted input. Ties go by index, which keeps the sort stable.
        const folded = keys.map((key) => key.toLowerCase());
        sortStrings(workspace, folded, direction, start, end, undefined);
        comparisonSort(order, start, end, (a, b) => compareAt(a, b) || a - b, undefined);
        if (!onTie) return;
      }
      comparisonSort(order, start, end, compareAt, onTie);
    },
  };
}
