import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { project, ROOT } from "../support/project.js";
import { applyPatch } from "diff";

const OLD = "xs.sort((a, b) => a.n - b.n);";
const NEW = "sort(xs, { key: py2Key((x) => Number(x.n)) });";
const IMPORT = 'import { py2Key, sort } from "eslint-plugin-py2sort/lib";';

describe("py2sort", () => {
  test("rewrites every kind of source file, and nothing that is ignored", () => {
    const sources = ["js", "jsx", "mjs", "cjs", "ts", "tsx", "mts", "cts"].map(
      (extension) => `my src/é (1)/a.${extension}`,
    );
    const others = [
      "my src/node_modules/p/a.js",
      "my src/built/a.js",
      "my src/local.js",
      "my src/a.min.js",
      "my src/a.txt",
      "elsewhere.js",
    ];
    const folder = project({
      ...Object.fromEntries([...sources, ...others].map((name) => [name, OLD])),
      ".gitignore": "built/\n",
    });
    folder.run("git", ["init"]);
    folder.write(".git/info/exclude", "local.js\n");
    expect(folder.py2sort("my src").status).toBe(0);
    expect([...sources, ...others].filter((name) => folder.read(name).includes(NEW))).toEqual(sources);
  });

  test("ends with a summary", () => {
    const code = `${OLD}\nxs.sort(compare);\n\nxs.sort((a, b) => a > b);\nxs.sort();\nxs.sort((a, b) => a.x - b.y);\n`;
    const folder = project({ "a.js": code });
    expect(folder.py2sort(".").stdout).toMatchInlineSnapshot(`
      "1 file changed, of 1 file read.
        1 ported to py2Key
        1 wrapped in cmpToKey
        1 repaired, so the order changes here:
          a.js:4 the comparator returns a boolean, which is never negative
        2 left:
          1 × a default sort on elements of unknown kind (see --default-sorts)
          1 × broken, to be mended by hand:
            a.js:6 the comparator compares \`a.x\` with \`b.y\`, which is another key; what was meant is not clear
      The rewritten code imports eslint-plugin-py2sort at run time: add it to "dependencies" in package.json.
      For a lighter install, see py2sort --pack-runtime before you rewrite.
      "
    `);
    folder.write("a.js", code);
    folder.write("package.json", { dependencies: { "eslint-plugin-py2sort": "*" } });
    expect(folder.py2sort(".").stdout).not.toContain("dependencies");
  });

  test("--dry, --check and --json write nothing", () => {
    const folder = project({ "a.js": `${OLD}\n` });
    expect(folder.py2sort("--dry-run", "a.js")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`--- a/a.js\n+++ b/a.js\n@@ -1,1 +1,3 @@\n-${OLD}\n+${IMPORT}\n`),
    });
    expect(
      folder.run(process.execPath, [`${ROOT}dist/codemods/cli/main.js`, "--dry", "."], { FORCE_COLOR: "1" })
        .stdout,
    ).toContain(`\u001B[31m-${OLD}`);
    expect(folder.py2sort("--check", ".").status).toBe(1);
    expect(JSON.parse(folder.py2sort("--check", "--json", ".").stdout)).toEqual({
      summary: {
        ported: 1,
        wrapped: 0,
        repaired: 0,
        left: 0,
        changed: 1,
        unchanged: 0,
        skipped: 0,
        failed: 0,
      },
      missingDependency: "eslint-plugin-py2sort",
      files: [
        { file: "a.js", status: "changed", calls: [{ line: 1, outcome: "ported", reason: "a key order" }] },
      ],
    });
    expect(folder.read("a.js")).toBe(`${OLD}\n`);
  });

  test("the diff of a file with very many changes still applies", () => {
    const tall = "xs.sort((\na,\nb\n) => {\nreturn (\na.n\n-\nb.n\n)\n;\n} )\n;";
    const folder = project({ "a.js": `${tall}\n`.repeat(200) + tall });
    const patched = applyPatch(
      folder.read("a.js"),
      folder.py2sort("--dry", folder.root).stdout.split("\n\n1 file")[0],
    );
    folder.py2sort(".");
    expect(patched).toBe(folder.read("a.js"));
  });

  test.each([
    ["--no-repair", "--all", "--import-from", "mine"],
    ["--repair=false", "--all=true", "--import-from=mine"],
  ])("takes %s %s %s", (...flags) => {
    const folder = project({ "a.js": "[2, 1].sort((a, b) => a - b);\n[2, 1].sort();" });
    folder.py2sort(...flags, ".");
    expect(folder.read("a.js")).toBe(
      'import { py2Key, sort } from "mine";\n\nsort([2, 1], { key: py2Key(Number) });\n[2, 1].sort();',
    );
  });

  test("has --help and --version, and names a wrong argument", () => {
    const folder = project();
    expect(folder.py2sort("--help")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("--default-sorts"),
    });
    expect(folder.py2sort("--version").stdout.trim()).toBe(
      JSON.parse(readFileSync(`${ROOT}package.json`, "utf8")).version,
    );
    expect(folder.py2sort("--reprot", ".")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--reprot; did you mean --report?"),
    });
    expect(folder.py2sort()).toMatchObject({ status: 2, stderr: expect.stringContaining("file or folder") });
  });

  test("names a missing path and a file that does not parse, and goes on", () => {
    const broken = `${OLD}\n\nconst = 1;`;
    const folder = project({ "a.js": broken, "b.ts": broken, "c.js": OLD, "no sort.js": "const = 1;" });
    const { status, stderr } = folder.py2sort("gone", ".");
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(
        /^gone failed: no such file.*\na.js:3 does not parse.*\nb.ts:3 does not parse.*\n$/,
      ),
    ]);
    expect([folder.read("a.js"), folder.read("c.js")]).toEqual([broken, expect.stringContaining(NEW)]);
  });

  test("skips a file that is too large or too deep, and goes on", () => {
    const deep = `${OLD}\nx = ${"[".repeat(100_000)}${"]".repeat(100_000)};`;
    const folder = project({
      "big.js": `${OLD}\n//${"x".repeat(5 * 2 ** 20)}`,
      "deep.js": deep,
      "deep.ts": deep,
      "z.js": OLD,
    });
    const { status, stderr } = folder.py2sort(".");
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(
        /big.js skipped.*5 MB\ndeep.js skipped.*too deeply.*\ndeep.ts skipped.*too deeply/,
      ),
    ]);
    expect(folder.read("z.js")).toContain(NEW);
  });

  test("replaces a file whole, and keeps its mode and the links to it", () => {
    const folder = project({ "src/a.js": OLD });
    chmodSync(folder.path("src/a.js"), 0o750);
    symlinkSync("src/a.js", folder.path("link.js"));
    const before = statSync(folder.path("src/a.js"));
    folder.py2sort("link.js", "src");
    const after = statSync(folder.path("src/a.js"));
    expect([
      after.mode,
      after.ino === before.ino,
      lstatSync(folder.path("link.js")).isSymbolicLink(),
    ]).toEqual([before.mode, false, true]);
    expect([readdirSync(folder.path("src")), folder.read("src/a.js")]).toEqual([
      ["a.js"],
      `${IMPORT}\n\n${NEW}`,
    ]);
  });
});

