import { newSlots } from "../slots.js";
import type { Column } from "./column.js";

/** The keys that have a fast path, in order. Anything else is compared one pair at a time. */
export const enum Rank {
  None,
  NotANumber,
  MinusInfinity,
  Finite,
  PlusInfinity,
  Date,
  String,
  Other,
}

/**
 * Reads each key of a range once. Leaves its rank in `codes`, and in `values` the number that it stands for, if
 * any. Returns one bit for each rank seen.
 */
export function readKeys(column: Column, start: number, end: number): number {
  const { items, run } = column;
  const known = run ? run.count : 0;
  const { order, codes, values } = column.workspace;
  const { read, direction } = column.part;
  let seen = 0;
  for (let at = start; at < end; at++) {
    const index = order[at];
    const key = index < known ? run!.keys[index] : read ? read(items[index]) : items[index];
    let rank = Rank.Finite;
    if (typeof key === "number" && key - key === 0) {
      values[index] = direction * key;
    } else {
      (column.keys ||= newSlots(items.length))[index] = key;
      rank = typeof key === "string" ? Rank.String : rankOf(key, values, index, direction);
    }
    codes[index] = rank;
    seen |= 1 << rank;
  }
  return seen;
}

/** Puts the finite numbers of a range among its other keys, so that any two can be compared. */
export function boxNumbers({ workspace, part, keys }: Column, start: number, end: number): void {
  const { order, codes, values } = workspace;
  for (let at = start; at < end; at++) {
    const index = order[at];
    if (codes[index] === Rank.Finite && keys![index] === undefined)
      keys![index] = part.direction * values[index];
  }
}

/** The rank of a key that is neither a string nor a finite number. Stores its value, if it has one. */
function rankOf(key: unknown, values: Float64Array, index: number, direction: number): number {
  if (key == null) return Rank.None;
  if (typeof key === "number")
    return key > 0 ? Rank.PlusInfinity : key < 0 ? Rank.MinusInfinity : Rank.NotANumber;
  if (typeof key === "boolean" || (typeof key === "bigint" && Number.isSafeInteger(Number(key)))) {
    values[index] = direction * Number(key);
    return Rank.Finite;
  }
  if (typeof key !== "object" || Object.getPrototypeOf(key) !== Date.prototype) return Rank.Other;
  // An invalid date goes before the earliest valid one.
  const time = (key as Date).getTime();
  values[index] = direction * (time === time ? time : -9e15);
  return Rank.Date;
}
