import { spawn } from "node:child_process";
import { constants } from "node:os";
import { isatty } from "node:tty";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface Ending {
  /** As a shell would give it: 128 and the number of a signal, or 127 for a command that is not found. */
  exitCode: number;
  /** Why the command did not start, if it did not. */
  failure?: string;
}

/** Runs a command to its end. A signal is for the command, so that we stay to report and to clean up. */
export async function run(
  [name, ...args]: readonly string[],
  env: NodeJS.ProcessEnv,
  output: "stdout" | "stderr",
): Promise<Ending> {
  // Only Windows needs help, to start a script such as npm.cmd.
  const start = process.platform === "win32" ? (await import("cross-spawn")).default : spawn;
  const child = start(name, args, { env, stdio: [0, output === "stdout" ? 1 : 2, 2] });
  // A terminal sends Ctrl-C to the command itself, and many runners take a second one as an order to quit at once.
  const hasTerminal = [0, 1, 2].some(isatty);
  for (const signal of SIGNALS)
    process.on(signal, () => (signal === "SIGINT" && hasTerminal) || child.kill(signal));

  return new Promise((resolve) => {
    child.on("exit", (code, signal) => resolve({ exitCode: code ?? 128 + constants.signals[signal!] }));
    child.on("error", ({ code, message }: NodeJS.ErrnoException) =>
      resolve(
        code === "ENOENT"
          ? { exitCode: 127, failure: "no such command" }
          : { exitCode: 126, failure: code === "EACCES" ? "permission denied" : message },
      ),
    );
  });
}
