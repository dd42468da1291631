import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { decode } from "../transform/encoding.js";
import { slashed } from "../transform/git-ignore.js";
import type { FileResult, FindingResult } from "../transform/result.js";

export const ESLINT_SUPPRESSIONS = "eslint-suppressions.json";

type Counts = Record<string, { count: number }>;

/** ESLint's suppressions: for each file, named from the working folder, a count for each rule. */
export interface Baseline {
  path: string;
  files: Map<string, Counts>;
  /** ESLint writes no line break at the end, and a formatter adds one. */
  ending: string;
}

const keyOf = (file: string) => slashed(relative("", file));

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function parse(bytes: Buffer): Omit<Baseline, "path"> {
  const { text, encoding } = decode(bytes);
  if (!/^UTF-(8|16)$/.test(encoding)) throw new Error(`its encoding is ${encoding}`);
  if (!text.trim()) throw new Error("it is empty");
  if (/^<{7} /m.test(text)) throw new Error("it has a merge conflict");
  const files: unknown = JSON.parse(text.replace(/^\uFEFF/, ""));
  if (!isObject(files)) throw new Error("it is not an object with an entry for each file");
  for (const [file, rules] of Object.entries(files)) {
    if (!isObject(rules)) throw new Error(`"${file}" is not an object with an entry for each rule`);
    for (const [rule, entry] of Object.entries(rules))
      if (!isObject(entry) || !Number.isInteger(entry.count) || Number(entry.count) < 0)
        throw new Error(`"${rule}" in "${file}" has no "count" that is a whole number`);
  }
  return {
    files: new Map(Object.entries(files as Record<string, Counts>)),
    ending: text.endsWith("\n") ? "\n" : "",
  };
}

/** Reads the named file, or else ESLint's. Throws an error that names what is wrong with it. */
export function readBaseline(named: string | undefined, mayBeNew: boolean): Baseline {
  const path = named ?? ESLINT_SUPPRESSIONS;
  if (!existsSync(path)) {
    if (named && !mayBeNew)
      throw new Error(`the baseline ${path} does not exist; --update-baseline writes it`);
    return { path, files: new Map(), ending: named ? "\n" : "" };
  }
  try {
    return { path, ...parse(readFileSync(path)) };
  } catch (cause) {
    throw new Error(
      `the baseline ${path} cannot be read, and is left as it is: ${(cause as Error).message}`,
      { cause },
    );
  }
}

/** The findings of one file, by the name that ESLint has for their rule. */
function byRule(findings: readonly FindingResult[] = []): Map<string, FindingResult[]> {
  const groups = new Map<string, FindingResult[]>();
  for (const finding of findings) {
    const rule = finding.eslintRule ?? finding.rule;
    if (!groups.get(rule)?.push(finding)) groups.set(rule, [finding]);
  }
  return groups;
}

/** What the baseline allows each rule in a file. As in ESLint, one finding too many shows them all, since any may be the new one. */
export function allowancesIn({ files }: Baseline, { file, findings: all }: FileResult) {
  const counts = files.get(keyOf(file));
  return Array.from(byRule(all), ([rule, findings]) => ({
    rule,
    findings,
    allowed: (counts?.[rule] ?? counts?.[findings[0].rule])?.count ?? 0,
  }));
}

/** Replaces the counts of `rules` in the files that were read, and drops those of files that `isGone`. All else stays. */
export async function updateBaseline(
  { path, files: old, ending }: Baseline,
  read: readonly FileResult[],
  rules: ReadonlySet<string>,
  isGone: (file: string) => boolean,
): Promise<void> {
  const files = new Map(old);
  const gone = [...old.keys()].filter(isGone).map((file) => ({ file, findings: [] }));
  for (const { file, findings } of [...gone, ...read]) {
    const entries = [
      ...Object.entries(old.get(keyOf(file)) ?? {}).filter(([rule]) => !rules.has(rule)),
      ...Array.from(byRule(findings), ([rule, { length }]) => [rule, { count: length }] as const),
    ];
    if (entries.length) files.set(keyOf(file), Object.fromEntries(entries));
    else files.delete(keyOf(file));
  }
  const inOrder = (_: string, value: unknown) =>
    isObject(value)
      ? Object.fromEntries(
          Object.keys(value)
            .sort()
            .map((key) => [key, value[key]]),
        )
      : value;
  try {
    mkdirSync(dirname(path), { recursive: true });
    await writeFileAtomic(path, JSON.stringify(Object.fromEntries(files), inOrder, 2) + ending);
  } catch (cause) {
    throw new Error(`the baseline ${path} cannot be written: ${(cause as Error).message}`, { cause });
  }
}
