import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import { slashed } from "../transform/git-ignore.js";
import { globMatcher, literally, splitGlob } from "./globs.js";

function matcherOf(pattern: string): (name: string) => boolean {
  const isRooted = /\/./.test(slashed(pattern)) || (pattern.startsWith(".") && existsSync(pattern));
  const { base, glob } = splitGlob(isRooted ? relative("", pattern) : pattern.replace(/\/$/, ""));
  return isRooted ? globMatcher(base, glob) : globMatcher("", `**/${glob || literally(base)}`);
}

/** Whether a glob names a path or a folder above it. As in `.gitignore`, one with no slash matches at any depth. */
export function matcherFor(globs: readonly string[]): (path: string) => boolean {
  const matchers = globs.map(matcherOf);
  return (path) => {
    const name = slashed(relative("", path));
    const names = name.startsWith("..") ? [name, slashed(resolve(path)).slice(1)] : [name];
    return matchers.some((matches) => names.some((one) => matches(one)));
  };
}
