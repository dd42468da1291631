import { compareKeys, keyOf, type OpaqueKey } from "./keys/opaque-key.js";
import type { Comparator, Part } from "./keys/part.js";
import { internal } from "./tracer.js";

export type Method = "sort" | "toSorted";
export type Receiver = Record<Method, (compare: Comparator<unknown>) => unknown>;

/** Hands a comparator to a receiver's own method. */
export function delegate(receiver: Receiver, method: Method, parts: readonly Part[]): unknown {
  // Keys are remembered only during the call: a receiver may keep the comparator for data that then changes.
  let keys: Map<unknown, OpaqueKey> | undefined = new Map();
  const remembered = (item: unknown) => {
    // A Map would take -0 for 0.
    const id = Object.is(item, -0) ? remembered : item;
    const key = (keys && keys.get(id)) || keyOf(parts, item);
    if (keys) keys.set(id, key);
    return key;
  };
  try {
    return receiver[method](internal((a, b) => compareKeys(remembered(a), remembered(b))));
  } finally {
    keys = undefined;
  }
}
