// What the trace reports of calls of our own runtime.
import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { marked, traced } from "../support/trace.js";

const NAMES =
  "{ cmpToKey, desc, groupedSort, keyToCmp, nsmallest, nullsLast, numeric, py2Compare, py2Key, sort, sorted, toSorted }";
const HEADERS = {
  "main.js": `import ${NAMES} from "eslint-plugin-py2sort/lib";`,
  "main.cjs": `const ${NAMES} = require("eslint-plugin-py2sort/lib");`,
};

/** The program must print what it prints with no trace, and be reported at just the lines that it marks. */
function expectMarked(file, code) {
  const files = { [file]: HEADERS[file] + code };
  const folder = project(files);
  const result = traced(folder, ["node", file], { flags: ["--include-node-modules"] });
  expect(result.report.exitCode, result.stderr).toBe(0);
  expect(result.seen).toEqual(marked(files));
  expect(result.stderr).toBe(folder.node(file).stdout);
  return result;
}

test.each(Object.keys(HEADERS))("lists the keys that were missing or mixed, in %s", (file) => {
  const { status, sites } = expectMarked(
    file,
    `
    let reads = 0;
    const [first, second] = [(row) => (reads++, row[0]), (row) => row[1]];
    const long = Array.from({ length: 30_000 }, (_, at) => [at === 25_000 ? null : (at * 7919) % 1000]);
    console.log([
      sort([[2], [], [1]], { key: py2Key(first) }), // → missing-key
      sorted(["a", 1], { key: py2Key(), reverse: true }), // → mixed-keys
      toSorted([["x"], [1]], { key: py2Key(numeric(first)) }), // → mixed-keys
      sorted([new Date(1), new Date(NaN)], { key: py2Key() }), // → missing-key
      sort(new Float64Array([1, NaN]), { key: py2Key() }), // → missing-key
      sort(new (class extends Array {})(1, null), { key: py2Key() }), // → missing-key
      sorted(long, { key: py2Key(first) })[0], // → missing-key
      sorted([[1, 2], [0, 1], [1, null]], { key: py2Key(first, desc(second)) }), // → missing-key
      [[1, 2], [1, "a"]].sort(keyToCmp(py2Key(second))), // → mixed-keys
      [[1, 2], [1]].toSorted(keyToCmp(py2Key((row) => row[0], second))), // → missing-key
      sorted([[null], []], { key: py2Key(first) }), // → missing-key
      sorted(["Zoe", "Al"], { key: py2Key(Number) }), // → missing-key
      ["Zoe", "Al"].sort(keyToCmp(py2Key(Number))), // → missing-key
      [1, null].sort((a, b) => py2Compare(a, b)), // → missing-key
      sorted([1, "a"], { key: cmpToKey(py2Compare) }), // → mixed-keys

      sorted([2, 1n, true, undefined], { key: py2Key() }),
      sorted([[null]], { key: py2Key(first) }),
      sorted([[null, 2], [null, 1]], { key: py2Key(first, second) }),
      sorted([[1], [null]], { key: nullsLast(first) }),
      [[1], [null]].sort(keyToCmp(nullsLast(second))),
      sorted([[1, "b"], [1, "a"], [2, 2], [2, 1]], { key: py2Key(first, second) }),
      [[1, "b"], [1, "a"], [2, 2], [2, 1]].sort(keyToCmp(py2Key((row) => row[0], second))),
      groupedSort([2, "a", NaN, null, 1]),
      py2Compare(1, "a"),
      reads,
    ]);`,
  );
  expect(status).toBe(0);
  expect(sites[0]).toMatchObject({ values: ["undefined", "2"], count: 1 });
});

test("reports a wrapped comparator at its call, and never a sort within the runtime", () => {
  const { sites } = expectMarked(
    "main.js",
    `
    const byValue = (a, b) => a - b;
    console.log([
      sort([3, NaN, 1], { key: cmpToKey(byValue) }), // → transitive
      sorted([3, NaN, 1], { key: cmpToKey(byValue), reverse: true }), // → transitive
      sorted([[30], [NaN], [10]], { key: cmpToKey(byValue, (row) => row[0]) }), // → transitive
      toSorted([2, 1], { key: cmpToKey((a, b) => a > b) }), // → boolean
      sorted([10, 9], { key: cmpToKey(undefined) }), // → default-sort
      sort(new (class extends Array {})(3, NaN, 1), { key: desc(cmpToKey(byValue)) }), // → transitive

      sorted([3, NaN, 1], { key: py2Key(() => 0, cmpToKey(byValue)) }),
      nsmallest(3, [3, NaN, 1], { key: cmpToKey(byValue) }),
      nsmallest(2, [1, "a", null], { key: cmpToKey(py2Compare) }),
      py2Compare(new Set([3, NaN, 1].map(cmpToKey(byValue))), new Set()),
    ]);`,
  );
  expect(sites[2].values.toSorted()).toEqual(["10", "30", "NaN"]);
});
