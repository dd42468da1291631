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
    "rows.filter((row) => row.n).sort((a, b) => (a.n && b.n ? a.n - b.n : 0));",
    "Object.keys(o).sort((a, b) => (a > b ? 1 : -1));",
    "Object.entries(o).sort(([a, m], [b, n]) => n - m || (a > b ? 1 : -1));",
    "const names = [...new Set(all)]; names.sort((a, b) => (a > b ? 1 : -1));",
    "const seen = new Map(); rows.sort((a, b) => { if (!seen.has(a)) seen.set(a, Math.random()); return f(a, b); });",
    "names.sort((a, b) => (a > b ? 1 : -1));",
    "rows.sort((a, b) => (a.id > b.id ? 1 : -1));",
    "rows.sort((a, b) => (isDir(a) && isFile(b) ? -1 : isFile(a) && isDir(b) ? 1 : a.n - b.n));",
    "rows.sort((a, b) => (!order.includes(a) && !order.includes(b) ? a - b : order.indexOf(a) - order.indexOf(b)));",
    'rows.sort((a, b) => (typeof a[k] === "string" ? a[k].localeCompare(b[k]) : a[k] - b[k]));',
    "rows.sort((a, b) => (a.n < b.n ? Order.Less : a.n > b.n ? Order.Greater : Order.Equal));",
    "rows.sort((a, b) => (a.x - c.x) * (b.y - c.y) - (b.x - c.x) * (a.y - c.y));",
    'tags.sort((a, b) => { const [x, y] = [a, b].map((v) => v.split(".").map(Number)); for (let i = 0; i < 3; i++) if (x[i] !== y[i]) return x[i] - y[i]; return 0; });',
    "new FastPriorityQueue((a, b) => a.due < b.due);",
    "export const compareDistance = (a, b) => Math.abs(a.x - b.x);",
    "grid({ field: 'at', filterParams: { comparator: (day, cell) => (cell < day ? -1 : 0) } });",
    { code: "rows.sort((a, b) => (a.n > b.n ? 1 : -1));", options: [{ ties: false }] },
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
            { messageId: "useComparator", output: "[2, 1].sort((a, b) => (a > b ? 1 : a < b ? -1 : 0));" },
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
              output: `${importing("sort, desc, py2Key")}sort(rows, { key: py2Key(desc((a) => a.n)) });`,
            },
            {
              messageId: "useComparator",
              output: `${importing("cmpToKey, sort")}sort(rows, { key: cmpToKey((a, b) => (a.n < b.n ? 1 : a.n > b.n ? -1 : 0)) });`,
            },
          ],
        },
      ],
    },
    {
      code: "rows.sort((a, b) => a.end - b.start);",
      errors: [
        {
          messageId: "inconsistent",
          suggestions: [
            { messageId: "useComparator", output: "rows.sort((a, b) => a.end - b.end);" },
            { messageId: "useComparator", output: "rows.sort((a, b) => a.start - b.start);" },
          ],
        },
      ],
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
  ["rows.sort((p, q) => p.s.toLowerCase().localeCompare(q.s))", "`p.s.toLowerCase()` with `q.s`"],
  ["rows.sort((a, b) => (a > b ? 1 : 0))", "with 1 and 2, it ties 1 with 2, but swapped it puts 1 before 2."],
  ["rows.sort((a, b) => (a.n > b.n ? 1 : -1))", "the same `a.n`, so Chrome and Node reverse them"],
  ["rows.sort((a, b) => (a.n == null ? 1 : a.n - b.n))", "null"],
  ["rows.sort((a, b) => (!a.n ? 1 : !b.n ? -1 : a.n - b.n))", "both lack `a.n`, so Firefox reverses them"],
  [
    "rows.sort((a, b) => (a.s && b.s ? a.s.localeCompare(b.s) : 0))",
    'with "b", null and "a" as `a.s`, it ties null with both, yet puts "a" before "b".',
  ],
  ["rows.sort((a, b) => (a.v && b.v ? semver.compare(a.v, b.v) : 0))", "not transitive"],
  ["rows.sort((a, b) => Math.round(a.x - b.x))", "the order depends on the input"],
  [
    "rows.sort((a, b) => (a.needs.includes(b.id) ? 1 : b.needs.includes(a.id) ? -1 : 0))",
    "the order depends on the input",
  ],
  ["rows.sort((a, b) => (a.x > b.x ? 1 : -1 || a.y - b.y))", "`a.y - b.y` can never decide"],
  [
    "const by = { n: (a, b) => a.n > b.n, s: (a, b) => a.s - b.s }; rows.toSorted(by[key])",
    "returns a boolean",
  ],
  ["const top = (xs, cmp) => xs.sort(cmp)[0]; top(rows, (a, b) => a.n > b.n)", "returns a boolean"],
  ["new Heap((a, b) => (a.n < b.n ? -1 : 0))", "contradicts itself"],
  ["f(<Column sortComparator={(a, b) => a > b} />)", "returns a boolean"],
  ["class A { compare(a, b) { return a.n && b.n ? a.n - b.n : 0; } }", "not transitive"],
  ['import { orderBy } from "lodash"; orderBy(rows, (a, b) => a.n - b.n)', "not a comparator"],
])("%s", (code, text) => {
  const messages = linter("no-inconsistent-comparator").lint(code);
  expect(messages.map(({ message }) => message)).toEqual([expect.stringContaining(text)]);
});
