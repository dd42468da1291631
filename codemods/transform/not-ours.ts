import { accessSync, constants, statSync } from "node:fs";
import { relative } from "node:path";

export const EXTENSIONS = ["js", "jsx", "mjs", "cjs", "ts", "tsx", "mts", "cts", "vue", "svelte", "astro"];

export const MAX_BYTES = 5 * 1024 * 1024;

export const isInDependency = (path: string): boolean =>
  /(^|[\\/])node_modules([\\/]|$)/.test(relative("", path));

/** Why a file is not the project's to edit, if it is not. */
export function whyNotTheirs(file: string, text: string): string | undefined {
  if (/\.min\.[cm]?js$/.test(file)) return "it is minified";
  const header =
    text
      .slice(0, 2000)
      .match(/^\s*(\/\/|\/?\*|<!--).*/gm)
      ?.join("\n") ?? "";
  return /@generated\b|generated\b.*\bdo not edit/i.test(header) ? "it is marked as generated" : undefined;
}

/** The superuser may write any file, so its mode is looked at as well. */
export function isReadOnly(file: string): boolean {
  const stats = statSync(file, { throwIfNoEntry: false });
  try {
    if (stats) accessSync(file, constants.W_OK);
    return stats !== undefined && !(stats.mode & 0o222);
  } catch {
    return true;
  }
}
