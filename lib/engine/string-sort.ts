import { compareStrings, unitAt } from "../order/primitives.js";
import { comparisonSort } from "./comparison-sort.js";
import { sortNumbers } from "./number-sort.js";
import { radixSort } from "./radix-sort.js";
import { rankRepeats } from "./repeats.js";
import { LONG_PREFIX, MAX_STRING_ROUNDS } from "./thresholds.js";
import type { OnTie, Workspace } from "./workspace.js";

/**
 * Sorts a range by its strings in code point order. Each round skips what they all share, packs the next few
 * units into a number, sorts those, and repeats within each tie.
 */
export function sortStrings(
  workspace: Workspace,
  keys: string[],
  direction: number,
  first: number,
  last: number,
  onTie: OnTie,
): void {
  const { order, values } = workspace;

  function sortFrom(start: number, end: number, known: number, round: number): void {
    if (round > MAX_STRING_ROUNDS) {
      return comparisonSort(order, start, end, (a, b) => direction * compareStrings(keys[a], keys[b]), onTie);
    }
    const offset = sharedLength(order, keys, start, end, known);
    let next = offset + 6;
    if (!pack(start, end, offset, next, 0x100)) pack(start, end, offset, (next = offset + 3), 0x20000);
    sortNumbers(workspace, start, end, (from, to) => {
      // The end of a string is packed too, so if one has ended, all in this tie have.
      if (keys[order[from]].length < next) onTie?.(from, to);
      else sortFrom(from, to, next, round + 1);
    });
  }

  /** Packs units as digits, with 0 for the end of a string. Gives up on a unit that does not fit. */
  function pack(start: number, end: number, offset: number, next: number, base: number): boolean {
    for (let at = start; at < end; at++) {
      const text = keys[order[at]];
      const { length } = text;
      let packed = 0;
      for (let index = offset; index < next; index++) {
        const digit = index < length ? (base > 0x100 ? unitAt(text, index) : text.charCodeAt(index)) + 1 : 0;
        if (digit >= base) return false;
        packed = packed * base + digit;
      }
      values[order[at]] = direction * packed;
    }
    return true;
  }

  const distinct = rankRepeats(workspace, keys, direction, first, last);
  if (distinct) radixSort(workspace, first, last, 32 - Math.clz32(distinct), onTie);
  else sortFrom(first, last, 0, 0);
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
