import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, normalize, relative } from "node:path";
import picomatch from "picomatch";
import { maySort } from "../../rules/analysis/sorts/index.js";
import { decode } from "../transform/encoding.js";
import { git, isListedAsIgnored, slashed } from "../transform/git-ignore.js";
import { EXTENSIONS, isInDependency, MAX_BYTES } from "../transform/not-ours.js";
import { failed, skipped, type FileResult } from "../transform/result.js";
import { globMatcher, splitGlob } from "./globs.js";
import { matcherFor } from "./ignore.js";

const isSource = (path: string) => EXTENSIONS.some((extension) => path.endsWith(`.${extension}`));
const MISSING = "no such file or folder";
const UNKNOWN_TYPE = "it is not a JavaScript, TypeScript, Vue, Svelte or Astro file";
const causeOf = (error: unknown) =>
  (error as NodeJS.ErrnoException).code === "ENOENT" ? MISSING : (error as Error).message;

/** Prose, data, media and other languages, where a `sort` is none of JavaScript's. Any other file may embed some. */
const NOT_CODE = new RegExp(
  `\\.(${[
    "md|markdown|rst|txt|log|patch|diff|snap|map|jsonc?|lock|csv|css|scss",
    "png|jpe?g|gif|webp|avif|ico|woff2?|ttf|mp[34]|pdf|zip|t?gz|wasm",
    "pyi?|ipynb|rb|java|kt|scala|go|rs|swift|dart|cs|c|cc|cpp|h|hpp|exs?|lua",
  ].join("|")})$`,
  "i",
);

function holdsSort(file: string): boolean {
  try {
    const stats = statSync(file);
    // What is too large to look into may hold one, if it is source.
    if (!stats.isFile() || stats.size > MAX_BYTES) return stats.isFile() && isSource(file);
    const { text } = decode(readFileSync(file));
    return !text.includes("\0") && maySort(text);
  } catch {
    // A link that leads nowhere holds nothing.
    return existsSync(file);
  }
}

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
      const { base, glob } = splitGlob(normalize(path));
      if (!path || (glob && !picomatch.scan(glob).isGlob)) throw new Error(MISSING);
      const isFolder = statSync(base || ".").isDirectory();
      if (isInDependency(base)) {
        problems.push(skipped(path, "it is in node_modules"));
        continue;
      }
      const matches = glob ? globMatcher(base, glob) : () => true;
      const listed = (isFolder ? filesIn(base || ".", problems) : [normalize(base)]).filter((file) =>
        matches(slashed(file)),
      );
      if (!isFolder && !glob && !isSource(base)) {
        if (!isIgnored(base)) problems.push(skipped(path, UNKNOWN_TYPE));
        continue;
      }
      if (!listed.some(isSource))
        problems.push(
          glob
            ? failed(path, "no source file matches it")
            : skipped(path, "it holds no source files that git does not ignore"),
        );
      for (const file of listed.filter((file) => !NOT_CODE.test(file) && !isIgnored(file)).sort()) {
        const aside = isFolder && whyAside(file, base || ".");
        if (!aside) files.set(realpathSync(file), file);
        else if (holdsSort(file)) problems.push(skipped(file, aside));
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

/** Why a file in a folder is not read. */
function whyAside(file: string, folder: string): string | undefined {
  if (!isSource(file)) return `it holds a sort, but ${UNKNOWN_TYPE}`;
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
