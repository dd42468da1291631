import type { Column } from "./column.js";
import { comparisonSort } from "./comparison-sort.js";
import { MAX_DISTINCT_REPEATS, MAX_REPEAT_LENGTH, PROBE } from "./thresholds.js";

/**
 * If a range holds only a few short strings, many times over, stores the rank of each in `codes` and returns
 * how many there are. Otherwise gives up early and returns 0.
 */
export function rankRepeats(
  { workspace: { order, codes }, part, keys }: Column,
  start: number,
  end: number,
): number {
  if (end - start < 8 * PROBE) return 0;
  const ids = new Map<string, number>();
  for (let at = start; at < end; at++) {
    const text = keys![order[at]] as string;
    let id = ids.get(text);
    if (id === undefined) {
      id = ids.size;
      const tooMany =
        id > MAX_DISTINCT_REPEATS || 8 * id > end - start || (id === PROBE && at - start === PROBE);
      if (tooMany || text.length > MAX_REPEAT_LENGTH) return 0;
      ids.set(text, id);
    }
    codes[order[at]] = id;
  }
  const inOrder = new Int32Array(ids.size).map((_, id) => id);
  comparisonSort(inOrder, [...ids.keys()], part, 0, ids.size);
  const ranks = new Int32Array(ids.size);
  for (let at = 0; at < ids.size; at++) ranks[inOrder[at]] = at;
  for (let at = start; at < end; at++) codes[order[at]] = ranks[codes[order[at]]];
  return ids.size;
}
