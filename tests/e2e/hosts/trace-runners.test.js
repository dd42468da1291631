// The trace under each test runner, with no set-up.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { project, ROOT } from "../../support/project.js";
import { marked, traced } from "../../support/trace.js";
import { installed } from "./install.js";

const SORTS = `
export const byDay = (days) => days.toSorted((a, b) => a - b); // → transitive
export const least = (sizes) =>
  sizes
    .filter(Boolean)
    .sort() // → default-sort
    .at(0);
export const inPlace = (bytes) => bytes.sort((a, b) => a > b); // → boolean
export const sound = (names) => names.sort((a, b) => a.localeCompare(b));
export const ported = (rows) => sorted(rows, { key: py2Key((row) => row.n) }); // → missing-key
export const chained = (rows) => rows.sort(keyToCmp(py2Key((row) => row.n))); // → mixed-keys
export const given = (list, compare) => list.sort(compare); // → unchecked
export const byName = (rows) => rows.sort((a, b) => a.name.localeCompare(b.name)); // → throws
export const shelved = (goods) => goods.sort(); // → default-sort
export const inGrid = (rows) => grid.sort(rows, (a, b) => a.n > b.n); // → boolean
`;
const IMPORT =
  'import { keyToCmp, py2Key, sorted } from "eslint-plugin-py2sort/lib";\nimport * as grid from "grid";\n';
const GRID = {
  "node_modules/grid/package.json": { name: "grid", main: "index.js" },
  "node_modules/grid/index.js": "exports.sort = (rows, compare) => rows.sort((a, b) => compare(a, b));",
};
// Types that a transform drops move every line below them.
const TYPES = "interface Row {\n  n: number;\n}\n\nexport type Rows = Row[];\n";

/** A module of faulty sorts, and two test files that pass over it. `spy` makes a mock, and `calls` counts its calls. */
function suite(extension, { header = "", spy, calls = "compare.mock.calls.length", setUp = "" }) {
  const tests = `${header}
    import { strictEqual, throws } from "node:assert";
    import * as sorts from "./sorts.${extension}";
    it("sorts", () => {
      ${setUp}
      sorts.byDay([new Date(9), new Date(NaN), new Date(1)]);
      sorts.inPlace(new Uint8Array([2, 1]));
      sorts.ported([{ n: 1 }, {}]);
      sorts.chained([{ n: 1 }, { n: "a" }]);
      sorts.shelved([{ n: 2 }, { n: 1 }]);
      sorts.inGrid([{ n: 2 }, { n: 1 }]);
      throws(() => sorts.byName([{}, {}]));
      strictEqual(sorts.least([9, 10]), 10);
      strictEqual(sorts.sound(["b", "a"]).join(), "a,b");
      const compare = ${spy}((a, b) => a - b);
      sorts.given([2, 1], compare);
      strictEqual(${calls}, 1);
    });`;
  return {
    [`sorts.${extension}`]: IMPORT + (extension === "ts" ? TYPES : "") + SORTS,
    [`one.test.${extension}`]: tests,
    [`two.test.${extension}`]: tests,
  };
}

function expectTraced(files, command, settings = {}) {
  const folder = project({ ...files, ...settings, ...GRID });
  for (const name of ["@babel", "@types", "jest", "ts-jest", "typescript", "vitest"])
    symlinkSync(join(ROOT, "node_modules", name), folder.path(`node_modules/${name}`), "junction");
  // Our own runner marks its workers, and a runner within one would take itself for that.
  const env = { VITEST: "", VITEST_WORKER_ID: "", VITEST_POOL_ID: "" };
  const { status, report, seen, sites, stderr } = traced(folder, command, { env });
  expect(report.exitCode, stderr).toBe(0);
  expect(seen).toEqual(marked(files));
  expect(sites.map(({ count }) => count)).toEqual(sites.map(() => 2));
  expect(status).toBe(1);
}

const bin = (name) => join(ROOT, "node_modules/.bin", name);

test("node:test", () => {
  const header = 'import { it, mock } from "node:test";';
  expectTraced(suite("js", { header, spy: "mock.fn" }), ["node", "--test"]);
});

test.each([[["--check-leaks"]], [["--parallel", "--jobs=2"]]])("Mocha with %j", (flags) => {
  const header = 'import { mock } from "node:test";';
  expectTraced(suite("js", { header, spy: "mock.fn" }), [bin("mocha"), ...flags, "*.test.js"]);
});

const JEST = { spy: "jest.fn", setUp: "jest.useFakeTimers();" };
const BABEL = {
  presets: ["@babel/preset-typescript"],
  plugins: ["@babel/plugin-transform-modules-commonjs"],
};

test.each([
  [["--runInBand", "--detectLeaks"]],
  [["--maxWorkers=2", "--coverage"]],
  [["--maxWorkers=2", "--workerThreads"]],
])("Jest with Babel and %j", (flags) => {
  expectTraced(suite("ts", JEST), [bin("jest"), "--no-cache", ...flags], {
    // The link to this checkout does not look like a dependency, which Jest would leave as it is.
    "package.json": { babel: BABEL, jest: { transformIgnorePatterns: ["/node_modules/", "/dist/"] } },
  });
});

test("Jest with ts-jest", () => {
  expectTraced(suite("ts", JEST), [bin("jest"), "--no-cache"], {
    "package.json": { jest: { transform: { "\\.ts$": ["ts-jest", { diagnostics: false }] } } },
    "tsconfig.json": { compilerOptions: { target: "es2022", module: "commonjs", isolatedModules: true } },
  });
});

test("Jest on ES modules, from a script that sets NODE_OPTIONS", () => {
  const files = suite("js", { ...JEST, header: 'import { jest } from "@jest/globals";' });
  const scripts = { test: `NODE_OPTIONS=--experimental-vm-modules "${bin("jest")}"` };
  expectTraced(files, ["npm", "test"], {
    "package.json": { type: "module", scripts, jest: { transform: {} } },
  });
});

test.each(["threads", "forks", "vmThreads", "vmForks"])("Vitest with %s", (pool) => {
  const vitest = { header: 'import { it, vi } from "vitest";', spy: "vi.fn", setUp: "vi.useFakeTimers();" };
  expectTraced(suite("ts", vitest), [bin("vitest"), "run", `--pool=${pool}`]);
});

test("the packed command checks a port to the packed runtime", () => {
  const folder = installed(inject("plugin"), inject("runtime"));
  const use = "sorted([1, null], { key: py2Key() }); // → missing-key";
  const files = {
    "use.mjs": `import { py2Key, sorted } from "py2sort";\n${use}`,
    "use.cjs": `const { py2Key, sorted } = require("py2sort");\n${use}`,
  };
  for (const [name, code] of Object.entries(files)) folder.write(name, code);
  const { status, stdout } = folder.npx(
    "py2sort",
    "--trace",
    "--",
    "sh",
    "-c",
    "node use.mjs && node use.cjs",
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/use\.cjs:2:1 The key A is missing[^]*use\.mjs:2:1 The key A is missing/);
});
