// The command edits only what is the project's to edit, and leaves the project's own checks as they were.
import { chmodSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { costsOfImporting } from "../../../dist/codemods/transform/port-costs.js";
import { project, ROOT } from "../../support/project.js";

const OLD = "xs.sort((a, b) => a.n - b.n);\n";
const holding = (names, code = OLD) => Object.fromEntries(names.map((name) => [name, code]));
const rewrittenIn = (folder, names) => names.filter((name) => folder.read(name).includes("py2Key"));
const link = (folder, name) =>
  symlinkSync(`${ROOT}node_modules/${name}`, folder.path(`node_modules/${name}`), "junction");
const git = (folder, ...args) =>
  folder.run("git", [
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "-c",
    "protocol.file.allow=always",
    ...args,
  ]);

test("takes quoted globs and --ignore", () => {
  const names = ["src/a.js", "src/[id]/b.js", "src/a.ts", "src/a.test.js", "src/old/c.js", "d.js"];
  const folder = project(holding(names));
  const { status, stderr } = folder.py2sort(
    "src/**/*.js",
    "--ignore",
    "*.test.js",
    "--ignore",
    "src/old",
    "lib/*.js",
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining("lib/*.js failed")]);
  expect(rewrittenIn(folder, names)).toEqual(["src/a.js", "src/[id]/b.js"]);
});

test.each([
  ["the command", (folder) => folder.py2sort(".")],
  [
    "jscodeshift",
    (folder) =>
      folder.bin(
        "jscodeshift",
        "-t",
        `${ROOT}codemods/cmp-to-key`,
        ".",
        "--run-in-band",
        "--ignore-pattern=**/node_modules/**",
      ),
  ],
])("%s skips generated, minified, read-only and ignored files", (_, run) => {
  const names = ["a.js", "a.min.js", "locked.js", "built/b.js", "made.js"];
  const folder = project({
    ...holding(names),
    "made.js": `/** @generated */\n${OLD}`,
    ".gitignore": "built\nnode_modules",
  });
  chmodSync(folder.path("locked.js"), 0o444);
  const { output } = run(folder);
  expect(rewrittenIn(folder, names)).toEqual(["a.js"]);
  for (const why of [
    /a.min.js skipped.*minified/,
    /locked.js skipped.*read-only/,
    /made.js skipped.*generated/,
  ])
    expect(output).toMatch(why);
});

