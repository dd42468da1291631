import parser from "@typescript-eslint/parser";
import svelte from "svelte-eslint-parser";
import { compile } from "svelte/compiler";
import { beforeAll, expect, test } from "vitest";
import vue from "vue-eslint-parser";
import { linter } from "../support/lint.js";
import { project } from "../support/project.js";

const OLD = "xs.sort((a, b) => a.n - b.n)";
const NEW = "sort(xs, { key: py2Key((x) => Number(x.n)) })";
const IMPORT = 'import { py2Key, sort } from "eslint-plugin-py2sort/lib";';
const BY_N = "const byN = (a, b) => a.n - b.n;";

const COMPONENTS = {
  "setup.vue": [
    `<template><p>é</p></template>\n<script>\nimport a from "a";\n</script>\n<script setup lang="ts">\nconst ys: unknown = ${OLD};\n</script>\n`,
    `<template><p>é</p></template>\n<script>\nimport a from "a";\n</script>\n<script setup lang="ts">\n${IMPORT}\n\nconst ys: unknown = ${NEW};\n</script>\n`,
  ],
  "both.vue": [
    `<script>\n${OLD};\n</script>\n<script setup>\n${OLD};\n</script>`,
    `<script>\n${IMPORT}\n\n${NEW};\n</script>\n<script setup>\n${NEW};\n</script>`,
  ],
  "template.vue": [
    `<template><List :by="byN" :way="sort" /></template>\n<script setup>\n${BY_N}\nxs.sort(byN);\n</script>`,
    `<template><List :by="byN" :way="sort" /></template>\n<script setup>\n${IMPORT.replace("py2Key, sort", "cmpToKey, sort as py2Sort")}\n\n${BY_N}\npy2Sort(xs, { key: cmpToKey(byN) });\n</script>`,
  ],
  "in-template.vue": [
    `<script setup>\ndefineProps(["xs"]);\n</script>\n<template><p v-for="y in ${OLD}" :key="y">\n{{ ${OLD} }}</p></template>`,
    `<script setup>\n${IMPORT}\n\ndefineProps(["xs"]);\n</script>\n<template><p v-for="y in ${NEW}" :key="y">\n{{ ${NEW} }}</p></template>`,
  ],
  "tsx.vue": [
    `<script setup lang="tsx">\nconst list: unknown = <p>{${OLD}}</p>;\n</script>`,
    `<script setup lang="tsx">\n${IMPORT}\n\nconst list: unknown = <p>{${NEW}}</p>;\n</script>`,
  ],
  "jsx.vue": [
    `<script lang="jsx">\nexport default () => <p>{${OLD}}</p>;\n</script>`,
    `<script lang="jsx">\n${IMPORT}\n\nexport default () => <p>{${NEW}}</p>;\n</script>`,
  ],
  "instance.svelte": [
    `<script context="module">\n  export const a = 1;\n</script>\n<script>\n  export let xs;\n  ${BY_N}\n  $: ys = xs.sort(byN);\n</script>\n<p>{ys}</p>`,
    `<script context="module">\n  export const a = 1;\n</script>\n<script>\n  ${IMPORT.replace("py2Key, sort", "keyToCmp, py2Key")}\n\n  export let xs;\n  const byN = keyToCmp(py2Key((x) => Number(x.n)));\n  $: ys = xs.sort(byN);\n</script>\n<p>{ys}</p>`,
  ],
  "markup.svelte": [
    `<script lang="ts">\n  import A from "a";\n  let { xs } = $props();\n</script>\n{#each ${OLD} as y}<A {y} />{/each}`,
    `<script lang="ts">\n  import A from "a";\n  ${IMPORT}\n  let { xs } = $props();\n</script>\n{#each ${NEW} as y}<A {y} />{/each}`,
  ],
  "bare.svelte": [`<p>{${OLD}}</p>`, `<script>\n  ${IMPORT}\n</script>\n\n<p>{${NEW}}</p>`],
};

const LEFT = {
  "options.vue": `<script>\nexport default {};\n</script>\n<template><p>{{ ${OLD} }}</p></template>`,
  "disabled.vue": `<script setup></script>\n<template>\n<!-- eslint-disable-next-line py2sort/prefer-sort-key -->\n<p>{{ ${OLD} }}</p></template>`,
  "disabled.svelte": `<!-- eslint-disable -->\n<p>{${OLD}}</p>`,
};

/** A page with sorts in its frontmatter, its markup and its scripts. The last two may not change. */
const astroPage = (sort, header = "") =>
  `\uFEFF---\n${header}const ys: unknown = ${sort};\n---\n<p>é🌲<br>{${sort}}</p>\n<script>\n${header}${sort};\n</script>\n<script is:inline>${OLD}</script>\n<!-- eslint-disable-next-line -->\n<script>${OLD}</script>`;

const folder = project({
  ...LEFT,
  "page.astro": astroPage(OLD),
  ...Object.fromEntries(Object.entries(COMPONENTS).map(([name, [code]]) => [name, code])),
});
beforeAll(() => expect(folder.py2sort(".")).toMatchObject({ status: 0, stderr: "" }));

test.each(Object.entries(COMPONENTS))(
  "%s is rewritten alike by the command and by eslint --fix",
  (name, [code, expected]) => {
    const languageOptions = {
      parser: name.endsWith(".vue") ? vue : svelte,
      parserOptions: { parser, ecmaFeatures: { jsx: /[jt]sx/.test(name) } },
    };
    expect(folder.read(name)).toBe(expected);
    expect(linter("port", { languageOptions }).fix(code, name)).toEqual({ output: expected, messages: [] });
    if (name.endsWith(".svelte")) expect(compile(expected, {}).js.code).toContain("py2Key");
  },
);

test.each(Object.entries(LEFT))("%s is left as it is", (name, code) => expect(folder.read(name)).toBe(code));

test("an Astro page and each of its scripts get their own import", () =>
  expect(folder.read("page.astro")).toBe(astroPage(NEW, `${IMPORT}\n\n`)));

test("a fault in a Vue template is reported on its line", () => {
  const code = "<template>\n<p>{{ xs.sort((a, b) => a.n > b.n) }}</p>\n</template>";
  expect(linter("recommended", { languageOptions: { parser: vue } }).lint(code, "a.vue")).toMatchObject([
    { line: 2, ruleId: "py2sort/no-inconsistent-comparator" },
  ]);
});
