import picocolors from "picocolors";
import type { CallResult, FileResult } from "../transform/result.js";

const { FORCE_COLOR, NO_COLOR } = process.env;
const { bold, cyan, dim, green, red, yellow } = picocolors.createColors(
  !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : process.stdout.isTTY === true),
);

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

export function summaryOf(
  results: readonly FileResult[],
  isWritten: boolean,
  dependency: string | undefined,
): string {
  const counts = countsOf(results);
  const calls = results.flatMap(({ file, calls }) => calls.map((call) => ({ ...call, file })));
  const located = (chosen: typeof calls) =>
    chosen.map(({ file, line, reason }) => `    ${file}:${line} ${dim(reason)}`);
  const reasons = new Map<string, number>();
  for (const { outcome, reason, broken } of calls)
    if (outcome === "left" && !broken) reasons.set(reason, (reasons.get(reason) ?? 0) + 1);
  const broken = calls.filter((call) => call.broken);
  const moved = calls.filter(({ outcome, changesOrder }) => outcome === "ported" && changesOrder);
  const files = (count: number) => `${count} ${count === 1 ? "file" : "files"}`;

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
    ...(counts.skipped ? [yellow(`${files(counts.skipped)} skipped.`)] : []),
    ...(counts.failed ? [red(`${files(counts.failed)} failed.`)] : []),
    ...(dependency
      ? [
          yellow(
            `The rewritten code imports ${dependency} at run time: add it to "dependencies" in package.json.`,
          ),
        ]
      : []),
    "",
  ].join("\n");
}
