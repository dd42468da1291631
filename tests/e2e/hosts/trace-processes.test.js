// The trace across processes, signals and source maps.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { project, ROOT } from "../../support/project.js";
import { MAIN, marked, traced } from "../../support/trace.js";

const FAULT = "[10, 9].sort(); // → default-sort\n";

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

test("a child keeps variables that a shell would drop", () => {
  const folder = project({
    "main.js": `import { spawnSync } from "node:child_process";
      spawnSync("node", ["-p", "process.env['A-B']"], { stdio: "inherit", env: { ...process.env, "A-B": "kept" } });`,
  });
  expect(traced(folder, ["node", "main.js"]).stderr).toBe("kept\n");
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
