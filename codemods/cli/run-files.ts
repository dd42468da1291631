import writeFileAtomic from "write-file-atomic";
import { failed, type FileResult } from "../transform/result.js";
import type { Command } from "./arguments.js";
import { asLine, asLines } from "./escape.js";
import { findFiles } from "./find-files.js";
import { rewriteAll } from "./schedule.js";

const { stderr } = process;

export const INTERRUPTED = 130;

function showProgress(text: string): void {
  if (stderr.isTTY) stderr.write(`\r\u001B[K${asLine(text).slice(0, (stderr.columns || 80) - 1)}`);
}

async function written(result: FileResult): Promise<FileResult> {
  try {
    if (result.bytes) await writeFileAtomic(result.file, Buffer.from(result.bytes));
    return result;
  } catch (error) {
    return failed(result.file, (error as Error).message);
  }
}

/** Works through the files that a command names, and hands on each result in their order. False if Ctrl-C cut that short. */
export async function runFiles(
  { paths, ignore, options, writes }: Command,
  onResult: (result: FileResult) => void,
): Promise<boolean> {
  const { files, problems } = findFiles(paths, ignore);
  const said = new Set<string>();
  const record = ({ notes = [], ...result }: FileResult) => {
    const fresh = notes.filter((note) => !said.has(note) && said.add(note));
    const lines = [...fresh, ...(result.message ? [result.message] : [])];
    showProgress("");
    stderr.write(asLines(lines));
    onResult({ ...result, message: lines.join("\n") || undefined });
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
  if (isInterrupted)
    stderr.write(
      `Interrupted, with ${files.length - next - waiting.size} of ${files.length} files not done.\n`,
    );
  return !isInterrupted;
}
