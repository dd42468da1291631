// How `py2sort --trace` runs a command, and which processes and places it reports.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { project, ROOT } from "../support/project.js";
import { MAIN, marked, traced } from "../support/trace.js";

const FAULT = "[10, 9].sort(); // → default-sort\n";

test("prints each site once after the command's output, with its code and values", () => {
  const folder = project({
    "main.js": `console.log(process.argv.slice(2).join("|"));
for (const n of [3, 4]) [n, NaN, 1].sort((a, b) => a - b);
console.error("done");`,
  });
  expect(
    folder.py2sort("--trace", "--", "node", "main.js", "--json=false", "a b", "--", "$HOME"),
  ).toMatchObject({
    status: 1,
    stderr: "done\n",
    stdout: `--json=false|a b|--|$HOME

Sorts that went wrong:

main.js:2:37 The comparator is not transitive, so the result was out of order: it ties B with both, yet puts C before A. It answers NaN, which counts as a tie. transitive
  1 | console.log(process.argv.slice(2).join("|"));
> 2 | for (const n of [3, 4]) [n, NaN, 1].sort((a, b) => a - b);
    |                                     ^
  3 | console.error("done");
  A = 3
  B = NaN
  C = 1
  Seen in 2 sorts.

Sorts went wrong at 1 call site.
`,
  });
});

test.each([
  [["node", "-e", "[2, 1].sort()"], 0, "No sort was seen to go wrong."],
  [["node", "-e", "[10, 9].sort(); process.exit(7)"], 7, "1 call site. The command exited with 7."],
  [["node", "-e", "[10, 9].sort(); process.kill(process.pid, 'SIGKILL')"], 137, "[eval]:1:9"],
  [["no-such-command"], 127, "cannot run no-such-command: no such command"],
  [["./package.json"], 126, "permission denied"],
  [["true"], 0, "no Node process"],
])("%j exits with %i, and leaves no file behind", (command, status, text) => {
  const folder = project();
  mkdirSync(folder.path("temp"));
  const result = folder.run(process.execPath, [MAIN, "--trace", "--", ...command], {
    TMPDIR: folder.path("temp"),
  });
  expect(result).toMatchObject({ status, output: expect.stringContaining(text) });
  expect(readdirSync(folder.path("temp"))).toEqual([]);
});

test.each([
  [["--trace"], "takes a command after --"],
  [["--trace", "src", "--", "node"], "takes a command after --"],
  [["--trace", "--dry", "--", "node"], "--dry does not go with --trace"],
  [["--include-node-modules", "src"], "only with --trace"],
])("refuses %j", (args, text) => {
  expect(project().py2sort(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(text) });
});

test.each([
  ["SIGINT", 130, "group"],
  ["SIGTERM", 143, "process"],
])("reports what it has seen after %s", async (signal, status, target) => {
  const folder = project({ "main.js": `${FAULT}console.log("ready"); setTimeout(() => {}, 60_000);` });
  const args = [MAIN, "--trace", "--", "node", "main.js"];
  const child = spawn(process.execPath, args, { cwd: folder.root, detached: true });
  let output = "";
  child.stdout.on("data", (text) => (output += text));
  await once(child.stdout, "data");
  process.kill(target === "group" ? -child.pid : child.pid, signal);
  expect(await once(child, "close")).toEqual([status, null]);
  expect(output).toContain("main.js:1:9");
});

test("adds up a site over processes, workers and contexts, even those that are killed", () => {
  const folder = project({
    "fault.cjs": `for (let at = 0; at < 10; at++) ${FAULT}`,
    "stuck.cjs": `require("./fault.cjs");
      (require("node:worker_threads").parentPort ?? { postMessage: (text) => process.send(text) }).postMessage("");
      for (;;);`,
    "main.js": `
      import { execSync, fork } from "node:child_process";
      import { once } from "node:events";
      import { readFileSync } from "node:fs";
      import { resolve } from "node:path";
      import vm from "node:vm";
      import { Worker } from "node:worker_threads";
      await import("./fault.cjs");
      const [code, filename] = [readFileSync("fault.cjs", "utf8"), resolve("fault.cjs")];
      vm.runInNewContext(code, {}, { filename });
      vm.compileFunction(code, [], { filename, parsingContext: vm.createContext() })();
      execSync("NODE_OPTIONS=--no-warnings node fault.cjs");
      const [worker, child] = [new Worker("./stuck.cjs", { execArgv: [] }), fork("stuck.cjs")];
      await Promise.all([once(worker, "message"), once(child, "message")]);
      child.kill("SIGKILL");
      await worker.terminate();`,
  });
  expect(traced(folder, ["node", "main.js"]).sites).toMatchObject([{ file: "fault.cjs", count: 60 }]);
});

test("gives the gravest problem of a site, and counts them all", () => {
  const folder = project({
    "main.js": `for (const list of [["b", "a"], [1, NaN, 3], [3, NaN, 1], [2, 1]]) list.sort((a, b) => a - b);`,
  });
  expect(traced(folder, ["node", "main.js"]).sites).toMatchObject([{ values: ["3", "NaN", "1"], count: 3 }]);
});

test("leaves out dependencies unless asked, and what is ignored", () => {
  const files = { "node_modules/dep/index.js": FAULT, "vendor/old.js": FAULT, "src/new.js": FAULT };
  const imports = Object.keys(files).map((file) => `import "./${file}";`);
  const folder = project({ ...files, "main.js": imports.join("") });
  const seenWith = (...flags) => traced(folder, ["node", "main.js"], { flags }).sites.map(({ file }) => file);
  expect(seenWith("--ignore", "vendor")).toEqual(["src/new.js"]);
  expect(seenWith("--include-node-modules")).toEqual(Object.keys(files).sort());
});

test("keeps NODE_OPTIONS, and takes paths with spaces and quotes", () => {
  const [home, temp, file] = ['our "own" place', "it's temp", "my (new) code/é #1.js"];
  const folder = project({ [file]: FAULT, "first.cjs": 'console.log("first");', [`${temp}/keep`]: "" });
  cpSync(join(ROOT, "dist"), folder.path(`${home}/dist`), { recursive: true });
  cpSync(join(ROOT, "package.json"), folder.path(`${home}/package.json`));
  symlinkSync(join(ROOT, "node_modules"), folder.path(`${home}/node_modules`), "junction");
  const { stdout, stderr } = folder.run(
    process.execPath,
    [`${home}/dist/codemods/cli/main.js`, "--trace", "--json", "--", "node", file],
    { NODE_OPTIONS: "--require ./first.cjs", TMPDIR: folder.path(temp) },
  );
  expect(stderr).toBe("first\n");
  expect(JSON.parse(stdout.replace("first", "")).findings).toMatchObject([{ file, line: 1 }]);
});

test("follows source maps, with or without --enable-source-maps, to one place", () => {
  const files = { "src/main.ts": `interface Row {\n  n: number;\n}\n\nconst rows: Row[] = [];\n${FAULT}` };
  const folder = project(files);
  for (const sourcemap of ["inline", "linked"]) {
    const outfile = folder.path(`out dir/${sourcemap}.js`);
    buildSync({ entryPoints: [folder.path("src/main.ts")], outfile, sourcemap, minify: true });
  }
  const script = `for map in inline linked; do node "out dir/$map.js"; node --enable-source-maps "out dir/$map.js"; done`;
  const { seen, sites } = traced(folder, ["sh", "-c", script]);
  expect(seen).toEqual(marked(files));
  expect(sites).toMatchObject([{ column: 9, count: 4 }]);
});
