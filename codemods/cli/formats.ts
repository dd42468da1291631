import { isAbsolute, relative } from "node:path";
import { escapeControls } from "../trace/escape.js";
import { slashed } from "../transform/git-ignore.js";
import { asJson, asLines } from "./escape.js";
import { sarifOf } from "./sarif.js";
import type { Report } from "./reported.js";

/** GitHub looks for a file from the root of the repository, whichever folder a step runs in. */
function fromRoot({ findings, failures }: Report): Report {
  const pathOf = (file: string) =>
    [process.env.GITHUB_WORKSPACE ?? "", ""]
      .map((root) => slashed(relative(root, file)))
      .find((path, at) => at || !(path.startsWith("../") || isAbsolute(path)))!;
  return { failures, findings: findings.map((finding) => ({ ...finding, file: pathOf(finding.file) })) };
}

const encoded = (text: string, marks: RegExp) => escapeControls(text).replace(marks, encodeURIComponent);

/** The formats that `--report` and `--trace` share, each of which is all that goes to standard output. */
export const PRINTERS = {
  compact: ({ findings }: Report): string =>
    asLines(
      findings.map(
        ({ file, line, column, severity, message, rule }) =>
          `${file}:${line}:${column}: ${severity}: ${message} [${rule}]`,
      ),
    ),

  github: (report: Report): string =>
    fromRoot(report)
      .findings.map(
        ({ file, line, column, severity, message, rule }) =>
          `::${severity} file=${encoded(file, /[%:,]/g)},line=${line},col=${column},title=${rule}::${encoded(message, /%/g)}\n`,
      )
      .join(""),

  sarif: (report: Report): string => asJson(sarifOf(fromRoot(report))),
};
