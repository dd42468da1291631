import { comparePart, type Part } from "../keys/part.js";
import { compareStrings } from "../order/primitives.js";
import { firstUnits } from "./first-units.js";
import { PROBE } from "./thresholds.js";

/** The stretch at the start of the input that is already in order, or in reverse. */
export interface Run {
  length: number;
  /** The keys read so far: those of the run, and of the item that ended it. */
  keys: unknown[] | Float64Array;
  /** Positive if the run is in order, negative if in reverse, 0 if all of it ties. */
  trend: number;
  hasTies: boolean;
}

/** Reads keys for as long as they keep one direction. On shuffled input that is about three. */
export function readRun(items: readonly unknown[], part: Part): Run {
  const { read, direction, collation } = part;
  const count = items.length;
  let keys: Run["keys"] = new Array<unknown>(Math.min(count, PROBE));
  let previous = (keys[0] = read ? read(items[0]) : items[0]);
  let unboxed = false;
  let previousHint = NaN;
  let credit = 8;
  let trend = 0;
  let hasTies = false;
  let at = 1;
  for (; at < count; at++) {
    const key = read ? read(items[at]) : items[at];
    if (at === PROBE || (unboxed && typeof key !== "number")) {
      // Numbers kept in a plain array would each stay boxed, which costs more than the whole scan.
      unboxed = typeof key === "number" && (keys as unknown[]).every((known) => typeof known === "number");
      const all: Run["keys"] = unboxed ? new Float64Array(count) : new Array<unknown>(count);
      for (let index = 0; index < at; index++) all[index] = keys[index];
      keys = all;
    }
    keys[at] = key;

    let step: number;
    if (typeof key === "number" && typeof previous === "number" && (key < previous || key > previous)) {
      step = key < previous ? -direction : direction;
    } else if (typeof key === "string" && typeof previous === "string" && !collation) {
      // The first units decide faster than a whole comparison, so they are tried until they keep failing.
      const hint = credit > 0 ? firstUnits(key, 0) : NaN;
      step = hint - previousHint;
      credit += step ? 1 : -1;
      step = direction * (step || compareStrings(key, previous));
      previousHint = hint;
    } else {
      step = comparePart(part, key, previous, 0);
      previousHint = NaN;
    }
    if (step === 0) hasTies = true;
    else if (trend === 0) trend = step;
    else if (step < 0 !== trend < 0) break;
    previous = key;
  }
  return { length: at, keys, trend, hasTies };
}
