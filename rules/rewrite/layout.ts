import { firstIndex, perSource, type Source } from "../analysis/syntax/index.js";

// New text marks its own line breaks and indents, so that the text it copies keeps the ones it has.
export const BREAK = "\u0003";
const INDENT = "\u0004";

export const lineWidthOf = ({ limits }: Source): number => limits?.lineWidth ?? 100;

function indented(text: string): string {
  return text.replaceAll(BREAK, BREAK + INDENT);
}

/** `open`, the lines one level in, and `close`. */
export function block(open: string, lines: readonly string[], close: string): string {
  return `${open}${indented(lines.map((line) => BREAK + line).join(""))}${BREAK}${close}`;
}

/** Where each line ends, so that finding one takes no longer in a file of a single long line. */
const lineEnds = perSource(({ text }) => Array.from(text.matchAll(/[\r\n]/g), ({ index }) => index));

export function lineStart(source: Source, position: number): number {
  const ends = lineEnds(source);
  return (ends[firstIndex(ends, (end) => end >= position) - 1] ?? -1) + 1;
}

export function lineEnd(source: Source, position: number): number {
  const ends = lineEnds(source);
  return ends[firstIndex(ends, (end) => end >= position)] ?? source.text.length;
}

export function lineAboveStart(source: Source, position: number): number {
  const start = lineStart(source, position);
  return lineStart(
    source,
    Math.max(0, start - (source.text[start - 2] === "\r" && source.text[start - 1] === "\n" ? 2 : 1)),
  );
}

export const spansLines = (source: Source, start: number, end: number): boolean =>
  lineEnd(source, start) < end;

export function indentAt(source: Source, position: number): string {
  const start = lineStart(source, position);
  let end = start;
  while (end < position && (source.text[end] === " " || source.text[end] === "\t")) end++;
  return source.text.slice(start, end);
}

/** The space that keeps a name written at `position` apart from a keyword right before it. */
export function spaceBefore(text: string, position: number): string {
  return /[\w$]/.test(text.charAt(position - 1)) ? " " : "";
}

export function startsLine(source: Source, position: number): boolean {
  return lineStart(source, position) + indentAt(source, position).length === position;
}

/** The line end in use around `position`, since a file may mix them. */
export function lineBreakAt(source: Source, position: number): string {
  const { text } = source;
  const end = lineEnd(source, position);
  const near =
    end < text.length ? text.slice(end, end + 2) : text.slice(0, lineStart(source, position)).slice(-2);
  return near === "\r\n" ? near : near.includes("\r") && !near.includes("\n") ? "\r" : "\n";
}

const fileIndentUnit = perSource(
  ({ text }) => /^[^\s/*].*\r?\n(\t| {2}| {4})[^\s*]/m.exec(text)?.[1] ?? "  ",
);

/** One level of indent: the step from the nearest line above that is indented less. */
function indentUnitAt(source: Source, position: number): string {
  const own = indentAt(source, position);
  if (own.endsWith("\t")) return "\t";
  const above = source.text.slice(Math.max(0, position - 2000), position).matchAll(/\n( *)[^\s*]/g);
  const outer = Array.from(above, (match) => match[1]).findLast((indent) => indent.length < own.length);
  const step = own.length - (outer ?? own).length;
  return step === 2 || step === 4 ? " ".repeat(step) : fileIndentUnit(source);
}

/** Turns the marks into the line ends and indents of the line at `position`. */
export function laidOut(
  source: Source,
  text: string,
  position: number,
  indent = indentAt(source, position),
): string {
  if (!text.includes(BREAK)) return text;
  return text
    .replaceAll(BREAK, lineBreakAt(source, position) + indent)
    .replaceAll(INDENT, indentUnitAt(source, position));
}
