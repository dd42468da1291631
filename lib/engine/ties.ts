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
export function endOfTie(
  order: Int32Array,
  keys: ArrayLike<unknown>,
  part: Part,
  depth: number,
  start: number,
  end: number,
): number {
  const key = keys[order[start]];
  const isText = typeof key === "string" && !part.collation;
  let at = start + 1;
  for (; at < end; at++) {
    const other = keys[order[at]];
    if (other !== key && ((isText && typeof other === "string") || comparePart(part, other, key, depth)))
      break;
  }
  return at;
}
