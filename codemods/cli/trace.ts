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
import { asJson, asLines } from "./escape.js";
import { reportedIn, traceSummary, traceText } from "./trace-report.js";

const { stdout, stderr } = process;

/** Runs a command under the trace, prints the sorts that went wrong, and gives the exit code. */
export async function trace(
  words: string[],
  { ignore, includeNodeModules, format, quiet }: Command,
): Promise<number> {
  const isIgnored = ignore.length ? (await import("./ignore.js")).matcherFor(ignore) : () => false;
  const isWanted = (file: string) =>
    !isIgnored(file) && (includeNodeModules || !isDependency(relative("", file)));
  const folder = mkdtempSync(join(resolve(tmpdir()), "py2sort-trace-"));
  try {
    const { exitCode, failure } = await run(
      words,
      tracingEnvironment(folder),
      format === "text" ? "stdout" : "stderr",
    );
    const isWatched = existsSync(join(folder, STARTED_FILE));
    const unwatched = isWatched ? [] : ["the command started no Node process that could be watched."];
    const troubles = failure ? [`cannot run ${words[0]}: ${failure}`] : unwatched;
    stderr.write(asLines(troubles.map((trouble) => `py2sort: ${trouble}`)));

    const sources = new Sources();
    const sites = collect(folder, sources, isWanted);
    if (quiet) for (const [name, list] of Object.entries(sites)) if (name !== "findings") list.length = 0;
    if (format === "json") stdout.write(asJson({ exitCode, ...sites }));
    else if (format !== "text") {
      const { PRINTERS } = await import("./formats.js");
      const failures = exitCode && !failure ? [...troubles, `the command exited with ${exitCode}`] : troubles;
      stdout.write(PRINTERS[format]({ findings: reportedIn(sites), failures }));
      if (isWatched) stderr.write(traceSummary(sites, exitCode));
    } else if (isWatched) stdout.write((await traceText(sites, sources)) + traceSummary(sites, exitCode));
    return exitCode || (sites.findings.length ? 1 : 0);
  } finally {
    // A process that the command left running may still be adding a file.
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
