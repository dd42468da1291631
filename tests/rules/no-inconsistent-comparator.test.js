import { expect, test } from "vitest";
import { linter } from "../support/lint.js";
import { importing, testRule } from "../support/rule-tester.js";

testRule("no-inconsistent-comparator", {
  valid: [
    "rows.sort(compare);",
    "rows.sort(() => 0);",
    "rows.sort((...pair) => pair[0] - pair[1]);",
    "rows.sort((a, b) => a.x + -b.x);",
    "rows.sort((a, b) => { if (a < b) return -1; if (a > b) return 1; });",
    "rows.sort((a, b) => (a.isBefore(b) ? -1 : 1));",
    "rows.sort((a, b) => (a.end <= b.start ? -1 : a.start >= b.end ? 1 : 0));",
    'rows.sort((a, b) => (a.name === "main" ? -1 : b.name === "main" ? 1 : 0));',
    'rows.sort((a, b) => (a.type === b.type ? 0 : a.type === "dir" ? -1 : 1));',
    "rows.sort((a, b) => (a.done === b.done ? 0 : a.done ? 1 : -1));",
    "rows.sort((a, b) => (a.v && b.v ? semver.compare(a.v, b.v) : 0));",
    "rows.filter((row) => row.n).sort((a, b) => (a.n && b.n ? a.n - b.n : 0));",
    "Object.keys(o).sort((a, b) => (a > b ? 1 : -1));",
    "Object.entries(o).sort(([a, m], [b, n]) => n - m || (a > b ? 1 : -1));",
    "const names = [...new Set(all)]; names.sort((a, b) => (a > b ? 1 : -1));",
    "const seen = new Map(); rows.sort((a, b) => { if (!seen.has(a)) seen.set(a, Math.random()); return f(a, b); });",
    "query.sort({ a: 1 }); query.sort(null); query.sort(-1);",
    "const cmpToKey = f; cmpToKey((a, b) => a > b);",
  ],
  invalid: [
    {
      code: "[2, 1].sort((a, b) => a > b);",
      errors: [
        {
          messageId: "inconsistent",
          suggestions: [
            {
              messageId: "usePy2Key",
              output: `${importing("py2Key, sort")}sort([2, 1], { key: py2Key() });`,
            },
            { messageId: "useComparator", output: "[2, 1].sort((a, b) => a - b);" },
          ],
        },
      ],
    },
    {
      code: `${importing("cmpToKey, sort")}sort(rows, { key: cmpToKey((a, b) => a.n < b.n) });`,
      errors: [
        {
          messageId: "inconsistent",
          suggestions: [
            {
              messageId: "usePy2Key",
              output: `${importing("cmpToKey, sort, desc, py2Key")}sort(rows, { key: py2Key(desc((a) => a.n)) });`,
            },
          ],
        },
      ],
    },
    {
      code: "rows.sort((a, b) => a.end - b.start);",
      errors: [{ messageId: "inconsistent", suggestions: [] }],
    },
    {
      code: "rows.sort(() => Math.random() - 0.5);",
      errors: [{ messageId: "inconsistent", suggestions: [] }],
    },
  ],
});

test.each([
  ["rows.sort((a, b) => a.s.startsWith(b.s))", "returns a boolean"],
  ["rows.sort(async (a, b) => a - b)", "async"],
  ["rows.sort((a) => a.n)", "only one"],
  ["rows.sort((a, b) => a.n)", "only one"],
  ["rows.sort(() => -1)", "the same answer"],
  ["[].sort(true)", "may be boolean"],
  ["rows.sort((a, b) => { a - b; })", "does not return"],
  ["rows.sort((a, b) => a.s.toLowerCase().localeCompare(b.s))", "`a.s.toLowerCase()` against `b.s`"],
  [
    "rows.sort((a, b) => (a > b ? 1 : 0))",
    "With 2 and 1, this comparator puts 1 before 2, yet with its arguments swapped it ties 1 with 2.",
  ],
  ["rows.sort((a, b) => (a.n > b.n ? 1 : -1))", "With 1 and 1 as `a.n`, this comparator finds no tie"],
  ["rows.sort((a, b) => (a.n == null ? 1 : a.n - b.n))", "null"],
  ["rows.sort((a, b) => (!a.n ? 1 : !b.n ? -1 : a.n - b.n))", "With null and null"],
  ["const names = [...new Set(all)]; names.push(extra); names.sort((a, b) => (a > b ? 1 : -1))", "no tie"],
  [
    "rows.sort((a, b) => (a.s && b.s ? a.s.localeCompare(b.s) : 0))",
    'With "b", null and "a" as `a.s`, this comparator ties null with both strings, yet puts "a" before "b".',
  ],
])("%s", (code, text) => {
  expect(
    linter("no-inconsistent-comparator")
      .lint(code)
      .map(({ message }) => message),
  ).toEqual([expect.stringContaining(text)]);
});
