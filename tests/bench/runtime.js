// Speed as ratios within one process: rewritten calls against their originals, and then `sorted` against the
// native sort and other libraries.
// Options: --table forms|keys  --sizes 10,1000  --only REGEX  --no-peers  --cpu  --chart FILE
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import * as d3 from "d3-array";
import * as esToolkit from "es-toolkit";
import * as fastSort from "fast-sort";
import lodash from "lodash";
import * as remeda from "remeda";
import timsort from "timsort";
import { sorted } from "../../dist/lib/index.js";
import { seeded } from "../support/random.js";
import { drawChart } from "./chart.js";
import { forms } from "./forms.js";
import { cpuTime, interleave, printRow, speedUp, timed } from "./measure.js";
import { workloads } from "./workloads.js";

const { values: flags } = parseArgs({
  options: {
    table: { type: "string" },
    sizes: { type: "string", default: "10,1000,100000,1000000" },
    only: { type: "string", default: "" },
    "no-peers": { type: "boolean" },
    cpu: { type: "boolean" },
    chart: { type: "string" },
  },
});
const clock = flags.cpu ? cpuTime : undefined;
const sizes = flags.sizes.split(",").map(Number);

const byParts = (run) => (rows, load) => load.parts && run(rows, load.parts);
const contenders = Object.entries({
  native: (rows, load) => rows.slice().sort(load.compare),
  py2sort: (rows, load) => sorted(rows, { key: load.key() }),
  lodash: byParts((rows, parts) => lodash.sortBy(rows, parts)),
  "es-toolkit": byParts((rows, parts) => esToolkit.sortBy(rows, parts)),
  remeda: byParts((rows, parts) => remeda.sortBy(rows, ...parts)),
  "fast-sort": byParts((rows, parts) => fastSort.sort(rows).asc(parts)),
  "d3-array": byParts((rows, parts) => d3.sort(rows, ...parts)),
  timsort(rows, load) {
    const copy = rows.slice();
    timsort.sort(copy, load.compare);
    return copy;
  },
}).slice(0, flags["no-peers"] ? 2 : undefined);

/** The speed-up of each contender over the first, or undefined where it gives no order or a wrong one. */
function race(runners, load, size, elements, rounds) {
  // Many different inputs, so that the processor cannot learn the branches of one.
  const random = seeded(size);
  const inputs = Array.from({ length: Math.ceil(elements / size) }, () => load.make(size, random));
  const expected = inputs.map((rows) => runners[0](rows, load));
  const wrong = new Set();
  const times = interleave(runners, rounds, (run) => {
    if (wrong.has(run)) return NaN;
    if (size >= 1e6) globalThis.gc?.();
    const { result, time } = timed(() => {
      // In a shorter turn, it would be chance whether a garbage collection fell inside it.
      for (let pass = 1; pass * size * inputs.length < 3 * elements; pass++)
        inputs.map((rows) => run(rows, load));
      return inputs.map((rows) => run(rows, load));
    }, clock);
    if (!expected.every((rows, input) => rows.every((row, at) => result[input]?.[at] === row)))
      wrong.add(run);
    return time;
  });
  if (wrong.has(runners[1])) throw new Error(`wrong order for ${load.name} at n = ${size}`);
  return runners.slice(1).map((run, at) => (wrong.has(run) ? undefined : speedUp(times[0], times[at + 1])));
}

const measure = (runners, load, size) =>
  race(runners, load, size, 40_000, size >= 1e6 ? 3 : size >= 1e5 ? 7 : 11);
const chosen = (loads) => loads.filter(({ name }) => new RegExp(flags.only).test(name));
const beforeAndAfter = [(rows, form) => form.before(rows.slice()), (rows, form) => form.after(rows.slice())];
const everyContender = contenders.map(([, run]) => run);

function printForms() {
  const columns = [...new Set(forms.flatMap(({ targets }) => [...targets.keys()]))];
  printRow(["form, and n", ...columns.map((size) => size.toLocaleString("en"))]);
  for (const form of chosen(forms)) {
    const cellAt = (size) => {
      const [ratio] = measure(beforeAndAfter, form, size);
      const target = form.targets.get(size);
      return ratio.toFixed(2) + (target ? `${ratio < target ? "<" : "≥"}${target}` : "");
    };
    printRow([form.name, ...columns.map((size) => (form.targets.has(size) ? cellAt(size) : ""))]);
  }
  console.log("Figures are times as fast as the call that was replaced, then the target.\n");
}

function printKeys() {
  const results = new Map();
  for (const size of sizes) {
    printRow([`n = ${size.toLocaleString("en")}`, "target", ...contenders.slice(1).map(([name]) => name)]);
    for (const load of chosen(workloads)) {
      const [ours, ...peers] = measure(everyContender, load, size);
      const target = size < 1000 ? 0.8 : load.target;
      const cells = [ours, ...peers].map((ratio) => ratio?.toFixed(2) ?? "-");
      printRow([load.name, target, ...cells, ours < target ? "MISS" : ""]);
      results.set(load.name, [...(results.get(load.name) ?? []), ours]);
    }
    console.log();
  }
  console.log("Figures are times as fast as the native sort. A dash: the library cannot give this order.");
  if (flags.chart) writeFileSync(flags.chart, drawChart(results, sizes));
}

// Every key shape is in play before any is measured, as in a real program.
for (const size of [10, 1000]) {
  for (const load of workloads) race(everyContender, load, size, 10_000, 2);
  for (const form of forms) race(beforeAndAfter, form, size, 10_000, 2);
}
if (flags.table !== "keys") printForms();
if (flags.table !== "forms") printKeys();
