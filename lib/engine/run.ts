import { comparePart, type Part } from "../keys/part.js";

import { PROBE } from "./thresholds.js";
import { compareStrings } from "../order/primitives.js";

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
  const { read, direction } = part;
  const count = items.length;
  let keys: Run["keys"] = new Array<unknown>(Math.min(count, PROBE));
  let previous = (keys[0] = read ? read(items[0]) : items[0]);
  let unboxed = false;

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

    const step =
      typeof key === "number" && typeof previous === "number" && (key < previous || key > previous)
        ? direction * (key - previous)
        : typeof key === "string" && typeof previous === "string" && !part.collation
          ? direction * compareStrings(key, previous)
          : comparePart(part, key, previous, 0);
    if (step === 0) hasTies = true;
    else if (trend === 0) trend = step;
    else if (step < 0 !== trend < 0) break;
    previous = key;
  }
  return { length: at, keys, trend, hasTies };
}
