import { existsSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import picomatch from "picomatch";

export const slashed = (path: string) => path.replaceAll(sep, "/");

/** Whether a glob names a path or a folder above it. As in `.gitignore`, one with no slash matches at any depth. */
export function matcherFor(globs: readonly string[]): (path: string) => boolean {
  const rooted = globs.map((glob) =>
    /\/./.test(slashed(glob)) || (glob.startsWith(".") && existsSync(glob))
      ? slashed(relative("", glob))
      : `**/${glob.replace(/\/$/, "")}`,
  );
  const matches = picomatch(
    rooted.flatMap((glob) => [glob, `${glob}/**`]),
    { dot: true },
  );
  return (path) =>
    [slashed(relative("", path)), slashed(resolve(path)).slice(1)].some(
      (name, at) => (at === 0 || relative("", path).startsWith("..")) && matches(name),
    );
}
