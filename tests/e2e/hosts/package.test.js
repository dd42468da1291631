import { readdirSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { beforeAll, expect, inject, test } from "vitest";
import { CELLS, IN_ORDER } from "../../support/main-job.js";
import { STRICT_WITH_DOM } from "../../support/project.js";
import { installed } from "./install.js";

let folder;
beforeAll(() => {
  folder = installed(inject("plugin"), "typescript@6.0", "eslint@10");
});

test("import and require work, also together in one process", () => {
  folder.write(
    "both.js",
    `import { createRequire } from "node:module";
    import plugin from "eslint-plugin-py2sort";
    import { sorted } from "eslint-plugin-py2sort/lib";
    import { partial } from "eslint-plugin-py2sort/functools";
    const require = createRequire(import.meta.url);
    const { py2Key, registerType } = require("eslint-plugin-py2sort/lib");
    class Two {}
    registerType(Two, { key: () => 2 });
    const order = partial(sorted, ["a", 3, new Two(), 1])({ key: py2Key() });
    console.log(JSON.stringify([order, plugin === require("eslint-plugin-py2sort"), typeof require("eslint-plugin-py2sort/functools").reduce]));`,
  );
  expect(folder.node("both.js").stdout).toBe('[[1,{},3,"a"],true,"function"]\n');
  folder.write("old.cjs", 'console.log(require("eslint-plugin-py2sort/lib").sorted([2, 1]).join());');
  expect(folder.node("--no-experimental-require-module", "old.cjs").output).toBe("1,2\n");
});

test.each([
  ["nodenext", "nodenext"],
  ["bundler", "preserve"],
])("the types resolve under %s", (moduleResolution, module) => {
  const code = `import { defineConfig } from "eslint/config";
    import py2sort from "eslint-plugin-py2sort";
    import { lruCache } from "eslint-plugin-py2sort/functools";
    import { py2Key, sorted } from "eslint-plugin-py2sort/lib";
    export const config = defineConfig(py2sort.configs.recommended, { plugins: { py2sort }, extends: [py2sort.configs.port] });
    export const ids: number[] = sorted([{ id: 1 }], { key: py2Key((row) => row.id) }).map(lruCache((row: { id: number }) => row.id));
    // @ts-expect-error the row has no such field
    sorted([{ id: 1 }], { key: py2Key((row) => row.name) });`;
  for (const name of ["use.mts", "use.cts"]) folder.write(name, code);
  folder.write("tsconfig.json", {
    compilerOptions: { ...STRICT_WITH_DOM, skipLibCheck: false, module, moduleResolution },
    files: ["use.mts", "use.cts"],
  });
  expect(folder.npx("tsc")).toMatchObject({ status: 0, stdout: "" });
});

test.each(["plugin", "runtime"])("publint and arethetypeswrong pass the %s", (name) => {
  for (const { status, output } of [
    folder.bin("publint", "--strict", inject(name)),
    folder.bin("attw", "--no-definitely-typed", inject(name)),
  ]) {
    expect(status, output).toBe(0);
  }
});

test("the runtime bundles for a browser, and runs with none of Node's globals", () => {
  const contents = `import * as lib from "eslint-plugin-py2sort/lib"; import * as tools from "eslint-plugin-py2sort/functools";
    globalThis.result = JSON.stringify([lib.sorted(["a", 1, null], { key: lib.py2Key() }), tools.reduce(Math.max, [1, 2])]); globalThis.all = [lib, tools];`;
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: folder.root },
    bundle: true,
    platform: "browser",
    write: false,
  }).outputFiles;
  expect(runInNewContext(`${text}; result`)).toBe('[[null,1,"a"],2]');
});

test("rewritten code runs on the runtime package alone", () => {
  const production = installed(inject("runtime"));
  expect(readdirSync(production.path("node_modules")).filter((name) => !name.startsWith("."))).toEqual([
    "py2sort",
  ]);
  for (const file of ["cells.mjs", "cells.cjs"]) {
    production.write(file, CELLS);
    expect(folder.npx("py2sort", production.path(file)).stdout).not.toContain("dependencies");
    expect(production.node(file).output).toBe(IN_ORDER);
  }
});
