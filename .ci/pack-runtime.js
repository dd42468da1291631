// Packs lib/ alone as `py2sort`, which has no dependencies. Usage: npm run pack:runtime [-- FOLDER]
import { execSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const { version, license, engines, exports } = JSON.parse(readFileSync("package.json", "utf8"));
const { require: commonJs } = exports["./lib"];
const manifest = {
  name: "py2sort",
  version,
  description: "Python's key-based sorting, and Python 2's order over all values",
  license,
  type: "module",
  sideEffects: false,
  engines,
  main: commonJs.default,
  types: commonJs.types,
  exports: {
    ".": exports["./lib"],
    "./functools": exports["./functools"],
    "./package.json": "./package.json",
  },
  typesVersions: { "*": { functools: [exports["./functools"].require.types] } },
};

const destination = resolve(process.env.INIT_CWD ?? "", process.argv[2] ?? "");
const folder = mkdtempSync(join(tmpdir(), "py2sort-runtime-"));
try {
  for (const path of ["dist/lib", "dist/cjs", "LICENSE"])
    cpSync(path, join(folder, path), { recursive: true });
  cpSync("docs/runtime.md", join(folder, "README.md"));
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest, null, 2));
  const name = execSync("npm pack --silent", { cwd: folder, encoding: "utf8" }).trim();
  mkdirSync(destination, { recursive: true });
  cpSync(join(folder, name), join(destination, name));
  console.log(join(destination, name));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
