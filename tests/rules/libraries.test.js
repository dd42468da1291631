// The rows of `built-ins/table.ts`, as reports and ports see them.
import { describe, expect, test } from "vitest";
import { rewrite } from "../support/rewrite.js";

const reportsOf = async (code) =>
  (await rewrite(code, { report: true })).findings.map(({ message }) => message);

/** An import, a comparison of `a.at` with `b.at`, and the key that a port gives it, if it has one. */
const COMPARISONS = [
  ['import day from "dayjs";', "day(a.at).diff(day(b.at))", "day(row.at)"],
  ['const when = require("moment");', "when(a.at).diff(when(b.at))", "when(row.at)"],
  [
    'import { DateTime } from "luxon";',
    "DateTime.fromISO(a.at).toMillis() - DateTime.fromISO(b.at).toMillis()",
    "toMillis()",
  ],
  ['import { compareAsc } from "date-fns";', "compareAsc(a.at, b.at)", "new Date(row.at).getTime()"],
  ['import * as fns from "date-fns";', "fns.compareDesc(a.at, b.at)", "reverse: true"],
  ['import { ascending as up } from "d3-array";', "up(a.at, b.at)", "(row) => row.at"],
  ['import get from "lodash/get";', 'get(a, "at") - get(b, "at")', 'get(row, "at")'],
  ['import semver from "semver";', "semver.compare(a.at, b.at)", undefined],
  ['import { compareVersions } from "compare-versions";', "compareVersions(a.at, b.at)", undefined],
  ["", "Temporal.PlainDate.compare(a.at, b.at)", undefined],
];

describe.each(COMPARISONS)("%s %s", (head, comparison, key) => {
  const sortBy = (body) => `${head}\nrows.sort((a, b) => ${body});`;

  test("is sound by itself", async () => expect(await reportsOf(sortBy(comparison))).toEqual([]));

  test("is run behind a guard that ties missing values with all", async () =>
    expect(await reportsOf(sortBy(`a.at && b.at ? ${comparison} : 0`))).toEqual([
      expect.stringContaining("not transitive"),
    ]));

  // An unknown function would get made-up numbers.
  test.runIf(!key)("is given values that it can read", async () =>
    expect(await reportsOf(sortBy(`a.at && b.at ? ${comparison} : 0`))).toEqual([
      expect.stringMatching(/"\d+[-.]\d+[-.]\d+"/),
    ]),
  );

  test(key ? "is ported" : "is wrapped", async () =>
    expect((await rewrite(sortBy(comparison))).output).toContain(key ?? "cmpToKey"),
  );
});

// An unknown function passes the tests of a wrapped comparison too, but not these.
test.each([
  ['import { compareVersions } from "compare-versions";', "compareVersions(a.at, b.at) > 0", '"1.2.0"'],
  ['import { gt } from "lodash";', "gt(a.at, b.at)", "contradicts itself"],
  ['import lt from "lodash/lt";', "lt(a.at, b.at)", "contradicts itself"],
])("a one-sided test is reported: %s %s", async (head, condition, words) =>
  expect(await reportsOf(`${head}\nrows.sort((a, b) => (${condition} ? 1 : 0));`)).toEqual([
    expect.stringContaining(words),
  ]),
);

test("a function of the file is no library, whatever its name", async () => {
  const code = "const compareAsc = (x, y) => y - x;\nrows.sort((a, b) => compareAsc(a.at, b.at));";
  expect((await rewrite(code)).output).toContain("Number(row.at)), reverse: true");
});

test.each([
  'import { NONE } from "ranks"; rows.sort((a, b) => a.r === b.r ? 0 : a.r === NONE ? 1 : b.r === NONE ? -1 : a.r - b.r);',
  "var undefined; rows.sort((a, b) => a.r === b.r ? 0 : a.r === undefined ? 1 : b.r === undefined ? -1 : a.r - b.r);",
])("no value is invented for a sentinel: %s", async (code) => expect(await reportsOf(code)).toEqual([]));

test("a pattern that would backtrack for good is run", async () => {
  const pattern = `/^(a+)+$/.test(a.s + "${"a".repeat(60)}!")`;
  expect(await reportsOf(`rows.sort((a, b) => (${pattern} ? 0 : a.n > b.n ? 1 : 0));`)).toHaveLength(1);
});
