import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readBaseline } from "../../dist/codemods/cli/baseline.js";
import { project } from "../support/project.js";

const FAULT = "rows.sort((a, b) => a.name > b.name);\n";
const RULE = "py2sort/no-inconsistent-comparator";
/** What ESLint 10's `--suppress-all` wrote for `debugger` and one FAULT in src/a.js. */
const STORED = readFileSync(new URL("stored/eslint-suppressions.txt", import.meta.url), "utf8");

test("ESLint's own file allows an old finding, and not a new one", () => {
  const folder = project({ "src/a.js": FAULT, "eslint-suppressions.json": STORED });
  expect(folder.py2sort("--report")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("1 known finding"),
  });
  folder.write("src/a.js", FAULT + FAULT);
  expect(folder.py2sort("--report")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/2 errors[^]*the baseline allows 1/),
  });
});

test("--update-baseline writes what ESLint does, under the project's prefix", () => {
  const folder = project({
    "src/a.js": `debugger;\n${FAULT}`,
    "eslint.config.js": `import sorts from "eslint-plugin-py2sort";
      export default [{ plugins: { sorts }, rules: { "no-debugger": 2, "sorts/no-inconsistent-comparator": 2 } }];`,
    "eslint-suppressions.json": { "src/a.js": { "no-debugger": { count: 1 } } },
  });
  const { status, stdout } = folder.py2sort("--update-baseline");
  expect([status, stdout.includes("ESLint fails")]).toEqual([0, false]);
  expect(folder.read("eslint-suppressions.json")).toBe(STORED.replace("py2sort/", "sorts/"));
});

test("--update-baseline changes only our counts, in the files that it read or that are gone", () => {
  const theirs = {
    "other/no-mixed-sort": { count: 2, why: "kept" },
    "py2sort/prefer-sort-key": { count: 3 },
  };
  const ours = { [RULE]: { count: 5 } };
  const untouched = { "elsewhere/a.js": ours, "src/broken.js": ours };
  const folder = project({
    "src/new.js": FAULT,
    "src/mended.js": "",
    "src/broken.js": `${FAULT}const = 1;`,
    "known.json": { ...untouched, "src/gone.js": ours, "src/mended.js": { ...ours, ...theirs } },
  });
  expect(folder.py2sort("--baseline", "known.json", "--update-baseline", "src").status).toBe(2);
  expect(JSON.parse(folder.read("known.json"))).toEqual({
    ...untouched,
    "src/mended.js": theirs,
    "src/new.js": { [RULE]: { count: 1 } },
  });
  expect(folder.read("src/new.js")).toBe(FAULT);
});

test("a damaged file stops the run, and is not replaced", () => {
  const folder = project({ "a.js": FAULT, "eslint-suppressions.json": STORED.slice(0, 40) });
  expect(folder.py2sort("--update-baseline")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("eslint-suppressions.json cannot be read"),
  });
  expect(folder.read("eslint-suppressions.json")).toBe(STORED.slice(0, 40));
});

const open = (content) => readBaseline(project({ "known.json": content }).path("known.json"), false);

test.each([
  ["", "is empty"],
  [`<<<<<<< HEAD\n${STORED}`, "merge conflict"],
  ["[]", "an entry for each file"],
  ['{ "name": "a" }', '"name" is not an object'],
  ['{ "a.js": { "eqeqeq": { "count": "1" } } }', '"eqeqeq" in "a.js" has no "count"'],
  [Buffer.from('{ "é.js": {} }', "latin1"), "Latin-1"],
])("names the cause for %s", (content, cause) => expect(() => open(content)).toThrow(cause));

test("a named file must exist", () =>
  expect(() => readBaseline("gone.json", false)).toThrow("does not exist"));

test.each(["utf8", "utf16le"])("opens a file that Windows saved in %s", (encoding) => {
  const { files } = open(Buffer.from(`\uFEFF${STORED.replaceAll("\n", "\r\n")}`, encoding));
  expect(files.get("src/a.js")[RULE]).toEqual({ count: 1 });
});
