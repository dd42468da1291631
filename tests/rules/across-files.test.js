// Comparators and helpers in other files of the project.
import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { linter } from "../support/lint.js";
import { project } from "../support/project.js";

const GAP = "export const gap = (a, b) => Math.abs(a - b);";
const using = (module, names = "{ gap }") => `import ${names} from "${module}";\nxs.sort(gap);`;
const messagesIn = (folder, file) =>
  linter("recommended", { cwd: folder.root })
    .lint(folder.read(file), folder.path(file))
    .map(({ message }) => message);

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
])("follows %s", (_, files) => {
  expect(messagesIn(project(files), "a.js")).toEqual([expect.stringContaining("contradicts itself")]);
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
