import { RANK_LIMIT } from "./thresholds.js";

// No user code runs while these are in use.
const indices = /* @__PURE__ */ new Int32Array(RANK_LIMIT);
const numbers = /* @__PURE__ */ new Float64Array(RANK_LIMIT);

/**
 * Stable sort of a short range by its `values`: counts how many others go before each. That takes more
 * comparisons than insertion does, but none is a branch for the processor to mispredict.
 */
export function rankSort(order: Int32Array, values: Float64Array, start: number, end: number): void {
  const count = end - start;
  for (let at = 0; at < count; at++) numbers[at] = values[(indices[at] = order[start + at])];
  for (let at = 0; at < count; at++) {
    const value = numbers[at];
    let rank = start;
    for (let other = 0; other < at; other++) rank += +(numbers[other] <= value);
    for (let other = at + 1; other < count; other++) rank += +(numbers[other] < value);
    order[rank] = indices[at];
  }
}
