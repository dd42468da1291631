// Lets `npm test` and `npm run demo` work straight after a clone: installs and builds what is missing or stale.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const run = (command) => execSync(command, { stdio: "inherit" });
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (!existsSync("node_modules/vitest")) run("npm ci --include=dev --no-audit --no-fund");

const builtAt = changedAt("dist/cjs/package.json");
const isStale = (folder) =>
  readdirSync(folder, { recursive: true }).some((file) => changedAt(join(folder, file)) > builtAt);
if (["lib", "rules", "codemods"].some(isStale)) run("npm run build");
