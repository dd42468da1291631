import { escapeControls } from "../trace/escape.js";

/** Text that stays one line of plain text. GitHub would obey a line that starts with `::` or has `##[`. */
export const asLine = (text: string): string =>
  escapeControls(text).replace(
    /(?<=^\s*):(?=:)|#(?=#\[)/g,
    (mark) => `\\u00${mark.charCodeAt(0).toString(16)}`,
  );

export const asLines = (lines: readonly string[]): string =>
  lines.map((line) => `${asLine(line)}\n`).join("");

/** Code keeps its tabs and its line ends. */
export const asCode = (code: string): string => code.replace(/(?:[^\t\r\n]|\r(?!\n))+/g, escapeControls);

/** JSON has the same escapes, so a parser gets every name back as it was. */
export const asJson = (value: unknown): string => `${asCode(JSON.stringify(value, null, 2))}\n`;
