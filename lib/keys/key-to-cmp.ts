import { checkFunction } from "../arguments.js";
import { keyOption, orderedParts } from "../options.js";
import { signOf } from "../order/primitives.js";
import { comparePart, readPart, type Comparator, type KeyFunction, type Part } from "./part.js";

/** A comparator from a key, for the native `sort` and anything else that wants one. */
export function keyToCmp<T>(
  key?: KeyFunction<T>,
  options: { reverse?: boolean | undefined } = {},
): Comparator<T> {
  if (key !== undefined) checkFunction("keyToCmp", "key", key);
  keyOption("keyToCmp", options, "reverse");
  return comparatorOf(orderedParts("keyToCmp", key, options));
}

export function comparatorOf(parts: readonly Part[]): Comparator<unknown> {
  return (a, b) => {
    for (const part of parts) {
      const result = comparePart(part, readPart(part, a), readPart(part, b), 0);
      if (result) return signOf(result);
    }
    return 0;
  };
}
