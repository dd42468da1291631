import { compareKeys, keyOf, type OpaqueKey } from "./opaque-key.js";
import type { Part } from "./part.js";

/** As in a sort, an `undefined` item has no key and comes last. */
export type ItemKey = OpaqueKey | undefined;

export function itemKey(parts: readonly Part[], item: unknown): ItemKey {
  return item === undefined ? undefined : keyOf(parts, item);
}

export function precedes(a: ItemKey, b: ItemKey): boolean {
  return a !== undefined && (b === undefined || compareKeys(a, b) < 0);
}
