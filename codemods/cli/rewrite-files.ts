import writeFileAtomic from "write-file-atomic";
import { failed, type FileResult } from "../transform/result.js";
import type { Command } from "./arguments.js";
import { diffOf } from "./diff.js";
import { findFiles } from "./find-files.js";
import {
  coloured,
  countsOf,
  findingsText,
  missingDependencyIn,
  reportSummaryOf,
  summaryOf,
} from "./report.js";
import { rewriteAll } from "./schedule.js";

const { stdout, stderr } = process;
const INTERRUPTED = 130;

type Recorded = FileResult & { diff?: string | undefined };

function showProgress(text: string): void {
  if (stderr.isTTY) stderr.write(`\r\u001B[K${text.slice(0, (stderr.columns || 80) - 1)}`);
}

async function written(result: FileResult): Promise<FileResult> {
  try {
    if (result.bytes) await writeFileAtomic(result.file, Buffer.from(result.bytes));
    return result;
  } catch (error) {
    return failed(result.file, (error as Error).message);
  }
}

/** Rewrites or reports on the files that a command names, prints what happened, and gives the exit code. */
export async function rewriteFiles({ paths, ignore, options, dry, check, json }: Command): Promise<number> {
  const writes = !dry && !check && !options.report;
  const { files, problems } = findFiles(paths, ignore);
  const results: Recorded[] = [];
  const said = new Set<string>();
  const record = (whole: FileResult) => {
    const { file, status, calls, findings, advice, missingDependency, notes = [] } = whole;
    const fresh = notes.filter((note) => !said.has(note) && said.add(note));
    const message = [...fresh, ...(whole.message ? [whole.message] : [])].join("\n") || undefined;
    const diff = dry && status === "changed" ? diffOf(whole) : undefined;
    results.push({
      file,
      status,
      message,
      calls,
      findings,
      advice,
      missingDependency,
      diff: json ? diff : undefined,
    });
    showProgress("");
    if (message) stderr.write(`${message}\n`);
    if (!json)
      stdout.write(
        diff
          ? `${coloured(diff)}\n`
          : check && status === "changed"
            ? `${file} would change\n`
            : findingsText(whole),
      );
  };
  problems.forEach(record);

  // Results wait here until those before them have come, so that the output does not depend on the threads.
  const waiting = new Map<number, FileResult>();
  const writing = new Set<Promise<unknown>>();
  let next = 0;
  let isInterrupted = false;
  const arrive = (result: FileResult, index: number) => {
    waiting.set(index, result);
    for (; waiting.has(next); waiting.delete(next++)) record(waiting.get(next)!);
    showProgress(`${next + waiting.size}/${files.length} ${result.file}`);
  };
  const interruption = new Promise<void>((resolve) =>
    process.once("SIGINT", () => resolve(void (isInterrupted = true))),
  );
  await Promise.race([
    interruption,
    rewriteAll(files, options, (result, index) => {
      if (isInterrupted) return;
      if (!writes || !result.bytes) return arrive(result, index);
      const done: Promise<unknown> = written(result)
        .then((after) => arrive(after, index))
        .then(() => writing.delete(done));
      writing.add(done);
    }),
  ]);
  await Promise.all(writing);
  for (const [, result] of [...waiting].sort(([a], [b]) => a - b)) record(result);
  showProgress("");

  const summary = countsOf(results);
  const findings = results.flatMap((result) => result.findings ?? []).length;
  if (isInterrupted)
    stderr.write(
      `Interrupted, with ${files.length - next - waiting.size} of ${files.length} files not done.\n`,
    );
  if (json) {
    const reported = results
      .filter((result) => result.calls.length || result.message || result.findings?.length)
      .map((result) => ({ ...result, advice: undefined, missingDependency: undefined }));
    const all = {
      summary: options.report ? { ...summary, findings } : summary,
      missingDependency: missingDependencyIn(results) ?? null,
      files: reported,
    };
    stdout.write(`${JSON.stringify(all, null, 2)}\n`);
  } else {
    stdout.write(options.report ? reportSummaryOf(results) : summaryOf(results, writes));
  }
  if (isInterrupted) await new Promise(() => stdout.write("", () => process.exit(INTERRUPTED)));
  return summary.failed ? 2 : findings || (check && summary.changed) ? 1 : 0;
}
