// Programs ported from Python, with what Python prints. They are model-written.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInThisContext } from "node:vm";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";

const programs = JSON.parse(readFileSync(new URL("programs.json", import.meta.url), "utf8"));

test.each(programs)("$id: $why", ({ files, prints }) => {
  const { code } = transformSync(Object.values(files)[0], { loader: "ts", format: "cjs", target: "es2022" });
  const lines = [];
  const console = { log: (...values) => lines.push(values.join(" ")) };
  runInThisContext(`(require, console) => { ${code} }`)(createRequire(import.meta.url), console);
  expect(lines).toEqual([prints]);
});
