import { unitAt } from "../order/primitives.js";
import type { Column } from "./column.js";

// Both functions store the units of each string from `offset` as the digits of a number, with 0 for its end.

const NO_WEIGHTS = /* @__PURE__ */ new Uint16Array(0);

/** Packs six units. Gives up if one is too large for a byte. */
export function packSix(column: Column, start: number, end: number, offset: number): boolean {
  const { order, values } = column.workspace;
  const { direction, collation } = column.part;
  const keys = column.keys as string[];
  const weights = collation ? collation.roughWeights() : NO_WEIGHTS;
  let all = 0;
  for (let at = start; at < end && all < 0x100; at++) {
    const text = keys[order[at]];
    const { length } = text;
    let packed = 0;
    // A string that has ended is read at 0 and masked, because a branch on its length could not be predicted.
    for (let index = offset; length > 0 && index < offset + 6; index++) {
      const inside = (index - length) >> 31;
      const digit = digitOf(text.charCodeAt(index & inside), weights) & inside;
      all |= digit;
      packed = packed * 0x100 + digit;
    }
    values[order[at]] = direction * packed;
  }
  return all < 0x100;
}

/** Packs three units of any size. */
export function packThree(column: Column, start: number, end: number, offset: number): void {
  const { order, values } = column.workspace;
  const { direction, collation } = column.part;
  const weights = collation ? collation.roughWeights() : NO_WEIGHTS;
  for (let at = start; at < end; at++) {
    const text = column.keys![order[at]] as string;
    let packed = 0;
    for (let index = offset; index < offset + 3; index++) {
      packed = packed * 0x20000 + (index < text.length ? digitOf(unitAt(text, index), weights) : 0);
    }
    values[order[at]] = direction * packed;
  }
}

function digitOf(unit: number, weights: Uint16Array): number {
  return (unit < weights.length ? weights[unit] : unit) + 1;
}
