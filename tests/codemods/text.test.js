import { describe, expect, test } from "vitest";
import { project } from "../support/project.js";
import { rewrite, withoutImport } from "../support/rewrite.js";

const LIB = "eslint-plugin-py2sort/lib";
const OLD = "xs.sort((a, b) => a.at.getTime() - b.at.getTime())";
const NEW = "sort(xs, { key: py2Key((x) => x.at?.getTime()) })";
const IMPORT = `import { py2Key, sort } from "${LIB}";`;
const REQUIRE = `const { py2Key, sort } = require("${LIB}");`;

describe("the import", () => {
  test.each([
    [
      "goes below the others",
      "a.js",
      `import a from "a"; // note\n\n${OLD};\n`,
      `import a from "a"; // note\n${IMPORT}\n\n${NEW};\n`,
    ],
    [
      "goes with the packages, above the project's own files",
      "a.js",
      `import fs from "node:fs";\nimport b from "./b.js";\nimport c from "c";\n${OLD};`,
      `import fs from "node:fs";\n${IMPORT}\nimport b from "./b.js";\nimport c from "c";\n${NEW};`,
    ],
    [
      "goes above an alias",
      "a.js",
      `import b from "@/b";\n${OLD};`,
      `${IMPORT}\nimport b from "@/b";\n${NEW};`,
    ],
    [
      "keeps packages in alphabetical order",
      "a.js",
      `import a from "acorn";\nimport z from "zod";\n${OLD};`,
      `import a from "acorn";\n${IMPORT}\nimport z from "zod";\n${NEW};`,
    ],
    [
      "follows quotes and semicolons",
      "a.js",
      `import a from 'a'\n${OLD}\n`,
      `import a from 'a'\nimport { py2Key, sort } from '${LIB}'\n${NEW}\n`,
    ],
    [
      "follows require",
      "a.js",
      `"use strict";\nconst a = require("a");\n${OLD};`,
      `"use strict";\nconst a = require("a");\n${REQUIRE}\n${NEW};`,
    ],
    ["follows module.exports", "a.js", `module.exports = ${OLD};`, `${REQUIRE}\n\nmodule.exports = ${NEW};`],
    ["follows line ends", "a.mjs", `f();\r\n${OLD};\r\n`, `${IMPORT}\r\n\r\nf();\r\n${NEW};\r\n`],
    [
      "goes below a shebang and directives",
      "a.cjs",
      `#!/usr/bin/env node\n"use strict";\n\n${OLD};`,
      `#!/usr/bin/env node\n"use strict";\n\n${REQUIRE}\n\n${NEW};`,
    ],
    [
      "goes below a shebang alone",
      "a.mjs",
      `#!/usr/bin/env node\n${OLD};`,
      `#!/usr/bin/env node\n${IMPORT}\n\n${NEW};`,
    ],
    [
      "goes below a licence",
      "a.mjs",
      `// Copyright X\n// All rights reserved.\n${OLD};`,
      `// Copyright X\n// All rights reserved.\n${IMPORT}\n\n${NEW};`,
    ],
    [
      "goes below a pragma",
      "a.ts",
      `// @ts-nocheck\n/** Sorts. */\nexport const f = () => ${OLD};`,
      `// @ts-nocheck\n${IMPORT}\n\n/** Sorts. */\nexport const f = () => ${NEW};`,
    ],
    [
      "goes above a decorator",
      "a.ts",
      `@mark\nexport class A { x = ${OLD}; }`,
      `${IMPORT}\n\n@mark\nexport class A { x = ${NEW}; }`,
    ],
    ["goes after a byte order mark", "a.mjs", `\uFEFF${OLD};`, `\uFEFF${IMPORT}\n\n${NEW};`],
    [
      "comes before code that sorts, though a require follows",
      "a.cjs",
      `${OLD};\nconst a = require("a");`,
      `${REQUIRE}\n\n${NEW};\nconst a = require("a");`,
    ],
    [
      "ends in a semicolon before a bracket",
      "a.cjs",
      `[1].map(f)\n${OLD}`,
      `${REQUIRE}\n\n[1].map(f)\n${NEW}`,
    ],
    [
      "keeps its types in CommonJS TypeScript",
      "a.cts",
      `export = ${OLD};`,
      `import py2sort = require("${LIB}");\nconst { py2Key, sort } = py2sort;\n\nexport = ${NEW};`,
    ],
    [
      "merges",
      "a.js",
      `import { min } from "${LIB}";\n${OLD};`,
      `import { min, py2Key, sort } from "${LIB}";\n${NEW};`,
    ],
    [
      "merges line by line",
      "a.js",
      `const {\n  sort,\n} = require("${LIB}");\n${OLD};`,
      `const {\n  sort,\n  py2Key,\n} = require("${LIB}");\n${NEW};`,
    ],
    [
      "does not merge into a type import",
      "a.ts",
      `import type { Comparator } from "${LIB}";\n${OLD};`,
      `import type { Comparator } from "${LIB}";\n${IMPORT}\n${NEW};`,
    ],
    [
      "uses an existing alias",
      "a.js",
      `import { sort as s, py2Key } from "${LIB}";\n${OLD};`,
      `import { sort as s, py2Key } from "${LIB}";\ns${NEW.slice(4)};`,
    ],
    [
      "is aliased where the name is taken",
      "a.mjs",
      "const sorted = [...xs].sort(compare);",
      `import { cmpToKey, sorted as py2Sorted } from "${LIB}";\n\nconst sorted = py2Sorted(xs, { key: cmpToKey(compare) });`,
    ],
    [
      "is repeated where it is shadowed",
      "a.js",
      `import { sort, py2Key } from "${LIB}";\n(sort) => ${OLD};`,
      `import { sort, py2Key, sort as py2Sort } from "${LIB}";\n(sort) => py2S${NEW.slice(1)};`,
    ],
  ])("%s", async (_, file, code, expected) => {
    expect((await rewrite(code, { file })).output).toBe(expected);
  });

  test.each([
    ["module", IMPORT],
    ["commonjs", REQUIRE],
    [undefined, REQUIRE],
  ])("follows a package.json of type %s", async (type, line) => {
    const file = project({ "package.json": { type } }).path("src/a.js");
    expect((await rewrite(`${OLD};`, { file })).output).toBe(`${line}\n\n${NEW};`);
  });

  test("names the chosen module", async () => {
    expect((await rewrite(`${OLD};`, { importFrom: "py2sort" })).output).toContain('from "py2sort";');
  });

  test.each([
    [`define(["a"], function (a) { ${OLD}; });`, "AMD"],
    [`(function (f) { if (typeof define === "function" && define.amd) define(f); })(() => ${OLD});`, "UMD"],
    [`goog.provide("a");\n${OLD};`, "Closure"],
    [`document.title = ${OLD};`, "browser"],
    [`!function () { ${OLD}; }();`, "function of its own"],
    [`${OLD};\nif (typeof module === "object") module.exports = xs;`, "module system"],
    [`function tidy(xs) { return ${OLD}; }`, "never uses"],
  ])("cannot go in %s", async (code, reason) => {
    expect((await rewrite(code, { file: "a.js" })).calls).toEqual([
      { line: expect.any(Number), outcome: "left", reason: expect.stringContaining(reason) },
    ]);
  });
});

