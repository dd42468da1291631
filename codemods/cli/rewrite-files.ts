import type { Command } from "./arguments.js";
import { coloured, diffOf } from "./diff.js";
import { asCode, asLines } from "./escape.js";
import { INTERRUPTED, runFiles } from "./run-files.js";
import { countsOf, jsonOf, summaryOf, type Recorded } from "./summary.js";

const { stdout } = process;

/** Rewrites the files that a command names, prints what happened, and gives the exit code. */
export async function rewriteFiles(command: Command): Promise<number> {
  const { dry, check, writes } = command;
  const json = command.format === "json";
  const results: Recorded[] = [];
  const isComplete = await runFiles(command, (result) => {
    const isChanged = result.status === "changed";
    const diff = dry && isChanged ? diffOf(result) : undefined;
    results.push({
      ...result,
      input: undefined,
      output: undefined,
      bytes: undefined,
      diff: json ? diff : undefined,
    });
    if (json) return;
    if (diff) stdout.write(`${coloured(asCode(diff))}\n`);
    else if (check && isChanged) stdout.write(asLines([`${result.file} would change`]));
  });
  stdout.write(json ? jsonOf(results) : summaryOf(results, writes));
  const { failed, changed } = countsOf(results);
  return !isComplete ? INTERRUPTED : failed ? 2 : check && changed ? 1 : 0;
}
