import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, normalize, relative } from "node:path";
import picomatch from "picomatch";
import { maySort } from "../../rules/analysis/sorts/index.js";
import { git, isListedAsIgnored } from "../transform/git-ignore.js";
import { EXTENSIONS, isInDependency } from "../transform/not-ours.js";
import { failed, skipped, type FileResult } from "../transform/result.js";
import { matcherFor, slashed } from "./ignore.js";

const isSource = (path: string) => EXTENSIONS.some((extension) => path.endsWith(`.${extension}`));
const causeOf = (error: unknown) =>
  (error as NodeJS.ErrnoException).code === "ENOENT" ? "no such file or folder" : (error as Error).message;

/** The source files that the paths and globs name, each once, and a result for each path that gives none. */
export function findFiles(
  paths: readonly string[],
  ignored: readonly string[],
): { files: string[]; problems: FileResult[] } {
  const files = new Map<string, string>();
  const problems: FileResult[] = [];
  const isIgnored = matcherFor(ignored);
  for (const path of paths) {
    try {
      const { base, isGlob } = existsSync(path)
        ? { base: path, isGlob: false }
        : picomatch.scan(slashed(path));
      const isFolder = statSync(base || ".").isDirectory();
      if (isInDependency(base)) {
        problems.push(skipped(path, "it is in node_modules"));
        continue;
      }
      const matches = isGlob
        ? picomatch([slashed(normalize(path)), `${slashed(normalize(path))}/**`])
        : () => true;
      const isWanted = (file: string) => matches(slashed(file)) && !isIgnored(file);
      const listed = isFolder ? filesIn(base || ".", problems) : [normalize(path)];
      const found = listed.filter(isSource).filter((file) => matches(slashed(file)));
      if (!found.length && isGlob) problems.push(failed(path, "no source file matches it"));
      else if (!found.length)
        problems.push(
          skipped(
            path,
            isFolder
              ? "it holds no source files that git does not ignore"
              : "it is not a JavaScript, TypeScript, Vue or Svelte file",
          ),
        );
      for (const file of found.filter(isWanted).sort()) {
        const aside = isFolder && whyAside(file, base || ".");
        if (!aside) files.set(realpathSync(file), file);
        else if (existsSync(file) && statSync(file).isFile() && maySort(readFileSync(file, "latin1")))
          problems.push(skipped(file, aside));
      }
    } catch (error) {
      problems.push(failed(path, causeOf(error)));
    }
  }
  // A link to a file that is read under its own name needs no mention.
  return {
    files: [...files.values()],
    problems: problems.filter(
      ({ file, status }) => status === "failed" || !existsSync(file) || !files.has(realpathSync(file)),
    ),
  };
}

/** Why a file in a folder is read only when it is named. */
function whyAside(file: string, folder: string): string | undefined {
  if (/(^|[\\/])\./.test(relative(folder, file))) return "it is hidden; name it to have it read";
  return lstatSync(file).isSymbolicLink() ? "it is a symbolic link; name it to have it read" : undefined;
}

/** The files under a folder that git tracks or would. Only git knows all its lists, and those of submodules. */
function filesIn(folder: string, problems: FileResult[], mayBeRepository = true): string[] {
  const listing = !mayBeRepository
    ? undefined
    : git(folder, "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const [, name, why] of listing?.stderr.matchAll(/could not open directory '(.*)': (.*)/g) ?? [])
    problems.push(failed(name, why));
  const entries = listing
    ? [...new Set(listing.stdout.split("\0"))].filter((name) => name && name !== "./")
    : readdirSync(folder);
  return entries.flatMap((name) => {
    const path = join(folder, name);
    if (/(^|\/)node_modules(\/|$)/.test(name)) return [];
    try {
      const stats = lstatSync(path, { throwIfNoEntry: false });
      if (!stats || (!listing && isListedAsIgnored(path, stats.isDirectory()))) return [];
      if (!stats.isDirectory()) return stats.isFile() || stats.isSymbolicLink() ? path : [];
      return name.startsWith(".") ? [] : filesIn(path, problems, existsSync(join(path, ".git")));
    } catch (error) {
      problems.push(failed(path, causeOf(error)));
      return [];
    }
  });
}
