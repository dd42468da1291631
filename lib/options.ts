import { checkKey, reject } from "./arguments.js";
import { ownerOf } from "./inheritance.js";
import { partsOf, reversed, type KeyFunction, type Part } from "./keys/part.js";

export interface KeyOptions<T> {
  /** A plain function, which is strict like Python 3, or a key from `py2Key` or `cmpToKey`. */
  key?: KeyFunction<T> | null | undefined;
}

export interface SortOptions<T> extends KeyOptions<T> {
  /** Descending, with ties still in input order. */
  reverse?: boolean | undefined;
}

const HINT = "{ key: fn } or { key: cmpToKey(cmp) }";

/** The value of an option, unless it comes from `Object.prototype`. The caller reads it by name, which is faster. */
function given(options: object, name: string, value: unknown): unknown {
  return value != null && ownerOf(options, name) ? value : undefined;
}

/** Checks an options object that may hold `key` and two more options, and gives its key. */
export function keyOption<T>(
  caller: string,
  options: SortOptions<T>,
  other?: string,
  another?: string,
): KeyFunction<T> | undefined {
  if (typeof options !== "object" || !options) reject(caller, "options", "an object", options, HINT);
  for (const name in options) {
    if (name !== "key" && name !== other && name !== another && ownerOf(options, name))
      throw new TypeError(`${caller}: unknown option "${name}"${name === "cmp" ? `; write ${HINT}` : ""}`);
  }
  const key = given(options, "key", options.key);
  checkKey(caller, "key", key);
  return key as KeyFunction<T> | undefined;
}

/** The parts of `key`, flipped if the options say so. */
export function orderedParts(
  caller: string,
  key: KeyFunction<never> | undefined,
  options: SortOptions<never>,
): readonly Part[] {
  const reverse = given(options, "reverse", options.reverse);
  if (reverse !== undefined && typeof reverse !== "boolean") reject(caller, "reverse", "a boolean", reverse);
  const parts = partsOf(key);
  return reverse ? reversed(parts) : parts;
}