test("asks git, which knows tracked files, letter case and the lists of submodules", () => {
  const inner = project({ "b.js": OLD }, { isLinked: false });
  for (const args of [["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "All"]]) git(inner, ...args);
  const folder = project({
    ...holding(["src/Logs/a.js", "logs/a.js", "logs/kept.js", "local.js"]),
    ".gitignore": "logs\nnode_modules",
  });
  for (const args of [
    ["init"],
    ["config", "core.ignorecase", "false"],
    ["add", "-f", "logs/kept.js"],
    ["submodule", "add", inner.root, "sub"],
  ])
    expect(git(folder, ...args).status).toBe(0);
  folder.write(".git/info/exclude", "local.js");
  folder.write(".git/modules/sub/info/exclude", "mine.js");
  folder.write("sub/mine.js", OLD);
  expect(folder.py2sort("--check", ".").stdout.match(/^\S+(?= would change)/gm)).toEqual([
    "logs/kept.js",
    "src/Logs/a.js",
    "sub/b.js",
  ]);
});

test.skipIf(!process.getuid?.())("an unreadable folder fails, and the rest is rewritten", () => {
  const folder = project(holding(["a.js", "locked/b.js"]));
  chmodSync(folder.path("locked"), 0);
  const { status, stderr } = folder.py2sort(".");
  chmodSync(folder.path("locked"), 0o755);
  expect([status, stderr, rewrittenIn(folder, ["a.js"])]).toEqual([
    2,
    expect.stringContaining("locked failed"),
    ["a.js"],
  ]);
});

test("honours the ESLint config, under any prefix, and keeps its style rules green", () => {
  const names = ["a.js", "vendor/b.js", "legacy/c.js", "comment.js"];
  const folder = project({
    ...holding(names, `import z from 'z';\n\n${OLD}`),
    "comment.js": `/* eslint-disable sorts/prefer-sort-key */ ${OLD}`,
    "eslint.config.js": `import sorts from 'eslint-plugin-py2sort';
      export default [
        { ignores: ['vendor'] },
        { plugins: { sorts }, settings: { py2sort: { importFrom: 'mine' } }, rules: { 'arrow-parens': ['error', 'as-needed'] } },
        { files: ['legacy/**'], rules: { 'sorts/prefer-sort-key': 'off' } },
      ];`,
  });
  link(folder, "eslint");
  folder.py2sort(".");
  expect(rewrittenIn(folder, names)).toEqual(["a.js"]);
  expect(folder.read("a.js")).toBe(
    "import z from 'z';\nimport { py2Key, sort } from 'mine';\n\nsort(xs, { key: py2Key(x => Number(x.n)) });\n",
  );
});

test("honours oxlint's configs, lists and comments", () => {
  const kept = ["vendor/a.js", "old/a.js", "listed.js", "pkg/gen/a.js", "ox.js", "es.js"];
  const names = [...kept, "old/live.js", "pkg/vendor/a.js"];
  const folder = project({
    ...holding(names),
    "ox.js": `// oxlint-disable\n${OLD}`,
    "es.js": `// eslint-disable\n${OLD}`,
    ".eslintignore": "listed.js",
    ".oxlintrc.json": '\uFEFF{ // Ours\n "extends": ["./base.json"], "ignorePatterns": ["vendor",] }',
    "base.json": {
      overrides: [
        { files: ["old/**"], excludeFiles: ["live.js"], rules: { "py2sort/prefer-sort-key": "allow" } },
      ],
    },
    "pkg/.oxlintrc.jsonc": { ignorePatterns: ["gen"] },
    "bad/.oxlintrc.json": "{\n nonsense }",
    "bad/a.js": OLD,
  });
  expect(folder.py2sort(".").stderr).toMatch(/bad.\.oxlintrc.json cannot be loaded.* on line 2/);
  expect(rewrittenIn(folder, names)).toEqual(["old/live.js", "pkg/vendor/a.js"]);
});

test("--no-config runs none of the project's code", () => {
  const trap = (name) => `require("node:fs").appendFileSync("ran", "${name} ");`;
  const packages = ["prettier", "eslint", "espree", "eslint-scope", "typescript"].flatMap((name) => [
    [`node_modules/${name}/package.json`, { version: "99.0.0" }],
    [`node_modules/${name}/index.js`, trap(name)],
  ]);
  const names = ["a.js", "a.vue", "a.svelte", "a.astro"];
  const folder = project({
    ...Object.fromEntries(packages),
    ...holding(names, `<script>\n${OLD}</script>`),
    "a.js": OLD,
    "eslint.config.cjs": trap("config"),
    "svelte.config.js": `import fs from "node:fs"; fs.appendFileSync("ran", "svelte ");`,
    "monitor.cjs": trap("monitor"),
  });
  for (const args of [["init"], ["add", "a.js"], ["config", "core.fsmonitor", "node monitor.cjs"]])
    git(folder, ...args);
  folder.write("ran", "");
  folder.py2sort("--no-config", ".");
  expect([folder.read("ran"), rewrittenIn(folder, names)]).toEqual(["", names]);
});

test("in a git hook, a subfolder keeps the root's .gitignore", () => {
  const folder = project({ ...holding(["src/a.js", "src/built/b.js"]), ".gitignore": "/src/built" });
  git(folder, "init");
  const { stdout } = folder.run(process.execPath, [`${ROOT}dist/codemods/cli/main.js`, "--check", "src"], {
    GIT_DIR: folder.path(".git"),
  });
  expect(stdout.match(/^\S+(?= would change)/gm)).toEqual(["src/a.js"]);
});

test("says once that the ESLint config does not load, and goes on", () => {
  const folder = project({ ...holding(["a.js", "b.js"]), "eslint.config.js": 'import "gone";' });
  const { status, stderr } = folder.py2sort(".");
  expect([
    status,
    stderr.match(/cannot be loaded/g).length,
    rewrittenIn(folder, ["a.js", "b.js"]).length,
  ]).toEqual([0, 1, 2]);
});

test("a file that Prettier found clean is clean afterwards, and another keeps its layout", () => {
  const long = "export const f = (rows) => rows.sort((a, b) => a.n - b.n)\n";
  const folder = project({
    "a.js": long,
    "b.js": `let   odd;\n${long}`,
    "sub/c.js": long,
    "sub/.prettierignore": "c.js",
    ".prettierrc": { semi: false, printWidth: 60 },
  });
  link(folder, "prettier");
  folder.py2sort(".");
  expect(rewrittenIn(folder, ["a.js", "b.js"])).toHaveLength(2);
  expect(folder.bin("prettier", "--list-different", "a.js", "b.js", "sub/c.js").stdout).toBe("b.js\n");
});

test("the summary names another formatter, an old target and a file: dependency, each once", () => {
  const { stdout } = project({
    ...holding(["a/a.js", "a/b.js", "b/a.js"]),
    "biome.json": {},
    "a/package.json": { name: "a", engines: { node: ">=6" } },
    "b/package.json": { name: "b", browserslist: ["ie 11"] },
  }).py2sort(".");
  expect(stdout.match(/formatted with Biome: run it|ES2017|file: dependency/g)).toHaveLength(3);
  expect(stdout).toMatch(/allows Node >=6[^]*a is not private/);
});

test.each([
  [
    { "tsconfig.json": { extends: "./base.json" }, "base.json": { compilerOptions: { target: "ES5" } } },
    ["target"],
  ],
  [
    { "tsconfig.json": { compilerOptions: { target: "es2017" } }, ".browserslistrc": "defaults\nnot IE 11" },
    [],
  ],
  [{ ".browserslistrc": "> 1%, IE >= 10" }, ["target"]],
  [{ "package.json": { name: "a", dependencies: { py2sort: "file:py2sort-0.1.0.tgz" } } }, ["publishing"]],
  [
    { "package.json": { name: "a", dependencies: { py2sort: "^0.1.0" }, engines: { node: "^8 || >=10" } } },
    [],
  ],
  [{ "package.json": { name: "a", private: true } }, []],
  [{ "package.json": { name: "a", bundleDependencies: ["py2sort"] } }, []],
])("what a port costs in %j", (files, subjects) => {
  const costs = costsOfImporting("py2sort", project(files).path("src/a.js"), {});
  expect(Object.keys(costs).filter((subject) => costs[subject])).toEqual(subjects);
});

test("imports from py2sort where the project depends on it", () => {
  const folder = project({ "a.js": OLD, "package.json": { type: "module", dependencies: { py2sort: "*" } } });
  expect(folder.py2sort(".").stdout).not.toContain("dependencies");
  expect(folder.read("a.js")).toContain('from "py2sort";');
});

test("takes types from a jsconfig and from references that are not built, and reports a missing base", () => {
  const use = (from) => `import { rows } from "${from}";\nrows.sort((a, b) => a.n - b.n);\n`;
  const small = { strict: true, lib: ["es5"], types: [] };
  const folder = project({
    "js/jsconfig.json": { compilerOptions: small },
    "js/rows.d.ts": "export const rows: { n?: number }[];",
    "js/a.js": use("./rows"),
    "core/tsconfig.json": { compilerOptions: { ...small, composite: true, outDir: "out" } },
    "core/rows.ts": "export const rows = JSON.parse('[]').map(Object) as Partial<Record<'n', number>>[];",
    "app/tsconfig.json": {
      extends: "./gone.json",
      compilerOptions: small,
      references: [{ path: "../core" }],
    },
    "app/a.ts": use("../core/rows"),
  });
  const { stdout, stderr } = folder.py2sort("--report", ".");
  expect(stdout.match(/^\S+:2:6/gm)).toEqual(["app/a.ts:2:6", "js/a.js:2:6"]);
  expect(stderr).toMatch(/^\S+tsconfig.json extends a file that is missing.*gone.json.*\n$/);
});
