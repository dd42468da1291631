import type { Site, Sites } from "../trace/collect.js";
import { NAMES } from "../trace/explain.js";
import type { Sources } from "../trace/source-place.js";
import { colours } from "./colours.js";
import { counted } from "./counted.js";
import { asLine } from "./escape.js";
import type { Reported } from "./reported.js";

const { bold, dim, yellow } = colours;

async function siteText(site: Site, sources: Sources): Promise<string> {
  // Code frames take longer to load than the rest of the trace, and most runs need none.
  const { framed } = await import("./frame.js");
  const { file, line, column, problem, message, values, count, sampled } = site;
  return [
    framed(file, line, column, `${message} ${dim(problem)}`, sources.textOf(file)),
    ...values.map((value, at) => `  ${NAMES[at]} = ${value}\n`),
    `  Seen in ${sampled ? "at least " : ""}${counted(count, "sort")}.\n\n`,
  ].join("");
}

/** The sites, for the formats that `--report` has too. What does not fail the run is a warning. */
export function reportedIn({ findings, missingTies, mixedKeys, hints }: Sites): Reported[] {
  return [...findings, ...missingTies, ...mixedKeys, ...hints].map(
    ({ file, line, column, problem, message, values }, at) => ({
      file,
      line,
      column,
      rule: `trace/${problem}`,
      message: `${message} ${values.map((value, index) => `${NAMES[index]} = ${value}`).join("; ")}`.trim(),
      severity: at < findings.length ? "error" : "warning",
    }),
  );
}

/** What follows the command's own output. */
export async function traceText(sites: Sites, sources: Sources): Promise<string> {
  const { findings, missingTies, mixedKeys, hints, unchecked } = sites;
  const sections: [string, Site[]][] = [
    ["Sorts that went wrong:", findings],
    ["Missing ties, on which engines differ:", missingTies],
    ["Sorts by a key that was missing or of mixed kinds:", mixedKeys],
    ["Hints, on orders that may be meant:", hints],
  ];
  let text = "\n";
  for (const [title, list] of sections) {
    if (list.length) text += `${bold(title)}\n\n`;
    for (const site of list) text += await siteText(site, sources);
  }
  if (unchecked.length) {
    const places = unchecked.map(({ file, line, column }) => `  ${asLine(file)}:${line}:${column}\n`);
    text += `Not checked in full, since the comparator is a mock, is random, ignores its arguments or has side effects:\n${places.join("")}\n`;
  }
  return text;
}

export function traceSummary({ findings, missingTies, mixedKeys, hints }: Sites, exitCode: number): string {
  const summary = [
    bold(
      findings.length
        ? `Sorts went wrong at ${counted(findings.length, "call site")}.`
        : "No sort was seen to go wrong.",
    ),
    ...(missingTies.length ? [`Ties were missed at ${counted(missingTies.length, "call site")}.`] : []),
    ...(mixedKeys.length ? [`Keys were missing or mixed at ${counted(mixedKeys.length, "call site")}.`] : []),
    ...(hints.length ? [`Numbers were sorted as text at ${counted(hints.length, "call site")}.`] : []),
    ...(exitCode ? [yellow(`The command exited with ${exitCode}.`)] : []),
  ];
  return `${summary.join(" ")}\n`;
}
