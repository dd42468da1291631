// `eslint-plugin-py2sort/watch`: the trace in a browser's console. The build bundles it, with nothing of Node's.
import { idOf } from "./checks/blame.js";
import { timeOf } from "./checks/built-ins.js";
import { setHost, type Report } from "./checks/host.js";
import { watchRealm } from "./checks/native-sort.js";
import { framesIn, stackOf } from "./checks/stack.js";
import { explainSighting, NAMES } from "./explain.js";
import { LISTS, type List } from "./sighting.js";

/** A site is warned of again only for something graver, as when one line sorts all the columns of a table. */
const GRAVITY: Record<List, number> = { findings: 2, missingTies: 1, hints: 1, mixedKeys: 0, unchecked: 0 };
const warned = new Map<string, number>();

/** Bundlers keep `node_modules` in the names of their chunks too. */
const isOwn = (file: string) => !/node_modules|\/\.yarn\/|\/\.vite\/deps\/|^[\w-]+-extension:/.test(file);

function warn({ call, problem, describe }: Report): void {
  // A hot reload gives a module's URL a new query.
  const site = idOf({ ...call.place, file: call.place.file.replace(/\?.*/, "") });
  if (!isOwn(call.place.file) || GRAVITY[LISTS[problem]] <= (warned.get(site) ?? 0)) return;
  const { sighting, elements } = describe();
  if (!GRAVITY[LISTS[sighting.problem]]) return;
  warned.set(site, GRAVITY[LISTS[problem]]);

  const values = sighting.values.map((value, at) => `  ${NAMES[at]} = ${value}\n`);
  const text = `py2sort: ${explainSighting(sighting)} (${problem})\n${values.join("")}`;
  // The console follows source maps in the stack of an error, and not in text.
  const error = new Error("sorted here");
  error.stack = call.stack().replace(/^Error\b.*/, `Error: ${error.message}`);
  console.warn(text.replaceAll("%", "%%"), ...elements, error);
}

function isDate(value: unknown): boolean {
  try {
    // Only a real date has a time: a proxy of one throws.
    return value instanceof Date && typeof timeOf(value) === "number";
  } catch {
    return false;
  }
}

const now = performance.now.bind(performance);

setHost({
  isDate,
  isPromise: (value) => value instanceof Promise,
  isProxy: () => false,
  seconds: () => now() / 1000,
  // A page may sort at every render for an hour before the click that matters.
  callsPerSecond: 2000,
  frames: (origin, depth) => framesIn(stackOf(origin, depth)),
  isOwn,
  report: warn,
});
watchRealm([[], new Int8Array(), Error]);
