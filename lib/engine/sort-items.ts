import { comparePart, type Part } from "../keys/part.js";
import { partSorter } from "./part-sort.js";
import { readRun, type Run } from "./run.js";
import { sortFew } from "./small-sort.js";
import { RANK_LIMIT } from "./thresholds.js";
import { releaseWorkspace, takeWorkspace, type OnTie, type Workspace } from "./workspace.js";

/**
 * The seam between the runtime and its algorithms: two or more items, in stable order by `parts`. It may
 * rearrange `items` and return it. `original` is the array that they were copied from, if there is one.
 */
export function sortItems(
  items: unknown[],
  parts: readonly Part[],
  original: readonly unknown[] = [],
): unknown[] {
  for (const { comparator } of parts) if (comparator) return comparator.sort(items, parts);

  const count = items.length;
  const run = count > RANK_LIMIT ? readRun(items, parts[0]) : undefined;
  if (run?.length === count) {
    if (run.hasTies && (run.trend < 0 || parts.length > 1)) settleTies(items, run.keys, parts, run.trend < 0);
    return run.trend < 0 ? items.reverse() : items;
  }

  const workspace = takeWorkspace(count);
  const trend = run ? sortByKind(workspace, items, run, parts) : sortFew(workspace, items, parts);
  if (!trend) permute(items, workspace.order, original);
  releaseWorkspace(workspace);
  return trend < 0 ? items.reverse() : items;
}

/** Sorts each stretch of equal keys by the later parts; backwards, if the whole is about to be reversed. */
function settleTies(items: unknown[], keys: Run["keys"], parts: readonly Part[], backwards: boolean): void {
  const later = parts.slice(1);
  for (let from = 0, to = 1; from < items.length; from = to++) {
    while (to < items.length && (keys[to] === keys[from] || !comparePart(parts[0], keys[to], keys[from], 0)))
      to++;
    if (to - from < 2) continue;
    const tied = later.length ? sortItems(items.slice(from, to), later) : items.slice(from, to);
    for (let at = from; at < to; at++) items[at] = tied[backwards ? to - 1 - at : at - from];
  }
}

function sortByKind(workspace: Workspace, items: unknown[], run: Run, parts: readonly Part[]): 0 {
  const { order } = workspace;
  for (let at = 0; at < items.length; at++) order[at] = at;
  let sortRange: OnTie;
  for (let level = parts.length - 1; level >= 0; level--) {
    sortRange = partSorter(workspace, items, parts[level], sortRange, 0, level ? undefined : run);
  }
  sortRange?.(0, items.length);
  return 0;
}

/** Fresh memory is costly, so the items are gathered from the original array, unless a key has changed that. */
function permute(items: unknown[], order: Int32Array, original: readonly unknown[]): void {
  let at = 0;
  while (at < items.length && items[at] === original[at]) at++;
  const source = at < items.length ? [...items] : original;
  for (at = 0; at < items.length; at++) items[at] = source[order[at]];
}
