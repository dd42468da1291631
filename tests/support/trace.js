import { join } from "node:path";
import { ROOT } from "./project.js";

export const MAIN = join(ROOT, "dist/codemods/cli/main.js");

/** Runs `py2sort --trace --json`. `seen` has each site of every list as "file:line problem". */
export function traced(folder, command, { flags = [], env } = {}) {
  const result = folder.run(process.execPath, [MAIN, "--trace", "--json", ...flags, "--", ...command], env);
  const report = JSON.parse(result.stdout);
  const sites = [...report.findings, ...report.missingTies, ...report.mixedKeys, ...report.unchecked];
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
