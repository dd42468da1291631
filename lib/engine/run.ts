import { comparePart, readPart, type Part } from "../keys/part.js";
import { isPlainText } from "../order/primitives.js";
import { newSlots } from "../slots.js";
import { PROBE } from "./thresholds.js";

/** The stretch at the start of the input that is already in order, or in reverse. */
export interface Run {
  length: number;
  /** The keys read so far: those of the run, and of the item that ended it. */
  keys: unknown[] | Float64Array;
  /** 1 if the run is in order, -1 if in reverse, 0 if all of it ties. */
  trend: number;
  hasTies: boolean;
}

/** Reads keys for as long as they keep one direction. On shuffled input that is about three. */
export function readRun(items: readonly unknown[], part: Part): Run {
  const run: Run = { length: 1, keys: newSlots(PROBE), trend: 0, hasTies: false };
  run.keys[0] = readPart(part, items[0]);
  for (; run.length < items.length; run.length++) {
    if (run.length === PROBE) run.keys = withRoomFor(items.length, run.keys as unknown[]);
    const key = !Array.isArray(run.keys)
      ? skipNumbers(run, run.keys, items, part)
      : typeof run.keys[run.length - 1] === "string" && !part.collation
        ? skipText(run, run.keys, items, part)
        : readPart(part, items[run.length]);
    storeKey(run, run.length, key);
    const step = comparePart(part, key, run.keys[run.length - 1], 0);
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
  keys.forEach((key, index) => (all[index] = key));
  return all;
}

/** Extends the run over numbers that keep its trend, short of the last item. Returns the key that stopped it. */
function skipNumbers(
  run: Run,
  keys: Float64Array,
  items: readonly unknown[],
  { read, direction }: Part,
): unknown {
  const sign = direction * run.trend;
  for (let at = run.length; ; at++) {
    const key = read ? read(items[at]) : items[at];
    if (typeof key !== "number" || !(sign * (key - keys[at - 1]) > 0) || at === keys.length - 1) {
      run.length = at;
      return key;
    }
    keys[at] = key;
  }
}

/** The same for strings, and their ties. `<` is right if one of a pair is plain, so only every second is tested. */
function skipText(run: Run, keys: unknown[], items: readonly unknown[], { read, direction }: Part): unknown {
  const sign = direction * run.trend;
  for (let at = run.length; ; at++) {
    const key = read ? read(items[at]) : items[at];
    const previous = keys[at - 1] as string;
    if (
      typeof key !== "string" ||
      !((sign > 0 ? previous < key : sign && key < previous) || (run.hasTies && key === previous)) ||
      !((at - run.length) & 1 || isPlainText(key)) ||
      at === keys.length - 1
    ) {
      run.length = at;
      return key;
    }
    keys[at] = key;
  }
}

export function storeKey(run: Run, index: number, key: unknown): void {
  if (typeof key !== "number" && !Array.isArray(run.keys)) run.keys = Array.from(run.keys);
  run.keys[index] = key;
}
