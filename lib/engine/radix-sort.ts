import { MAX_DIGIT_BITS } from "./thresholds.js";
import { eachTie } from "./ties.js";
import type { OnTie, Workspace } from "./workspace.js";

// No user code runs while this is in use, so one table serves every call.
const counts = /* @__PURE__ */ new Int32Array(2048);

/** Stable least-significant-digit radix sort of a range by its `codes`, which are below 2 ** bits. */
export function radixSort(
  workspace: Workspace,
  start: number,
  end: number,
  bits: number,
  onTie: OnTie,
  spare = workspace.spare,
): void {
  const { order, codes } = workspace;
  const passes = Math.ceil(bits / Math.min(31 - Math.clz32(end - start + 16), MAX_DIGIT_BITS));
  const width = Math.ceil(bits / passes);
  const mask = (1 << width) - 1;
  for (let pass = 0; pass < passes; pass++) {
    const shift = pass * width;
    const from = pass & 1 ? spare : order;
    const to = pass & 1 ? order : spare;
    counts.fill(0, 0, mask + 1);
    for (let at = start; at < end; at++) counts[(codes[from[at]] >> shift) & mask]++;
    for (let digit = 0, next = start; digit <= mask; digit++) {
      const count = counts[digit];
      counts[digit] = next;
      next += count;
    }
    for (let at = start; at < end; at++) {
      const index = from[at];
      to[counts[(codes[index] >> shift) & mask]++] = index;
    }
  }
  if (passes & 1) order.set(spare.subarray(start, end), start);
  eachTie(order, codes, start, end, onTie);
}
