import { comparePart, readPart, type Part } from "../keys/part.js";
import { isPlainText } from "../order/primitives.js";
import { newSlots } from "../slots.js";
import { BLOCK, PROBE } from "./thresholds.js";

/** The stretch at the start of the input that is already in order, or in reverse. */
export interface Run {
  length: number;
  /** The first `count` keys have been read: those of the run, and at least that of the item that ended it. */
  keys: unknown[] | Float64Array;
  count: number;
  /** 1 if the run is in order, -1 if in reverse, 0 if all of it ties. */
  trend: number;
  hasTies: boolean;
}

/** Reads keys for as long as they keep one direction. On shuffled input that is about three. */
export function readRun(items: readonly unknown[], part: Part): Run {
  const run: Run = { length: 1, keys: newSlots(PROBE), count: 1, trend: 0, hasTies: false };
  run.keys[0] = readPart(part, items[0]);
  for (; run.length < items.length; run.length++) {
    if (run.length === PROBE) run.keys = withRoomFor(items.length, run.keys as unknown[]);
    if (!Array.isArray(run.keys)) skipNumbers(run, run.keys, items, part);
    else if (run.length === run.count) skipText(run, run.keys, items, part);
    const step = comparePart(part, run.keys[run.length], run.keys[run.length - 1]);
    if (step === 0) run.hasTies = true;
    else if (step === -run.trend) break;
    else run.trend = step;
  }
  return run;
}

/** Numbers kept in a plain array would each stay boxed, which costs more than the whole scan. */
function withRoomFor(count: number, keys: unknown[]): Run["keys"] {
  const all: Run["keys"] = keys.every((key) => typeof key === "number")
    ? new Float64Array(count)
    : newSlots(count);
  for (let at = 0; at < PROBE; at++) all[at] = keys[at];
  return all;
}

/** Extends the run over numbers that keep its trend, short of the last item. */
function skipNumbers(
  run: Run,
  keys: Float64Array,
  items: readonly unknown[],
  { read, direction }: Part,
): void {
  const sign = direction * run.trend;
  for (let at = run.length; ; at++) {
    const key = read ? read(items[at]) : items[at];
    if (typeof key !== "number" || !(sign * (key - keys[at - 1]) > 0) || at === keys.length - 1) {
      run.length = at;
      run.count = at + 1;
      return storeKey(run, at, key);
    }
    keys[at] = key;
  }
}

/**
 * Reads a block of keys, and if they are strings extends the run over them, short of the last. In a loop that only
 * reads, the processor waits for many strings to come from memory at once.
 */
function skipText(
  run: Run,
  keys: unknown[],
  items: readonly unknown[],
  { read, direction, collation }: Part,
): void {
  const sign = direction * run.trend;
  const start = run.length;
  const end = (run.count = Math.min(2 * start, start + BLOCK, keys.length));
  let isText = !collation && typeof keys[start - 1] === "string";
  for (let at = start; at < end; at++) {
    if (typeof (keys[at] = read ? read(items[at]) : items[at]) !== "string") isText = false;
  }
  let at = start;
  for (; isText && at < end - 1; at++) {
    const key = keys[at] as string;
    const previous = keys[at - 1] as string;
    const follows = (sign > 0 ? previous < key : sign && key < previous) || (run.hasTies && key === previous);
    // `<` is right if either string is plain, so only every second one is tested.
    if (!follows || !((at - start) & 1 || isPlainText(key))) break;
  }
  run.length = at;
}

export function storeKey(run: Run, index: number, key: unknown): void {
  if (typeof key !== "number" && !Array.isArray(run.keys)) run.keys = Array.from(run.keys);
  run.keys[index] = key;
}
