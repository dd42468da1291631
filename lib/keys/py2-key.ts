import type { Untyped } from "../types.js";
import { keyFunction } from "./opaque-key.js";
import { ownParts, partOfArgument, type KeyFunction, type Part } from "./part.js";

/**
 * A key in Python 2's order over all values. With no parts it is the item itself. A later part runs only for
 * items that tie on every earlier one.
 */
export function py2Key<T = Untyped>(...parts: KeyFunction<T>[]): KeyFunction<T> {
  if (parts.length < 2)
    return ownParts(parts[0]) ? parts[0] : keyFunction([partOfArgument("py2Key", parts[0])]);
  const all: Part[] = [];
  for (let at = 0; at < parts.length; at++) {
    const own = ownParts(parts[at]);
    if (own) for (let level = 0; level < own.length; level++) all.push(own[level]);
    else all.push(partOfArgument("py2Key", parts[at]));
  }
  return keyFunction(all);
}
