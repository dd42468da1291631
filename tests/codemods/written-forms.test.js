// How a rewrite is spelt in the places and styles that are less common.
import { describe, expect, test } from "vitest";
import { applyFix, linter } from "../support/lint.js";
import { rewrite } from "../support/rewrite.js";

/** Each row has the code, and a piece of what it becomes. Without one, it must stay. */
function forms(subject, file, rows, options = {}) {
  describe(subject, () =>
    test.each(rows)("%s", async (code, written) => {
      const { output } = await rewrite(code, { file, ...options });
      if (written) expect(output).toContain(written);
      else expect(output).toBe(code);
    }),
  );
}

const SORT = "rows.sort((a, b) => a.n - b.n);";
const [IMPORT, REQUIRE] = ['import { py2Key, sort } from "', 'const { py2Key, sort } = require("'];

forms("the kind of import in a .js file", "sample.js", [
  [`const x = require("x");\n${SORT}`, REQUIRE],
  [`module.exports = (rows) => ${SORT}`, REQUIRE],
  [`import x from "x";\n${SORT}`, IMPORT],
  [`export {};\n${SORT}`, IMPORT],
  [`const rows = await load();\n${SORT}`, IMPORT],
  [`for await (const rows of load()) ${SORT}`, IMPORT],
  [`const rows = load(import.meta.url);\n${SORT}`, IMPORT],
  [`exports.f = async () => { const rows = await load(); ${SORT} };`, REQUIRE],
]);

forms("the place of the import", "sample.mjs", [
  [`import a from "a";\nimport z from "z";\n${SORT}`, `"a";\n${IMPORT}eslint-plugin-py2sort/lib";\nimport z`],
  [`import z from "z";\nimport a from "a";\n${SORT}`, `import a from "a";\n${IMPORT}`],
  [`import a from "a"; // why\nimport own from "./own.js";\n${SORT}`, `// why\n${IMPORT}`],
  [`import a from "a"; ${SORT}`, IMPORT],
  [`#!/usr/bin/env node\n${SORT}`, `node\n${IMPORT}`],
  [`import a from "a";\r${SORT}\r`, '/lib";\r'],
]);

const declared = (body, params = "a, b") =>
  `function by(${params}) {\n  ${body}\n}\nrows.sort(by);\nothers.sort(by);`;
forms("a declared function, which stays a comparator", "sample.mjs", [
  [declared("return a.s < b.s ? -1 : a.s > b.s ? 1 : 0;"), "return py2Compare(a.s, b.s);"],
  [declared("return x < y ? 1 : x > y ? -1 : 0;", "{ s: x }, { s: y }"), "py2Compare(b.s, a.s)"],
  [
    declared("if (a.s !== b.s) return a.s < b.s ? -1 : 1;\n  return a.t.localeCompare(b.t);"),
    "py2Compare(a.s, b.s) || a.t.localeCompare(b.t)",
  ],
  [
    `const collator = new Intl.Collator();\n${declared("if (a.s !== b.s) return a.s < b.s ? -1 : 1;\n  return collator.compare(a.t, b.t);")}`,
    "|| collator.compare(a.t, b.t)",
  ],
  [
    declared(
      "if (a.s !== b.s) return a.s < b.s ? -1 : 1;\n  return new Intl.Collator('de').compare(a.t, b.t);",
    ),
    "String(a.t).localeCompare(b.t, 'de')",
  ],
  [declared("const [x] = a.tags, [y] = b.tags;\n  return x < y ? -1 : x > y ? 1 : 0;"), "cmpToKey(by)"],
]);

forms("the name of a key's parameter", "sample.mjs", [
  ["list.sort((userA, userB) => userA.n - userB.n);", "(user) =>"],
  ["const user = 1; list.sort((userA, userB) => userA.n - userB.n);", "(item) =>"],
  ["classes.sort((a, b) => a.n - b.n);", "(a) =>"],
  ["[...list].sort((word) => word.length);", "(word) =>"],
]);

