// What `py2sort --trace` takes, prints and exits with.
import { mkdirSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { MAIN, traced } from "../support/trace.js";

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
