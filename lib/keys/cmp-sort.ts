import { newSlots } from "../slots.js";
import { internal } from "../tracer.js";
import { comparePart, readPart, type Comparator, type Part } from "./part.js";

/** Sorts by a key with a comparator in it. Only the native algorithm gives the native result if that is inconsistent. */
export function sortNatively(items: unknown[], parts: readonly Part[], target: unknown[]): void {
  const first = parts[0];
  if (parts.length === 1 && !first.read)
    return void target.sort(internal((a, b) => comparePart(first, a, b)));

  const keys = newSlots(items.length);
  const order = new Array<number>(items.length);
  for (let index = 0; index < items.length; index++) {
    keys[index] = readPart(first, items[index]);
    order[index] = index;
  }
  const onTie = tieBreaker(items, parts, 1);
  order.sort(internal((a, b) => comparePart(first, keys[a], keys[b]) || (onTie?.(a, b) ?? 0)));
  const source = items === target ? [...items] : items;
  for (let at = 0; at < items.length; at++) target[at] = source[order[at]];
}

/** Compares the items at two indices by the parts from `level` on, if any. Each key is read when first needed. */
function tieBreaker(items: unknown[], parts: readonly Part[], level: number): Comparator<number> | undefined {
  if (level === parts.length) return undefined;
  const part = parts[level];
  const { read } = part;
  const onTie = tieBreaker(items, parts, level + 1);
  if (!read) return (a, b) => comparePart(part, items[a], items[b]) || (onTie?.(a, b) ?? 0);

  const keys = new Array<unknown>(items.length);
  const keyAt = (index: number) => (index in keys ? keys[index] : (keys[index] = read(items[index])));
  return (a, b) => comparePart(part, keyAt(a), keyAt(b)) || (onTie?.(a, b) ?? 0);
}
