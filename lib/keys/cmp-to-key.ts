import { reject } from "../arguments.js";
import type { FromContext, Untyped } from "../types.js";
import { sortNatively } from "./cmp-sort.js";
import { partsToChange } from "./modifiers.js";
import { keyFunction } from "./opaque-key.js";
import type { Comparator, KeyFunction } from "./part.js";

/**
 * A key from a comparator, over the items or over the values of `part`. It gives exactly the native sort's
 * result. An undefined `cmp` means the native default order.
 */
export function cmpToKey<T = Untyped>(cmp: Comparator<FromContext<T>> | undefined): KeyFunction<T>;
export function cmpToKey<T = Untyped>(cmp: Comparator<T> | undefined): KeyFunction<T>;
// The compiler reads `cmp` first, so where neither function is annotated it cannot know `Value`.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function cmpToKey<T, Value = any>(
  cmp: Comparator<Value> | undefined,
  part: (item: T) => Value,
): KeyFunction<T>;
export function cmpToKey(cmp: unknown, part?: KeyFunction<unknown>): KeyFunction<unknown> {
  const compare = typeof cmp === "function" ? (cmp as Comparator<unknown>) : standInFor(cmp);
  const comparator = { given: cmp, compare, sort: sortNatively };
  const parts = partsToChange("cmpToKey", part);
  for (const copy of parts) copy.comparator = comparator;
  return keyFunction(parts);
}

/** A cmp that is no function fails only on use, because a receiver's own `sort` may accept it. */
function standInFor(cmp: unknown): Comparator<unknown> {
  return cmp === undefined ? compareAsText : () => reject("cmpToKey", "cmp", "a function or undefined", cmp);
}

function compareAsText(a: unknown, b: unknown): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  const x = `${a as string}`;
  const y = `${b as string}`;
  return x < y ? -1 : x > y ? 1 : 0;
}
