import parser from "@typescript-eslint/parser";
import svelte from "svelte-eslint-parser";
import { compile } from "svelte/compiler";
import { beforeAll, expect, test } from "vitest";
import vue from "vue-eslint-parser";
import { linter } from "../support/lint.js";
import { project } from "../support/project.js";

const OLD = "xs.sort((a, b) => a.n - b.n)";
const NEW = "sort(xs, { key: py2Key(numeric((a) => a.n)) })";
const IMPORT = 'import { numeric, py2Key, sort } from "eslint-plugin-py2sort/lib";';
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
    `<template><List :by="byN" :way="sort" /></template>\n<script setup>\n${IMPORT.replace("sort }", "sort as py2Sort }")}\n\n${BY_N}\npy2S${NEW.slice(1)};\n</script>`,
  ],
  "instance.svelte": [
    `<script context="module">\n  export const a = 1;\n</script>\n<script>\n  export let xs;\n  ${BY_N}\n  $: ys = xs.sort(byN);\n</script>\n<p>{ys}</p>`,
    `<script context="module">\n  export const a = 1;\n</script>\n<script>\n  ${IMPORT}\n\n  export let xs;\n  $: ys = ${NEW};\n</script>\n<p>{ys}</p>`,
  ],
  "markup.svelte": [
    `<script lang="ts">\n  import A from "a";\n  let { xs } = $props();\n</script>\n{#each ${OLD} as x}<A {x} />{/each}`,
    `<script lang="ts">\n  import A from "a";\n  ${IMPORT}\n  let { xs } = $props();\n</script>\n{#each ${NEW} as x}<A {x} />{/each}`,
  ],
  "bare.svelte": [`<p>{${OLD}}</p>`, `<script>\n  ${IMPORT}\n</script>\n\n<p>{${NEW}}</p>`],
};

const folder = project(Object.fromEntries(Object.entries(COMPONENTS).map(([name, [code]]) => [name, code])));
beforeAll(() => expect(folder.py2sort(".")).toMatchObject({ status: 0, stderr: "" }));

test.each(Object.entries(COMPONENTS))(
  "%s is rewritten alike by the command and by eslint --fix",
  (name, [code, expected]) => {
    const languageOptions = { parser: name.endsWith(".vue") ? vue : svelte, parserOptions: { parser } };
    expect(folder.read(name)).toBe(expected);
    expect(linter("port", { languageOptions }).fix(code, name)).toEqual({ output: expected, messages: [] });
    if (name.endsWith(".svelte")) expect(compile(expected, {}).js.code).toContain("py2Key");
  },
);
