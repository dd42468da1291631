import { spawnSync } from "node:child_process";
import { realpathSync, statSync } from "node:fs";
import { join, normalize, relative } from "node:path";
import { globby } from "globby";
import type { FileResult } from "../transform/result.js";

const EXTENSIONS = ["js", "jsx", "mjs", "cjs", "ts", "tsx", "mts", "cts", "vue", "svelte"];

/** The source files under the given paths, each once, and a result for each path that gives none. */
export async function findFiles(
  paths: readonly string[],
): Promise<{ files: string[]; problems: FileResult[] }> {
  const files = new Map<string, string>();
  const problems: FileResult[] = [];
  for (const path of paths) {
    const problem = (status: FileResult["status"], why: string) =>
      problems.push({ file: path, status, message: `${path} ${status}: ${why}`, calls: [] });
    try {
      const isFolder = statSync(path).isDirectory();
      const found = isFolder ? await filesIn(path) : [normalize(path)];
      if (/(^|[\\/])node_modules([\\/]|$)/.test(relative("", path)))
        problem("skipped", "it is in node_modules");
      else if (!isFolder && !EXTENSIONS.some((extension) => path.endsWith(`.${extension}`)))
        problem("skipped", "it is not a JavaScript, TypeScript, Vue or Svelte file");
      else if (!found.length) problem("skipped", "it holds no source files that git does not ignore");
      else for (const file of found) files.set(realpathSync(file), file);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      problem("failed", code === "ENOENT" ? "no such file or folder" : message);
    }
  }
  return { files: [...files.values()], problems };
}

async function filesIn(folder: string): Promise<string[]> {
  const names = await globby(`**/*.{${EXTENSIONS.join()}}`, {
    cwd: folder,
    gitignore: true,
    followSymbolicLinks: false,
    ignore: ["**/node_modules/**", "**/*.min.{js,mjs,cjs}"],
  });
  // Only git knows its other lists of ignored files. Outside a repository, or with no git, this finds none.
  const git = spawnSync("git", ["check-ignore", "--stdin", "-z"], {
    cwd: folder,
    input: names.join("\0"),
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const ignored = new Set(git.status === 0 ? git.stdout.split("\0") : []);
  return names
    .filter((name) => !ignored.has(name))
    .sort()
    .map((name) => join(folder, name));
}
