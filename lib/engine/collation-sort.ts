import type { Collation } from "../keys/part.js";
import { comparisonSort } from "./comparison-sort.js";
import { sortStrings } from "./string-sort.js";
import type { OnTie, Workspace } from "./workspace.js";

/** Sorts a range by its strings in a locale's order. */
export function sortCollated(
  workspace: Workspace,
  keys: string[],
  { compare }: Collation,
  direction: number,
  start: number,
  end: number,
  onTie: OnTie,
): void {
  const { order } = workspace;
  const compareAt = (a: number, b: number) => direction * compare(keys[a], keys[b]);
  if (end - start === keys.length) {
    // The order of the lower-case strings is cheap to find and close to most locales' own, and the native
    // sort needs few comparisons on nearly sorted input.
    const folded = keys.map((key) => key.toLowerCase());
    sortStrings(workspace, folded, direction, start, end, undefined);
    comparisonSort(order, start, end, compareAt, undefined);
    if (!onTie) return;
  }
  comparisonSort(order, start, end, compareAt, onTie);
}
