import type { Part } from "../keys/part.js";
import { comparisonSort } from "./comparison-sort.js";
import { Hints, readHints } from "./hints.js";
import { rankSort } from "./rank-sort.js";
import { endOfTie } from "./ties.js";
import type { Workspace } from "./workspace.js";

/**
 * Sorts a short range by the parts from `level` on, given what the hints of that part showed. The hints place most
 * items, and comparisons settle the rest. It makes no closure and no object, which would cost more than the sort.
 */
export function sortFew(
  workspace: Workspace,
  items: unknown[],
  keys: unknown[],
  parts: readonly Part[],
  level: number,
  start: number,
  end: number,
  hints: Hints,
): void {
  const { order, values } = workspace;
  const mayTie = hints & Hints.Fall ? rankSort(order, values, start, end) : hints & Hints.Repeat;
  if (hints & Hints.Rough) return settle(workspace, items, keys, parts, level, start, end);
  for (let from = start, to = start + 1; mayTie && from < end; from = to++) {
    while (to < end && values[order[to]] === values[order[from]]) to++;
    if (to - from < 2) continue;
    if (typeof keys[order[from]] === "string") settle(workspace, items, keys, parts, level, from, to);
    else breakTie(workspace, items, keys, parts, level + 1, from, to);
  }
}

/** Compares keys that their hints could not tell apart. */
function settle(
  workspace: Workspace,
  items: unknown[],
  keys: unknown[],
  parts: readonly Part[],
  level: number,
  start: number,
  end: number,
): void {
  const { order } = workspace;
  if (!comparisonSort(order, keys, parts[level], start, end) || level + 1 === parts.length) return;
  for (let from = start, to; from < end; from = to) {
    to = endOfTie(order, keys, parts[level], from, end);
    if (to - from > 1) breakTie(workspace, items, keys, parts, level + 1, from, to);
  }
}

/** Sorts a range that ties on the parts before `level`. */
function breakTie(
  workspace: Workspace,
  items: unknown[],
  keys: unknown[],
  parts: readonly Part[],
  level: number,
  start: number,
  end: number,
): void {
  if (level === parts.length) return;
  const hints = readHints(workspace, items, keys, parts[level], start, end);
  sortFew(workspace, items, keys, parts, level, start, end, hints);
}
