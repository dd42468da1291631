import { radixSort } from "./radix-sort.js";
import { rankSort } from "./rank-sort.js";
import { RANK_LIMIT } from "./thresholds.js";
import { eachTie } from "./ties.js";
import type { OnTie, Workspace } from "./workspace.js";

/** Which half of a double holds its sign and exponent on this machine. */
const HIGH_WORD = /* @__PURE__ */ (() => new Uint8Array(new Int32Array([1]).buffer)[0])();

/**
 * Sorts a range by its finite `values`. Each round maps them to integer codes that keep their order, sorts
 * the codes, and repeats within each group of equal codes.
 */
export function sortNumbers(workspace: Workspace, start: number, end: number, onTie: OnTie, round = 0): void {
  const { order, spare, codes, values, words } = workspace;
  if (end - start <= RANK_LIMIT) {
    if (rankSort(order, values, start, end)) eachTie(order, values, start, end, onTie);
    return;
  }

  let lowest = 0;
  let highest = 0;
  let min = Infinity;
  let max = -Infinity;
  let whole = true;
  let sum = 0;
  for (let at = start; at < end; at++) {
    const index = order[at];
    const value = values[index];
    if (value < min) min = values[(lowest = index)];
    if (value > max) max = values[(highest = index)];
    sum += value;
    if (whole && Math.floor(value) !== value) whole = false;
  }
  const span = max - min;
  if (span === 0) return onTie?.(start, end);

  const low = rankOfBits(words, lowest);
  const bitSpan = rankOfBits(words, highest) - low;
  // Values whose mean lies well inside their span suit a linear scale. Skewed values, and the crowd that an outlier
  // leaves in one group, suit the logarithmic scale of a double's own bits, which also bounds the number of rounds.
  const linear =
    bitSpan < 2 ** 21 || (round === 0 && Math.abs((sum / (end - start) - min) / span - 0.5) < 0.42);
  const bits = Math.min(32 - Math.clz32(end - start) + (linear ? 6 : 8), 30);
  const top = (1 << bits) - 1;

  if (whole && span < top) {
    for (let at = start; at < end; at++) codes[order[at]] = values[order[at]] - min;
    // Touching fresh memory is a large part of the cost, and exact codes leave `values` free for reuse.
    return radixSort(
      workspace,
      start,
      end,
      32 - Math.clz32(span),
      onTie,
      end - start < order.length ? spare : words,
    );
  }
  for (let at = start; at < end; at++) {
    const index = order[at];
    codes[index] = top * (linear ? (values[index] - min) / span : (rankOfBits(words, index) - low) / bitSpan);
  }
  radixSort(workspace, start, end, bits, (from, to) => sortNumbers(workspace, from, to, onTie, round + 1));
}

/** The high word of a double, as an integer that grows with it. Both zeros give 0. */
function rankOfBits(words: Int32Array, index: number): number {
  const word = words[2 * index + HIGH_WORD];
  const sign = word >> 31;
  return ((word & 0x7fffffff) ^ sign) - sign;
}
