import { keyFunction } from "./opaque-key.js";
import { partsOfArgument, type KeyFunction } from "./part.js";

/**
 * A key in Python 2's order over all values. With no parts it is the item itself. A later part runs only for
 * items that tie on every earlier one.
 */
export function py2Key<T>(...parts: KeyFunction<T>[]): KeyFunction<T> {
  let all = partsOfArgument("py2Key", parts[0]);
  for (let at = 1; at < parts.length; at++) all = [...all, ...partsOfArgument("py2Key", parts[at])];
  return keyFunction(all);
}
