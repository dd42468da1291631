#!/usr/bin/env node
import { createRequire } from "node:module";
import { HELP, parseCommand } from "./arguments.js";
import { packRuntime } from "./pack-runtime.js";
import { rewriteFiles } from "./rewrite-files.js";

const { stdout, stderr } = process;

// A reader that stops early, such as `head`, must not stop the run half way.
stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  const command = parseCommand(process.argv.slice(2));
  const { version } = createRequire(import.meta.url)("../../../package.json") as { version: string };
  if (command.help || command.version) stdout.write(command.help ? HELP : `${version}\n`);
  else if (command.packRuntime) stdout.write(`${packRuntime(command.paths.at(0) ?? ".")}\n`);
  else process.exitCode = await rewriteFiles(command);
} catch (error) {
  stderr.write(`py2sort: ${(error as Error).message}\nRun py2sort --help for the options.\n`);
  process.exitCode = 2;
}
