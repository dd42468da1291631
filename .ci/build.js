// Compiles the package to dist/: everything as ES modules, and then the runtime again for ES2017, in both formats.
import { spawnSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { buildSync } from "esbuild";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

rmSync("dist", { recursive: true, force: true });
for (const project of ["tsconfig.json", "lib/tsconfig.json", "lib/tsconfig.cjs.json"]) {
  const { status } = spawnSync(process.execPath, [tsc, "-p", project], { stdio: "inherit" });
  if (status !== 0) process.exit(1);
}
// Each traced process loads this with --require, so it is one CommonJS file.
buildSync({
  entryPoints: ["codemods/trace/preload/index.ts"],
  outfile: "dist/codemods/trace/preload.cjs",
  bundle: true,
  platform: "node",
  target: "node20",
});
// A page loads this, in either format. A `node:` import in the checks fails the build here.
for (const [format, letter] of [
  ["esm", ""],
  ["cjs", "c"],
]) {
  const outfile = `dist/codemods/trace/watch.${letter}js`;
  buildSync({ entryPoints: ["codemods/trace/watch.ts"], outfile, bundle: true, format, target: "es2022" });
  writeFileSync(`dist/codemods/trace/watch.d.${letter}ts`, "export {};\n");
}
for (const bundled of ["checks", "preload"]) rmSync(`dist/codemods/trace/${bundled}`, { recursive: true });
chmodSync("dist/codemods/cli/main.js", 0o755);
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
