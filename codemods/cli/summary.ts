import { packageNameOf } from "../../rules/project/manifest.js";
import { DEFAULT_IMPORT } from "../../rules/project/runtime.js";
import type { CallResult, FileResult } from "../transform/result.js";
import { colours } from "./colours.js";
import { counted } from "./counted.js";
import { asJson, asLine } from "./escape.js";

const { bold, dim, red, yellow } = colours;

const files = (count: number) => counted(count, "file");

export type Recorded = FileResult & { diff?: string | undefined };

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
    chosen.map(({ file, line, reason }) => `    ${asLine(file)}:${line} ${dim(asLine(reason))}`);
  const reasons = new Map<string, number>();
  for (const { outcome, reason, broken } of calls)
    if (outcome === "left" && !broken) reasons.set(reason, (reasons.get(reason) ?? 0) + 1);
  const broken = calls.filter((call) => call.broken);
  const moved = calls.filter(({ outcome, changesOrder }) => outcome === "ported" && changesOrder);
  const advice = new Map<string, string>();
  for (const [subject, text] of results.flatMap((result) => Object.entries(result.advice ?? {})))
    if (text && !advice.has(subject)) advice.set(subject, text);

  return [
    bold(
      `${files(counts.changed)} ${isWritten ? "changed" : "would change"}, of ${files(counts.changed + counts.unchanged)} read.`,
    ),
    `  ${counts.ported} ported to py2Key${moved.length ? yellow(`, of which ${moved.length} can change the order:`) : ""}`,
    ...located(moved),
    `  ${counts.wrapped} wrapped in cmpToKey`,
    `  ${counts.repaired} repaired${counts.repaired ? yellow(", so the order changes here:") : ""}`,
    ...located(calls.filter(({ outcome }) => outcome === "repaired")),
    `  ${counts.left} left${counts.left ? ":" : ""}`,
    ...[...reasons].sort((a, b) => b[1] - a[1]).map(([reason, count]) => `    ${count} × ${asLine(reason)}`),
    ...(broken.length
      ? [
          yellow(`    ${broken.length} × broken, to be mended by hand:`),
          ...located(broken).map((line) => `  ${line}`),
        ]
      : []),
    ...troublesIn(results),
    ...[...advice.values(), ...adviceOnDependency(missingDependencyIn(results))].map((line) =>
      yellow(asLine(line)),
    ),
    "",
  ].join("\n");
}

const missingDependencyIn = (results: readonly FileResult[]): string | undefined =>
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

export function troublesIn(results: readonly FileResult[]): string[] {
  const { skipped, failed } = countsOf(results);
  return [
    ...(skipped ? [yellow(`${files(skipped)} skipped.`)] : []),
    ...(failed ? [red(`${files(failed)} failed.`)] : []),
  ];
}

/** `tally` has the counts that only a report has. */
export function jsonOf(results: readonly Recorded[], tally: object = {}): string {
  return asJson({
    summary: { ...countsOf(results), ...tally },
    missingDependency: missingDependencyIn(results) ?? null,
    files: results
      .filter(({ calls, message, findings }) => calls.length || message || findings?.length)
      .map(({ file, status, message, calls, findings, diff }) => ({
        file,
        status,
        message,
        calls,
        findings,
        diff,
      })),
  });
}
