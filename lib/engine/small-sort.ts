import { comparePart, readPart, type Part } from "../keys/part.js";
import { HIGH_UNIT } from "../order/primitives.js";

import { rankSort } from "./rank-sort.js";
import type { Workspace } from "./workspace.js";

const LOWEST_STRING = 1e280;

/**
 * Orders a handful of items with next to no set-up. A rough number for each key, its hint, places most of
 * them, and binary insertion settles the rest. In place of an order, it returns a positive or a negative number
 * if they strictly ascend or descend already.
 */
export function sortFew(
  { order, values: hints }: Workspace,
  items: unknown[],
  parts: readonly Part[],
): number {
  const { read, direction, collation, nulls, strict } = parts[0];
  const count = items.length;
  // Numbers are left out for now, since each would be boxed.
  const keys = new Array<unknown>(count);
  let trusted = !collation;
  let settled = parts.length === 1;
  let trend = 0;
  let differ = 0;
  for (let at = 0, type = ""; at < count; at++) {
    const key = read ? read(items[at]) : items[at];
    let hint = -Infinity;
    if (typeof key === "number" && key < LOWEST_STRING) {
      hint = key;
    } else {
      keys[at] = key;
      settled = false;
      if (typeof key === "string") hint = LOWEST_STRING * (1 + firstUnits(key, collation ? 0x20 : 0));
      else if (key != null || nulls || strict) trusted = false;
    }
    if (strict && typeof key !== (type ||= typeof key)) trusted = false;
    hints[at] = hint *= direction;
    if (at) trend += +(hint > hints[at - 1]) - +(hint < hints[at - 1]);
    differ |= +(hint !== hints[0]);
    order[at] = at;
  }
  if (trusted && Math.abs(trend) === count - 1) return trend;
  if (differ) rankSort(order, hints, 0, count);
  if (settled) return 0;
  for (let at = 0; at < count; at++)
    if (keys[at] === undefined && !(at in keys)) keys[at] = direction * hints[at];

  for (let next = 1, start = 0, last = 0; next < count; next++) {
    const index = order[next];
    if (trusted && hints[index] !== hints[order[start]]) start = next;
    const key = keys[index] as string;
    const isPlain = start < next && !collation && typeof key === "string" && !HIGH_UNIT.test(key);
    let low = start;
    // An item that went to one end suggests a run, so the next is tried at that end first.
    let middle = last === next - 1 ? last : last === start ? start : (start + next) >> 1;
    for (let high = next; low < high; middle = (low + high) >> 1) {
      const other = keys[order[middle]] as string;
      const precedes =
        isPlain && typeof other === "string" && key !== other
          ? key < other === direction > 0
          : compareAt(items, parts, keys, index, order[middle]) < 0;
      if (precedes) high = middle;
      else low = middle + 1;
    }
    for (let at = next; at > low; at--) order[at] = order[at - 1];
    order[(last = low)] = index;
  }
  return 0;
}

/** Compares two items part by part, then by index. Later parts' values follow the first's in `keys`, once read. */
function compareAt(items: unknown[], parts: readonly Part[], keys: unknown[], a: number, b: number): number {
  let result = comparePart(parts[0], keys[a], keys[b], 0);
  for (let level = 1; result === 0 && level < parts.length; level++) {
    const x = level * items.length + a;
    const y = level * items.length + b;
    if (!(x in keys)) keys[x] = readPart(parts[level], items[a]);
    if (!(y in keys)) keys[y] = readPart(parts[level], items[b]);
    result = comparePart(parts[level], keys[x], keys[y], 0);
  }
  return result || a - b;
}

/** The first units of a string as one number, up to one that is not below 255. `fold` lowers their case. */
function firstUnits(text: string, fold: number): number {
  let packed = 0;
  for (let index = 0, unit = 0; index < 3 && index < text.length && unit < 255; index++) {
    unit = Math.min(text.charCodeAt(index) | fold, 255);
    packed |= unit << (16 - 8 * index);
  }
  return packed;
}
