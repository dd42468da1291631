import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { getTsconfig } from "get-tsconfig";
import { foldersAbove, manifestsAbove, packageNameOf, type Manifest } from "../../rules/project/manifest.js";
import { DEFAULT_IMPORT, owningManifest, RUNTIME_PACKAGE } from "../../rules/project/runtime.js";
import type { Advice } from "./result.js";

/** The year of the syntax that the runtime is built to, and the first Node to run it. */
const RUNTIME_YEAR = 2017;
const RUNTIME_NODE = 8;

type Published = Manifest & {
  private?: unknown;
  engines?: { node?: unknown };
  browserslist?: unknown;
  bundleDependencies?: unknown;
  bundledDependencies?: unknown;
};

/** What is known of a file from the project's own tools. */
interface Known {
  tsconfig: string | undefined;
  ecmaVersion: number | undefined;
}

function oldCompilerTarget(path: string): string | undefined {
  try {
    const found = getTsconfig(dirname(path), basename(path));
    const target = found?.config.compilerOptions?.target?.toUpperCase() ?? "";
    return found && /^ES([356]|201[56])$/.test(target)
      ? `${relative("", found.path)} targets ${target}`
      : undefined;
  } catch {
    // A tsconfig that cannot be read states no target.
    return undefined;
  }
}

/** Queries are not evaluated, since `extends` would run the project's code. */
function listsInternetExplorer(file: string, manifests: Published[]): boolean {
  const path = foldersAbove(file)
    .map((folder) => join(folder, ".browserslistrc"))
    .find(existsSync);
  const queries = path
    ? readFileSync(path, "utf8").replace(/#.*/g, "")
    : (JSON.stringify(manifests.find(({ browserslist }) => browserslist)?.browserslist) ?? "");
  return queries.split(/[\n,"]/).some((query) => /\b(ie|explorer)\b/i.test(query) && !/\bnot\b/i.test(query));
}

function oldTargetOf(file: string, { tsconfig, ecmaVersion = Infinity }: Known): string | undefined {
  const manifests: Published[] = manifestsAbove(file);
  const node = manifests.map(({ engines }) => engines?.node).find((range) => typeof range === "string");
  if (node?.split("||").some((range) => Number(/^[\s>=^~v]*(\d+)/.exec(range)?.[1]) < RUNTIME_NODE))
    return `package.json allows Node ${node}`;
  if (listsInternetExplorer(file, manifests)) return "browserslist has Internet Explorer";
  if (ecmaVersion < RUNTIME_YEAR) return `the ESLint config is set to ES${ecmaVersion}`;
  return oldCompilerTarget(tsconfig ?? resolve(file, "../tsconfig.json"));
}

/** The file's package, if it may be published and can get the package `name` only from a file. */
function publisherOf(file: string, name: string): string | undefined {
  const manifest: Published | undefined = owningManifest(file);
  if (!manifest?.name || manifest.private || manifest.name === name) return undefined;
  const bundled = manifest.bundleDependencies ?? manifest.bundledDependencies;
  if (bundled === true || (Array.isArray(bundled) && bundled.includes(name))) return undefined;
  const version = { ...manifest.devDependencies, ...manifest.peerDependencies, ...manifest.dependencies }[
    name
  ];
  const isFromFile = version
    ? /^(file:|link:|[./])|^[^:]*\.tgz$/.test(version)
    : name === RUNTIME_PACKAGE || name === packageNameOf(DEFAULT_IMPORT);
  return isFromFile ? manifest.name : undefined;
}

/** What it costs a project that one of its files now imports the runtime from `module`. */
export function costsOfImporting(module: string, file: string, known: Known): Advice {
  const name = packageNameOf(module);
  const target = oldTargetOf(file, known);
  const publisher = name && publisherOf(file, name);
  return {
    target:
      target &&
      `The runtime is ES${RUNTIME_YEAR}, but ${target}: have your build compile the runtime too, or use --fix, which imports nothing.`,
    publishing:
      publisher &&
      `${publisher} is not private, and a file: dependency on ${name} breaks it once it is published: bundle the runtime, or use --fix, which imports nothing.`,
  };
}
