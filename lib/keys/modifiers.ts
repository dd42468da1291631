import type { Untyped } from "../types.js";
import { keyFunction } from "./opaque-key.js";
import { copiesOf, ownParts, partOfArgument, type KeyFunction, type Part } from "./part.js";

/** The parts of `key`, as copies that the caller may change. */
export function partsToChange(caller: string, key: KeyFunction<never> | undefined): Part[] {
  const own = ownParts(key);
  return own ? copiesOf(own) : [partOfArgument(caller, key)];
}

/** One part, descending. */
export function desc<T = Untyped>(part?: KeyFunction<T>): KeyFunction<T> {
  const parts = partsToChange("desc", part);
  for (const copy of parts) {
    copy.direction *= -1;
    // Flipped twice, None stays where `nullsLast` put it.
    copy.nulls = 0 - copy.nulls;
  }
  return keyFunction(parts);
}

/** One part with `null` and `undefined` after all else, whichever way it runs, in its lists and tuples too. */
export function nullsLast<T = Untyped>(part?: KeyFunction<T>): KeyFunction<T> {
  const parts = partsToChange("nullsLast", part);
  for (const copy of parts) copy.nulls = copy.direction;
  return keyFunction(parts);
}

/** One part read as `-` reads it. None, bigints and what `Number` cannot read stay as they are. */
export function numeric<T = Untyped>(part?: KeyFunction<T>): KeyFunction<T> {
  const parts = partsToChange("numeric", part);
  for (const copy of parts) {
    const { read } = copy;
    copy.read = read ? (item) => toNumber(read(item)) : toNumber;
  }
  return keyFunction(parts);
}

function toNumber(value: unknown): unknown {
  if (typeof value === "number" || typeof value === "bigint" || value == null) return value;
  try {
    const number = Number(value);
    return number === number ? number : value;
  } catch (error) {
    // A TypeError is how symbols, Temporal values and objects with no prototype refuse to be numbers.
    if (error instanceof TypeError) return value;
    throw error;
  }
}
