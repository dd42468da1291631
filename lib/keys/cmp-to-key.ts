import { reject } from "../arguments.js";
import type { FromContext } from "../types.js";
import { compareKeys, keyFunction, keyOf } from "./opaque-key.js";
import { modify } from "./modifiers.js";
import { plainPart, type Comparator, type KeyFunction, type Part } from "./part.js";

/**
 * A key from a comparator, over the items or over the values of `part`. It gives exactly the native sort's
 * result. An undefined `cmp` means the native default order.
 */
export function cmpToKey<T>(cmp: Comparator<FromContext<T>> | undefined): KeyFunction<T>;
export function cmpToKey<T>(cmp: Comparator<T> | undefined): KeyFunction<T>;
export function cmpToKey<T, Value>(
  cmp: Comparator<Value> | undefined,
  part: (item: T) => Value,
): KeyFunction<T>;
export function cmpToKey(cmp: unknown, part?: KeyFunction<unknown>): KeyFunction<unknown> {
  // A cmp that is no function fails only on use, because a receiver's own `sort` may accept it.
  const compare =
    typeof cmp === "function"
      ? (cmp as Comparator<unknown>)
      : cmp === undefined
        ? compareAsText
        : () => reject("cmpToKey", "cmp", "a function or undefined", cmp);
  const comparator = { given: cmp, compare, sort: sortNatively };
  if (part !== undefined) return modify("cmpToKey", part, (copy) => (copy.comparator = comparator));
  const whole = plainPart(undefined, false);
  whole.comparator = comparator;
  return keyFunction([whole]);
}

/** Only the native algorithm gives the native result for a comparator that is inconsistent. */
function sortNatively(items: unknown[], parts: readonly Part[]): unknown[] {
  const keys = items.map((item) => keyOf(parts, item));
  return keys.sort(compareKeys).map((key) => key.item);
}

function compareAsText(a: unknown, b: unknown): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  const x = `${a as string}`;
  const y = `${b as string}`;
  return x < y ? -1 : x > y ? 1 : 0;
}
