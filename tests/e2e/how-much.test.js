import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { project, ROOT } from "../support/project.js";

const SOUND = "rows.sort((a, b) => a.n - b.n);";
const OPAQUE = "rows.sort(compareRows);";
const BOOLEAN = "rows.sort((a, b) => a.name > b.name);";
const TYPO = "rows.sort((a, b) => a.x - b.y);";
const CODE = [SOUND, OPAQUE, BOOLEAN, TYPO].join("\n");

const PORTED = "sort(rows, { key: py2Key((row) => Number(row.n)) });";
const REPAIRED = "sort(rows, { key: py2Key((row) => row.name) });";
const PLAIN = "rows.sort((a, b) => (a.name > b.name ? 1 : a.name < b.name ? -1 : 0));";
const IMPORT = 'import { py2Key, sort } from "eslint-plugin-py2sort/lib";\n';

test("--report prints each fault with its code, writes nothing, and exits with 1", () => {
  const folder = project({ "a.js": CODE, "sound/b.js": SOUND });
  const { status, stdout } = folder.py2sort("--report");
  expect([status, folder.read("a.js")]).toEqual([1, CODE]);
  expect(stdout).toMatch(
    /^a\.js:3:6 .*boolean.*\n.*\n> 3 \| rows\.sort.*\n +\| +\^\n[^]*a\.js:4:6[^]*2 errors in 1 file/,
  );
  expect(JSON.parse(folder.py2sort("--report", "--json", "a.js").stdout).files[0].findings).toMatchObject([
    { line: 3, column: 6, rule: "py2sort/no-inconsistent-comparator" },
    { line: 4 },
  ]);
  expect(folder.py2sort("--report", "sound")).toMatchObject({
    status: 0,
    stdout: "No faults in 1 file read.\n",
  });
});

test.each([
  ["--only-faults", "--only-faults=true", [IMPORT, SOUND, OPAQUE, REPAIRED, TYPO]],
  ["--fix", "--plain=true", [SOUND, OPAQUE, PLAIN, TYPO]],
  ["--no-wrap", "--wrap=false", [IMPORT, PORTED, OPAQUE, REPAIRED, TYPO]],
])("%s, and under jscodeshift %s", (flag, spelling, lines) => {
  const folder = project({ "a.js": CODE, "b.js": CODE });
  expect(folder.py2sort(flag, "a.js").stdout).toMatch(/to be mended by hand:\n +a\.js:4/);
  folder.bin("jscodeshift", "-t", `${ROOT}codemods/cmp-to-key`, "b.js", "--run-in-band", spelling);
  for (const file of ["a.js", "b.js"]) expect(folder.read(file)).toBe(lines.join("\n"));
});

test("a port that moves missing values says so", () => {
  const folder = project({
    "a.ts": "export const f = (rows: { n: number | null }[]) => rows.sort((a, b) => a.n! - b.n!);",
  });
  expect(JSON.parse(folder.py2sort("--dry", "--json", ".").stdout).files[0].calls).toMatchObject([
    { outcome: "ported", changesOrder: true },
  ]);
  expect(folder.py2sort(".").stdout).toMatch(/of which 1 can change the order:\n +a\.ts:1 .*null/);
});

test("the output of several threads is in the order of the files", () => {
  const names = Array.from({ length: 150 }, (_, at) => `${1000 + at}.js`);
  const folder = project(
    Object.fromEntries(names.map((name, at) => [name, `${SOUND}\n`.repeat(at % 9 ? 1 : 20)])),
  );
  expect(folder.py2sort("--check", ".").stdout.match(/^\d+\.js/gm)).toEqual(names);
});

test.skipIf(process.platform === "win32")(
  "Ctrl-C prints the summary so far, which counts every file that was written",
  async () => {
    const names = Array.from({ length: 600 }, (_, at) => `${at}.js`);
    const code = `${SOUND}\n`.repeat(30);
    const folder = project({
      ...Object.fromEntries(names.map((name) => [name, code])),
      "0.js": `${SOUND} const = 1;`,
    });
    const child = spawn(process.execPath, [`${ROOT}dist/codemods/cli/main.js`, "."], { cwd: folder.root });
    let stdout = "";
    child.stdout.on("data", (text) => (stdout += text));
    child.stderr.once("data", () => child.kill("SIGINT"));
    const [status] = await once(child, "close");
    const written = names.filter((name) => folder.read(name).includes("py2Key")).length;
    expect([status, written < 599]).toEqual([130, true]);
    expect(stdout).toMatch(new RegExp(`^${written} files? changed`));
  },
);
