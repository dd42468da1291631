// The runtime on awkward inputs, its memory, its partial sort and its size. Needs --expose-gc.
import { gzipSync } from "node:zlib";
import * as runtime from "../../dist/lib/index.js";
import { bundleOf } from "../support/bundle.js";
import { seeded } from "../support/random.js";
import { interleave, median, printRow, speedUp, timed } from "./measure.js";

const { nsmallest, py2Key, sorted } = runtime;
const { gc } = globalThis;
const random = seeded(1);
const key = py2Key((row) => row.key);
const compare = (a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0);
const rowsOf = (count, make) =>
  JSON.parse(JSON.stringify(Array.from({ length: count }, (_, at) => ({ key: make(at, count) }))));

/** The times of functions that must all give the same rows. */
function race(contenders, rounds = 5) {
  const expected = contenders[0]();
  return interleave(contenders, rounds, (run) => {
    const { result, time } = timed(run);
    if (expected.some((row, at) => row !== result[at])) throw new Error("the contenders disagree");
    return time;
  });
}
const againstNative = (rows) => race([() => rows.toSorted(compare), () => sorted(rows, { key })]);

againstNative(rowsOf(1e5, () => random()));
printRow(["input", "× native", "× native", "growth"]);
printRow(["", "100,000", "1,000,000", "n log n: 12"]);
for (const [name, make] of Object.entries({
  random: () => random(),
  "all equal": () => 1,
  "organ pipe": (at, count) => Math.min(at, count - at),
  "huge outliers": (at) => (at % 1000 ? random() : 1e300),
  "every exponent": () => 2 ** (random() * 2000 - 1000),
})) {
  const [small, large] = [1e5, 1e6].map((count) => againstNative(rowsOf(count, make)));
  printRow([
    name,
    speedUp(...small).toFixed(2),
    speedUp(...large).toFixed(2),
    (median(large[1]) / median(small[1])).toFixed(1),
  ]);
}
const prefix = "p".repeat(2 ** 20);
printRow([
  "1 MB prefix, n = 200",
  speedUp(...againstNative(rowsOf(200, () => prefix + random()))).toFixed(2),
]);

const million = rowsOf(1e6, () => random());
const [whole, partial] = race(
  [() => sorted(million, { key }).slice(0, 10), () => nsmallest(10, million, { key })],
  7,
);
const [native, again] = race([
  () => million.toSorted(compare).slice(0, 10),
  () => nsmallest(10, million, { key }),
]);
console.log(
  `\nTop 10 of a million: ${speedUp(whole, partial).toFixed(0)} times as fast as sorted and slice, ${speedUp(native, again).toFixed(0)} times the native sort and slice`,
);

// Every buffer is allocated by the time the last key is read.
const used = () => {
  gc();
  gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / million.length;
};
const before = used();
let during;
sorted(million, { key: (row) => ((during ??= row === million.at(-1) ? used() : undefined), row.key) });
console.log(
  `Extra bytes per element, number keys: ${(during - before).toFixed(1)} in the call, ${(used() - before).toFixed(1)} after it`,
);

console.log("\nBytes, minified and gzipped:");
for (const names of [
  ["py2Compare"],
  ["keyToCmp", "py2Key"],
  ["keyToCmp", "py2Key", "desc", "nullsLast", "numeric", "collated"],
  ["sorted", "py2Key"],
  ["sort", "py2Key"],
  ["toSorted", "py2Key"],
  ["sort", "py2Key", "desc", "nullsLast", "numeric", "collated"],
  Object.keys(runtime),
]) {
  console.log(gzipSync(bundleOf(...names)).length, names.join(", "));
}
