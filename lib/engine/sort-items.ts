import type { Part } from "../keys/part.js";
import { newSlots } from "../slots.js";
import { Hints, readHints } from "./hints.js";
import { reverseTies, sortAroundRun } from "./merge.js";
import { columnsOf, sortByPart } from "./part-sort.js";
import { readRun } from "./run.js";
import { sortFew } from "./small-sort.js";
import { MIN_RUN_SHARE, SMALL } from "./thresholds.js";
import { releaseWorkspace, takeWorkspace } from "./workspace.js";

/**
 * The seam between the runtime and its algorithms: puts two or more items in stable order. They are a copy of
 * `original`, and `target` is either of the two. It is not touched until every key has been read and compared.
 */
export function sortItems(
  items: unknown[],
  parts: readonly Part[],
  original: ArrayLike<unknown>,
  target: unknown[],
): void {
  for (let level = 0; level < parts.length; level++) {
    const { comparator } = parts[level];
    if (comparator) return comparator.sort(items, parts, target);
  }
  if (items.length > SMALL) sortLong(items, parts, original, target);
  else sortShort(items, parts, target);
}

/** Sorts two or more items in an array that no key can reach. */
function sortOwn(items: unknown[], parts: readonly Part[]): unknown[] {
  sortItems(items, parts, items, items);
  return items;
}

function sortShort(items: unknown[], parts: readonly Part[], target: unknown[]): void {
  const count = items.length;
  const workspace = takeWorkspace(count);
  const keys = newSlots(count);
  const hints = readHints(workspace, items, keys, parts[0], 0, count);
  if (hints === Hints.Rise || hints === Hints.Fall) {
    placeRun(items, target, hints === Hints.Fall);
  } else {
    sortFew(workspace, items, keys, parts, 0, 0, count, hints);
    const source = target === items ? [...items] : items;
    const { order } = workspace;
    for (let at = 0; at < count; at++) target[at] = source[order[at]];
  }
  releaseWorkspace(workspace);
}

function sortLong(
  items: unknown[],
  parts: readonly Part[],
  original: ArrayLike<unknown>,
  target: unknown[],
): void {
  const count = items.length;
  const run = readRun(items, parts[0]);
  if (run.length >= MIN_RUN_SHARE * count) {
    if (run.trend < 0 && run.hasTies) reverseTies(items, parts[0], run);
    const isDone = run.length === count && !(run.hasTies && parts.length > 1);
    if (!isDone) sortAroundRun(items, parts, run, sortOwn);
    return placeRun(items, target, isDone && run.trend < 0);
  }

  const workspace = takeWorkspace(count);
  const column = columnsOf(workspace, items, parts);
  column.run = run;
  sortByPart(column, 0, count);
  gather(items, original, target, workspace.order);
  releaseWorkspace(workspace);
}

/** For items that are in order already, or in reverse. As the native sort does, it writes even those that stay. */
function placeRun(items: unknown[], target: unknown[], backwards: boolean): void {
  if (backwards) items.reverse();
  if (target !== items) for (let at = 0; at < items.length; at++) target[at] = items[at];
}

/** Short sorts have a loop of their own, which stays fast because it never meets a typed array. */
function gather(items: unknown[], original: ArrayLike<unknown>, target: unknown[], order: Int32Array): void {
  const source = target === items ? copyOf(items, original) : items;
  for (let at = 0; at < items.length; at++) target[at] = source[order[at]];
}

/** Fresh memory is costly, so the original array serves as the copy, unless a key has changed it. */
function copyOf(items: unknown[], original: ArrayLike<unknown>): ArrayLike<unknown> {
  let at = 0;
  while (at < items.length && items[at] === original[at]) at++;
  return at < items.length || original === items ? [...items] : original;
}
