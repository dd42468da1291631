import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { collect } from "../trace/collect.js";
import { isDependency } from "../trace/dependency.js";
import { tracingEnvironment } from "../trace/environment.js";
import { run } from "../trace/run.js";
import { STARTED_FILE } from "../trace/sighting.js";
import { Sources } from "../trace/source-place.js";
import type { Command } from "./arguments.js";
import { traceText } from "./trace-report.js";

const { stdout, stderr } = process;

/** Runs a command under the trace, prints the sorts that went wrong, and gives the exit code. */
export async function trace(words: string[], { ignore, includeNodeModules, json }: Command): Promise<number> {
  const isIgnored = ignore.length ? (await import("./ignore.js")).matcherFor(ignore) : () => false;
  const isWanted = (file: string) =>
    !isIgnored(file) && (includeNodeModules || !isDependency(relative("", file)));
  const folder = mkdtempSync(join(resolve(tmpdir()), "py2sort-trace-"));
  try {
    const { exitCode, failure } = await run(words, tracingEnvironment(folder), json ? "stderr" : "stdout");
    const isWatched = existsSync(join(folder, STARTED_FILE));
    if (failure) stderr.write(`py2sort: cannot run ${words[0]}: ${failure}\n`);
    else if (!isWatched)
      stderr.write("py2sort: the command started no Node process that could be watched.\n");

    const sources = new Sources();
    const sites = collect(folder, sources, isWanted);
    if (json) stdout.write(`${JSON.stringify({ exitCode, ...sites }, null, 2)}\n`);
    else if (isWatched) stdout.write(await traceText(sites, sources, exitCode));
    return exitCode || (sites.findings.length ? 1 : 0);
  } finally {
    // A process that the command left running may still be adding a file.
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
