import { allowanceFor } from "./allowance.js";
import { isDate, timeOf } from "./built-ins.js";
import type { Origin } from "./call-site.js";
import { elementsOf } from "./elements.js";
import { record } from "./record.js";
import { show } from "./show.js";

/** Looks for two numbers, or two dates, that a sort with no comparator has left the wrong way round. */
export function checkDefaultSort(result: object, origin: Origin): void {
  const elements = elementsOf(result);
  if (!elements) return;
  let previous: unknown;
  let previousSize: number | bigint = -Infinity;
  for (let index = 0; index < elements.length; index++) {
    const value = elements.at(index);
    if (value === null) continue;
    const isNumber = typeof value === "number" || typeof value === "bigint";
    // As text, digits come before letters. So a list of words costs one look.
    if (!isNumber && !(typeof value === "object" && isDate(value))) return;
    const size = isNumber ? value : timeOf(value);
    if (size !== size) continue;
    if (size < previousSize && isNumber === (typeof previous !== "object"))
      return recordPair([previous, value], isNumber ? "number" : "date", elements.length, origin);
    previous = value;
    previousSize = size;
  }
}

function recordPair(pair: unknown[], kind: "number" | "date", length: number, origin: Origin): void {
  // Only a stack would tell sites apart. Going by length keeps one busy site from hiding all the others.
  const allowance = allowanceFor(`default ${kind} ${Math.min(length, 16)}`);
  if (allowance.admits(1))
    record(origin, allowance, "default-sort", () => ({ problem: "default-sort", kind, values: show(pair) }));
}
