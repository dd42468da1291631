import { idOf } from "../checks/blame.js";
import type { Report } from "../checks/host.js";
import { framesIn } from "../checks/stack.js";
import { addLine, isJournalFull, saveTally, type Line } from "./journal.js";

const sites = new Map<string, { line: Line; markSampled: () => void }>();

/** Counts a sort in the journal, under its label and its site. Only the first there is described. */
export function count({ call, label, sampling, describe }: Report): void {
  const { place } = call;
  if (place.file.startsWith("node:")) return;
  const id = `${label} ${idOf(place)}`;
  let site = sites.get(id);
  if (site) {
    site.line.count++;
    site.line.sampled ||= sampling.hasRefused;
    saveTally(site.line);
  } else {
    if (isJournalFull()) return;
    const places = [framesIn(call.stack())[call.index] ?? place, place];
    const line = addLine({ places, sighting: describe().sighting }, sampling.hasRefused);
    const markSampled = () => {
      line.sampled = true;
      saveTally(line);
    };
    sites.set(id, (site = { line, markSampled }));
  }
  sampling.onRefusal.add(site.markSampled);
}
