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
