import type { Part } from "../keys/part.js";
import { comparisonSort } from "./comparison-sort.js";
import { endOfTie } from "./ties.js";
import type { OnTie, Workspace } from "./workspace.js";

/** One part of a key, at work on the items of one sort. */
export interface Column {
  workspace: Workspace;
  items: readonly unknown[];
  part: Part;
  /** 1 for a column of array keys, else 0. */
  depth: number;
  /** Sorts by the parts that follow. */
  onTie: OnTie;
  /** By item index. Finite numbers are left out, since each would be boxed: they are in `workspace.values`. */
  keys: unknown[] | undefined;
  /** The keys of the first `knownCount` items, which the search for a run has read. */
  known: ArrayLike<unknown> | undefined;
  knownCount: number;
}

export function newColumn(
  workspace: Workspace,
  items: readonly unknown[],
  part: Part,
  depth: number,
  onTie: OnTie,
): Column {
  return { workspace, items, part, depth, onTie, keys: undefined, known: undefined, knownCount: 0 };
}

/** Sorts a range one pair of keys at a time. */
export function sortByComparing(column: Column, start: number, end: number, onTie: OnTie): void {
  const { workspace, keys, part, depth } = column;
  if (comparisonSort(workspace.order, keys!, part, depth, start, end))
    eachTieBy(column, keys!, start, end, onTie);
}

/** Hands on each stretch of a sorted range whose `keys` compare as equal. */
export function eachTieBy(
  { workspace, part, depth }: Column,
  keys: ArrayLike<unknown>,
  start: number,
  end: number,
  onTie: OnTie,
): void {
  for (let from = start, to; onTie && from < end; from = to) {
    to = endOfTie(workspace.order, keys, part, depth, from, end);
    if (to - from > 1) onTie(from, to);
  }
}
