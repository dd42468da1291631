import { comparePart, type Part } from "../keys/part.js";
import { isPlainText } from "../order/primitives.js";
import { internal } from "../tracer.js";
import { MAX_AVERAGE_MOVE } from "./thresholds.js";

/**
 * Sorts a range by comparing its keys, and returns whether any may tie. Ties go by index, so an earlier pass may have
 * left the range in any order. Binary insertion suits a range that is short or nearly sorted, and hands any other to
 * the native sort.
 */
export function comparisonSort(
  order: Int32Array,
  keys: unknown[],
  part: Part,
  start: number,
  end: number,
): boolean {
  const collate = part.collation && part.collation.compare;
  let hasTies = false;
  for (let next = start + 1, low = start, budget = 0; next < end; next++) {
    const index = order[next];
    const key = keys[index] as string;
    const isPlain = !collate && isPlainText(key);
    // A collated range has been roughly sorted, and an item that stayed last suggests a run: try that end first.
    let middle = low === next - 1 || collate ? next - 1 : (start + next) >> 1;
    low = start;
    for (let high = next; low < high; middle = (low + high) >> 1) {
      const other = keys[order[middle]];
      let precedes: boolean;
      if (isPlain && typeof other === "string") {
        // One `<` is enough, since equal strings stand in input order. It cannot rule out a tie.
        precedes = part.direction > 0 ? key < other : other < key;
        hasTies = true;
      } else {
        const sign =
          collate && typeof key === "string" && typeof other === "string"
            ? part.direction > 0
              ? collate(key, other)
              : collate(other, key)
            : comparePart(part, key, other);
        precedes = (sign || index - order[middle]) < 0;
        if (!sign) hasTies = true;
      }
      if (precedes) high = middle;
      else low = middle + 1;
    }
    for (let at = next; at > low; at--) order[at] = order[at - 1];
    order[low] = index;
    budget += MAX_AVERAGE_MOVE - (next - low);
    if (budget < 0) return sortNatively(order.subarray(start, end), keys, part);
  }
  return hasTies;
}

function sortNatively(range: Int32Array, keys: unknown[], part: Part): true {
  range.set(Array.from(range).sort(internal((a, b) => comparePart(part, keys[a], keys[b]) || a - b)));
  return true;
}
