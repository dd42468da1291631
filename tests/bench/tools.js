// The cost of the rules and the codemod, on a tree of real source files, which is only read.
// Usage: npm run bench:tools -- FOLDER [--only rules|codemod|growth]...
//        npm run bench:tools -- FOLDER --against BUILT_CHECKOUT [--only rules|no-types|types]... [--file FILE] [--rounds 3]
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import js from "@eslint/js";
import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import { interleave, median, speedUp, timed } from "./measure.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    against: { type: "string" },
    checkout: { type: "string" },
    only: { type: "string", multiple: true },
    file: { type: "string" },
    rounds: { type: "string", default: "3" },
  },
});
if (!positionals.length) throw new Error("give a folder of source files to measure on");
const [folder, against] = [positionals[0], values.against].map(
  (path) => path && resolve(process.env.INIT_CWD ?? "", path),
);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const checkouts = [here("../.."), ...(against ? [against] : [])];
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function node(...args) {
  const { result, time } = timed(() =>
    spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: Infinity }),
  );
  if (result.status !== 0) throw new Error(result.stderr);
  return time;
}

const cpuTime = () => Object.values(process.cpuUsage()).reduce((user, system) => user + system) / 1000;

/** A checkout's plugin, with the CPU time that its rules spend on each file. They work when the file ends. */
async function meteredPlugin(checkout) {
  const { rules } = await import(pathToFileURL(join(checkout, "dist/rules/index.js")));
  const perFile = new Map();
  const metered = (rule) => (context) => {
    const check = rule.create(context)["Program:exit"];
    return {
      "Program:exit"() {
        const start = cpuTime();
        check();
        perFile.set(context.filename, (perFile.get(context.filename) ?? 0) + cpuTime() - start);
      },
    };
  };
  const entries = Object.entries(rules).map(([name, rule]) => [name, { ...rule, create: metered(rule) }]);
  return { rules: Object.fromEntries(entries), perFile };
}

async function ruleShare() {
  const { rules, perFile } = await meteredPlugin(values.checkout);
  const overrideConfig = [
    js.configs.recommended,
    ...typescript.configs.recommended,
    {
      files: ["**/*.{js,jsx,mjs,cjs,ts,tsx}"],
      plugins: { py2sort: { rules } },
      rules: Object.fromEntries(Object.keys(rules).map((name) => [`py2sort/${name}`, "error"])),
    },
  ];
  const start = cpuTime();
  const results = await new ESLint({ cwd: folder, overrideConfigFile: true, overrideConfig }).lintFiles(".");
  const share = sum([...perFile.values()]) / (cpuTime() - start);
  console.log(
    `${values.checkout}: all rules take ${(100 * share).toFixed(1)}% of the CPU time of an ESLint run with the recommended configs of ESLint and typescript-eslint`,
  );
  console.log(`Their slowest file, of ${results.length}: ${Math.round(Math.max(...perFile.values()))} ms`);
}

/** Each has a process of its own, so that neither warms anything up for the other. */
function ruleShares() {
  for (const checkout of checkouts)
    spawnSync(process.execPath, [here("tools.js"), folder, "--checkout", checkout], { stdio: "inherit" });
}

/** Runs the command of a checkout, and gives its CPU time and peak memory. */
function command(checkout, ...args) {
  const report = `import { isMainThread } from "node:worker_threads";
    if (isMainThread) process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())));`;
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", `data:text/javascript,${report}`, join(checkout, "dist/codemods/cli/main.js"), ...args],
    { encoding: "utf8", maxBuffer: Infinity, cwd: folder },
  );
  const usage = JSON.parse(stderr.trim().split("\n").at(-1));
  return { stdout, time: usage.userCPUTime + usage.systemCPUTime, memory: usage.maxRSS };
}

function reportCost(...args) {
  const [ours, theirs] = interleave(checkouts, Number(values.rounds), (checkout) =>
    command(checkout, "--report", "--json", ...args),
  );
  const ratio = (field) => median(ours.map((run, round) => run[field] / theirs[round][field])).toFixed(2);
  const verdict = ours[0].stdout === theirs[0].stdout ? "the same report" : "another report";
  console.log(
    `--report ${args.join(" ")}: ${ratio("time")} of the other checkout's CPU time, ${ratio("memory")} of its peak memory, and ${verdict}`,
  );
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
    node(here("../../node_modules/.bin/jscodeshift"), "-t", here(transform), ...flags);
  console.log(
    `The codemod without types: ${speedUp(...interleave(["reprint.cjs", "../../codemods/cmp-to-key"], 3, run)).toFixed(1)} times as fast as parsing and printing`,
  );
}

function growth(name, filesFor) {
  const [small, large] = [1, 10].map((scale) => {
    const scratch = mkdtempSync(join(tmpdir(), "py2sort-bench-"));
    filesFor(scale).forEach((text, at) => writeFileSync(join(scratch, `${at}.mjs`), text));
    const cost = command(checkouts[0], scratch);
    rmSync(scratch, { recursive: true });
    return cost;
  });
  console.log(
    `${name}: ${(large.time / small.time).toFixed(1)} times the CPU time, ${(large.memory / small.memory).toFixed(1)} times the peak memory`,
  );
}

const sorts = (count) =>
  Array.from(
    { length: count },
    (_, at) =>
      `// By ${at}.\nconst by${at} = (a, b) => a.k${at} - b.k${at};\nrows.sort(by${at});\nrows.sort((a, b) => a.s.localeCompare(b.s) || b.n - a.n);\n`,
  ).join("\n");

const MEASURES = {
  rules: ruleShares,
  "no-types": () => reportCost("--no-types", "."),
  types: () => reportCost("."),
  codemod: codemodSpeed,
  growth() {
    growth("A file of 20,000 sorts against 2,000", (scale) => [sorts(1000 * scale)]);
    growth("A tree of 3,000 files against 300", (scale) => Array(300 * scale).fill(sorts(2)));
    growth("One line of 2,000 sorts in 4 MB against 200 in 0.4 MB", (scale) => [
      `rows.sort((a, b) => a.n - b.n);f("${"x".repeat(2000)}");`.repeat(200 * scale),
    ]);
  },
};

const names = values.only ?? (against ? ["rules", "no-types", "types"] : ["rules", "codemod", "growth"]);
if (values.checkout) await ruleShare();
else for (const name of names) MEASURES[name]();
if (against && values.file) reportCost(values.file);
