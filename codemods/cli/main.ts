#!/usr/bin/env node
import { createRequire } from "node:module";
import { inWorker } from "../transform/thread.cjs";
import { DEFAULT_IMPORT } from "../../rules/analysis/syntax/index.js";
import type { FileResult } from "../transform/result.js";
import { HELP, parseCommand, type Command } from "./arguments.js";
import { missingDependency } from "./dependency.js";
import { diffOf } from "./diff.js";
import { findFiles } from "./find-files.js";
import { coloured, countsOf, summaryOf } from "./report.js";

const { stdout, stderr } = process;

function showProgress(text: string): void {
  if (stderr.isTTY) stderr.write(`\r\u001B[K${text.slice(0, (stderr.columns || 80) - 1)}`);
}

async function run({ paths, options, dry, check, json }: Command): Promise<number> {
  const write = !dry && !check;
  const { files, problems } = await findFiles(paths);
  const results: (FileResult & { diff?: string })[] = [];
  const record = ({ input, output, ...result }: FileResult) => {
    const diff = dry && result.status === "changed" ? diffOf({ ...result, input, output }) : undefined;
    results.push(json ? { ...result, diff } : result);
    if (result.message) stderr.write(`${result.message}\n`);
    if (diff && !json) stdout.write(`${coloured(diff)}\n`);
    if (check && !dry && !json && result.status === "changed") stdout.write(`${result.file} would change\n`);
  };

  problems.forEach(record);
  for (const [index, file] of files.entries()) {
    showProgress(`${index + 1}/${files.length} ${file}`);
    const result = await inWorker({ file, options, write });
    showProgress("");
    record(result);
  }

  const summary = countsOf(results);
  const changed = results.filter(({ status }) => status === "changed").map(({ file }) => file);
  const dependency = missingDependency(changed, options.importFrom ?? DEFAULT_IMPORT);
  const reported = results.filter(({ calls, message }) => calls.length || message);
  stdout.write(
    json
      ? `${JSON.stringify({ summary, missingDependency: dependency ?? null, files: reported }, null, 2)}\n`
      : summaryOf(results, write, dependency),
  );
  return summary.failed ? 2 : check && summary.changed ? 1 : 0;
}

// A reader that stops early, such as `head`, must not stop the run half way.
stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  const command = parseCommand(process.argv.slice(2));
  const { version } = createRequire(import.meta.url)("../../../package.json") as { version: string };
  if (command.help || command.version) stdout.write(command.help ? HELP : `${version}\n`);
  else process.exitCode = await run(command);
} catch (error) {
  stderr.write(`py2sort: ${(error as Error).message}\nRun py2sort --help for the options.\n`);
  process.exitCode = 2;
}
