// All that a user sees for each of some everyday programs: the reports, the editor's choices, and each mode's diff.
import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { diffLines } from "diff";
import { expect, test } from "vitest";
import { applyFix, linter } from "../support/lint.js";
import { rewrite } from "../support/rewrite.js";

const FOLDER = join(import.meta.dirname, "everyday");
const MODES = {
  "--fix": { all: false, plain: true },
  "--only-faults": { all: false, onlyFaults: true },
  "--all": {},
};
const { lint } = linter("port");

/** Prints diffs, and names the earlier one in the place of a repeat. */
function differ(code) {
  const seen = new Map();
  return (output, name) => {
    if (seen.has(output)) return [`    as ${seen.get(output)}`];
    if (output !== code) seen.set(output, name);
    return diffLines(code, output).flatMap(({ added, removed, value }) =>
      added || removed ? (value.match(/.*\S.*/g)?.map((line) => `  ${added ? "+" : "-"} ${line}`) ?? []) : [],
    );
  };
}

async function transcriptOf(code, file) {
  const diff = differ(code);
  const lines = [];
  for (const [mode, options] of Object.entries(MODES)) {
    const { output, calls } = await rewrite(code, { ...options, file });
    const outcomes = calls.map(({ outcome, reason }) => `${outcome}, ${reason}`);
    lines.push(`${mode}: ${outcomes.join(" / ")}`, ...diff(output, mode));
  }
  for (const { line, message, suggestions = [] } of lint(code, file))
    lines.push(
      `line ${line}: ${message}`,
      ...suggestions.flatMap(({ desc, fix }) => [`  * ${desc}`, ...diff(applyFix(code, fix), `"${desc}"`)]),
    );
  return lines.join("\n");
}

const programs = readdirSync(FOLDER, { recursive: true }).filter((path) => /\.[jt]s$/.test(path));

test.each(programs.sort())("%s", async (path) =>
  expect(
    await transcriptOf(readFileSync(join(FOLDER, path), "utf8"), `sample${extname(path)}`),
  ).toMatchSnapshot(),
);
