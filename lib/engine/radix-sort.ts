import { MAX_DIGIT_BITS } from "./thresholds.js";
import { eachTie } from "./ties.js";
import type { OnTie, Workspace } from "./workspace.js";

// One table for each of up to three digits. No user code runs while it is in use, so it serves every call.
const counts = /* @__PURE__ */ new Int32Array(6144);

/** Stable least-significant-digit radix sort of a range by its `codes`, which are below 2 ** bits, and 2 ** 30. */
export function radixSort(
  workspace: Workspace,
  start: number,
  end: number,
  bits: number,
  onTie: OnTie,
  spare = workspace.spare,
): void {
  const { order, codes } = workspace;
  const passes = Math.min(Math.ceil(bits / Math.min(32 - Math.clz32(end - start + 16), MAX_DIGIT_BITS)), 3);
  const width = Math.ceil(bits / passes);
  countDigits(workspace, start, end, width, passes);
  for (let pass = 0; pass < passes; pass++) {
    scatter(pass & 1 ? spare : order, pass & 1 ? order : spare, codes, start, end, width, pass);
  }
  if (passes & 1) for (let at = start; at < end; at++) order[at] = spare[at];
  eachTie(order, codes, start, end, onTie);
}

/** One reading of the codes counts the digits of every pass. */
function countDigits(
  { order, codes }: Workspace,
  start: number,
  end: number,
  width: number,
  passes: number,
): void {
  const table = counts;
  const size = 1 << width;
  table.fill(0, 0, passes * size);
  for (let at = start; at < end; at++) {
    const code = codes[order[at]];
    table[code & (size - 1)]++;
    if (passes > 1) table[size + ((code >> width) & (size - 1))]++;
    if (passes > 2) table[2 * size + (code >> (2 * width))]++;
  }
}

function scatter(
  from: Int32Array,
  to: Int32Array,
  codes: Int32Array,
  start: number,
  end: number,
  width: number,
  pass: number,
): void {
  const table = counts;
  const first = pass << width;
  const mask = (1 << width) - 1;
  const shift = pass * width;
  for (let digit = first, next = start; digit <= first + mask; digit++) {
    const count = table[digit];
    table[digit] = next;
    next += count;
  }
  for (let at = start; at < end; at++) {
    const index = from[at];
    to[table[first + ((codes[index] >> shift) & mask)]++] = index;
  }
}
