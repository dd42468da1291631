import { expect, test } from "vitest";
import { applyFix, linter } from "../support/lint.js";
import { project } from "../support/project.js";
import { load } from "../support/rewrite.js";
import { importing, testRule } from "../support/rule-tester.js";

const ROWS = "const rows = [{ n: 1 }, { n: null }];\n";
const CELLS = 'const cells = ["pear", 12, null];\n';

testRule("no-mixed-sort", {
  valid: [
    "[3, 1].sort((a, b) => a - b);",
    "rows.sort((a, b) => a.n - b.n);",
    `${ROWS}rows.sort(compare);`,
    `${ROWS}_.sortBy(rows, "n");`,
  ],
  invalid: [
    {
      code: `${CELLS}cells.sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));`,
      errors: [
        {
          line: 2,
          column: 7,
          message:
            'The key `a` may be null, number or string, which `<` cannot order together, so one such value can leave the others unsorted: with 12, "pear" and null, it ties "pear" with both, yet puts null before 12.',
          suggestions: [
            {
              desc: "Sort by a key, with missing values first and numbers before text.",
              output: `${importing("py2Key, sort")}${CELLS}sort(cells, { key: py2Key() });`,
            },
            {
              desc: "Sort by a key, with missing values last and numbers before text.",
              output: `${importing("nullsLast, py2Key, sort")}${CELLS}sort(cells, { key: py2Key(nullsLast()) });`,
            },
          ],
        },
      ],
    },
    {
      code: `${ROWS}rows.sort((a, b) => b.n - a.n);`,
      errors: [
        {
          messageId: "mixedKey",
          suggestions: [
            {
              desc: "Sort by a key, with missing values last.",
              output: `${importing("numeric, py2Key, sort")}${ROWS}sort(rows, { key: py2Key(numeric((row) => row.n)), reverse: true });`,
            },
            {
              desc: "Mend the comparator, with a default for missing values.",
              output: `${ROWS}rows.sort((a, b) => (b.n ?? 0) - (a.n ?? 0));`,
            },
            {
              desc: "Mend the comparator, with missing values last.",
              output: `${ROWS}rows.sort((a, b) => Number(a.n == null) - Number(b.n == null) || b.n - a.n);`,
            },
            {
              desc: "Mend the comparator, with missing values first.",
              output: `${ROWS}rows.sort((a, b) => Number(a.n != null) - Number(b.n != null) || b.n - a.n);`,
            },
          ],
        },
      ],
    },
  ],
});

test("a wrap does not silence the report", () => {
  const code = `${importing("cmpToKey, sort")}${ROWS}sort(rows, { key: cmpToKey((a, b) => a.n - b.n) });`;
  expect(linter("no-mixed-sort").lint(code)).toMatchObject([
    { message: expect.stringContaining("null or number") },
  ]);
});

test("missing values last does not move the pinned rows", () => {
  const code = `export const rows = [{ pin: false, n: null }, { pin: false, n: 1 }, { pin: true, n: 5 }];
    rows.sort((a, b) => (a.pin && b.pin ? 0 : a.pin ? -1 : b.pin ? 1 : a.n > b.n ? 1 : 0) || 0);`;
  const suggestions = linter("recommended")
    .lint(code)
    .flatMap((message) => message.suggestions);
  const orders = suggestions.map(({ messageId, fix }) => [
    messageId,
    load(applyFix(code, fix)).rows.map(({ n }) => n),
  ]);
  expect(Object.fromEntries(orders)).toEqual({
    usePy2Key: [5, null, 1],
    useNullsLast: [5, 1, null],
    useComparator: [5, null, 1],
  });
});

test.each([
  [
    { devDependencies: { "eslint-plugin-py2sort": "*" } },
    "Mend the comparator",
    'installed under "dependencies".',
    "eslint-plugin-py2sort/lib",
  ],
  [{ dependencies: { py2sort: "*" } }, "Sort by a key", "values first.", "py2sort"],
])("with %j, the first suggestion is one that production can run", (manifest, first, ending, module) => {
  const folder = project({ "package.json": { name: "app", type: "module", ...manifest } });
  const code = `${ROWS}rows.sort((a, b) => a.n - b.n);`;
  const [{ suggestions }] = linter("no-mixed-sort", { cwd: folder.root }).lint(code, folder.path("a.js"));
  const keyed = suggestions.find(({ messageId }) => messageId === "usePy2Key");
  expect(suggestions[0].desc).toContain(first);
  expect(keyed.desc.endsWith(ending)).toBe(true);
  expect(applyFix(code, keyed.fix)).toContain(`from "${module}"`);
});
