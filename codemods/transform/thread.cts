import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { FileResult, Request } from "./result.js" with { "resolution-mode": "import" };

// Most syntax trees die young, if the young generation has room for them.
const WORKER_OPTIONS = { execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 192 } };

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Handles one file in the worker thread, after those asked for before. A crash there fails only that file. */
export function inWorker(request: Request): Promise<FileResult> {
  const result = queue.then(() => ask(request));
  queue = result;
  return result;
}

function ask(request: Request): Promise<FileResult> {
  const thread = (worker ??= new Worker(join(__dirname, "worker.js"), WORKER_OPTIONS));
  return new Promise((resolve) => {
    const finish = (result: FileResult) => {
      thread.off("message", finish).off("error", fail).unref();
      resolve(result);
    };
    const fail = ({ message }: Error) => {
      worker = undefined;
      finish({
        file: request.file,
        status: "failed",
        message: `${request.file} failed: ${message}`,
        calls: [],
      });
    };
    thread.on("message", finish).on("error", fail).ref();
    thread.postMessage(request);
  });
}
