import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** The package that rewritten files import, if the nearest package.json of any of them does not depend on it. */
export function missingDependency(files: readonly string[], module: string): string | undefined {
  const name = /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(module)?.[0];
  const folders = new Set(files.map((file) => dirname(resolve(file))));
  return name && [...folders].some((folder) => !dependsOn(folder, name)) ? name : undefined;
}

function dependsOn(folder: string, name: string): boolean {
  const path = join(folder, "package.json");
  if (!existsSync(path)) return dirname(folder) !== folder && dependsOn(dirname(folder), name);
  try {
    const manifest = JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, "")) as {
      name?: string;
      dependencies?: object;
      peerDependencies?: object;
    };
    return manifest.name === name || name in { ...manifest.dependencies, ...manifest.peerDependencies };
  } catch {
    return false;
  }
}
