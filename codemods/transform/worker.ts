import { readFileSync, statSync } from "node:fs";
import { parentPort } from "node:worker_threads";
import { maySort } from "../../rules/analysis/sorts/index.js";
import { mayHaveFindings } from "../../rules/analysis/verdicts/index.js";
import { runtimeModuleFor } from "../../rules/project/runtime.js";
import { decode } from "./encoding.js";
import { isIgnoredByGit } from "./git-ignore.js";
import { combined, nameOf, rulesIn } from "./linter-config.js";
import { isReadOnly, MAX_BYTES, whyNotTheirs } from "./not-ours.js";
import { ParseError } from "./parse.js";
import { costsOfImporting } from "./port-costs.js";
import { eslintConfigFor } from "./project-eslint.js";
import { adviceToRun, formatterFor } from "./project-formatter.js";
import { oxlintConfigFor } from "./project-oxlint.js";
import { configFor } from "./projects.js";
import {
  failed,
  skipped,
  type Advice,
  type FileResult,
  type Groups,
  type Options,
  type Request,
  type Survey,
} from "./result.js";
import { rewriteText } from "./rewrite-text.js";

/** A UTF-16 file that is read as anything else has NULs between its letters. */
const mayMatter = (text: string) => mayHaveFindings(text.replaceAll("\0", ""));

const tsconfigOf = (file: string, { types }: Options) => (types ? configFor(file).config?.path : undefined);

function survey({ files, options }: Survey): Groups {
  return files.map((file) => {
    try {
      if (statSync(file).size <= MAX_BYTES && !mayMatter(readFileSync(file, "latin1"))) return null;
      return tsconfigOf(file, options) ?? "";
    } catch {
      // The file's own turn will name the cause.
      return "";
    }
  });
}

async function handle({ file, options, text: given }: Request): Promise<FileResult> {
  const stats = statSync(file, { throwIfNoEntry: given === undefined });
  if ((given === undefined ? stats.size : Buffer.byteLength(given)) > MAX_BYTES)
    return skipped(file, "it is larger than 5 MB");
  const readsDisk = given === undefined || (stats?.isFile() && /[\0\uFFFD]/.test(given));
  const { text, encoding, encode } = decode(readsDisk ? readFileSync(file) : Buffer.from(given));
  const unchanged: FileResult = { file, status: "unchanged", calls: [] };
  if (!mayMatter(text)) return unchanged;
  if (given !== undefined && encoding !== "UTF-8")
    return skipped(
      file,
      `its encoding is ${encoding}, and jscodeshift writes only UTF-8; the py2sort command keeps an encoding`,
    );
  if (!encode) return skipped(file, `its encoding is ${encoding}`);
  const notTheirs =
    whyNotTheirs(file, text) ??
    (given !== undefined && stats && isIgnoredByGit(file) ? "git ignores it" : undefined);
  if (notTheirs) return skipped(file, notTheirs);

  const linters = options.config ? [await eslintConfigFor(file), await oxlintConfigFor(file)] : [];
  const [eslint = {}] = linters;
  const ignoredBy = linters.find((linter) => linter.ignoredBy)?.ignoredBy;
  if (ignoredBy) return skipped(file, `${ignoredBy} ignores it`);
  const { warned, ...lint } = combined(linters);
  const formatter = options.report ? {} : await formatterFor(file, options.config);
  const rewrite = file.endsWith(".astro") ? (await import("./astro.js")).rewriteAstro : rewriteText;
  const result = await rewrite(file, text, options, {
    ...lint,
    limits: { ...lint.limits, lineWidth: formatter.lineWidth },
  }).catch((error: unknown) => {
    // A file that only might have had a comparator is none of our business if it does not parse.
    if (error instanceof ParseError && !maySort(text)) return unchanged;
    throw error;
  });
  const notes = [...(result.notes ?? []), ...linters.flatMap(({ note }) => note ?? [])];
  for (const finding of result.findings ?? []) {
    const name = nameOf(finding.rule);
    if (warned.has(name)) finding.severity = "warning";
    finding.eslintRule = rulesIn(eslint).find(
      ({ id, level }) => level === "error" && nameOf(id) === name,
    )?.id;
  }
  if (result.output === undefined)
    return { ...result, notes, input: result.findings?.length ? text : undefined };
  if (isReadOnly(file)) return skipped(file, "it is read-only");

  const runtime = options.importFrom ?? lint.importFrom ?? runtimeModuleFor(file);
  const known = { ecmaVersion: lint.limits?.ecmaVersion, tsconfig: tsconfigOf(file, options) };
  const advice: Advice = {
    formatter: formatter.advice,
    ...(!options.plain && result.output.includes(runtime) ? costsOfImporting(runtime, file, known) : {}),
  };
  const tidied = (await eslint.tidy?.(text, result.output)) ?? result.output;
  const output =
    (await formatter.format?.(text, tidied).catch(() => void (advice.formatter = adviceToRun("Prettier")))) ??
    tidied;
  const bytes = encode(output);
  return bytes
    ? { ...result, notes, advice, input: text, output, bytes }
    : skipped(file, `the new text cannot be written in its encoding, ${encoding}`);
}

function failure(file: string, error: unknown): FileResult {
  const { message } = error as Error;
  if (/call stack size/i.test(message)) return skipped(file, "it is nested too deeply to parse");
  return error instanceof ParseError
    ? { ...failed(file, ""), message: `${file}:${error.line} does not parse: ${message}` }
    : failed(file, message);
}

parentPort?.on("message", (request: Request | Survey) => {
  if ("files" in request) return parentPort?.postMessage(survey(request));
  void handle(request)
    .catch((error: unknown) => failure(request.file, error))
    .then((result) => parentPort?.postMessage(result));
});
