import { existsSync } from "node:fs";
import picomatch from "picomatch";
import { slashed } from "../transform/git-ignore.js";

/** Matches a name whatever characters it has. */
export const literally = (name: string): string => name.replace(/[\\*?[\]{}()!+@|"]/g, "\\$&");

/** A path or glob, as the part of it that exists and the glob that follows. */
export function splitGlob(pattern: string): { base: string; glob: string } {
  const names = slashed(pattern).split("/");
  const upTo = (count: number) => (count === 1 && !names[0] ? "/" : names.slice(0, count).join("/"));
  let count = names.length;
  while (count && !existsSync(upTo(count))) count--;
  return { base: upTo(count), glob: names.slice(count).filter(Boolean).join("/") };
}

/**
 * Whether a path with forward slashes is, or is inside, what `glob` names below `base`. Routers name folders
 * `(shop)` and `[...slug]`, so plain parentheses are text, and brackets are text as well as a class.
 */
export function globMatcher(base: string, glob: string): (path: string) => boolean {
  const plain = glob.replace(/(?<![\\?*+@!])\(([^()|]*)\)/g, "\\($1\\)");
  const spellings = [plain, plain.replace(/(?<!\\)[[\]]/g, "\\$&")].map((end) =>
    [literally(base), end].filter(Boolean).join(base.endsWith("/") ? "" : "/"),
  );
  // A name may hold a line break.
  return picomatch(
    spellings.flatMap((whole) => (whole ? [whole, `${whole}/**`] : "**")),
    { dot: true, flags: "s" },
  );
}
