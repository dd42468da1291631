import { spawnSync } from "node:child_process";
import { dirname, join, relative, resolve, sep } from "node:path";
import ignore from "ignore";
import { foldersAbove, watching } from "../../rules/project/manifest.js";

export const slashed = (path: string): string => path.replaceAll(sep, "/");

/** A hook is told where its repository is, in terms that hold only in the hook's own folder. */
const SET_BY_HOOKS = /^GIT_(DIR|COMMON_DIR|(IMPLICIT_)?WORK_TREE|INDEX_FILE|PREFIX)$/;

/** Runs git in a folder. `undefined` outside a repository, or with no git. */
export function git(
  folder: string,
  ...args: string[]
): { status: number; stdout: string; stderr: string } | undefined {
  const inherited = Object.entries(process.env).filter(([name]) => !SET_BY_HOOKS.test(name));
  // A repository's own config can name a program for git to run as its monitor.
  const { status, stdout, stderr } = spawnSync("git", ["-c", "core.fsmonitor=", ...args], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: Infinity,
    env: { ...Object.fromEntries(inherited), LC_ALL: "C" },
  });
  return status === 0 || status === 1 ? { status, stdout, stderr } : undefined;
}

const readPatterns = watching((text) => ignore({ ignorecase: false }).add(text));

/** Whether the lists above a path have it: git's, where there is no repository to ask, or others of their form. */
export function isListedAsIgnored(path: string, isFolder: boolean, list = ".gitignore"): boolean {
  for (const folder of foldersAbove(path)) {
    const name = slashed(relative(folder, resolve(path))) + (isFolder ? "/" : "");
    const { ignored, unignored } = readPatterns(join(folder, list))?.test(name) ?? {};
    if (ignored || unignored) return ignored === true;
  }
  return false;
}

export function isIgnoredByGit(file: string): boolean {
  const answer = git(dirname(resolve(file)), "check-ignore", "--quiet", resolve(file));
  return answer ? answer.status === 0 : isListedAsIgnored(file, false);
}
