#!/usr/bin/env node
import { HELP, parseCommand } from "./arguments.js";
import { asLine } from "./escape.js";
import { version } from "./version.js";

const { stdout, stderr } = process;

// A reader that stops early, such as `head`, must not stop the run half way.
stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  const command = parseCommand(process.argv.slice(2));
  if (command.help || command.version) stdout.write(command.help ? HELP : `${version}\n`);
  // Each job is loaded only when it is asked for, so that a trace adds little to the time of its command.
  else if (command.trace) process.exitCode = await (await import("./trace.js")).trace(command.trace, command);
  else if (command.packRuntime) {
    const { packRuntime } = await import("./pack-runtime.js");
    stdout.write(`${packRuntime(command.paths[0])}\n`);
  } else {
    const job = command.options.report
      ? (await import("./report-files.js")).reportFiles
      : (await import("./rewrite-files.js")).rewriteFiles;
    process.exitCode = await job(command);
    // After Ctrl-C the threads are still at work.
    if (process.exitCode === (await import("./run-files.js")).INTERRUPTED)
      stdout.write("", () => process.exit());
  }
} catch (error) {
  stderr.write(`py2sort: ${asLine((error as Error).message)}\nRun py2sort --help for the options.\n`);
  process.exitCode = 2;
}
