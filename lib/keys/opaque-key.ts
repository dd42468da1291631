import type { SelfOrdered } from "../order/compare.js";
import { PARTS } from "../order/kind.js";
import { signOf, type Sign } from "../order/primitives.js";
import { comparePart, readPart, type KeyFunction, type Part } from "./part.js";

/** An item's key. It reads its first part at once, and each later part only when a tie calls for it. */
export class OpaqueKey implements SelfOrdered {
  declare readonly [PARTS]: readonly Part[];
  declare readonly item: unknown;
  declare readonly values: unknown[];

  constructor(parts: readonly Part[], item: unknown, firstValue: unknown) {
    this[PARTS] = parts;
    this.item = item;
    this.values = [firstValue];
  }

  compareTo(other: OpaqueKey, depth: number): Sign {
    return compareKeys(this, other, depth);
  }

  /** No primitive could stand for a key, and without this `a < b` would silently be false. */
  valueOf(): never {
    throw new TypeError("a key is opaque to operators; use py2Compare(a, b)");
  }
}

export function keyOf(parts: readonly Part[], item: unknown): OpaqueKey {
  return new OpaqueKey(parts, item, readPart(parts[0], item));
}

function valueAt(key: OpaqueKey, index: number): unknown {
  if (index === key.values.length) key.values.push(readPart(key[PARTS][index], key.item));
  return key.values[index];
}

export function compareKeys(a: OpaqueKey, b: OpaqueKey, depth = 0, firstPart = 0): Sign {
  const parts = a[PARTS];
  const count = b[PARTS].length;
  for (let index = firstPart; index < parts.length && index < count; index++) {
    const result = comparePart(parts[index], valueAt(a, index), valueAt(b, index), depth);
    if (result) return signOf(result);
  }
  return signOf(parts.length - count);
}

/** A key function that carries its parts, so that a sort can read them without making any `OpaqueKey`. */
export function keyFunction<T>(parts: readonly Part[]): KeyFunction<T> {
  const key = (item: T) => keyOf(parts, item);
  (key as { [PARTS]?: readonly Part[] })[PARTS] = parts;
  return key;
}
