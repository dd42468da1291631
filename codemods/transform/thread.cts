import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { FileResult, Groups, Request, Survey } from "./result.js" with { "resolution-mode": "import" };

// What a project's config prints is no report of ours. With room, most syntax trees die young and are never copied.
const WORKER_OPTIONS = { execArgv: [], stdout: true, resourceLimits: { maxYoungGenerationSizeMb: 96 } };

/** A worker thread, which handles one request after another. */
export class Thread {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  /** A crash fails only this file. */
  rewrite(request: Request): Promise<FileResult> {
    const { file } = request;
    return this.ask<FileResult>(request).catch(({ message }: Error) => ({
      file,
      status: "failed",
      message: `${file} failed: ${message}`,
      calls: [],
    }));
  }

  survey(survey: Survey): Promise<Groups> {
    return this.ask<Groups>(survey).catch(() => survey.files.map(() => ""));
  }

  private ask<Answer>(request: Request | Survey): Promise<Answer> {
    const answer = this.queue.then(() => this.send<Answer>(request));
    this.queue = answer.catch(() => undefined);
    return answer;
  }

  private send<Answer>(request: Request | Survey): Promise<Answer> {
    const worker = (this.worker ??= new Worker(join(__dirname, "worker.js"), WORKER_OPTIONS));
    return new Promise((resolve, reject) => {
      const finish = (answer: Answer) => {
        worker.off("message", finish).off("error", fail).off("exit", fail).unref();
        resolve(answer);
      };
      const fail = (cause: Error | number) => {
        this.worker = undefined;
        worker.off("exit", fail);
        reject(typeof cause === "number" ? new Error(`its thread ended with code ${cause}`) : cause);
      };
      worker.on("message", finish).on("error", fail).on("exit", fail).ref();
      worker.postMessage(request);
    });
  }
}
