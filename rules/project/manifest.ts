import { readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

type Versions = Partial<Record<string, string>>;

/** A package.json. */
export interface Manifest {
  folder: string;
  name?: string;
  type?: string;
  main?: string;
  module?: string;
  source?: string;
  eslintConfig?: unknown;
  prettier?: unknown;
  exports?: unknown;
  imports?: unknown;
  workspaces?: string[] | { packages?: string[] };
  dependencies?: Versions;
  peerDependencies?: Versions;
  optionalDependencies?: Versions;
  devDependencies?: Versions;
}

/** Reads a file once, and again when it has changed, as it does under an editor. `undefined` if it cannot be read. */
export function watching<Content>(
  parse: (text: string, path: string) => Content,
  limit = Infinity,
): (path: string) => Content | undefined {
  const known = new Map<string, { stamp: string; content: Content | undefined }>();
  return (path) => {
    let stamp = "";
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats?.isFile()) return undefined;
      stamp = `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`;
      if (known.get(path)?.stamp !== stamp)
        known.set(path, { stamp, content: parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""), path) });
    } catch {
      known.set(path, { stamp, content: undefined });
    }
    const entry = known.get(path);
    if (known.size > limit) known.delete(known.keys().next().value!);
    return entry?.content;
  };
}

/** The folder of a file, and each above it. */
export function foldersAbove(file: string): string[] {
  const folders = [dirname(resolve(file))];
  while (dirname(folders.at(-1)!) !== folders.at(-1)) folders.push(dirname(folders.at(-1)!));
  return folders;
}

const readManifest = watching((text, path): Manifest => ({
  ...(JSON.parse(text) as object),
  folder: dirname(path),
}));

export const manifestIn = (folder: string): Manifest | undefined =>
  readManifest(join(folder, "package.json"));

/** The package.json of a file, and those of the workspaces around it. */
export const manifestsAbove = (file: string): Manifest[] =>
  foldersAbove(file).flatMap((folder) => manifestIn(folder) ?? []);

export const manifestFor = (file: string): Manifest | undefined => manifestsAbove(file).at(0);

/** `@scope/name` for `@scope/name/path`, and `undefined` for a path or an alias such as `~/name`. */
export const packageNameOf = (module: string): string | undefined =>
  /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(module)?.[0];
