import { beforeAll, describe, expect, inject, test } from "vitest";
import { CELLS } from "../../support/main-job.js";
import { STRICT_WITH_DOM } from "../../support/project.js";
import { installed, setUpFor } from "./install.js";

/** Only the type checker knows that `n` may be missing. */
const TYPED = {
  "tsconfig.json": {
    compilerOptions: { ...STRICT_WITH_DOM, module: "preserve", jsx: "preserve" },
    include: ["src"],
  },
  "src/rows.ts": "export const rows = [{ n: 1 }].map((row): Partial<typeof row> => row);",
};
const SORT = 'import { rows } from "./rows";\nrows.sort((a, b) => a.n! - b.n!);\n';
const BOOLEAN = "others.sort((a, b) => a.n > b.n)";

describe("in one project", () => {
  let folder;
  beforeAll(() => {
    const parsers = ["typescript-eslint", "vue-eslint-parser", "svelte-eslint-parser", "svelte"];
    const others = ["@angular-eslint/template-parser@20", "astro-eslint-parser@1"];
    folder = installed(inject("plugin"), "eslint@9", "typescript@5.9", ...parsers, ...others);
    for (const [name, content] of Object.entries(TYPED)) folder.write(name, content);
  });

  test.each([
    ["JavaScript", { "src/a.js": CELLS, "src/a.jsx": `${CELLS}<p />;` }, 2],
    ["TypeScript", { "src/b.ts": SORT, "src/c.tsx": `${SORT}<p />;` }, 2],
    [
      "Vue",
      { "src/a.vue": `<script setup lang="ts">\n${SORT}</script>\n<template>{{ ${BOOLEAN} }}</template>` },
      2,
    ],
    ["Svelte", { "src/a.svelte": `<script lang="ts">\n${SORT}</script>\n{${BOOLEAN}}` }, 2],
    ["Astro", { "src/a.astro": `---\nconst n: number = 1;\n${BOOLEAN};\n---\n<p>{${BOOLEAN}}</p>` }, 2],
  ])("the manual's set-up for %s reports each file", (title, files, count) => {
    folder.write(...setUpFor(title));
    for (const [name, content] of Object.entries(files)) folder.write(name, content);
    const { stdout, stderr } = folder.npx("eslint", "--format", "json", "src");
    expect(stderr).toBe("");
    const rules = JSON.parse(stdout)
      .filter(({ filePath }) => Object.keys(files).some((name) => filePath === folder.path(name)))
      .flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId));
    expect(rules).toEqual(Array(count).fill(expect.stringMatching(/^py2sort\//)));
  });

  test("the rules are inert on an Angular template, and put no import into Astro's markup", () => {
    folder.write(
      "other.config.js",
      `import angular from "@angular-eslint/template-parser";
      import * as astro from "astro-eslint-parser";
      import py2sort from "eslint-plugin-py2sort";
      export default [
        py2sort.configs.recommended,
        py2sort.configs.port,
        { files: ["**/*.html"], languageOptions: { parser: angular } },
        { files: ["**/*.astro"], languageOptions: { parser: astro } },
      ];`,
    );
    const markup = "<p>{rows.sort((a, b) => a.n - b.n)}</p>\n";
    folder.write("pages/a.html", "<p>Pick a sort (optional)</p>");
    folder.write("pages/bare.astro", markup);
    folder.write("pages/full.astro", `---\nconst { rows } = Astro.props;\n---\n${markup}`);
    expect(folder.npx("eslint", "-c", "other.config.js", "--fix", "pages")).toMatchObject({
      status: 1,
      stderr: "",
    });
    expect(folder.read("pages/bare.astro")).toBe(markup);
    expect(folder.read("pages/full.astro")).toMatch(/^---\nimport .*py2Key[^]*---\n<p>\{sort\(/);
  });
});

test.each(["4.8", "7"])(
  "beside TypeScript %s it installs with no flags, and the command has types",
  (version) => {
    const folder = installed(`typescript@${version}`);
    expect(folder.run("npm", ["install", "--no-audit", "--prefer-offline", inject("plugin")]).status).toBe(0);
    expect(folder.npx("tsc", "--version").stdout).toContain(`Version ${version}`);
    folder.write("tsconfig.json", {
      compilerOptions: { strict: true, target: "es2020", moduleResolution: "node" },
    });
    folder.write("src/rows.ts", TYPED["src/rows.ts"]);
    folder.write("src/a.ts", SORT);
    expect(folder.npx("py2sort", "--report", "src")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("src/a.ts:2:6"),
      stderr: "",
    });
  },
);
