import { codeFrameColumns } from "@babel/code-frame";
import { colours } from "./colours.js";
import { asCode, asLine } from "./escape.js";

const WIDTH = 120;

/** A place and what is wrong there, with the lines around it. `line` and `column` count from 1. */
export function framed(
  file: string,
  line: number,
  column: number,
  message: string,
  text: string | undefined,
): string {
  // A minified line is shown only around the place.
  const from = column > WIDTH - 20 ? column - WIDTH / 2 : 0;
  const lines = text?.replace(/^\uFEFF/, "").split(/\r\n|[\r\n\u2028\u2029]/, line + 2) ?? [];
  const shown = lines.map((code, at) => (at < line - 2 ? "" : asCode(code.slice(from, from + WIDTH))));
  const before = asCode(lines[line - 1]?.slice(from, column - 1) ?? "");
  const frame =
    line <= lines.length
      ? codeFrameColumns(
          shown.join("\n"),
          { start: { line, column: before.length + 1 } },
          { linesAbove: 1, linesBelow: 2 },
        )
      : "";
  return `${colours.bold(`${asLine(file)}:${line}:${column}`)} ${message}\n${frame && `${frame}\n`}`;
}