describe("files as people save them", () => {
  const text = (sort, header = "") => `import "a";\r\n${header}\tconst s = "é"; ${sort}\r\n// ÿ\n`;
  const ENCODINGS = {
    "UTF-8 with a mark": (content) => Buffer.from(`\uFEFF${content.replace("é", "é🌲")}`),
    "Latin-1": (content) => Buffer.from(content, "latin1"),
    "UTF-16LE": (content) => Buffer.from(`\uFEFF${content}`, "utf16le"),
    "UTF-16BE": (content) => Buffer.from(`\uFEFF${content}`, "utf16le").swap16(),
  };

  test("each encoding keeps every untouched byte", () => {
    const filesOf = (content) =>
      Object.entries(ENCODINGS).flatMap(([name, encode]) =>
        ["js", "ts"].map((end) => [`${name}/${end}.${end}`, encode(content)]),
      );
    const folder = project({
      ...Object.fromEntries(filesOf(text(OLD))),
      "tsconfig.json": { compilerOptions: { lib: ["es2023"] } },
    });
    expect(folder.py2sort(".").status).toBe(0);
    for (const [name, bytes] of filesOf(text(NEW, `${IMPORT}\r\n`)))
      expect(folder.bytes(name), name).toEqual(bytes);
  });

  test("what cannot be kept is left, with the cause", () => {
    const files = { "a.js": Buffer.from(text(OLD), "utf16le"), "b.js": ENCODINGS["Latin-1"](text(OLD)) };
    const folder = project(files);
    expect(folder.py2sort("--import-from", "./排序.js", ".").stderr).toMatch(
      /a.js skipped.*UTF-16.*\nb.js skipped.*Latin-1/,
    );
    for (const [name, bytes] of Object.entries(files)) expect(folder.bytes(name)).toEqual(bytes);
  });
});
