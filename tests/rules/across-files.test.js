// Comparators and helpers in other files of the project.
import fs, { symlinkSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { expect, test, vi } from "vitest";
import { linter } from "../support/lint.js";
import { project } from "../support/project.js";

const GAP = "export const gap = (a, b) => Math.abs(a - b);";
const using = (module, names = "{ gap }") => `import ${names} from "${module}";\nxs.sort(gap);`;
const messagesIn = (folder, file) =>
  linter("recommended", { cwd: folder.root })
    .lint(folder.read(file), folder.path(file))
    .map(({ message }) => message);
const SOUND = GAP.replace("Math.abs", "");
const numbered = (count, textOf) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`${at}.js`, textOf(at)]));
const starsOf = (count) => Array.from({ length: count }, (_, at) => `export * from "./${at}.js";`).join("\n");

/** How often the disk is asked about a file while `file` is linted, and the number of reports. */
function workFor(folder, file) {
  const stat = vi.spyOn(fs, "statSync");
  syncBuiltinESMExports();
  try {
    return { reports: messagesIn(folder, file).length, looks: stat.mock.calls.length };
  } finally {
    stat.mockRestore();
    syncBuiltinESMExports();
  }
}

test.each([
  [
    "a barrel",
    {
      "a.js": using("./all"),
      "all/index.js": 'export * from "./x.js"; export * from "./y.js";',
      "all/x.js": 'export * from "./index.js";',
      "all/y.js": 'export { own as gap } from "./z.js";',
      "all/z.ts": GAP.replace("gap", "own"),
    },
  ],
  [
    "a default export",
    {
      "a.js": using("./gap.js", "gap"),
      "gap.js": "export default function (a, b) { return Math.abs(a - b); }",
    },
  ],
  ["a namespace", { "a.js": 'import * as math from "./gap.js";\nxs.sort(math.gap);', "gap.js": GAP }],
  [
    "require",
    {
      "a.js": 'const { gap } = require("./gap.cjs");\nxs.sort(gap);',
      "gap.cjs": `${GAP.slice(7)}\nmodule.exports = { gap };`,
    },
  ],
  [
    "exports",
    {
      "a.js": 'const math = require("./gap.cjs");\nxs.sort(math.gap);',
      "gap.cjs": GAP.replace("export const ", "exports."),
    },
  ],
  [
    "a path alias",
    {
      "a.js": using("$util/gap"),
      "lib/gap.ts": GAP,
      "tsconfig.json": { compilerOptions: { paths: { "$util/*": ["./lib/*"] } } },
    },
  ],
  [
    "a jsconfig",
    {
      "a.js": using("util/gap"),
      "src/util/gap.js": GAP,
      "jsconfig.json": { compilerOptions: { baseUrl: "src" } },
    },
  ],
  [
    "package imports",
    { "a.js": using("#gap"), "gap.js": GAP, "package.json": { imports: { "#gap": "./gap.js" } } },
  ],
  [
    "a workspace that is not built",
    {
      "a.js": using("@app/math"),
      "package.json": { workspaces: ["packages/*"] },
      "packages/math/package.json": { name: "@app/math", main: "dist/index.js" },
      "packages/math/src/index.ts": GAP,
    },
  ],
  ...["export * from", "export { gap } from"].map((start) => [
    `forty barrels in a row that ${start} the next`,
    { "a.js": using("./0.js"), ...numbered(40, (at) => `${start} "./${at + 1}.js";`), "40.js": GAP },
  ]),
  ["a .mts file", { "a.js": using("./gap.mjs"), "gap.mts": GAP, "gap.ts": SOUND }],
  ["a source and not its stale output", { "a.js": using("./gap.js"), "gap.ts": GAP, "gap.js": SOUND }],
  [
    "a package's own name",
    {
      "a.js": using("app/gap"),
      "package.json": {
        name: "app",
        exports: { "./gap": { types: "./dist/gap.d.ts", import: "./dist/gap.js" } },
      },
      "src/gap.ts": GAP,
    },
  ],
  [
    "conditions in package imports",
    {
      "a.js": using("#math/gap"),
      "package.json": { imports: { "#math/*": { node: "./node/*.js", default: "./web/*.js" } } },
      "node/gap.ts": GAP,
      "web/gap.ts": SOUND,
    },
  ],
  [
    "a pnpm workspace, into a file of it",
    {
      "a.js": using("math/gap"),
      "pnpm-workspace.yaml": "packages:\n  - 'libs/*'\n",
      "libs/math/package.json": { name: "math" },
      "libs/math/src/gap.ts": GAP,
    },
  ],
  [
    "a package that keeps its source in lib",
    {
      "a.js": using("math"),
      "package.json": { workspaces: ["math"] },
      "math/package.json": { name: "math", main: "lib/gap" },
      "math/lib/gap.js": GAP,
    },
  ],
])("follows %s", (_, files) => {
  expect(messagesIn(project(files), "a.js")).toEqual([expect.stringContaining("never returns a negative")]);
});

test("follows a linked workspace, and not a dependency", () => {
  const folder = project({
    "a.js": using("math"),
    "b.js": using("vendor"),
    "math/package.json": { name: "math", exports: "./gap.js" },
    "math/gap.js": GAP,
    "node_modules/vendor/index.js": GAP,
  });
  symlinkSync(folder.path("math"), folder.path("node_modules/math"), "junction");
  expect([messagesIn(folder, "a.js").length, messagesIn(folder, "b.js").length]).toEqual([1, 0]);
});

test("sees a change of the other file, and one that does not parse is no evidence", () => {
  const folder = project({ "a.js": using("./gap.js") });
  const counts = [GAP, GAP.replace("Math.abs", ""), "export const gap = (", GAP].map((text) => {
    folder.write("gap.js", text);
    return messagesIn(folder, "a.js").length;
  });
  expect(counts).toEqual([1, 0, 0, 1]);
});

test("an exported comparator is reported once, where it is defined", () => {
  const folder = project({
    "a.js": 'import { byN } from "./by.js";\nxs.sort(byN);',
    "by.js": "export const byN = (a, b) => (a.n && b.n ? a.n - b.n : 0);\nxs.sort(byN);\nys.sort(byN);",
  });
  const lint = (file) =>
    linter("recommended", { cwd: folder.root }).lint(folder.read(file), folder.path(file));
  expect([lint("a.js"), lint("by.js")]).toMatchObject([[], [{ line: 1, column: 14 }]]);
});

test.each([
  [GAP, 1],
  ["", 0],
])("forty barrels that export each other are each searched once", (last, reports) => {
  const files = numbered(40, (at) => `${starsOf(40)}\n${at ? "" : 'export * from "./last.js";'}`);
  const work = workFor(project({ "a.js": using("./0.js"), ...files, "last.js": last }), "a.js");
  expect(work.reports).toBe(reports);
  expect(work.looks).toBeLessThan(20 * 40 * 40);
});

test("a barrel of 1,000 files is searched for a name once, and not for each file that imports it", () => {
  const files = numbered(1000, (at) => (at < 999 ? `export const other${at} = 1;` : GAP));
  const folder = project({
    "a.js": using("./all.js"),
    "b.js": using("./all.js"),
    "all.js": starsOf(1000),
    ...files,
  });
  const [first, second] = [workFor(folder, "a.js"), workFor(folder, "b.js")];
  expect([first.reports, second.reports]).toEqual([1, 1]);
  expect(second.looks).toBeLessThan(first.looks / 10);
});
