import { allowanceFor } from "./allowance.js";
import { textOf } from "./built-ins.js";
import { isMissing } from "./key-log.js";
import { record } from "./record.js";
import type { RunningSort } from "./running.js";

/** Records that Python 2's order had to decide in this sort, or that its keys were missing, if so. */
export function recordMixedKeys(sort: RunningSort, compare: unknown): void {
  const { origin } = sort;
  const mixed = sort.mixed ?? sort.idle;
  if (!mixed) return;
  const source = mixed.part?.read ?? compare;
  const allowance = allowanceFor(`keys ${source ? textOf(source) : ""}`);
  if (!allowance.admits(1)) return;
  const [a, b] = mixed.pair;
  const pair = isMissing(b) ? [b, a] : [a, b];
  const problem = isMissing(pair[0]) ? "missing-key" : "mixed-keys";
  record({ origin, allowance }, { problem, values: pair, isIdle: !sort.mixed });
}
