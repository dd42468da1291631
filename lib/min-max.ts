import { ownerOf } from "./inheritance.js";
import { partsOf, reversed } from "./keys/part.js";
import { selectFirst } from "./nsmallest.js";
import { keyOption, type KeyOptions } from "./options.js";
import { checkOneIterable } from "./one-iterable.js";
import type { ItemOf } from "./types.js";

interface Extreme {
  <T, Default>(iterable: Iterable<T>, options: KeyOptions<T> & { default: Default }): T | Default;
  <T>(iterable: Iterable<T>, options?: KeyOptions<T>): T;
  <Items extends Iterable<unknown>, Default>(
    iterable: Items,
    options: KeyOptions<ItemOf<Items>> & { default: Default },
  ): ItemOf<Items> | Default;
  <Items extends Iterable<unknown>>(iterable: Items, options?: KeyOptions<ItemOf<Items>>): ItemOf<Items>;
}

function extreme(caller: "min" | "max"): Extreme {
  return (iterable: Iterable<unknown>, options: KeyOptions<never> & { default?: unknown } = {}) => {
    checkOneIterable(caller, iterable, options);
    const parts = partsOf(keyOption(caller, options, "default"));
    const first = selectFirst(1, iterable, caller === "max" ? reversed(parts) : parts);
    if (first.length > 0) return first[0];
    if (ownerOf(options, "default")) return options.default;
    throw new RangeError(`${caller}: iterable is empty, and no default was given`);
  };
}

/** The smallest item, and the first of ties. Throws on an empty iterable unless there is a `default`. */
export const min: Extreme = /* @__PURE__ */ extreme("min");

/** The largest item, and the first of ties. Throws on an empty iterable unless there is a `default`. */
export const max: Extreme = /* @__PURE__ */ extreme("max");
