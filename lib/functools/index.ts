export { cmpToKey } from "../keys/cmp-to-key.js";
export { lruCache } from "./lru-cache.js";
export { partial, partialmethod } from "./partial.js";
export { reduce } from "./reduce.js";
export { singledispatch } from "./singledispatch.js";
export { totalOrdering } from "./total-ordering.js";
export { updateWrapper, wraps } from "./wraps.js";
