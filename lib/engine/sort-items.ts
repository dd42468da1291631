import { comparePart, readPart, type Part } from "../keys/part.js";
import { partSorter } from "./part-sort.js";
import { readRun, type Run } from "./run.js";
import { sortFew } from "./small-sort.js";
import { RANK_LIMIT, RUN_TO_TAIL } from "./thresholds.js";
import { releaseWorkspace, takeWorkspace, type OnTie, type Workspace } from "./workspace.js";

/**
 * The seam between the runtime and its algorithms: two or more items, in stable order by `parts`. It may
 * rearrange `items` and return it.
 */
export function sortItems(items: unknown[], parts: readonly Part[]): unknown[] {
  for (const { comparator } of parts) if (comparator) return comparator.sort(items, parts);

  const count = items.length;
  const run = count > RANK_LIMIT ? readRun(items, parts[0]) : undefined;
  if (run?.length === count) {
    if (run.hasTies && (run.trend < 0 || parts.length > 1)) settleTies(items, run.keys, parts, run.trend < 0);
    return run.trend < 0 ? items.reverse() : items;
  }
  if (run && parts.length === 1 && run.trend > 0 && (count - run.length) * RUN_TO_TAIL < count) {
    return mergeTail(items, run, parts[0]);
  }

  const workspace = takeWorkspace(count);
  if (run) sortByKind(workspace, items, run, parts);
  else sortFew(workspace, items, parts);
  permute(items, workspace.order);
  releaseWorkspace(workspace);
  return items;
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

/** For a sorted array with a few items appended: finds the place of each by binary search, last first. */
function mergeTail(items: unknown[], { length, keys }: Run, part: Part): unknown[] {
  const tail = items
    .slice(length)
    .map((item, at) => ({ item, key: at ? readPart(part, item) : keys[length] }));
  tail.sort((a, b) => comparePart(part, a.key, b.key, 0));
  let end = length;
  for (let next = tail.pop(); next; next = tail.pop()) {
    let low = 0;
    for (let high = end; low < high;) {
      const middle = (low + high) >>> 1;
      if (comparePart(part, next.key, keys[middle], 0) < 0) high = middle;
      else low = middle + 1;
    }
    for (; end > low; end--) items[end + tail.length] = items[end - 1];
    items[low + tail.length] = next.item;
  }
  return items;
}

function sortByKind(workspace: Workspace, items: unknown[], run: Run, parts: readonly Part[]): void {
  const { order } = workspace;
  for (let at = 0; at < items.length; at++) order[at] = at;
  let sortRange: OnTie;
  for (let level = parts.length - 1; level >= 0; level--) {
    sortRange = partSorter(workspace, items, parts[level], sortRange, 0, level ? undefined : run);
  }
  sortRange?.(0, items.length);
}

/** Moves the items cycle by cycle, which is cheaper than filling a second large array. */
function permute(items: unknown[], order: Int32Array): void {
  for (let start = 0; start < items.length; start++) {
    if (order[start] === start) continue;
    const first = items[start];
    for (let at = start, from = -1; from !== start; at = from) {
      from = order[at];
      items[at] = from === start ? first : items[from];
      order[at] = at;
    }
  }
}
