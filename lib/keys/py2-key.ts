import { keyFunction } from "./opaque-key.js";
import { partsOfArgument, type KeyFunction, type Part } from "./part.js";

/**
 * A key in Python 2's order over all values. With no parts it is the item itself. A later part runs only for
 * items that tie on every earlier one.
 */
export function py2Key<T>(...parts: KeyFunction<T>[]): KeyFunction<T> {
  if (parts.length < 2) return keyFunction(partsOfArgument("py2Key", parts[0]));
  const all: Part[] = [];
  for (const part of parts) for (const inner of partsOfArgument("py2Key", part)) all.push(inner);
  return keyFunction(all);
}
