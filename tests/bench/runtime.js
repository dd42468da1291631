// Speed of `sorted` against the native sort and other libraries, as ratios within one process.
// Options: --sizes 10,1000  --only REGEX  --no-peers  --chart FILE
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
import { interleave, printRow, speedUp, timed } from "./measure.js";
import { workloads } from "./workloads.js";

const { values: flags } = parseArgs({
  options: {
    sizes: { type: "string", default: "10,1000,100000,1000000" },
    only: { type: "string", default: "" },
    "no-peers": { type: "boolean" },
    chart: { type: "string" },
  },
});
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

/** The speed-up of each contender, or undefined where it gives no order or a wrong one. */
function measure(load, size, elements, rounds) {
  // Many different inputs, so that the processor cannot learn the branches of one.
  const random = seeded(size);
  const inputs = Array.from({ length: Math.ceil(elements / size) }, () => load.make(size, random));
  const expected = inputs.map((rows) => rows.slice().sort(load.compare));
  const wrong = new Set();
  const times = interleave(contenders, rounds, ([name, run]) => {
    if (wrong.has(name)) return NaN;
    if (size >= 1e6) globalThis.gc?.();
    const { result, time } = timed(() => inputs.map((rows) => run(rows, load)));
    if (!expected.every((rows, input) => rows.every((row, at) => result[input]?.[at] === row)))
      wrong.add(name);
    return time;
  });
  if (wrong.has("py2sort")) throw new Error(`wrong order for ${load.name} at n = ${size}`);
  return contenders.map(([name], index) => (wrong.has(name) ? undefined : speedUp(times[0], times[index])));
}

for (const load of workloads) for (const size of [10, 1000]) measure(load, size, 10_000, 2);

const results = new Map();
for (const size of sizes) {
  printRow([`n = ${size.toLocaleString("en")}`, "target", ...contenders.slice(1).map(([name]) => name)]);
  for (const load of workloads.filter(({ name }) => new RegExp(flags.only).test(name))) {
    const [, ours, ...peers] = measure(load, size, 40_000, size >= 1e6 ? 3 : size >= 1e5 ? 7 : 15);
    const target = size < 1000 ? 0.8 : load.target;
    const cells = [ours, ...peers].map((ratio) => ratio?.toFixed(2) ?? "-");
    printRow([load.name, target, ...cells, ours < target ? "MISS" : ""]);
    results.set(load.name, [...(results.get(load.name) ?? []), ours]);
  }
  console.log();
}
console.log("Figures are times as fast as the native sort. A dash: the library cannot give this order.");
if (flags.chart) writeFileSync(flags.chart, drawChart(results, sizes));
