import { comparePart, type Part } from "../keys/part.js";
import type { OnTie } from "./workspace.js";

/** Hands on each stretch of a sorted range whose `numbers` are equal. */
export function eachTie(
  order: Int32Array,
  numbers: ArrayLike<number>,
  start: number,
  end: number,
  onTie: OnTie,
): void {
  if (!onTie) return;
  for (let from = start, to = start + 1; from < end; from = to++) {
    const number = numbers[order[from]];
    while (to < end && numbers[order[to]] === number) to++;
    if (to - from > 1) onTie(from, to);
  }
}

/** In a sorted range, where the stretch of keys ends that tie with the one at `start`. */
export function endOfTie(order: Int32Array, keys: unknown[], part: Part, start: number, end: number): number {
  let at = start + 1;
  while (at < end && isTie(part, keys[order[at]], keys[order[start]])) at++;
  return at;
}

/** For keys that have been compared already. Equality is cheaper to test than order. */
export function isTie(part: Part, a: unknown, b: unknown): boolean {
  if (a === b) return true;
  return (typeof a !== "string" || typeof b !== "string" || !!part.collation) && !comparePart(part, a, b);
}
