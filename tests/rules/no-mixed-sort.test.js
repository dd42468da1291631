import { importing, testRule } from "../support/rule-tester.js";

const ROWS = "const rows = [{ n: 1 }, { n: null }];\n";
const CELLS = 'const cells = ["pear", 12, null];\n';

testRule("no-mixed-sort", {
  valid: ["[3, 1].sort((a, b) => a - b);", "rows.sort((a, b) => a.n - b.n);", `${ROWS}rows.sort(compare);`],
  invalid: [
    {
      code: `${CELLS}cells.sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));`,
      errors: [
        {
          line: 2,
          column: 7,
          message:
            /^The key `a` may be null, number or string, which `<` cannot order together\. With "b", null and "a", this comparator ties null with both strings, yet puts "a" before "b"\.$/,
          suggestions: [
            {
              messageId: "usePy2Key",
              output: `${importing("py2Key, sort")}${CELLS}sort(cells, { key: py2Key() });`,
            },
            {
              messageId: "useNullsLast",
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
              messageId: "usePy2Key",
              output: `${importing("py2Key, sort")}${ROWS}sort(rows, { key: py2Key((a) => a.n), reverse: true });`,
            },
            { messageId: "useComparator", output: `${ROWS}rows.sort((a, b) => (b.n ?? 0) - (a.n ?? 0));` },
          ],
        },
      ],
    },
  ],
});
