import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type Enhanced from "enhanced-resolve";
import type * as TsConfig from "get-tsconfig";
import { foldersAbove, manifestFor, manifestIn, packageNameOf, watching, type Manifest } from "./manifest.js";

// Loaded on first use, since most files need no import followed.
const load = createRequire(import.meta.url);

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".mts", ".mjs", ".cts", ".cjs"];
const BUILT_FOLDER = /^\.\/(dist|build|lib|out)(\/(esm?|cjs))?(?=\/|$)/;
const IN_DEPENDENCY = /[\\/]node_modules[\\/]/;
/** Under an editor files come and go, so where a name leads is known only for so many milliseconds. */
const FRESH_FOR = 5000;

const known = new Map<string, string | undefined>();
let knownSince = 0;

/** The project's own source file that a module's name means in `from`. A dependency has none. */
export function resolveModule(module: string, from: string): string | undefined {
  if (Date.now() - knownSince > FRESH_FOR) {
    known.clear();
    knownSince = Date.now();
  }
  const key = `${dirname(from)}\0${module}`;
  if (known.has(key)) return known.get(key);
  const isRelative = /^\.\.?(\/|$)/.test(module);
  const found = isRelative
    ? fileFor(dirname(from), module)
    : (aliased(module, from) ?? inPackage(module, from));
  // A file that is missing may be the next one to be written.
  if (found || !isRelative) known.set(key, found);
  return found;
}

/** All that the resolver asks of the disk. Most paths that it tries are missing, and an exception for each is slow. */
const FILE_SYSTEM = {
  statSync: (path: string) => statSync(path, { throwIfNoEntry: false }),
  readJsonSync: (path: string) => manifestIn(dirname(path)),
};

function createResolver(plugins: Enhanced.Plugin[]): Enhanced.ResolveFunction {
  return (load("enhanced-resolve") as typeof Enhanced).create.sync({
    fileSystem: FILE_SYSTEM as never,
    symlinks: false,
    extensions: EXTENSIONS,
    // TypeScript names a module by the file that it compiles to, and a stale copy of that may lie beside it.
    extensionAlias: {
      ".js": [".ts", ".tsx", ".js", ".jsx"],
      ".jsx": [".tsx", ".jsx"],
      ".mjs": [".mts", ".mjs"],
      ".cjs": [".cts", ".cjs"],
    },
    conditionNames: ["source", "development", "node", "import", "require"],
    mainFields: ["source", "module", "main"],
    restrictions: [/(?<!\.d)\.[cm]?[jt]sx?$/],
    modules: [],
    plugins,
  });
}

/** Tries `src/x` before `dist/x`, since a package's entries name files that are built, or not yet. */
function preferSource(resolver: Enhanced.Resolver): void {
  resolver.getHook("before-described-relative").tapAsync("PreferSource", (request, context, done) => {
    const { relativePath = "", descriptionFileRoot = "" } = request;
    if (!BUILT_FOLDER.test(relativePath)) return done();
    const source = {
      ...request,
      path: descriptionFileRoot,
      request: relativePath.replace(BUILT_FOLDER, "./src"),
    };
    resolver.doResolve(resolver.getHook("internal-resolve"), source, null, context, done);
  });
}

let forPaths: Enhanced.ResolveFunction | undefined;
let forPackages: Enhanced.ResolveFunction | undefined;

function fileFor(folder: string, request: string, isEntry = false): string | undefined {
  const find = isEntry ? (forPackages ??= createResolver([preferSource])) : (forPaths ??= createResolver([]));
  try {
    const found = find(folder, request);
    const real = found && realpathSync(found);
    return real && !IN_DEPENDENCY.test(real) ? real : undefined;
  } catch {
    return undefined;
  }
}

function firstFile(folder: string, requests: readonly string[], isEntry = false): string | undefined {
  for (const request of requests) {
    const found = fileFor(folder, request, isEntry);
    if (found) return found;
  }
  return undefined;
}

const readConfig = watching((_, path) => {
  const { parseTsconfig, createPathsMatcher } = load("get-tsconfig") as typeof TsConfig;
  const config = parseTsconfig(path);
  const references = (config.references ?? []).map((reference) => resolve(dirname(path), reference.path));
  return { match: createPathsMatcher({ path, config }), references };
});

/** By `paths` and `baseUrl`, or the `@/` and `~/` that bundlers are set up with. */
function aliased(module: string, from: string): string | undefined {
  const configs = foldersAbove(from).flatMap((folder) =>
    ["tsconfig.json", "jsconfig.json"].flatMap((name) => readConfig(join(folder, name)) ?? []),
  );
  const referenced = configs[0]?.references.flatMap((path) => readConfig(path) ?? []) ?? [];
  const folder = /^[@~]\//.test(module) && manifestFor(from)?.folder;
  return firstFile(dirname(from), [
    ...[...configs, ...referenced].flatMap(({ match }) => match?.(module) ?? []),
    ...(folder ? [join(folder, "src", module.slice(2)), join(folder, module.slice(2))] : []),
  ]);
}

/** One of the package's `imports`, or an entry of that package or of another in the same repository. */
function inPackage(module: string, from: string): string | undefined {
  if (module.startsWith("#")) return fileFor(dirname(from), module, true);
  const name = packageNameOf(module);
  const manifest = name && workspaceNamed(name, from);
  if (!name || !manifest) return undefined;
  // From inside a package its name leads through its `exports`, whether or not it is linked.
  const rest = module.slice(name.length);
  const entry = manifest.exports ? `${manifest.name}${rest}` : `.${rest}`;
  return firstFile(manifest.folder, [entry, `./src${rest}`, `.${rest}`], true);
}

const readPnpmWorkspaces = watching((text) =>
  Array.from(text.matchAll(/^\s*-\s*["']?([^"'\s#]+)/gm), (match) => match[1]),
);

/** The package.json with this name: one around `from`, or that of a workspace of its repository. */
function workspaceNamed(name: string, from: string): Manifest | undefined {
  for (const folder of foldersAbove(from)) {
    const own = manifestIn(folder);
    if (own?.name === name && own.exports) return own;
    const link = join(folder, "node_modules", name);
    if (existsSync(link))
      return IN_DEPENDENCY.test(realpathSync(link)) ? undefined : manifestIn(realpathSync(link));
    const { workspaces } = own ?? {};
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
