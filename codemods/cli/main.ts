#!/usr/bin/env node
import { createRequire } from "node:module";
import { HELP, parseCommand } from "./arguments.js";

const { stdout, stderr } = process;

// A reader that stops early, such as `head`, must not stop the run half way.
stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  const command = parseCommand(process.argv.slice(2));
  const { version } = createRequire(import.meta.url)("../../../package.json") as { version: string };
  if (command.help || command.version) stdout.write(command.help ? HELP : `${version}\n`);
  // Each job is loaded only when it is asked for, so that a trace adds little to the time of its command.
  else if (command.trace) process.exitCode = await (await import("./trace.js")).trace(command.trace, command);
  else if (command.packRuntime) {
    const { packRuntime } = await import("./pack-runtime.js");
    stdout.write(`${packRuntime(command.paths.at(0) ?? ".")}\n`);
  } else process.exitCode = await (await import("./rewrite-files.js")).rewriteFiles(command);
} catch (error) {
  stderr.write(`py2sort: ${(error as Error).message}\nRun py2sort --help for the options.\n`);
  process.exitCode = 2;
}
