import { comparePart, copyOf, type Part } from "../keys/part.js";
import { sortCollated } from "./collation-sort.js";
import { comparisonSort } from "./comparison-sort.js";
import { sortNumbers } from "./number-sort.js";
import { radixSort } from "./radix-sort.js";
import type { Run } from "./run.js";
import { sortStrings } from "./string-sort.js";
import { MAX_COLUMNS } from "./thresholds.js";
import type { OnTie, Workspace } from "./workspace.js";

// The keys that have a fast path, in order. Anything else is compared one pair at a time.
const enum Rank {
  None,
  NotANumber,
  MinusInfinity,
  Finite,
  PlusInfinity,
  Date,
  String,
  Other,
}

/**
 * Makes the function that sorts a range of positions by one part: it reads each key once, splits the range
 * by kind, and hands each kind to the algorithm that suits it. `depth` is 1 for a column of array keys, and
 * `run` holds keys that have been read already.
 */
export function partSorter(
  workspace: Workspace,
  items: readonly unknown[],
  part: Part,
  onTie: OnTie,
  depth: number,
  run?: Run,
): NonNullable<OnTie> {
  const { order, codes, values } = workspace;
  const { direction, collation } = part;
  // Keys that are not finite numbers, by item index. Finite numbers live only in `values`, unboxed.
  let keys: unknown[] | undefined;

  return (start, end) => {
    const { read } = part;
    const lastRead = run ? run.length : -1;
    let seen = 0;
    for (let at = start; at < end; at++) {
      const index = order[at];
      const key = index <= lastRead ? run!.keys[index] : read ? read(items[index]) : items[index];
      let rank = Rank.Finite;
      if (typeof key === "number" && key - key === 0) {
        values[index] = direction * key;
      } else {
        (keys ??= new Array<unknown>(items.length))[index] = key;
        rank = typeof key === "string" ? Rank.String : rankOf(key, values, index, direction);
      }
      codes[index] = rank;
      seen |= 1 << rank;
    }

    if (seen === 1 << Rank.Finite || seen === 1 << Rank.String)
      return sortRank(codes[order[start]], start, end);
    const orderable =
      (seen < 1 << Rank.Date && !(seen & (1 << Rank.None))) ||
      seen === 1 << Rank.Date ||
      (depth > 0 && seen === 1 << Rank.None);
    if (seen & (1 << Rank.Other) || (part.strict && !orderable)) return sortAnything(start, end);

    const noneRank = part.nulls ? (part.nulls > 0 ? 8 : 0) : direction > 0 ? 0 : 8;
    for (let at = start; at < end; at++) {
      const rank = codes[order[at]];
      codes[order[at]] = rank === Rank.None ? noneRank : direction > 0 ? rank : 7 - rank;
    }
    radixSort(workspace, start, end, 4, (from, to) => {
      sortRank(direction > 0 ? codes[order[from]] : 7 - codes[order[from]], from, to);
    });
  };

  function sortRank(rank: number, start: number, end: number): void {
    if (rank === Rank.String) {
      if (collation) sortCollated(workspace, keys as string[], collation, direction, start, end, onTie);
      else sortStrings(workspace, keys as string[], direction, start, end, onTie);
    } else if (rank === Rank.Finite || rank === Rank.Date) {
      sortNumbers(workspace, start, end, onTie);
    } else {
      onTie?.(start, end);
    }
  }

  function sortAnything(start: number, end: number): void {
    const all = keys!;
    for (let at = start; at < end; at++) {
      if (codes[order[at]] === Rank.Finite && all[order[at]] === undefined)
        all[order[at]] = direction * values[order[at]];
    }
    const columns = depth === 0 && end - start === items.length && columnCount(all);
    if (!columns)
      return comparisonSort(order, start, end, (a, b) => comparePart(part, all[a], all[b], depth), onTie);

    // Array keys of one length sort like a key of several parts.
    let sortColumn = onTie;
    for (let column = columns - 1; column >= 0; column--) {
      const columnPart = copyOf(part);
      columnPart.read = (key) => (key as unknown[])[column];
      columnPart.nulls = 0;
      columnPart.collation = undefined;
      sortColumn = partSorter(workspace, all, columnPart, sortColumn, 1);
    }
    sortColumn?.(start, end);
  }
}

/** The rank of a key that is neither a string nor a finite number. Stores its value, if it has one. */
function rankOf(key: unknown, values: Float64Array, index: number, direction: number): number {
  if (key == null) return Rank.None;
  if (typeof key === "number")
    return key > 0 ? Rank.PlusInfinity : key < 0 ? Rank.MinusInfinity : Rank.NotANumber;
  if (typeof key === "boolean" || (typeof key === "bigint" && Number.isSafeInteger(Number(key)))) {
    values[index] = direction * Number(key);
    return Rank.Finite;
  }
  if (typeof key !== "object" || Object.getPrototypeOf(key) !== Date.prototype) return Rank.Other;
  // An invalid date goes before the earliest valid one.
  const time = (key as Date).getTime();
  values[index] = direction * (time === time ? time : -9e15);
  return Rank.Date;
}

/** The common length of keys that are all short lists or all short tuples, or else 0. */
function columnCount(keys: unknown[]): number {
  const first = keys[0] as unknown[];
  const isLikeFirst = (key: unknown) =>
    Array.isArray(key) &&
    key.constructor === Array &&
    key.length === first.length &&
    Object.isFrozen(key) === Object.isFrozen(first);
  return keys.every(isLikeFirst) && first.length <= MAX_COLUMNS ? first.length : 0;
}
