import { describe, expect, test } from "vitest";
import { project } from "../support/project.js";
import { rewrite, withoutImport } from "../support/rewrite.js";

const LIB = "eslint-plugin-py2sort/lib";
const OLD = "xs.sort((a, b) => a.length - b.length)";
const NEW = "sort(xs, { key: py2Key((a) => a.length) })";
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
      "const sorted = xs.toSorted(compare);",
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
  ])("cannot go in %s", async (code, reason) => {
    expect((await rewrite(code, { file: "a.js" })).calls).toEqual([
      { line: expect.any(Number), outcome: "left", reason: expect.stringContaining(reason) },
    ]);
  });
});

describe("the text", () => {
  test.each([
    [
      "keeps a comparator's comments",
      "xs.sort((a, b) => {\n  // shortest first\n  return a.length /* units */ - b.length;\n});",
      "sort(xs, {\n  // shortest first\n  /* units */\n  key: py2Key((a) => a.length),\n});",
    ],
    [
      "keeps a comment before the method",
      "xs // all\n  .sort((a, b) => a.length - b.length);",
      "sort(xs, // all\n  { key: py2Key((a) => a.length) });",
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
      "xs.sort((a, b) => /** @type {T} */ (a).length - /** @type {T} */ (b).length);",
      "sort(xs, { key: py2Key((a) => /** @type {T} */ (a).length) });",
    ],
    [
      "keeps a JSDoc cast of the receiver",
      "/** @type {T} */ (xs).sort(compare);",
      "sort(/** @type {T} */ (xs), { key: cmpToKey(compare) });",
    ],
    [
      "drops parentheses that have no job",
      "(xs || []).sort(compare);",
      "sort(xs || [], { key: cmpToKey(compare) });",
    ],
    [
      "lays out a chain",
      "const ys = xs\n\t.filter(f)\n\t.sort(compare)\n\t.map(g);\nif (x) {\n\ty();\n}",
      "const ys = sort(\n\txs\n\t\t.filter(f),\n\t{ key: cmpToKey(compare) },\n)\n\t.map(g);\nif (x) {\n\ty();\n}",
    ],
    [
      "lays out a chain with two sorts",
      "xs\n  .filter(f)\n  .sort(compare)\n  .sort((a, b) => {\n    return f(a, b);\n  });",
      "sort(\n  sort(\n    xs\n      .filter(f),\n    { key: cmpToKey(compare) },\n  ),\n  { key: cmpToKey((a, b) => {\n    return f(a, b);\n  }) },\n);",
    ],
    [
      "does not indent inside a template",
      "xs\n  .concat(`a\nb`)\n  .sort(compare);",
      "sort(\n  xs\n  .concat(`a\nb`),\n  { key: cmpToKey(compare) },\n);",
    ],
    [
      "keeps a wrapped comparator on its lines",
      "xs.sort(\n  (a, b) =>\n    f(a, b),\n);",
      "sort(xs, {\n  key: cmpToKey((a, b) =>\n    f(a, b)),\n});",
    ],
    [
      "keeps an optional chain",
      "xs?.sort((a, b) => b.length - a.length).map(f);",
      "xs?.sort(keyToCmp(py2Key((a) => a.length), { reverse: true })).map(f);",
    ],
    ["reads a quoted method name", 'xs["sort"](compare);', "sort(xs, { key: cmpToKey(compare) });"],
    [
      "removes an unused comparator, and moves its comment",
      "f();\n\n/** Shortest first. */\nfunction bySize(a, b) {\n  return a.length - b.length;\n}\n\nxs.sort(bySize);\n",
      "f();\n\nsort(xs, {\n  /** Shortest first. */\n  key: py2Key((a) => a.length),\n});\n",
    ],
    [
      "removes the helper that it used",
      "f();\nconst cmp = (x, y) => x - y;\nconst bySize = (a, b) => cmp(a.length, b.length);\nxs.sort(bySize);",
      `f();\n${NEW};`,
    ],
    [
      "keeps a comparator that is still used",
      "const bySize = (a, b) => a.length - b.length;\nxs.sort(bySize);\nf(bySize);",
      `const bySize = (a, b) => a.length - b.length;\n${NEW};\nf(bySize);`,
    ],
    [
      "keeps an exported comparator",
      "const bySize = (a, b) => a.length - b.length;\nxs.sort(bySize);\nexport { bySize };",
      `const bySize = (a, b) => a.length - b.length;\n${NEW};\nexport { bySize };`,
    ],
    [
      "keeps a comparator that a decorator uses",
      "const bySize = (a, b) => a.length - b.length;\nxs.sort(bySize);\n@by(bySize) class A {}",
      `const bySize = (a, b) => a.length - b.length;\n${NEW};\n@by(bySize) class A {}`,
    ],
    [
      "keeps a helper that the key calls",
      "const size = (x) => x.length;\nxs.sort((a, b) => size(a) - size(b));",
      "const size = (x) => x.length;\nsort(xs, { key: py2Key((a) => size(a)) });",
    ],
    ["reads JSX", `f(<ul>{${OLD}}</ul>);`, `f(<ul>{${NEW}}</ul>);`],
    [
      "reads Flow",
      "function f(xs: Array<T>) { (xs: any).sort((a: T, b: T) => (a: any).length - (b: any).length); }",
      "function f(xs: Array<T>) { sort((xs: any), { key: py2Key((a: T) => (a: any).length) }); }",
    ],
  ])("%s", async (_, code, expected) => {
    expect(withoutImport((await rewrite(code)).output)).toBe(expected);
  });

  test("new lines end as those around them", async () => {
    const sort = "xs.sort((a, b) => /* c */ a.length - b.length);";
    const lines = (end) => `sort(xs, {${end}  /* c */${end}  key: py2Key((a) => a.length),${end}});${end}`;
    expect(withoutImport((await rewrite(`${sort}\n${sort}\r\n`)).output)).toBe(lines("\n") + lines("\r\n"));
  });
});
