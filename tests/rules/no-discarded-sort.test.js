import { importing, testRule } from "../support/rule-tester.js";

const inFunction = (body) => `export function f(rows) { ${body} }`;
const reported = (code, count) => ({ code, errors: [{ messageId: "discarded", suggestions: count }] });

testRule("no-discarded-sort", {
  valid: [
    ...[
      "rows.sort(); return rows;",
      "return rows.toSorted();",
      "rows.toSorted().forEach(show);",
      "this.rows().sort();",
      "rows.values().sort();",
      "void rows.toSorted();",
      "const copy = [...rows]; copy.sort(); return copy;",
      "Model.find().slice(1).sort();",
      "d3.select(rows); rows.filter(isShown).sort(byValue);",
      "let calls = 0; rows.toSorted((a, b) => (calls++, a - b)); return calls;",
      "try { rows.toSorted(); return true; } catch { return false; }",
      "it('keeps them', () => { rows.toSorted(); expect(rows).toEqual([2, 1]); });",
      "_(rows).sortBy('n').forEach(show);",
    ].map(inFunction),
    `${importing("sort")}${inFunction("sort(rows); return rows;")}`,
    `const sortBy = (xs) => xs.sort();\n${inFunction("sortBy(rows); return rows;")}`,
    "const rows = load(); rows.toSorted();",
    { code: inFunction("rows.toSorted(); return rows;"), filename: "rows.bench.js" },
  ],
  invalid: [
    {
      code: inFunction("[...rows].sort(); return rows[0];"),
      errors: [
        {
          message: "`sort` orders a copy, which is never used, so `rows` keeps the order that it had.",
          suggestions: [
            { messageId: "remedy", output: inFunction("rows = [...rows].sort(); return rows[0];") },
            { messageId: "remedy", output: inFunction("rows.sort(); return rows[0];") },
          ],
        },
      ],
    },
    {
      code: inFunction("this.rows.toSorted().reverse();"),
      errors: [
        {
          message:
            "`toSorted` returns a sorted copy, which is never used, so `this.rows` keeps the order that it had.",
          suggestions: [
            { messageId: "remedy", output: inFunction("this.rows.sort().reverse();") },
            { messageId: "remedy", output: inFunction("return this.rows.toSorted().reverse();") },
          ],
        },
      ],
    },
    reported(inFunction("rows.filter(Boolean).sort(); return rows;"), 0),
    reported(inFunction("Object.keys(rows).sort(); return rows;"), 0),
    reported(inFunction("const copy = rows.slice(); copy.sort(); return rows;"), 0),
    reported(inFunction("rows.forEach((group) => group.toSorted());"), 1),
    reported(inFunction("rows && rows.slice(0).sort(); return rows;"), 1),
    reported(`import { orderBy } from "es-toolkit";\n${inFunction('orderBy(rows, ["n"]); return rows;')}`, 1),
    reported(`import { sort } from "ramda";\n${inFunction("sort(byAge, rows); return rows;")}`, 0),
    reported(`${importing("sorted")}const rows = [2, 1];\nsorted(rows);\nshow(rows);`, 2),
  ],
});
