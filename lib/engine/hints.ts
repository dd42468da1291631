import type { Part } from "../keys/part.js";
import { FEW } from "./thresholds.js";
import type { Workspace } from "./workspace.js";

/** What the hints of a range show, as bits. */
export const enum Hints {
  /** One is above the one before it. */
  Rise = 1,
  Fall = 2,
  Repeat = 4,
  /** Keys may not order as their hints do. Without this bit, only strings can differ where their hints tie. */
  Rough = 8,
}

/** Numbers within this bound are their own hints. Those of NaN, strings and None lie outside it. */
const BOUND = 1e280;

/** Reads the keys of a range into `keys`, and gives each a hint in `values`: a number that orders roughly as it does. */
export function readHints(
  { order, values }: Workspace,
  items: unknown[],
  keys: unknown[],
  { read, direction, collation, nulls, strict }: Part,
  start: number,
  end: number,
): Hints {
  let shown = 0;
  let strings = 0;
  for (let at = start, previous = NaN; at < end; at++) {
    const index = order[at];
    const key = (keys[index] = read ? read(items[index]) : items[index]);
    let hint = -2 * BOUND;
    if (typeof key === "number") {
      if (Math.abs(key) < BOUND) hint = key;
      else if (key === key) shown |= Hints.Rough;
    } else if (typeof key === "string") {
      strings++;
      // A collation has to compare neighbours anyway, which is most of the work on so few.
      hint = collation && end - start <= FEW ? BOUND : BOUND * (1 + firstUnits(key, collation ? 0x20 : 0));
    } else if (key == null && !strict) {
      hint = nulls > 0 ? Infinity : -Infinity;
    } else {
      shown |= Hints.Rough;
    }
    values[index] = hint *= direction;
    shown |=
      +(hint > previous) * Hints.Rise + +(hint < previous) * Hints.Fall + +(hint === previous) * Hints.Repeat;
    previous = hint;
  }
  return strings > 0 && (collation || (strict && strings < end - start)) ? shown | Hints.Rough : shown;
}

/** The first units of a string as one number, up to one that is not below 255. `fold` lowers their case. */
function firstUnits(text: string, fold: number): number {
  let packed = 0;
  for (let index = 0, unit = 0; index < 3 && index < text.length && unit < 255; index++) {
    unit = Math.min(text.charCodeAt(index) | fold, 255);
    packed |= unit << (16 - 8 * index);
  }
  return packed;
}