describe("the text", () => {
  const BY_TIME = "(a, b) => a.at.getTime() - b.at.getTime()";
  const KEY = "py2Key((x) => x.at?.getTime())";

  test.each([
    [
      "keeps each comment with its key",
      "xs.sort((a, b) => {\n  // oldest first\n  const d = a.at.getTime() - b.at.getTime();\n  if (d) return d;\n  return a.s.localeCompare(b.s); // then by name\n});",
      "sort(xs, {\n  key: py2Key(\n    // oldest first\n    (x) => x.at?.getTime(),\n    collated((x) => x.s), // then by name\n  ),\n});",
    ],
    [
      "keeps a comment before the method",
      `xs // all\n  .sort(${BY_TIME});`,
      `xs // all\n  .sort(keyToCmp(${KEY}));`,
    ],
    [
      "keeps a comment in a copy",
      "[/* all */ ...xs].sort(compare);",
      "sort([/* all */ ...xs], { key: cmpToKey(compare) });",
    ],
    [
      "keeps comments around a wrapped comparator",
      "xs.sort(/* one */ compare /* two */);",
      "sort(xs, { key: cmpToKey(/* one */ compare /* two */) });",
    ],
    [
      "keeps a JSDoc cast",
      "xs.sort((a, b) => /** @type {T} */ (a).n - /** @type {T} */ (b).n);",
      "sort(xs, { key: py2Key((x) => Number(/** @type {T} */ (x).n)) });",
    ],
    [
      "keeps a JSDoc cast of the receiver",
      "/** @type {T} */ (xs).sort(compare);",
      "sort(/** @type {T} */ (xs), { key: cmpToKey(compare) });",
    ],
    [
      "does not move a @param block",
      `xs.sort(/** @param {T} a */ ${BY_TIME});`,
      `sort(xs, { key: cmpToKey(/** @param {T} a */ ${BY_TIME}) });`,
    ],
    [
      "does not move a coverage pragma",
      "xs.sort((a, b) => {\n  /* c8 ignore next */\n  return a - b;\n});",
      "sort(xs, { key: cmpToKey((a, b) => {\n  /* c8 ignore next */\n  return a - b;\n}) });",
    ],
    [
      "keeps a call on the line that a comment disables",
      `xs.sort((a, b) => a._${"long".repeat(20)} - b._${"long".repeat(20)}); // eslint-disable-line camelcase`,
      `sort(xs, { key: py2Key((x) => Number(x._${"long".repeat(20)})) }); // eslint-disable-line camelcase`,
    ],
    [
      "drops parentheses that have no job",
      "(xs || []).sort(compare);",
      "sort(xs || [], { key: cmpToKey(compare) });",
    ],
    [
      "keeps the shape of a chain",
      `const ys = xs\n\t.filter(f)\n\t.sort(${BY_TIME})\n\t.map(g);`,
      `const ys = xs\n\t.filter(f)\n\t.sort(keyToCmp(${KEY}))\n\t.map(g);`,
    ],
    [
      "wraps nothing in a chain",
      "xs\n  .filter(f)\n  .sort(compare);",
      "xs\n  .filter(f)\n  .sort(compare);",
    ],
    [
      "keeps a wrapped comparator on its lines",
      "xs.sort(\n  (a, b) =>\n    f(a, b),\n);",
      "sort(xs, {\n  key: cmpToKey((a, b) =>\n    f(a, b)),\n});",
    ],
    [
      "keeps an optional chain",
      "xs?.sort((a, b) => b - a).map(f);",
      "xs?.sort(keyToCmp(py2Key(Number), { reverse: true })).map(f);",
    ],
    ["reads a quoted method name", 'xs["sort"](compare);', "sort(xs, { key: cmpToKey(compare) });"],
    [
      "changes a shared comparator once, where it is defined",
      `/** Oldest first. */\nconst byTime = ${BY_TIME};\nxs.sort(byTime);\nys.sort(byTime);`,
      `/** Oldest first. */\nconst byTime = keyToCmp(${KEY});\nxs.sort(byTime);\nys.sort(byTime);`,
    ],
    [
      "keeps a declaration one",
      "xs.sort(byTown);\nfunction byTown(a, b) {\n  return a.town < b.town ? -1 : a.town > b.town ? 1 : 0;\n}",
      "xs.sort(byTown);\nfunction byTown(a, b) {\n  return py2Compare(a.town, b.town);\n}",
    ],
    [
      "reads a direction only when the shared comparator runs",
      "let isUp;\nconst byN = (a, b) => (isUp ? a - b : b - a);\nisUp = f();\nxs.sort(byN);",
      "let isUp;\nconst byN = (a, b) => (isUp ? a - b : b - a);\nisUp = f();\nsort(xs, { key: cmpToKey(byN) });",
    ],
    [
      "removes the helper that only it used",
      "f();\nconst cmp = (x, y) => x - y;\nxs.sort((a, b) => cmp(a.at.getTime(), b.at.getTime()));",
      `f();\n${NEW};`,
    ],
    [
      "copies no helper that others use",
      "const cmp = (x, y) => x.n - y.n;\nxs.sort((a, b) => a.k - b.k || cmp(a, b));\ng(cmp);",
      "const cmp = (x, y) => x.n - y.n;\nsort(xs, { key: py2Key((x) => Number(x.k), cmpToKey(cmp)) });\ng(cmp);",
    ],
    ...["f(byTime);", "export { byTime };", "@by(byTime) class A {}"].map((use) => [
      `keeps a sound comparator beside ${use}`,
      `const byTime = ${BY_TIME};\nxs.sort(byTime);\n${use}`,
      `const byTime = ${BY_TIME};\nsort(xs, { key: cmpToKey(byTime) });\n${use}`,
    ]),
    [
      "mends a named comparator that has a finding",
      "const byN = (a, b) => (a.n > b.n ? 1 : 0);\nxs.sort(byN);",
      "const byN = keyToCmp(py2Key((x) => x.n));\nxs.sort(byN);",
    ],
    [
      "mends a column that has a finding, and no other",
      "f({ sorter: (a, b) => a.n > b.n }, { sorter: (a, b) => a.m - b.m });",
      "f({ sorter: keyToCmp(py2Key((a) => a.n)) }, { sorter: (a, b) => a.m - b.m });",
    ],
    [
      "keeps a helper that the key calls",
      "const size = (x) => +x.length;\nxs.sort((a, b) => size(a) - size(b));",
      "const size = (x) => +x.length;\nsort(xs, { key: py2Key((x) => size(x)) });",
    ],
    [
      "names the parameter after its list",
      "this.openEntries.sort((a, b) => +a.n - +b.n);",
      "sort(this.openEntries, { key: py2Key((entry) => +entry.n) });",
    ],
    [
      "hides no name",
      "const row = 1;\nrows.sort((a, b) => +a.n - +b.n);",
      "const row = 1;\nsort(rows, { key: py2Key((a) => +a.n) });",
    ],
    ["reads JSX", `f(<ul>{${OLD}}</ul>);`, `f(<ul>{${NEW}}</ul>);`],
    [
      "reads Flow",
      "function f(xs: Array<T>) { (xs: any).sort((a: T, b: T) => +(a: any).n - +(b: any).n); }",
      "function f(xs: Array<T>) { sort((xs: any), { key: py2Key((x: T) => +(x: any).n) }); }",
    ],
    [
      "reads current Flow",
      `// @flow\nexport component List(xs: Array<T>) { return (${OLD} as any); }`,
      `// @flow\nexport component List(xs: Array<T>) { return (${NEW} as any); }`,
    ],
    [
      "reads import defer",
      `import defer * as a from "./a.js";\n${OLD};`,
      `import defer * as a from "./a.js";\n${NEW};`,
    ],
  ])("%s", async (_, code, expected) => {
    const { output } = await rewrite(code);
    expect(withoutImport(output)).toBe(expected);
    expect((await rewrite(output)).output).toBe(output);
  });

  test("new lines end as those around them", async () => {
    const sort = "xs.sort((a, b) => /* c */ a - b);";
    const lines = (end) =>
      `sort(xs, {${end}  key: py2Key(${end}    /* c */${end}    Number,${end}  ),${end}});${end}`;
    expect(withoutImport((await rewrite(`${sort}\n${sort}\r\n`)).output)).toBe(lines("\n") + lines("\r\n"));
  });
});

