// Lints, rewrites or runs every example in the manual.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { configs, rules } from "eslint-plugin-py2sort";
import { describe, expect, test } from "vitest";
import { HELP } from "../../dist/codemods/cli/arguments.js";
import { compilerErrors, linter } from "../support/lint.js";
import { CELLS } from "../support/main-job.js";
import { project, ROOT, STRICT_WITH_DOM } from "../support/project.js";
import { rewrite, withoutImport } from "../support/rewrite.js";

const read = (page) => readFileSync(join(ROOT, page), "utf8");
const blocksIn = (text, language) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm")), (match) => match[1]);
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const pagesWith = (language) => PAGES.filter((page) => blocksIn(read(page), language).length);

describe.each(Object.keys(rules))("the page of %s", (rule) => {
  const examples = (title) =>
    blocksIn(read(`docs/rules/${rule}.md`).split(`## ${title}`)[1], "ts")[0].split("\n\n");
  const countIn = (code) => linter(rule).lint(code, "sample.ts").length;
  test.each(examples("Incorrect"))("reports %s", (code) => expect(countIn(code)).toBe(1));
  test.each(examples("Correct"))("allows %s", (code) => expect(countIn(code)).toBe(0));
});

const [SHOP] = blocksIn(read("README.md"), "js");
const [FIX, ...PORTS] = PAGES.flatMap((page) => blocksIn(read(page), "diff"));
const without = (diff, mark) => diff.replace(new RegExp(`^\\${mark}.*\n`, "gm"), "").replace(/^[-+ ]/gm, "");

test("the README's report and fix are those of its example", async () => {
  const [, line, column, message] = /:(\d+):(\d+) error: (.*) py2sort/.exec(
    blocksIn(read("README.md"), "text")[0],
  );
  expect(linter("recommended").lint(SHOP)).toMatchObject([{ line: +line, column: +column, message }]);
  expect((await rewrite(SHOP, { plain: true })).output).toBe(
    SHOP.replace(without(FIX, "+"), without(FIX, "-")),
  );
});

test.each(PORTS)("the codemod makes this diff: %s", async (diff) => {
  expect(withoutImport((await rewrite(without(diff, "+"))).output)).toBe(withoutImport(without(diff, "-")));
});

const FIXES = Array.from(
  read("docs/codemod.md").matchAll(/^\| [^|]+ \| `(.*\ba\..*?)` +\| `(.+)` +\|$/gm),
  (row) => row.slice(1).map((body) => `rows.sort((a, b) => ${body.replaceAll("\\|", "|")});`),
);

test("the manual has a table of fixes", () => expect(FIXES.length).toBeGreaterThan(10));

test.each(FIXES)("`--fix` edits %s as the table says", async (before, after) => {
  expect((await rewrite(before, { plain: true })).output).toBe(after);
});

// The host tests run the set-ups, which need more packages.
test.each(["README.md", "docs/command.md"])("the config in %s reports a mixed sort", (page) => {
  const folder = project({ "eslint.config.js": blocksIn(read(page), "js").at(-1), "src/cells.js": CELLS });
  expect(folder.bin("eslint", "src")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("py2sort/no-mixed-sort"),
  });
});

test("the manual has each recommended rule for oxlint, and each option of the command", () => {
  const missing = (names, text) => names.filter((name) => !text.includes(name));
  expect(
    missing(Object.keys(configs.recommended.rules), blocksIn(read("docs/set-ups.md"), "jsonc")[0]),
  ).toEqual([]);
  const flags = HELP.match(/--(?!help|version)\w[\w-]+/g);
  expect(missing(flags, read("docs/command.md") + read("docs/trace.md"))).toEqual([]);
});

test.each(pagesWith("ts"))("the TypeScript in %s compiles, and gives what it says", (page) => {
  const code = blocksIn(read(page), "ts").join("\n");
  const checked = code
    .replace(/^(.+); \/\/ → (.+)$/gm, "assert.deepStrictEqual($1, $2);")
    .replace(/^(.+); \/\/ throws (\w+)$/gm, "assert.throws(() => $1, $2);");
  expect(checked).not.toMatch(/\/\/ (→|throws)/);
  const folder = project({
    "page.ts": code,
    "page.js": `import assert from "node:assert";\n${transformSync(checked, { loader: "ts" }).code}`,
    "tsconfig.json": { compilerOptions: STRICT_WITH_DOM },
  });
  symlinkSync(join(ROOT, "node_modules/decimal.js"), folder.path("node_modules/decimal.js"), "junction");
  expect(compilerErrors(folder)).toEqual([]);
  expect(folder.node("page.js")).toMatchObject({ status: 0, stderr: "" });
});

const hasPython = spawnSync("python3", ["--version"]).status === 0;

test.runIf(hasPython).each(pagesWith("python"))("the Python in %s gives what it says", (page) => {
  const folder = project({ "page.txt": blocksIn(read(page), "python").join("\n") });
  expect(folder.run("python3", ["-m", "doctest", "page.txt"])).toMatchObject({ status: 0, stdout: "" });
});

test.each([...PAGES, ...Object.keys(rules).map((rule) => `docs/rules/${rule}.md`)])(
  "the links in %s lead somewhere",
  (page) => {
    const targets = Array.from(read(page).matchAll(/\]\((?!https?:)([^)#]+)/g), (match) => match[1]);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  },
);
