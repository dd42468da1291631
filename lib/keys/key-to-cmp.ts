import { checkFunction } from "../arguments.js";
import { keyOption, orderedParts } from "../options.js";
import { comparePart, type Comparator, type KeyFunction, type Part } from "./part.js";

/** A comparator from a key, for the native `sort` and anything else that wants one. */
export function keyToCmp<T>(
  key?: KeyFunction<T>,
  options: { reverse?: boolean | undefined } = {},
): Comparator<T> {
  if (key !== undefined) checkFunction("keyToCmp", "key", key);
  keyOption("keyToCmp", options, "reverse");
  return comparatorOf(orderedParts("keyToCmp", key, options));
}

/** One closure for each part from `level` on, each of which hands its ties to the next. */
export function comparatorOf(parts: readonly Part[], level = 0): Comparator<unknown> {
  const part = parts[level];
  const { read } = part;
  const onTie = level + 1 < parts.length ? comparatorOf(parts, level + 1) : undefined;
  return (a, b) => comparePart(part, read ? read(a) : a, read ? read(b) : b, 0) || (onTie ? onTie(a, b) : 0);
}
