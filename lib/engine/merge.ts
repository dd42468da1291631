import { comparePart, readPart } from "../keys/part.js";
import { eachTieBy, type Column } from "./column.js";
import { sortByPart } from "./part-sort.js";
import { storeKey, type Run } from "./run.js";

/** Sorts items of which most form a run: sorts the rest, which were perhaps appended, and merges the two. */
export function sortAroundRun(column: Column, run: Run): void {
  const { items, part, onTie } = column;
  if (run.trend < 0) turnRun(column, run);
  for (let index = run.length + 1; index < items.length; index++)
    storeKey(run, index, readPart(part, items[index]));
  const { keys } = run;
  column.known = keys;
  column.knownCount = items.length;
  // A tie may span both, so the later parts wait for the merge.
  column.onTie = undefined;
  if (items.length - run.length > 1) sortByPart(column, run.length, items.length);
  merge(column, keys, run.length);
  eachTieBy(column, keys, 0, items.length, onTie);
}

/** Reverses a run, and then each of its ties back again. */
function turnRun(column: Column, { keys, length, hasTies }: Run): void {
  const reverse = (start: number, end: number) => column.workspace.order.subarray(start, end).reverse();
  reverse(0, length);
  if (hasTies) eachTieBy(column, keys, 0, length, reverse);
}

/** Merges the few items from `middle` on into the many before it, from the last, each by binary search. */
function merge({ workspace: { order }, items, part }: Column, keys: Run["keys"], middle: number): void {
  const few = order.slice(middle, items.length);
  for (let left = few.length, end = middle; left > 0; left--) {
    const index = few[left - 1];
    let low = 0;
    for (let high = end; low < high;) {
      const probe = (low + high) >> 1;
      if (comparePart(part, keys[index], keys[order[probe]], 0) < 0) high = probe;
      else low = probe + 1;
    }
    order.copyWithin(low + left, low, end);
    order[low + left - 1] = index;
    end = low;
  }
}