const LODASH = 'import { minBy, orderBy, sortBy } from "lodash";\n';
forms(
  "a key for each item",
  "sample.mjs",
  [
    [
      "use(sortBy(rows, function (r) { return [r.n, r.m]; }));",
      "[function (r) { return r.n; }, function (r) { return r.m; }]",
    ],
    ["use(sortBy(rows, ({ n, m }) => [n, m]));", "[({ n }) => n, ({ m }) => m]"],
    ["use(sortBy(rows, ({ n = 1, m }) => [n, m]));", "[({ n = 1, m }) => n, ({ n = 1, m }) => m]"],
    ['use(orderBy(rows, [(r) => [r.n, r.m], "s"], ["desc", "asc"]));', '["desc", "desc", "asc"]'],
    ['use(orderBy(rows, [(r) => [r.n, r.m], "s"], ["desc"]));'],
    ["use(sortBy(rows, (r) => { log(r); return [r.n, r.m]; }));"],
    ["use(sortBy(rows, (r) => [r.n, ...r.more]));"],
    ["use(sortBy(rows, (r) => [r.n /* first */, r.m]));"],
    ["use(sortBy(rows, async (r) => [r.n, r.m]));"],
    ["use(minBy(rows, (a, b) => a.n - b.n));"],
  ].map(([code, written]) => [LODASH + code, written]),
  { plain: true },
);

forms(
  "a dropped copy",
  "sample.mjs",
  [
    ["export function f(rows) { rows.slice(0).sort(); return rows[0]; }", "rows = rows.slice(0).sort()"],
    ["export function f(rows) { rows.slice(1).sort(); return rows[0]; }"],
    [
      "export function f(rows) { Array.from(rows).sort(); return rows[0]; }",
      "rows = Array.from(rows).sort()",
    ],
    ["export function f(rows) { Array.from(rows, String).sort(); return rows[0]; }"],
    ["export function f() { var rows = load(); rows.toSorted(); return rows[0]; }", "rows = rows.toSorted()"],
    ["export function f() { using rows = load(); rows.toSorted(); return rows[0]; }"],
  ],
  { plain: true },
);

describe("prefer-partial-sort", () => {
  const { lint } = linter("prefer-partial-sort");
  const RUNTIME = 'import { sort, sorted } from "eslint-plugin-py2sort/lib";\n';
  test.each([
    ["sorted(xs).at(0)", "min("],
    ["sorted(xs).at(-1)", "max("],
    ["sorted(xs, { reverse: true })[0]", "max("],
    ["sort([...xs])[0]", "min("],
    ["sorted(xs).slice(0, n)", "nsmallest(n"],
    ["sort(xs)[0]"],
    ["sorted(xs).at(1)"],
    ["sorted(xs).at(n)"],
    ["sorted(xs).slice(1, 3)"],
    ["sorted(xs).slice(0)"],
    ["sorted(xs).slice(0, -n)"],
    ["sorted(xs).slice(0, undefined)"],
    ["sorted(xs).slice(0, ...ends)"],
    ["sorted(xs)[0] = 1"],
    ["sorted(xs)[0]++"],
    ["delete sorted(xs)[0]"],
    ["!sorted(xs)[0]", "min("],
    ["x = sorted(xs)[0]", "min("],
  ])("%s", (use, written) => {
    const code = `${RUNTIME}use(${use});`;
    const outputs = lint(code).map(({ suggestions }) => applyFix(code, suggestions[0].fix));
    expect(outputs).toEqual(written ? [expect.stringContaining(written)] : []);
  });
});

describe("a comment that turns a rule off", () => {
  const FAULTY = "rows.sort((a, b) => a.n > b.n);";
  const OURS = "py2sort/no-inconsistent-comparator";
  test.each([
    [`/* eslint-disable */\n${FAULTY}`, 0],
    [`/* eslint-disable semi, ${OURS} */\n${FAULTY}`, 0],
    [`/* eslint-disable semi */\n${FAULTY}`, 1],
    [`${FAULTY}\n/* eslint-disable */`, 1],
    [`/* eslint-disable */\n/* eslint-enable */\n${FAULTY}`, 1],
    [`// oxlint-disable\n${FAULTY}`, 0],
    [`${FAULTY}\n/* eslint ${OURS}: off */`, 0],
    [`${FAULTY}\n/* eslint semi: off */`, 1],
    [`// eslint-disable-next-line\r\n${FAULTY}`, 0],
  ])("%s", async (code, count) =>
    expect((await rewrite(code, { report: true })).findings).toHaveLength(count),
  );

  test.each([
    ["<!-- eslint-disable -->\n<script>\nFAULTY\n</script>", 0],
    ['<script>\nuse("<!-- eslint-disable -->");\nFAULTY\n</script>', 1],
  ])("in markup: %s", async (page, count) => {
    const { findings } = await rewrite(page.replace("FAULTY", FAULTY), { report: true, file: "page.vue" });
    expect(findings).toHaveLength(count);
  });
});
