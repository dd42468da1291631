// The cost of the rules and the codemod. Usage: npm run bench:tools -- FOLDER [--rules], on a tree of real source files.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import js from "@eslint/js";
import { ESLint } from "eslint";
import py2sort from "eslint-plugin-py2sort";
import typescript from "typescript-eslint";
import { interleave, speedUp, timed } from "./measure.js";

if (!process.argv[2]) throw new Error("give a folder of source files to measure on");
const folder = resolve(process.env.INIT_CWD ?? "", process.argv[2]);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

function node(...args) {
  const { result, time } = timed(() =>
    spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: Infinity }),
  );
  if (result.status !== 0) throw new Error(result.stderr);
  return { time, stderr: result.stderr };
}

async function ruleShare() {
  const rules = Object.fromEntries(Object.keys(py2sort.rules).map((name) => [`py2sort/${name}`, "error"]));
  const overrideConfig = [
    js.configs.recommended,
    ...typescript.configs.recommended,
    { files: ["**/*.{js,jsx,mjs,cjs,ts,tsx}"], plugins: { py2sort }, rules },
  ];
  const start = performance.now();
  const results = await new ESLint({
    cwd: folder,
    overrideConfigFile: true,
    overrideConfig,
    stats: true,
  }).lintFiles(".");
  const total = performance.now() - start;
  const perFile = results.map(({ stats }) =>
    Object.entries(stats?.times.passes[0].rules ?? {})
      .filter(([name]) => name.startsWith("py2sort/"))
      .reduce((sum, [, time]) => sum + time.total, 0),
  );
  const ours = perFile.reduce((sum, time) => sum + time);
  console.log(
    `All six rules: ${((100 * ours) / total).toFixed(1)}% of an ESLint run with the recommended configs of ESLint and typescript-eslint`,
  );
  console.log(`Their slowest file, of ${results.length}: ${Math.round(Math.max(...perFile))} ms`);
}

function codemodSpeed() {
  const flags = [
    "--dry",
    "--silent",
    "--extensions=js,jsx,mjs,cjs,ts,tsx",
    "--types=false",
    "--all=true",
    folder,
  ];
  const run = (transform) =>
    node(here("../../node_modules/.bin/jscodeshift"), "-t", here(transform), ...flags).time;
  console.log(
    `The codemod without types: ${speedUp(...interleave(["reprint.cjs", "../../codemods/cmp-to-key"], 3, run)).toFixed(1)} times as fast as parsing and printing`,
  );
}

function growth(name, filesFor) {
  const peak = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';
  const [small, large] = [1, 10].map((scale) => {
    const scratch = mkdtempSync(join(tmpdir(), "py2sort-bench-"));
    filesFor(scale).forEach((text, at) => writeFileSync(join(scratch, `${at}.mjs`), text));
    const { time, stderr } = node("--import", peak, here("../../dist/codemods/cli/main.js"), scratch);
    rmSync(scratch, { recursive: true });
    return { time, memory: Number(stderr) };
  });
  console.log(
    `${name}: ${(large.time / small.time).toFixed(1)} times the time, ${(large.memory / small.memory).toFixed(1)} times the peak memory`,
  );
}

const sorts = (count) =>
  Array.from(
    { length: count },
    (_, at) =>
      `// By ${at}.\nconst by${at} = (a, b) => a.k${at} - b.k${at};\nrows.sort(by${at});\nrows.sort((a, b) => a.s.localeCompare(b.s) || b.n - a.n);\n`,
  ).join("\n");

await ruleShare();
if (!process.argv.includes("--rules")) {
  codemodSpeed();
  growth("A file of 20,000 sorts against 2,000", (scale) => [sorts(1000 * scale)]);
  growth("A tree of 3,000 files against 300", (scale) => Array(300 * scale).fill(sorts(2)));
  growth("One line of 2,000 sorts in 4 MB against 200 in 0.4 MB", (scale) => [
    `rows.sort((a, b) => a.n - b.n);f("${"x".repeat(2000)}");`.repeat(200 * scale),
  ]);
}
