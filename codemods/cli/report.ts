import { packageNameOf } from "../../rules/project/manifest.js";
import { DEFAULT_IMPORT } from "../../rules/project/runtime.js";
import type { CallResult, FileResult } from "../transform/result.js";
import { colours } from "./colours.js";
import { counted } from "./counted.js";
import { framed } from "./frame.js";

const { bold, cyan, dim, green, red, yellow } = colours;

const files = (count: number) => counted(count, "file");

export function coloured(diff: string): string {
  const paint = (line: string, at: number) =>
    (at < 2 ? bold : { "+": green, "-": red, "@": cyan }[line[0]])?.(line) ?? line;
  return diff.split("\n").map(paint).join("\n");
}

export function countsOf(results: readonly FileResult[]) {
  const calls = results.flatMap((result) => result.calls);
  const outcomes = (outcome: CallResult["outcome"]) =>
    calls.filter((call) => call.outcome === outcome).length;
  const files = (status: FileResult["status"]) => results.filter((result) => result.status === status).length;
  return {
    ported: outcomes("ported"),
    wrapped: outcomes("wrapped"),
    repaired: outcomes("repaired"),
    left: outcomes("left"),
    changed: files("changed"),
    unchanged: files("unchanged"),
    skipped: files("skipped"),
    failed: files("failed"),
  };
}

export function summaryOf(results: readonly FileResult[], isWritten: boolean): string {
  const counts = countsOf(results);
  const calls = results.flatMap(({ file, calls }) => calls.map((call) => ({ ...call, file })));
  const located = (chosen: typeof calls) =>
    chosen.map(({ file, line, reason }) => `    ${file}:${line} ${dim(reason)}`);
  const reasons = new Map<string, number>();
  for (const { outcome, reason, broken } of calls)
    if (outcome === "left" && !broken) reasons.set(reason, (reasons.get(reason) ?? 0) + 1);
  const broken = calls.filter((call) => call.broken);
  const moved = calls.filter(({ outcome, changesOrder }) => outcome === "ported" && changesOrder);

  return [
    bold(
      `${files(counts.changed)} ${isWritten ? "changed" : "would change"}, of ${files(counts.changed + counts.unchanged)} read.`,
    ),
    `  ${counts.ported} ported to py2Key${moved.length ? yellow(", and the order changes here:") : ""}`,
    ...located(moved),
    `  ${counts.wrapped} wrapped in cmpToKey`,
    `  ${counts.repaired} repaired${counts.repaired ? yellow(", so the order changes here:") : ""}`,
    ...located(calls.filter(({ outcome }) => outcome === "repaired")),
    `  ${counts.left} left${counts.left ? ":" : ""}`,
    ...[...reasons].sort((a, b) => b[1] - a[1]).map(([reason, count]) => `    ${count} × ${reason}`),
    ...(broken.length
      ? [
          yellow(`    ${broken.length} × broken, to be mended by hand:`),
          ...located(broken).map((line) => `  ${line}`),
        ]
      : []),
    ...troublesIn(results),
    ...[
      ...new Set(results.flatMap(({ advice }) => advice ?? [])),
      ...adviceOnDependency(missingDependencyIn(results)),
    ].map(yellow),
    "",
  ].join("\n");
}

export const missingDependencyIn = (results: readonly FileResult[]): string | undefined =>
  results.map((result) => result.missingDependency).find(Boolean);

function adviceOnDependency(name: string | undefined): string[] {
  if (!name) return [];
  const lighter =
    name === packageNameOf(DEFAULT_IMPORT)
      ? ["For a lighter install, see py2sort --pack-runtime before you rewrite."]
      : [];
  return [
    `The rewritten code imports ${name} at run time: add it to "dependencies" in package.json.`,
    ...lighter,
  ];
}

function troublesIn(results: readonly FileResult[]): string[] {
  const { skipped, failed } = countsOf(results);
  return [
    ...(skipped ? [yellow(`${files(skipped)} skipped.`)] : []),
    ...(failed ? [red(`${files(failed)} failed.`)] : []),
  ];
}

/** The findings of one file, each with its code. */
export function findingsText({ file, findings = [], input }: FileResult): string {
  return findings
    .map(
      ({ line, column, message, rule }) =>
        `${framed(file, line, column, `${message} ${dim(rule)}`, input)}\n`,
    )
    .join("");
}

export function reportSummaryOf(results: readonly FileResult[]): string {
  const faulty = results.filter(({ findings }) => findings?.length);
  const count = faulty.flatMap(({ findings }) => findings).length;
  const read = `${files(countsOf(results).unchanged)} read`;
  const next =
    "To fix those whose intent is plain, run the same paths with --plain, which needs no runtime, or with --only-faults.";
  return [
    bold(
      count ? `${counted(count, "fault")} in ${files(faulty.length)}, of ${read}.` : `No faults in ${read}.`,
    ),
    ...troublesIn(results),
    ...(count ? [next] : []),
    "",
  ].join("\n");
}
