import { readFileSync, statSync } from "node:fs";
import { parentPort } from "node:worker_threads";
import writeFileAtomic from "write-file-atomic";
import { maySort } from "../../rules/analysis/sorts/index.js";
import { decode } from "./encoding.js";
import { ParseError } from "./parse.js";
import type { FileResult, Request } from "./result.js";
import { rewriteText } from "./rewrite-text.js";

const MAX_BYTES = 5 * 1024 * 1024;

async function handle(request: Request): Promise<FileResult> {
  const { file, options } = request;
  const skipped = (why: string): FileResult => ({
    file,
    status: "skipped",
    message: `${file} skipped: ${why}`,
    calls: [],
  });
  const size = "text" in request ? Buffer.byteLength(request.text) : statSync(file).size;
  if (size > MAX_BYTES) return skipped("it is larger than 5 MB");

  if ("text" in request) {
    const isOnDisk = statSync(file, { throwIfNoEntry: false })?.isFile();
    const encoding =
      isOnDisk && /[\0\uFFFD]/.test(request.text) ? decode(readFileSync(file)).encoding : "UTF-8";
    if (encoding === "UTF-8" || !maySort(request.text.replaceAll("\0", "")))
      return rewriteText(file, request.text, options);
    return skipped(
      `its encoding is ${encoding}, and jscodeshift writes only UTF-8; the py2sort command keeps an encoding`,
    );
  }

  const { text, encoding, encode } = decode(readFileSync(file));
  if (!encode && maySort(text.replaceAll("\0", ""))) return skipped(`its encoding is ${encoding}`);
  const result = await rewriteText(file, text, options);
  if (result.output === undefined) return result;
  const bytes = encode?.(result.output);
  if (!bytes) return skipped(`the new text cannot be written in its encoding, ${encoding}`);
  if (!request.write) return { ...result, input: text };
  writeFileAtomic.sync(file, bytes);
  return { ...result, output: undefined };
}

function failure({ file }: Request, error: unknown): FileResult {
  const { message } = error as Error;
  if (/call stack size/i.test(message))
    return {
      file,
      status: "skipped",
      message: `${file} skipped: it is nested too deeply to parse`,
      calls: [],
    };
  const where = error instanceof ParseError ? `${file}:${error.line} does not parse` : `${file} failed`;
  return { file, status: "failed", message: `${where}: ${message}`, calls: [] };
}

parentPort?.on("message", (request: Request) => {
  void handle(request)
    .catch((error: unknown) => failure(request, error))
    .then((result) => parentPort?.postMessage(result));
});
