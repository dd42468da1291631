// Tells the README's story, on a temporary copy of the project beside this file.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { diffLines } from "diff";

const root = fileURLToPath(new URL("../..", import.meta.url));
const copy = mkdtempSync(join(tmpdir(), "py2sort-demo-"));
const PROGRAMS = { node: [], py2sort: [join(root, "dist/codemods/cli/main.js")] };

function run(line, { expected = 0, stdout = "inherit" } = {}) {
  console.log(`$ ${line}`);
  const [program, ...args] = line.split(" ");
  const options = { cwd: copy, stdio: ["ignore", stdout, "inherit"] };
  const { status } = spawnSync(process.execPath, [...PROGRAMS[program], ...args], options);
  if (status !== expected) throw new Error(`${line} exited with ${status}`);
}

/** Shows the lines that a rewrite changed, in place of its summary. */
function rewrite(flag, file) {
  const before = readFileSync(join(copy, file), "utf8");
  run(`py2sort ${flag} ${file}`, { stdout: "ignore" });
  for (const { added, removed, value } of diffLines(before, readFileSync(join(copy, file), "utf8")))
    if (added || removed) console.log(value.trim().replace(/^(?=.)/gm, added ? "+" : "-"));
}

try {
  cpSync(new URL("project", import.meta.url), copy, { recursive: true });
  mkdirSync(join(copy, "node_modules"));
  symlinkSync(root, join(copy, "node_modules/eslint-plugin-py2sort"), "junction");

  console.log("\n── One product has no rating, and the best one comes last\n");
  run("node src/shop.js");
  run("py2sort --report src/shop.js", { expected: 1 });

  console.log("\n── The fix is plain JavaScript\n");
  rewrite("--fix", "src/shop.js");
  run("node src/shop.js");

  console.log("\n── Mixed data needs an order over all values, which a key has\n");
  run("node src/column.js");
  rewrite("--no-wrap", "src/column.js");
  run("node src/column.js");

  console.log("\n── No source shows an invalid date, but a run does\n");
  run("py2sort --trace -- node src/deliveries.js", { expected: 1 });
} finally {
  rmSync(copy, { recursive: true, force: true });
}
