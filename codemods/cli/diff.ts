import { relative } from "node:path";
import { formatPatch, structuredPatch, type StructuredPatch } from "diff";
import { slashed } from "../transform/git-ignore.js";
import type { FileResult } from "../transform/result.js";
import { colours } from "./colours.js";

const { bold, cyan, green, red } = colours;

/** The search for a short diff takes time in the square of this many changed lines. */
const MAX_CHANGED_LINES = 2000;

export function diffOf({ file, input = "", output = "" }: FileResult): string {
  const path = slashed(relative("", file));
  const options = { context: 3, maxEditLength: MAX_CHANGED_LINES };
  const short = structuredPatch(`a/${path}`, `b/${path}`, input, output, undefined, undefined, options);
  const patch = formatPatch(short ?? wholeFilePatch(path, input, output));
  return patch.slice(patch.indexOf("--- "));
}

export function coloured(diff: string): string {
  const paint = (line: string, at: number) =>
    (at < 2 ? bold : { "+": green, "-": red, "@": cyan }[line[0]])?.(line) ?? line;
  return diff.split("\n").map(paint).join("\n");
}

function wholeFilePatch(path: string, input: string, output: string): StructuredPatch {
  const linesOf = (text: string) => text.replace(/\n$/, "").split("\n");
  const marked = (text: string, mark: string) => [
    ...linesOf(text).map((line) => mark + line),
    ...(text.endsWith("\n") ? [] : ["\\ No newline at end of file"]),
  ];
  const hunk = {
    oldStart: 1,
    oldLines: linesOf(input).length,
    newStart: 1,
    newLines: linesOf(output).length,
    lines: [...marked(input, "-"), ...marked(output, "+")],
  };
  return {
    oldFileName: `a/${path}`,
    newFileName: `b/${path}`,
    oldHeader: undefined,
    newHeader: undefined,
    hunks: [hunk],
  };
}
