import { parseArgs } from "node:util";
import { closest } from "fastest-levenshtein";
import type { Options } from "../transform/result.js";

export const HELP = `Usage: py2sort [options] PATH...

Finds the sorts at risk in the given files, folders and quoted globs, and rewrites them to sort by a key.

How much:
  --report              write nothing, and print the faults; exit with 1 if there are any
  --only-faults         rewrite only what --report finds
  --plain               the same, in plain JavaScript that imports nothing
  --no-wrap             leave what would only be wrapped in cmpToKey
  --no-repair           leave broken sorts as they are
  --all                 also rewrite sorts whose keys are provably of one kind
  --default-sorts       also rewrite comparator-less sorts on elements of unknown kind

Options:
  --ignore GLOB         skip these paths; may be repeated
  --no-types            skip the type checker
  --import-from MODULE  the module to import from (default: py2sort if the project
                        depends on it, or else eslint-plugin-py2sort/lib)
  --dry, --dry-run      write nothing, and print a diff
  --check               write nothing, and exit with 1 if anything would change
  --json                print the report as JSON
  -h, --help            print this help
  -v, --version         print the version

Other jobs:
  py2sort --trace [--ignore GLOB] [--include-node-modules] [--json] -- COMMAND...
                        run the command, and print the sorts that went wrong on its real data;
                        exit with its code if it failed, or else with 1 if there are any
  py2sort --pack-runtime [FOLDER]
                        write the runtime as a package of its own, to install for production

Exits with 2 if a path is missing, or a file cannot be parsed or written.
`;

export interface Command {
  paths: string[];
  options: Options;
  ignore: string[];
  dry: boolean;
  check: boolean;
  json: boolean;
  packRuntime: boolean;
  /** The words of the command to trace. */
  trace: string[] | undefined;
  includeNodeModules: boolean;
  help: boolean;
  version: boolean;
}

const off = { type: "boolean", default: false } as const;
const on = { type: "boolean", default: true } as const;

const FLAGS = {
  report: off,
  "only-faults": off,
  plain: off,
  wrap: on,
  repair: on,
  all: off,
  "default-sorts": off,
  ignore: { type: "string", multiple: true },
  types: on,
  "import-from": { type: "string" },
  dry: off,
  "dry-run": off,
  check: off,
  json: off,
  "pack-runtime": off,
  trace: off,
  "include-node-modules": off,
  help: { ...off, short: "h" },
  version: { ...off, short: "v" },
} as const;

function parseFlags(args: string[]) {
  try {
    return parseArgs({ args, allowPositionals: true, allowNegative: true, tokens: true, options: FLAGS });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const given =
      code === "ERR_PARSE_ARGS_UNKNOWN_OPTION" &&
      args.find(
        (arg) =>
          message.includes(`'${arg.split("=")[0].slice(0, arg.startsWith("--") ? undefined : 2)}'`) ||
          (arg.startsWith("--no-") && !(arg.slice(5) in FLAGS)),
      );
    if (!given) throw error;
    const known = Object.entries(FLAGS).map(([name, flag]) => `--${flag === on ? "no-" : ""}${name}`);
    throw new TypeError(`unknown option ${given}; did you mean ${closest(given.split("=")[0], known)}?`, {
      cause: error,
    });
  }
}

const TRACE_FLAGS = ["trace", "include-node-modules", "ignore", "json"];

/** The command to trace, which is all that follows `--`. */
function tracedWords({ tokens, positionals }: ReturnType<typeof parseFlags>): string[] {
  const first = tokens.find(({ kind }) => kind !== "option");
  if (first?.kind !== "option-terminator" || !positionals[0])
    throw new TypeError("--trace takes a command after --, as in: py2sort --trace -- npm test");
  for (const token of tokens) {
    if (token.kind === "option" && !TRACE_FLAGS.includes(token.name))
      throw new TypeError(`${token.rawName} does not go with --trace`);
  }
  return positionals;
}

/** Throws an error that names the argument at fault. */
export function parseCommand(given: readonly string[]): Command {
  // The spellings that jscodeshift needs, such as --repair=false, work here too.
  const end = given.includes("--") ? given.indexOf("--") : given.length;
  const args = given.map((arg, at) =>
    at > end
      ? arg
      : arg.replace(/^--(?!import-from|ignore)([\w-]+)=(true|false)$/, (_, name, value) =>
          `--${value === "true" ? "" : "no-"}${name}`.replace("no-no-", ""),
        ),
  );
  const parsed = parseFlags(args);
  const { values, positionals: paths } = parsed;
  const { all, repair, types, wrap, plain, report, check, json, help, version, ignore = [] } = values;
  const {
    "import-from": importFrom,
    "default-sorts": defaultSorts,
    "only-faults": onlyFaults,
    "pack-runtime": packRuntime,
    "include-node-modules": includeNodeModules,
  } = values;
  if (importFrom !== undefined && !/^.+$/.test(importFrom))
    throw new TypeError("--import-from takes the name of a module");
  if (ignore.includes("")) throw new TypeError("--ignore takes a path or a glob");
  const trace = values.trace && !help && !version ? tracedWords(parsed) : undefined;
  if (includeNodeModules && !values.trace)
    throw new TypeError("--include-node-modules goes only with --trace");
  if (!paths.length && !help && !version && !packRuntime)
    throw new TypeError("give at least one file or folder");
  const options = { all, defaultSorts, repair, types, wrap, onlyFaults, plain, report, importFrom };
  return {
    paths,
    options,
    ignore,
    dry: values.dry || values["dry-run"],
    check,
    json,
    packRuntime,
    trace,
    includeNodeModules,
    help,
    version,
  };
}
