import { expect, test } from "vitest";
import { applyFix, linter } from "../support/lint.js";
import { load } from "../support/rewrite.js";
import { importing } from "../support/rule-tester.js";

const { lint } = linter("prefer-partial-sort");
const UP = "(a, b) => a.v - b.v";
const DOWN = "(a, b) => b.v - a.v";

test.each([
  [`[...rows].sort(${UP})[0]`, "min(rows, { key: py2Key((row) => Number(row.v)), default: undefined })"],
  [`rows.toSorted(${DOWN}).at(0)`, "max(rows"],
  [`rows.slice().sort(${UP}).at(-1)`, "max([...rows.slice()].reverse()"],
  [`rows.toSorted(${DOWN}).at(-1)`, "min([...rows].reverse()"],
  [`rows.filter(Boolean).sort(${UP}).slice(0, 2)`, "nsmallest(2, rows.filter(Boolean)"],
  [`rows.toSorted(${DOWN}).slice(0, n)`, "nlargest(n, rows"],
  ["rows.toSorted(byV)[0]", "cmpToKey(byV)"],
  ["rows.map((row) => row.v * 5).sort()[0]", undefined],
  ["rows.map((row) => row.name).sort().at(-1)", "cmpToKey(undefined)"],
  [
    "sorted(rows, { key: (row) => row.v, reverse: true })[0]",
    "max(rows, { key: (row) => row.v, default: undefined })",
  ],
])("%s", (expression, replacement) => {
  const code = `${importing("sorted")}const byV = ${UP};\nexport const run = (rows, n) => ${expression};`;
  const [message, ...more] = lint(code);
  expect([message.messageId, more]).toEqual(["wholeSort", []]);
  if (!replacement) return expect(message.suggestions).toBeUndefined();

  const fixed = applyFix(code, message.suggestions[0].fix);
  expect(fixed).toContain(replacement);
  const tied = [2, 1, 2, 1, 2].map((v, id) => ({ id, v, name: `n${v}` }));
  for (const rows of [[], tied.slice(0, 1), tied])
    expect(load(fixed).run(rows, 3)).toEqual(load(code).run(rows, 3));
});

test.each([
  `rows.sort(${UP})[0]`,
  `rows.toSorted(${UP})[1]`,
  `rows.toSorted(${UP}).slice(1, 3)`,
  `rows.toSorted(${UP}).slice(0, -1)`,
  `rows.toSorted(${UP}).slice(0)`,
])("%s is not reported", (code) => {
  expect(lint(code)).toEqual([]);
});
