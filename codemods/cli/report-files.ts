import { existsSync } from "node:fs";
import { basename, resolve, sep } from "node:path";
import type { FileResult } from "../transform/result.js";
import type { Command } from "./arguments.js";
import {
  allowancesIn,
  ESLINT_SUPPRESSIONS,
  readBaseline,
  updateBaseline,
  type Baseline,
} from "./baseline.js";
import { colours } from "./colours.js";
import { counted } from "./counted.js";
import { asLine, asLines } from "./escape.js";
import { PRINTERS } from "./formats.js";
import { framed } from "./frame.js";
import { errorsFirst, type Reported } from "./reported.js";
import { INTERRUPTED, runFiles } from "./run-files.js";
import { countsOf, jsonOf, troublesIn } from "./summary.js";

const { stdout, stderr } = process;
const { bold, dim, red, yellow } = colours;

/** Records the findings as known, and gives what the user should hear of that. */
async function accept(
  baseline: Baseline,
  results: readonly FileResult[],
  paths: string[],
): Promise<string[]> {
  const { configs } = await import("../../rules/index.js");
  const read = results.filter(({ status }) => status === "unchanged");
  const findings = read.flatMap(({ findings = [] }) => findings);
  const rules = new Set([
    ...Object.keys(configs.recommended.rules ?? {}),
    ...findings.flatMap(({ rule, eslintRule = rule }) => [rule, eslintRule]),
  ]);
  const isGone = (file: string) =>
    !existsSync(file) &&
    paths.some((path) => existsSync(path) && resolve(file).startsWith(resolve(path) + sep));
  await updateBaseline(baseline, read, rules, isGone);
  const upsetsEslint =
    basename(baseline.path) === ESLINT_SUPPRESSIONS && findings.some(({ eslintRule }) => !eslintRule);
  return [
    `Recorded ${counted(findings.length, "finding")} in ${baseline.path}.`,
    ...(upsetsEslint
      ? [
          "ESLint fails on entries of that file which it does not report as errors itself. If you run it, name another file with --baseline.",
        ]
      : []),
  ];
}

/** A file's result with only the findings to show, and how many the baseline hid. */
function sifted(result: FileResult, baseline: Baseline, { updatesBaseline, quiet }: Command) {
  const allowances = allowancesIn(baseline, result);
  const known = new Set(
    allowances.flatMap(({ findings, allowed }) =>
      updatesBaseline || findings.length <= allowed ? findings : [],
    ),
  );
  // Where a count is exceeded beside a known error, the warning may be what is new, so it is shown even so.
  const suspects = allowances.flatMap(({ findings, allowed }) =>
    allowed && findings.some(({ severity }) => severity !== "warning") ? findings : [],
  );
  const shown = result.findings?.filter(
    (finding) =>
      !known.has(finding) && !(quiet && finding.severity === "warning" && !suspects.includes(finding)),
  );
  const excesses = allowances
    .filter(({ findings, allowed }) => allowed && findings.some((finding) => shown?.includes(finding)))
    .map(
      ({ rule, findings, allowed }) =>
        `${result.file} has ${counted(findings.length, "finding")} of ${rule}, and the baseline allows ${allowed}.`,
    );
  const findings = shown?.map(({ line, column, rule, message, severity = "error" }) => ({
    line,
    column,
    rule,
    message,
    severity,
  }));
  return { ...result, findings: findings && errorsFirst(findings), known: known.size, excesses };
}

function findingText({
  file,
  line,
  column,
  severity,
  message,
  rule,
  input,
}: Reported & Pick<FileResult, "input">): string {
  const label = (severity === "error" ? red : yellow)(`${severity}:`);
  return `${framed(file, line, column, `${label} ${asLine(message)} ${dim(rule)}`, input)}\n`;
}

function headline(
  results: readonly FileResult[],
  tally: Record<"errors" | "warnings" | "suppressed", number>,
  { quiet, updatesBaseline }: Command,
): string {
  const { unchanged, failed } = countsOf(results);
  const read = `${counted(unchanged, "file")} read`;
  const found = [counted(tally.errors, "error"), counted(tally.warnings, "warning")].filter(
    (text) => !text.startsWith("0"),
  );
  const faulty = results.filter(({ findings }) => findings?.length).length;
  if (faulty) return `${found.join(" and ")} in ${counted(faulty, "file")}, of ${read}.`;
  // A run that missed files has not shown that there are no faults.
  return failed || !unchanged || updatesBaseline
    ? `${read}.`
    : `No ${tally.suppressed ? "new " : ""}${quiet ? "errors" : "faults"} in ${read}.`;
}

/** Prints what is wrong in the files that a command names, and gives the exit code. */
export async function reportFiles(command: Command): Promise<number> {
  const { format, updatesBaseline, paths } = command;
  const baseline = readBaseline(command.baseline, updatesBaseline);
  const whole: FileResult[] = [];
  const isComplete = await runFiles(command, (result) => whole.push(result));
  const recorded = updatesBaseline && isComplete ? await accept(baseline, whole, paths) : undefined;

  const results = whole.map((result) =>
    sifted(result, baseline, { ...command, updatesBaseline: !!recorded }),
  );
  const findings = errorsFirst(
    results.flatMap(({ file, input, findings = [] }) =>
      findings.map((finding) => ({ ...finding, file, input })),
    ),
  );
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const suppressed = results.reduce((sum, { known }) => sum + known, 0);
  const tally = { findings: findings.length, errors, warnings: findings.length - errors, suppressed };
  const failures = results.flatMap(({ status, message = "" }) => (status === "failed" ? message : []));

  if (format === "text") stdout.write(findings.map(findingText).join(""));
  else if (format === "json") stdout.write(jsonOf(results, tally));
  else
    stdout.write(
      PRINTERS[format]({ findings, failures: isComplete ? failures : [...failures, "Interrupted"] }),
    );

  const remarks = recorded ?? [
    ...(suppressed ? [`${counted(suppressed, "known finding")} left out, as ${baseline.path} allows.`] : []),
    ...results.flatMap(({ excesses }) => excesses),
    ...(findings.length ? ["To fix those whose intent is plain, run py2sort --fix on the same paths."] : []),
  ];
  const summary = [bold(headline(results, tally, command)), ...troublesIn(results), asLines(remarks)].join(
    "\n",
  );
  if (format === "text") stdout.write(summary);
  else stderr.write(format === "json" ? asLines(recorded ?? []) : summary);
  return !isComplete ? INTERRUPTED : failures.length ? 2 : findings.length ? 1 : 0;
}
