import type { Part } from "../keys/part.js";
import { comparisonSort } from "./comparison-sort.js";
import type { Run } from "./run.js";
import { endOfTie } from "./ties.js";
import type { OnTie, Workspace } from "./workspace.js";

/** One part of a key, at work on the items of one sort. */
export interface Column {
  workspace: Workspace;
  items: readonly unknown[];
  part: Part;
  /** For one position of array keys, the column of the arrays. */
  outer: Column | undefined;
  /** Sorts by the parts that follow. */
  onTie: OnTie;
  /** By item index. Finite numbers are left out, since each would be boxed: they are in `workspace.values`. */
  keys: unknown[] | undefined;
  /** Holds the first keys, if the search for a run has read them. */
  run: Run | undefined;
}

/** Sorts a range one pair of keys at a time. */
export function sortByComparing(column: Column, start: number, end: number, onTie: OnTie): void {
  const { workspace, keys, part } = column;
  if (!comparisonSort(workspace.order, keys!, part, start, end) || !onTie) return;
  for (let from = start, to; from < end; from = to) {
    to = endOfTie(workspace.order, keys!, part, from, end);
    if (to - from > 1) onTie(from, to);
  }
}
