import { sortByComparing, type Column } from "./column.js";
import { sortNumbers } from "./number-sort.js";
import { packSix, packThree } from "./pack.js";
import { radixSort } from "./radix-sort.js";
import { rankRepeats } from "./repeats.js";
import { LONG_PREFIX, MAX_STRING_ROUNDS } from "./thresholds.js";
import type { OnTie } from "./workspace.js";

/**
 * Sorts a range by its strings. For a collation that gives only a rough order, and comparisons then mend it, so
 * the result is exact whatever the locale and the text.
 */
export function sortStrings(column: Column, start: number, end: number): void {
  const { collation } = column.part;
  const onTie = collation ? undefined : column.onTie;
  const distinct = rankRepeats(column, start, end);
  if (distinct) radixSort(column.workspace, start, end, 32 - Math.clz32(distinct), onTie);
  else sortByUnits(column, start, end, onTie, 0, 0);
  if (collation) sortByComparing(column, start, end, column.onTie);
}

/**
 * Skips what all the strings share, which is at least `known` units, packs the next few into a number, sorts
 * those, and repeats within each tie.
 */
function sortByUnits(
  column: Column,
  start: number,
  end: number,
  onTie: OnTie,
  known: number,
  round: number,
): void {
  if (round > MAX_STRING_ROUNDS) return sortByComparing(column, start, end, onTie);
  const { order } = column.workspace;
  const keys = column.keys as string[];
  const offset = sharedLength(order, keys, start, end, known);
  const fitsSix = packSix(column, start, end, offset);
  if (!fitsSix) packThree(column, start, end, offset);
  const next = offset + (fitsSix ? 6 : 3);
  sortNumbers(column.workspace, start, end, (from, to) => {
    // The end of a string is packed too, so if one has ended, all in this tie have.
    if (keys[order[from]].length < next) onTie?.(from, to);
    else sortByUnits(column, from, to, onTie, next, round + 1);
  });
}

/** How many units all strings of the range share, given that they share `known`. */
function sharedLength(order: Int32Array, keys: string[], start: number, end: number, known: number): number {
  const model = keys[order[start]];
  let length = model.length;
  let prefix = "";
  for (let at = end - 1; at > start && length > known; at--) {
    const text = keys[order[at]];
    // The engine compares whole strings far faster than a loop reads them.
    if (prefix && text.slice(known, length) === prefix) continue;
    const limit = Math.min(length, text.length);
    length = known;
    while (length < limit && text.charCodeAt(length) === model.charCodeAt(length)) length++;
    prefix = length - known > LONG_PREFIX ? model.slice(known, length) : "";
  }
  // A lead surrogate ranks by what follows it.
  return length > known && model.charCodeAt(length - 1) >> 10 === 0x36 ? length - 1 : length;
}
