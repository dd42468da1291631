import { copyOf, type Part } from "../keys/part.js";
import { sortByComparing, type Column } from "./column.js";
import { sortNumbers } from "./number-sort.js";
import { radixSort } from "./radix-sort.js";
import { boxNumbers, Rank, readKeys } from "./read-keys.js";
import { sortStrings } from "./string-sort.js";
import { FEW, MAX_COLUMNS } from "./thresholds.js";
import type { Workspace } from "./workspace.js";

/** The column of the first part, which hands its ties to that of the next, and so on. */
export function columnsOf(
  workspace: Workspace,
  items: readonly unknown[],
  parts: readonly Part[],
  outer?: Column,
): Column {
  for (let level = parts.length - 1, onTie = outer && outer.onTie; ; level--) {
    const column: Column = {
      workspace,
      items,
      part: parts[level],
      outer,
      onTie,
      keys: undefined,
      run: undefined,
    };
    if (level === 0) return column;
    onTie = (start, end) => sortByPart(column, start, end);
  }
}

/** Sorts a range by one part: reads its keys, and picks the algorithm that suits their kinds. */
export function sortByPart(column: Column, start: number, end: number): void {
  const seen = readKeys(column, start, end);
  const needsPairs = seen & (1 << Rank.Other) || (column.part.strict && !isOneKind(seen));
  if (seen === 1 << Rank.Finite) {
    sortNumbers(column.workspace, start, end, column.onTie);
  } else if (needsPairs && column.outer) {
    // Arrays skip their equal items, which may have no order or an `eq` of their own, so they are compared whole.
    sortByComparing(column.outer, start, end, column.outer.onTie);
  } else if (needsPairs || end - start <= FEW) {
    boxNumbers(column, start, end);
    if (!sortAsLists(column, start, end)) sortByComparing(column, start, end, column.onTie);
  } else if (isMixed(seen)) {
    splitByRank(column, start, end);
  } else {
    sortRank(column, 31 - Math.clz32(seen), start, end);
  }
}

/** Whether Python 3 orders these ranks. Where it may not, a comparison finds the pair to name. */
function isOneKind(seen: number): boolean {
  // The ranks of the numbers lie between None and Date.
  return !(seen & (1 << Rank.None)) && (seen < 1 << Rank.Date || !isMixed(seen));
}

/** Whether more than one bit is set. */
const isMixed = (seen: number) => (seen & (seen - 1)) !== 0;

function splitByRank(column: Column, start: number, end: number): void {
  const { order, codes } = column.workspace;
  const { direction, nulls } = column.part;
  // None may have to go after all else. The mask turns a rank into its place, and back.
  const mask = direction < 0 ? 7 : 0;
  for (let at = start; at < end; at++) {
    const rank: Rank = codes[order[at]];
    codes[order[at]] = (rank === Rank.None && nulls > 0 ? Rank.Other : rank) ^ mask;
  }
  radixSort(column.workspace, start, end, 3, (from, to) =>
    sortRank(column, codes[order[from]] ^ mask, from, to),
  );
}

function sortRank(column: Column, rank: Rank, start: number, end: number): void {
  const { workspace, onTie } = column;
  if (rank === Rank.String) sortStrings(column, start, end);
  else if (rank === Rank.Finite || rank === Rank.Date) sortNumbers(workspace, start, end, onTie);
  else onTie?.(start, end);
}

/** Keys that are all short lists of one length, or all such tuples, sort like a key of several parts. */
function sortAsLists(column: Column, start: number, end: number): boolean {
  const { workspace, items, part, keys } = column;
  if (end - start <= FEW || end - start < items.length) return false;
  const first = keys![0] as unknown[];
  const isLikeFirst = (key: unknown) =>
    Array.isArray(key) &&
    key.constructor === Array &&
    key.length === first.length &&
    Object.isFrozen(key) === Object.isFrozen(first);
  if (!keys!.every(isLikeFirst) || !first.length || first.length > MAX_COLUMNS) return false;

  const parts = Array.from(first, (_, position) => {
    const copy = copyOf(part);
    copy.read = (key) => (key as unknown[])[position];
    return copy;
  });
  sortByPart(columnsOf(workspace, keys!, parts, column), start, end);
  return true;
}
