import { checkFunction, checkIterable } from "../arguments.js";

/** Folds any iterable from the left. Without `initial`, the first item starts the fold. */
export function reduce<T>(fn: (total: T, item: T) => T, iterable: Iterable<T>): T;
// By itself `[]` is a `never[]`, to which nothing can be added.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function reduce<T, Total extends readonly unknown[] = any[]>(
  fn: (total: Total, item: T) => Total,
  iterable: Iterable<T>,
  initial: never[],
): Total;
export function reduce<T, Total>(
  fn: (total: Total, item: T) => Total,
  iterable: Iterable<T>,
  initial: Total,
): Total;
export function reduce(
  fn: (total: unknown, item: unknown) => unknown,
  iterable: Iterable<unknown>,
  ...initial: unknown[]
): unknown {
  checkFunction("reduce", "fn", fn);
  checkIterable("reduce", iterable);
  let started = initial.length > 0;
  let total = initial[0];
  for (const item of iterable) {
    total = started ? fn(total, item) : item;
    started = true;
  }
  if (!started) throw new TypeError("reduce: iterable is empty, and no initial value was given");
  return total;
}
