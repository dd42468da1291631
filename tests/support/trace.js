import { join } from "node:path";
import { expect } from "vitest";
import { project, ROOT } from "./project.js";

export const MAIN = join(ROOT, "dist/codemods/cli/main.js");

/** Runs `py2sort --trace --json`. `seen` has each site of every list as "file:line problem". */
export function traced(folder, command, { flags = [], env } = {}) {
  const result = folder.run(process.execPath, [MAIN, "--trace", "--json", ...flags, "--", ...command], env);
  const report = JSON.parse(result.stdout);
  const sites = Object.values(report).filter(Array.isArray).flat();
  const seen = sites.map(({ file, line, problem }) => `${file}:${line} ${problem}`).sort();
  return { ...result, report, sites, seen };
}

/** What `seen` should be, for files in which each line to be reported ends in `// → problem`. */
export function marked(files) {
  return Object.entries(files)
    .flatMap(([file, code]) =>
      code.split("\n").flatMap((line, at) => {
        const problem = / \/\/ → ([\w-]+)$/.exec(line)?.[1];
        return problem ? `${file}:${at + 1} ${problem}` : [];
      }),
    )
    .sort();
}

/** Traces a program, which must succeed and be reported at just the lines that it marks. */
export function expectMarked(code, others = {}) {
  const files = { "main.js": code, ...others };
  const folder = project(files);
  const result = traced(folder, ["node", "main.js"]);
  expect(result.report.exitCode, result.stderr).toBe(0);
  expect(result.seen).toEqual(marked(files));
  for (const { message } of result.sites) expect(message.length).toBeLessThan(250);
  return { ...result, folder };
}
