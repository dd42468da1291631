import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isAbsolute, join, relative } from "node:path";
import { explainSighting } from "./explain.js";
import {
  LISTS,
  parseLine,
  type Entry,
  type List,
  type Place,
  type Sighting,
  type Tally,
} from "./sighting.js";
import type { Sources } from "./source-place.js";

/** One call site, with the gravest thing that any process saw there. */
export interface Site extends Place, Tally {
  problem: Sighting["problem"];
  message: string;
  values: string[];
}

export type Sites = Record<List, Site[]>;

/** Lower is graver. A fault that did no harm this time makes the weakest example of a finding. */
function rankOf(sighting: Sighting): number {
  const problems = Object.keys(LISTS);
  const isHarmless =
    sighting.problem === "throws"
      ? sighting.cause === "untried pair"
      : "isOutOfOrder" in sighting && !sighting.isOutOfOrder && sighting.problem !== "missing-tie";
  const rank = problems.indexOf(sighting.problem);
  return isHarmless ? problems.indexOf("default-sort") + rank / problems.length : rank;
}

function readJournals(folder: string): (Entry & Tally)[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => /^\d/.test(name)) : [];
  return names
    .flatMap((name) => readFileSync(join(folder, name), "utf8").split("\n"))
    .flatMap((line) => parseLine(line) ?? []);
}

const compareText = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0);

/** Merges the journals of all processes and workers. `isWanted` chooses among files. */
export function collect(folder: string, sources: Sources, isWanted: (file: string) => boolean): Sites {
  const entries = readJournals(folder);
  const infinite = new Set(entries.flatMap((entry) => ("infinite" in entry ? entry.infinite : [])));
  const seen = entries
    .filter((entry) => "sighting" in entry)
    .filter(({ sighting }) => !(sighting.problem === "nan" && infinite.has(sighting.comparator)))
    .map((entry) => ({ ...entry, place: sources.locate(entry.places), text: JSON.stringify(entry.sighting) }))
    .filter(({ place }) => isWanted(place.file))
    // The example that is kept must not depend on which process came first.
    .sort((a, b) => rankOf(a.sighting) - rankOf(b.sighting) || compareText(a.text, b.text));

  const sites = new Map<string, Site>();
  for (const { place, sighting, count, sampled } of seen) {
    const { problem, values } = sighting;
    const file = isAbsolute(place.file) ? relative("", place.file) : place.file;
    const id = `${file}:${place.line}:${place.column}`;
    const site = sites.get(id);
    if (!site) {
      sites.set(id, { ...place, file, problem, message: explainSighting(sighting), values, count, sampled });
    } else if (LISTS[site.problem] === LISTS[problem]) {
      site.count += count;
      site.sampled ||= sampled;
    }
  }

  const lists: Sites = { findings: [], missingTies: [], mixedKeys: [], hints: [], unchecked: [] };
  const inOrder = [...sites.values()].sort(
    (a, b) => compareText(a.file, b.file) || a.line - b.line || a.column - b.column,
  );
  for (const site of inOrder) lists[LISTS[site.problem]].push(site);
  return lists;
}
