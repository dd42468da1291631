import { readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import ignore from "ignore";
import { parse, printParseErrorCode, type ParseError } from "jsonc-parser";
import picomatch from "picomatch";
import { oxlintConfigAbove, usesOxlint } from "../../rules/project/oxlint.js";
import { decode } from "./encoding.js";
import { isListedAsIgnored, slashed } from "./git-ignore.js";
import { cannotLoad, type LinterConfig } from "./linter-config.js";
import { perFolder } from "./per-folder.js";

type Rules = Record<string, unknown>;

interface Config {
  extends?: (string | Config)[];
  ignorePatterns?: string[];
  settings?: LinterConfig["settings"];
  rules?: Rules;
  overrides?: { files: string[]; excludeFiles?: string[]; rules?: Rules }[];
}

async function read(path: string): Promise<Config> {
  if (path.endsWith("ts")) return ((await import(pathToFileURL(path).href)) as { default: Config }).default;
  const errors: ParseError[] = [];
  const text = decode(readFileSync(path)).text.replace(/^\uFEFF/, "");
  const config = parse(text, errors, { allowTrailingComma: true }) as Config;
  if (!errors.length) return config;
  const [{ error, offset }] = errors;
  throw new SyntaxError(`${printParseErrorCode(error)} on line ${text.slice(0, offset).split("\n").length}`);
}

/** A config, after all that it extends. */
async function layersOf(config: Config, path: string, seen = [path]): Promise<Config[]> {
  const bases = (config.extends ?? []).map(async (base) => {
    if (typeof base !== "string") return layersOf(base, path, seen);
    const next = resolve(dirname(path), base);
    if (seen.includes(next)) throw new Error(`${base} extends itself`);
    return layersOf(await read(next), next, [...seen, next]);
  });
  return [...(await Promise.all(bases)).flat(), config];
}

const surroundingsOf = perFolder((file) => ({ isUsed: usesOxlint(file), path: oxlintConfigAbove(file) }));
const configs = new Map<string, Promise<Config>>();

function configAt(path: string): Promise<Config> {
  if (!configs.has(path)) configs.set(path, read(path));
  return configs.get(path)!;
}

/** What the project's oxlint config says of a file. oxlint has no API for this, so its rules of look-up are followed here. */
export async function oxlintConfigFor(file: string): Promise<LinterConfig> {
  const { isUsed, path } = surroundingsOf(file);
  if (isUsed && isListedAsIgnored(file, false, ".eslintignore")) return { ignoredBy: ".eslintignore" };
  if (!path) return {};
  try {
    const config = await configAt(path);
    const name = slashed(relative(dirname(path), file));
    // Only the nearest config counts, and it does not inherit these patterns.
    if (
      ignore({ ignorecase: false })
        .add(config.ignorePatterns ?? [])
        .ignores(name)
    )
      return { ignoredBy: "the oxlint config" };
    const layers = await layersOf(config, path);
    const isAmong = (globs: string[] = []) =>
      globs.some((glob) => picomatch.isMatch(name, glob.includes("/") ? glob : `**/${glob}`, { dot: true }));
    const overrides = layers
      .flatMap((layer) => layer.overrides ?? [])
      .filter(({ files, excludeFiles }) => isAmong(files) && !isAmong(excludeFiles));
    const rules = Object.fromEntries(
      [...layers, ...overrides].flatMap(({ rules = {} }) => Object.entries(rules)),
    );
    return { rules, settings: config.settings };
  } catch (error) {
    return { note: cannotLoad(`The oxlint config ${path}`, error) };
  }
}
