// Runs, lints, traces, rewrites and runs again a temporary copy of the project beside this file.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const copy = mkdtempSync(join(tmpdir(), "py2sort-demo-"));
const ESLINT = [join(root, "node_modules/eslint/bin/eslint.js"), "--config", "lint.config.js"];
const PY2SORT = [join(root, "dist/codemods/cli/main.js")];

function step(title, args, expectedStatus = 0) {
  console.log(`\n── ${title}\n`);
  const { status } = spawnSync(process.execPath, args, { cwd: copy, stdio: "inherit" });
  if (status !== expectedStatus) throw new Error(`"${title}" exited with ${status}`);
}

try {
  cpSync(new URL("project", import.meta.url), copy, { recursive: true });
  mkdirSync(join(copy, "node_modules"));
  symlinkSync(root, join(copy, "node_modules/eslint-plugin-py2sort"), "junction");

  step("1. The program runs, and every line is in the wrong order", ["src/report.js"]);
  step("2. ESLint says why: npx eslint src", [...ESLINT, "src"], 1);
  step(
    "3. No source shows this fault, but a run does: npx py2sort --trace -- node src/deliveries.js",
    [...PY2SORT, "--trace", "--", process.execPath, "src/deliveries.js"],
    1,
  );
  step("4. The codemod shows its diff: npx py2sort --dry src", [...PY2SORT, "--dry", "src"]);
  step("5. The codemod writes it: npx py2sort src", [...PY2SORT, "src"]);
  step("6. The program gives the right order", ["src/report.js"]);
} finally {
  rmSync(copy, { recursive: true, force: true });
}
