import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Packs the plugin and the runtime once, for all the host tests. */
export default function setUp(tests) {
  const folder = mkdtempSync(join(tmpdir(), "py2sort-packs-"));
  execFileSync("npm", ["pack", "--silent", "--pack-destination", folder]);
  execFileSync(process.execPath, ["dist/codemods/cli/main.js", "--pack-runtime", folder]);
  const packed = (name) =>
    join(
      folder,
      readdirSync(folder).find((file) => file.startsWith(name)),
    );
  tests.provide("plugin", packed("eslint-plugin-py2sort"));
  tests.provide("runtime", packed("py2sort"));
  return () => rmSync(folder, { recursive: true });
}
