import { spawnSync } from "node:child_process";
import { dirname, join, relative, resolve, sep } from "node:path";
import ignore from "ignore";
import { foldersAbove, watching } from "../../rules/project/manifest.js";

/** Runs git in a folder. `undefined` outside a repository, or with no git. */
export function git(
  folder: string,
  ...args: string[]
): { status: number; stdout: string; stderr: string } | undefined {
  const { status, stdout, stderr } = spawnSync("git", args, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: Infinity,
    env: { ...process.env, LC_ALL: "C" },
  });
  return status === 0 || status === 1 ? { status, stdout, stderr } : undefined;
}

const readPatterns = watching((text) => ignore({ ignorecase: false }).add(text));

/** Whether the `.gitignore` files above a path list it, for where there is no repository to ask. */
export function isListedAsIgnored(path: string, isFolder: boolean): boolean {
  for (const folder of foldersAbove(path)) {
    const name = relative(folder, resolve(path)).replaceAll(sep, "/") + (isFolder ? "/" : "");
    const { ignored, unignored } = readPatterns(join(folder, ".gitignore"))?.test(name) ?? {};
    if (ignored || unignored) return ignored === true;
  }
  return false;
}

export function isIgnoredByGit(file: string): boolean {
  const answer = git(dirname(resolve(file)), "check-ignore", "--quiet", resolve(file));
  return answer ? answer.status === 0 : isListedAsIgnored(file, false);
}