describe("--plain", () => {
  const rows =
    "declare const rows: { n?: number; s: string | null; at?: Date; id: number; done: boolean }[];\n";
  test.each([
    ["(a, b) => a.n! - b.n!", "(a, b) => (a.n ?? 0) - (b.n ?? 0)"],
    [
      "(a, b) => b.s!.localeCompare(a.s!) || a.id - b.id",
      '(a, b) => (b.s ?? "").localeCompare(a.s ?? "") || a.id - b.id',
    ],
    [
      "(a, b) => a.at!.getTime() - b.at!.getTime()",
      "(a, b) => (a.at?.getTime() ?? 0) - (b.at?.getTime() ?? 0)",
    ],
    ["(a, b) => (a.id > b.id ? 1 : 0)", "(a, b) => (a.id > b.id ? 1 : a.id < b.id ? -1 : 0)"],
    ["(row) => (row.done ? 1 : -1)", "(row, other) => Number(!other.done) - Number(!row.done)"],
    ["(a, b) => a.id - b.id ?? +a.done - +b.done", "(a, b) => a.id - b.id || +a.done - +b.done"],
    ["(a, b) => a.id - b.id", "(a, b) => a.id - b.id"],
  ])("%s", async (before, after) => {
    const { output } = await rewrite(`${rows}rows.sort(${before});`, { file: "a.mts", plain: true });
    expect(output).toBe(`${rows}rows.sort(${after});`);
  });

  test("works in a classic script, and lists what it cannot write", async () => {
    const code = 'document.title = [10, 9].sort();\n["a", 1].sort((a, b) => (a < b ? -1 : +(a > b)));';
    expect(await rewrite(code, { file: "a.js", plain: true })).toMatchObject({
      output: code.replace("sort()", "sort((a, b) => a - b)"),
      calls: [
        { outcome: "repaired", changesOrder: true },
        { outcome: "left", broken: true },
      ],
    });
  });
});

test("new lines follow the indent around them, and not that of the file's start", async () => {
  const code =
    "function first() {\n  return 1;\n}\nexport function order(xs) {\n    return xs.sort((a, b) => a.department.localeCompare(b.department) || b.yearsOfService - a.yearsOfService);\n}\n";
  expect((await rewrite(code)).output).toContain("    return sort(xs, {\n        key: py2Key(");
});

test.each([
  ['"x"', "collated((x) => x.s))"],
  ["null", "collated((x) => (x.s !== null ? x.s : null))"],
])("a collated part keeps the guard for %s only if that is no text", async (value, part) => {
  const code = `xs.sort((a, b) => (a.s === b.s ? 0 : a.s === ${value} ? -1 : b.s === ${value} ? 1 : a.s.localeCompare(b.s)));`;
  expect((await rewrite(code)).output).toContain(part);
});
