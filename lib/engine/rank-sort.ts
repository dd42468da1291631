import { SMALL } from "./thresholds.js";

// No user code runs while these are in use.
const indices = /* @__PURE__ */ new Int32Array(SMALL);
const numbers = /* @__PURE__ */ new Float64Array(SMALL + 1);
const taken = /* @__PURE__ */ new Int32Array(SMALL);

/**
 * Stable sort of a short range by its `values`: counts how many others go before each. That takes more
 * comparisons than insertion does, but none is a branch for the processor to mispredict. Returns whether any tie.
 */
export function rankSort(order: Int32Array, values: Float64Array, start: number, end: number): boolean {
  const count = end - start;
  for (let at = 0; at < count; at++) {
    numbers[at] = values[(indices[at] = order[start + at])];
    taken[at] = 0;
  }
  // The inner loop takes two at a step.
  numbers[count] = Infinity;
  let ties = 0;
  for (let at = 0; at < count; at++) {
    const value = numbers[at];
    let rank = 0;
    for (let other = 0; other < count; other += 2)
      rank += +(numbers[other] < value) + +(numbers[other + 1] < value);
    const equals = taken[rank]++;
    order[start + rank + equals] = indices[at];
    ties |= equals;
  }
  return ties > 0;
}
