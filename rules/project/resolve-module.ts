import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type * as TsConfig from "get-tsconfig";
import type * as PackageMaps from "resolve-pkg-maps";
import { foldersAbove, manifestFor, manifestIn, packageNameOf, watching, type Manifest } from "./manifest.js";

// Loaded on first use, since most imports are relative.
const load = createRequire(import.meta.url);

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".mts", ".mjs", ".cts", ".cjs"];
const CONDITIONS = ["source", "development", "import", "require", "default"];

/** The project's own source file that a module's name means in `from`. A dependency has none. */
export function resolveModule(module: string, from: string): string | undefined {
  if (/^\.\.?(\/|$)/.test(module)) return sourceAt(resolve(dirname(from), module));
  for (const find of [aliasesOf, importsOf, workspacesOf]) {
    const found = find(module, from).map(sourceAt).find(Boolean);
    if (found) return found;
  }
  return undefined;
}

function sourceAt(path: string): string | undefined {
  // TypeScript names a module by the file that it compiles to.
  const stem = path.replace(/\.[cm]?jsx?$/, "");
  const candidates = [
    path,
    ...[stem, join(path, "index")].flatMap((start) => EXTENSIONS.map((end) => start + end)),
  ];
  const found = candidates.find(
    (file) => EXTENSIONS.some((end) => file.endsWith(end)) && !/\.d\.[cm]?ts$/.test(file) && isFile(file),
  );
  const real = found && realpathSync(found);
  return real && !/[\\/]node_modules[\\/]/.test(real) ? real : undefined;
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

const readConfig = watching((_, path) => {
  const { parseTsconfig, createPathsMatcher } = load("get-tsconfig") as typeof TsConfig;
  const config = parseTsconfig(path);
  const references = (config.references ?? []).map((reference) => resolve(dirname(path), reference.path));
  return { match: createPathsMatcher({ path, config }), references };
});

/** `paths` and `baseUrl`, and the `@/` and `~/` that bundlers are set up with. */
function aliasesOf(module: string, from: string): string[] {
  const configs = foldersAbove(from).flatMap((folder) =>
    ["tsconfig.json", "jsconfig.json"].flatMap((name) => readConfig(join(folder, name)) ?? []),
  );
  const referenced = configs
    .slice(0, 1)
    .flatMap(({ references }) => references.flatMap((path) => readConfig(path) ?? []));
  const folder = /^[@~]\//.test(module) && manifestFor(from)?.folder;
  return [
    ...[...configs, ...referenced].flatMap(({ match }) => match?.(module) ?? []),
    ...(folder ? [join(folder, "src", module.slice(2)), join(folder, module.slice(2))] : []),
  ];
}

function mapped(manifest: Manifest, field: "imports" | "exports", request: string): string[] {
  const { resolveExports, resolveImports } = load("resolve-pkg-maps") as typeof PackageMaps;
  try {
    const targets = (field === "imports" ? resolveImports : resolveExports)(
      manifest[field] as never,
      request,
      CONDITIONS,
    );
    return targets.map((target) => join(manifest.folder, target));
  } catch {
    return [];
  }
}

function importsOf(module: string, from: string): string[] {
  const manifest = module.startsWith("#") ? manifestFor(from) : undefined;
  return manifest?.imports ? mapped(manifest, "imports", module) : [];
}

/** A package of the same repository, by its source where its entry is built from that. */
function workspacesOf(module: string, from: string): string[] {
  const name = packageNameOf(module);
  const manifest = name && workspaceNamed(name, from);
  if (!name || !manifest) return [];
  const rest = module.slice(name.length + 1);
  const entries = manifest.exports
    ? mapped(manifest, "exports", rest)
    : rest
      ? []
      : [manifest.source, manifest.module, manifest.main].flatMap((entry) =>
          entry ? join(manifest.folder, entry) : [],
        );
  const unbuilt = entries.map(
    (entry) =>
      manifest.folder +
      entry
        .slice(manifest.folder.length)
        .replace(/^([\\/])(dist|build|lib|out)([\\/](esm?|cjs))?(?=[\\/])/, "$1src"),
  );
  return [...unbuilt, ...entries, join(manifest.folder, "src", rest), join(manifest.folder, rest)];
}

const readPnpmWorkspaces = watching((text) =>
  Array.from(text.matchAll(/^\s*-\s*["']?([^"'\s#]+)/gm), (match) => match[1]),
);

/** The package.json of the workspace with this name, among those of the repository that `from` is in. */
function workspaceNamed(name: string, from: string): Manifest | undefined {
  for (const folder of foldersAbove(from)) {
    const link = join(folder, "node_modules", name);
    if (existsSync(link))
      return /[\\/]node_modules[\\/]/.test(realpathSync(link)) ? undefined : manifestIn(realpathSync(link));
    const { workspaces } = manifestIn(folder) ?? {};
    const patterns =
      readPnpmWorkspaces(join(folder, "pnpm-workspace.yaml")) ??
      (Array.isArray(workspaces) ? workspaces : (workspaces?.packages ?? []));
    const members = patterns.flatMap((pattern) => {
      const parent = join(folder, pattern.replace(/\*.*/, ""));
      return !pattern.includes("*")
        ? parent
        : statSync(parent, { throwIfNoEntry: false })?.isDirectory()
          ? readdirSync(parent).map((child) => join(parent, child))
          : [];
    });
    const found = members.map(manifestIn).find((manifest) => manifest?.name === name);
    if (found) return found;
  }
  return undefined;
}
