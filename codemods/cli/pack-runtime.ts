import { execSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { isAbsolute, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { RUNTIME_PACKAGE } from "../../rules/project/runtime.js";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

type Entry = Record<"import" | "require", { types: string; default: string }>;

/** For tools that know nothing of `exports`. */
const fieldsOf = (entry: Entry, up = "") => ({
  main: up + entry.require.default,
  module: up + entry.import.default,
  types: up + entry.require.types,
  sideEffects: false,
});

/** Packs the runtime by itself, with no dependencies, and gives the path of the tarball as `npm install` takes it. */
export function packRuntime(destination: string): string {
  const { version, license, exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")) as {
    version: string;
    license: string;
    exports: Record<string, Entry>;
  };
  const manifest = {
    name: RUNTIME_PACKAGE,
    version,
    description: "Python's key-based sorting, and Python 2's order over all values",
    license,
    type: "module",
    ...fieldsOf(exports["./lib"]),
    exports: {
      ".": exports["./lib"],
      "./functools": exports["./functools"],
      "./package.json": "./package.json",
    },
  };
  const folder = mkdtempSync(join(tmpdir(), "py2sort-runtime-"));
  try {
    for (const path of ["dist/lib", "dist/cjs", "LICENSE"])
      cpSync(join(ROOT, path), join(folder, path), { recursive: true });
    cpSync(join(ROOT, "docs/runtime.md"), join(folder, "README.md"));
    mkdirSync(join(folder, "functools"));
    writeFileSync(
      join(folder, "functools/package.json"),
      JSON.stringify(fieldsOf(exports["./functools"], "./."), null, 2),
    );
    writeFileSync(join(folder, "package.json"), JSON.stringify(manifest, null, 2));
    const name = execSync("npm pack --silent", { cwd: folder, encoding: "utf8" }).trim();
    const tarball = join(destination, name);
    cpSync(join(folder, name), tarball);
    return isAbsolute(tarball) || tarball.startsWith(".") ? tarball : `.${sep}${tarball}`;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
