import type { Sighting } from "../sighting.js";
import type { Allowance } from "./allowance.js";
import { reportedPlace, runningPlace, type Origin } from "./call-site.js";
import { addLine, isJournalFull, saveTally, type Line } from "./journal.js";

/** What taking a stack and writing a count is charged, in calls of a comparator. */
const COST = 12;

const sites = new Map<string, { line: Line; markSampled: () => void }>();

/** Counts a sort under `label` at its call site. `describe` runs only for the first there. */
export function record(origin: Origin, allowance: Allowance, label: string, describe: () => Sighting): void {
  allowance.spend(COST);
  const place = runningPlace(origin);
  if (!place || place.file.startsWith("node:")) return;
  const id = `${label} ${place.file}:${place.line}:${place.column}`;
  let site = sites.get(id);
  if (site) {
    site.line.count++;
    site.line.sampled ||= allowance.hasRefused;
    saveTally(site.line);
  } else {
    if (isJournalFull()) return;
    const sighting = describe();
    const line = addLine({ places: [reportedPlace(origin) ?? place, place], sighting }, allowance.hasRefused);
    const markSampled = () => {
      line.sampled = true;
      saveTally(line);
    };
    sites.set(id, (site = { line, markSampled }));
  }
  allowance.onRefusal.add(site.markSampled);
}
