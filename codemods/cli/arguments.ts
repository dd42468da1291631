import { parseArgs } from "node:util";
import type { Options } from "../transform/result.js";

export const HELP = `Usage: py2sort [options] PATH...

Rewrites the sorts at risk in the given files and folders to sort by a key.

Options:
  --all                 also rewrite sorts whose keys are provably of one kind
  --default-sorts       also rewrite comparator-less sorts on elements of unknown kind
  --no-repair           leave broken sorts as they are
  --no-types            skip the type checker
  --import-from MODULE  the module to import from (default: eslint-plugin-py2sort/lib)
  --dry                 write nothing, and print a diff
  --check               write nothing, and exit with 1 if anything would change
  --json                print the report as JSON
  -h, --help            print this help
  -v, --version         print the version

Exits with 2 if a path is missing, or a file cannot be parsed or written.
`;

export interface Command {
  paths: string[];
  options: Options;
  dry: boolean;
  check: boolean;
  json: boolean;
  help: boolean;
  version: boolean;
}

const off = { type: "boolean", default: false } as const;
const on = { type: "boolean", default: true } as const;

/** Throws an error that names the argument at fault. */
export function parseCommand(given: readonly string[]): Command {
  // The spellings that jscodeshift needs, such as --repair=false, work here too.
  const args = given.map((arg) =>
    arg.replace(
      /^--(?!import-from)([\w-]+)=(true|false)$/,
      (_, name, value) => `--${value === "true" ? "" : "no-"}${name}`,
    ),
  );
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    allowNegative: true,
    options: {
      all: off,
      "default-sorts": off,
      repair: on,
      types: on,
      "import-from": { type: "string" },
      dry: off,
      check: off,
      json: off,
      help: { ...off, short: "h" },
      version: { ...off, short: "v" },
    },
  });
  const { all, repair, types, "default-sorts": defaultSorts, "import-from": importFrom, ...rest } = values;
  if (importFrom !== undefined && !/^.+$/.test(importFrom))
    throw new TypeError("--import-from takes the name of a module");
  if (!positionals.length && !rest.help && !rest.version)
    throw new TypeError("give at least one file or folder");
  return { ...rest, paths: positionals, options: { all, defaultSorts, repair, types, importFrom } };
}
