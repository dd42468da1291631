import { expect, test } from "vitest";
import { applyFix, linter } from "../support/lint.js";
import { rewrite } from "../support/rewrite.js";
import { importing, testRule } from "../support/rule-tester.js";

testRule("prefer-sort-key", {
  valid: [
    "rows.sort();",
    "[2, 1].sort((a, b) => a - b);",
    "rows.sort((a, b) => a.length - b.length);",
    "query.sort(order);",
  ],
  invalid: [
    {
      code: "rows.sort((a, b) => a.n - b.n);",
      output: `${importing("py2Key, sort")}sort(rows, { key: py2Key((row) => Number(row.n)) });`,
      errors: [{ messageId: "ported" }],
    },
    {
      code: "rows.toSorted(byVersion);",
      output: `${importing("cmpToKey, toSorted")}toSorted(rows, { key: cmpToKey(byVersion) });`,
      errors: [{ messageId: "wrapped" }],
    },
    {
      code: "[2, 1].sort((a, b) => a - b);",
      options: [{ all: true }],
      output: `${importing("py2Key, sort")}sort([2, 1], { key: py2Key(Number) });`,
      errors: [{ messageId: "ported" }],
    },
    {
      code: "[2, null].sort((a, b) => a - b);",
      output: `${importing("numeric, py2Key, sort")}sort([2, null], { key: py2Key(numeric()) });`,
      errors: [{ message: /changes the order, with missing values first/ }],
    },
    {
      code: "rows.sort(compare);",
      settings: { py2sort: { importFrom: "#sort" } },
      output: 'import { cmpToKey, sort } from "#sort";\n\nsort(rows, { key: cmpToKey(compare) });',
      errors: [{ messageId: "wrapped" }],
    },
    { code: "rows.sort((a, b) => a > b);", output: null, errors: [{ messageId: "repaired" }] },
    { code: "rows?.sort(compare);", output: null, errors: [{ messageId: "left" }] },
  ],
});

const { lint, fix } = linter("prefer-sort-key");
const fifty = (line) => Array.from({ length: 50 }, (_, at) => line(at)).join("\n");
const SPELLINGS = [
  "rows.sort((a, b) => (a < b ? -1 : +(a > b)));",
  "rows.toSorted((a, b) => (a < b ? -1 : +(a > b)));",
  "rows.sort((a, b) => a - b);",
  "rows.sort((a, b) => a.localeCompare(b));",
  "rows.sort((a, b) => a.x - b.x || b.y - a.y);",
  "rows.sort((a, b) => (a === b ? 0 : a === null ? 1 : b === null ? -1 : a - b));",
  "rows?.sort((a, b) => a - b);",
  "rows.sort(compare).sort(byAge);",
];

test.each([
  ["one spelling", fifty(() => SPELLINGS[0])],
  ["one more import each time", fifty((at) => SPELLINGS[Math.floor(at / 7)])],
  [
    "a named comparator each",
    `${fifty((at) => `const by${at} = (a, b) => a.k${at} - b.k${at};`)}\n${fifty((at) => `rows.sort(by${at});`)}`,
  ],
  ["one named comparator", `const byK = (a, b) => a.k - b.k;\n${fifty(() => "rows.sort(byK);")}`],
  [
    "one helper",
    `const cmp = (x, y) => x - y;\n${fifty((at) => `rows.sort((a, b) => cmp(a.k${at}, b.k${at}));`)}`,
  ],
  ["one chain", `rows${fifty((at) => `.sort((a, b) => a.k${at} - b.k${at})`).replaceAll("\n", "")};`],
])("one run fixes 50 sorts, as the codemod does: %s", async (_, code) => {
  const { output, messages } = fix(code);
  const body = (text) => text.replace(/\{.*?\}/, (names) => names.match(/\w+/g).sort().join());
  expect(messages).toEqual([]);
  expect(body(output)).toBe(body((await rewrite(code, { all: false })).output));
});

test("a fix that covers several calls leaves a disabled one", () => {
  const disabled = "rows.sort(byK); // eslint-disable-line py2sort/prefer-sort-key";
  const { output } = fix(
    `const byK = (a, b) => a.k - b.k;\n${disabled}\n${fifty((at) => SPELLINGS[at % 8])}\nrows.sort(byK);`,
  );
  expect(output).toContain(disabled);
  expect(output).toContain("const byK");
});

test("in an editor, a fix changes its own call and imports only what that needs", () => {
  const code = `${SPELLINGS[2]}\n${SPELLINGS[3]}`;
  expect(applyFix(code, lint(code)[1].fix)).toBe(
    `${importing("collated, py2Key, sort")}${SPELLINGS[2]}\nsort(rows, { key: py2Key(collated()) });`,
  );
});

test("a wrong setting is named", () => {
  expect(() => linter("port", { settings: { py2sort: { importFrom: 7 } } }).lint("")).toThrow(
    "settings.py2sort.importFrom must be the name of a module, not 7",
  );
});
