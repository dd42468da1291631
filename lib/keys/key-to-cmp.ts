import { checkKey } from "../arguments.js";
import { keyOption, orderedParts } from "../options.js";
import { tracer, type Tracer } from "../tracer.js";
import type { Untyped } from "../types.js";
import { comparePart, readPart, type Comparator, type KeyFunction, type Part } from "./part.js";

/** A comparator from a key, for the native `sort` and anything else that wants one. */
export function keyToCmp<T = Untyped>(
  key?: KeyFunction<T>,
  options: { reverse?: boolean | undefined } = {},
): Comparator<T> {
  checkKey("keyToCmp", "key", key);
  keyOption("keyToCmp", options, "reverse");
  const parts = orderedParts("keyToCmp", key, options);
  return tracer ? tracedComparator(parts, tracer) : comparatorOf(parts);
}

/** One closure for each part from `level` on, each of which hands its ties to the next. */
export function comparatorOf(parts: readonly Part[], level = 0): Comparator<unknown> {
  const part = parts[level];
  const { read } = part;
  const onTie = level + 1 < parts.length ? comparatorOf(parts, level + 1) : undefined;
  return (a, b) => comparePart(part, read ? read(a) : a, read ? read(b) : b) || (onTie ? onTie(a, b) : 0);
}

/** The same order, by the same reads, of which the trace is told. */
function tracedComparator(parts: readonly Part[], tracer: Tracer): Comparator<unknown> {
  return (a, b) => {
    for (const part of parts) {
      const x = readPart(part, a);
      const y = readPart(part, b);
      tracer.compared(x, y, part);
      const sign = comparePart(part, x, y);
      if (sign) return sign;
    }
    return 0;
  };
}
