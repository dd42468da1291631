import { closest, distance } from "fastest-levenshtein";
import { parseArgs } from "node:util";
import type { Options } from "../transform/result.js";

export const HELP = `Usage: py2sort --report [options] [PATH...]
       py2sort --fix [options] PATH...
       py2sort [options] PATH...

Finds the sorts that give a wrong order in the given files, folders and quoted globs.
With neither --report nor --fix, it rewrites the sorts at risk to sort by a key.

Report:
  --report              write nothing, and print the faults; exit with 1 if there are any
  --format FORMAT       text (the default), compact, json, sarif or github
  --quiet               leave out warnings, and rules that the project sets to warn
  --baseline FILE       leave out the known findings in this file
                        (default: eslint-suppressions.json, where it exists)
  --update-baseline     record today's findings in that file

Rewrite:
  --fix, --plain        fix what --report finds, with small edits that add no dependency
  --only-faults         the same, but with the runtime
  --no-wrap             leave what would only be wrapped in cmpToKey
  --no-repair           leave broken sorts as they are
  --all                 also rewrite sorts whose keys are provably of one kind
  --default-sorts       also rewrite comparator-less sorts on elements of unknown kind
  --import-from MODULE  the module to import from (default: py2sort if the project
                        depends on it, or else eslint-plugin-py2sort/lib)
  --dry, --dry-run      write nothing, and print a diff
  --check               write nothing, and exit with 1 if anything would change

Both:
  --ignore GLOB         skip these paths; may be repeated
  --no-types            skip the type checker
  --no-config           load no ESLint, oxlint or Prettier config, and so run none of the project's code
  --json                the same as --format json
  -h, --help            print this help
  -v, --version         print the version

Other jobs:
  py2sort --trace [--ignore GLOB] [--include-node-modules] [--format FORMAT] [--quiet] -- COMMAND...
                        run the command, and print the sorts that went wrong on its real data;
                        exit with its code if it failed, or else with 1 if there are any
  py2sort --pack-runtime [FOLDER]
                        write the runtime as a package of its own, to install for production

Exits with 2 if a path is missing, or a file cannot be parsed or written.
`;

const FORMATS = ["text", "compact", "json", "sarif", "github"] as const;

export interface Command {
  paths: string[];
  options: Options;
  ignore: string[];
  /** Whether source files are written. */
  writes: boolean;
  dry: boolean;
  check: boolean;
  format: (typeof FORMATS)[number];
  quiet: boolean;
  baseline: string | undefined;
  updatesBaseline: boolean;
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
  format: { type: "string" },
  quiet: off,
  baseline: { type: "string" },
  "update-baseline": off,
  "only-faults": off,
  fix: off,
  plain: off,
  wrap: on,
  repair: on,
  all: off,
  "default-sorts": off,
  ignore: { type: "string", multiple: true },
  types: on,
  config: on,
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

/** A guess at a mistyped flag may be run unread, so it is never one that writes, or that chooses what is written. */
const SAFE_GUESSES =
  "report format quiet baseline ignore no-types no-config dry dry-run check json trace include-node-modules help version".split(
    " ",
  );

function guessFor(given: string): string {
  const name = given.split("=")[0].replace(/^-+/, "");
  const guess = closest(name, SAFE_GUESSES);
  return distance(name, guess) <= Math.min(2, name.length / 2) ? `; did you mean --${guess}?` : "";
}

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
    throw new TypeError(`unknown option ${given}${guessFor(given)}`, { cause: error });
  }
}

const TRACE_FLAGS = ["trace", "include-node-modules", "ignore", "json", "format", "quiet"];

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
      : arg.replace(/^--(?!import-from|ignore|baseline|format)([\w-]+)=(true|false)$/, (_, name, value) =>
          `--${value === "true" ? "" : "no-"}${name}`.replace("no-no-", ""),
        ),
  );
  const parsed = parseFlags(args);
  const { values, positionals } = parsed;
  const { all, repair, types, config, wrap, check, quiet, baseline, help, version, ignore = [] } = values;
  const {
    "import-from": importFrom,
    "default-sorts": defaultSorts,
    "only-faults": onlyFaults,
    "update-baseline": updatesBaseline,
    "pack-runtime": packRuntime,
    "include-node-modules": includeNodeModules,
  } = values;
  const plain = values.plain || values.fix;
  const dry = values.dry || values["dry-run"];
  const report = values.report || updatesBaseline;
  const writes = !report && !dry && !check;
  const format = FORMATS.find((name) => name === (values.format ?? (values.json ? "json" : "text")));
  if (!format) throw new TypeError(`--format takes one of ${FORMATS.join(", ")}, not "${values.format}"`);
  const trace = values.trace && !help && !version ? tracedWords(parsed) : undefined;
  const finds = report || values.trace;
  const mistakes = {
    "--import-from takes the name of a module": importFrom !== undefined && !/^.+$/.test(importFrom),
    "--ignore takes a path or a glob": ignore.includes(""),
    "--baseline takes the name of a file": baseline === "",
    [`--json does not go with --format ${format}`]: values.json && format !== "json",
    "--include-node-modules goes only with --trace": includeNodeModules && !values.trace,
    // Whoever gives one of these expects a report, and must not get a rewrite.
    [`--format ${format} goes only with --report or --trace`]:
      !finds && format !== "text" && format !== "json",
    "--quiet goes only with --report or --trace": quiet && !finds,
    "--baseline goes only with --report": baseline !== undefined && !report,
    "--fix does not go with --report, which writes nothing": values.fix && values.report,
    "--update-baseline is a run of its own, and does not go with a rewrite, --dry or --check":
      updatesBaseline && (plain || onlyFaults || dry || check),
    "give at least one file or folder to rewrite, or --report to write nothing":
      writes && !positionals.length && !packRuntime,
  };
  const [mistake] = Object.entries(mistakes).find(([, isMade]) => isMade) ?? [];
  if (mistake && !help && !version) throw new TypeError(mistake);
  return {
    paths: positionals.length ? positionals : ["."],
    options: { all, defaultSorts, repair, types, config, wrap, onlyFaults, plain, report, importFrom },
    ignore,
    writes,
    dry,
    check,
    format,
    quiet,
    baseline,
    updatesBaseline,
    packRuntime,
    trace,
    includeNodeModules,
    help,
    version,
  };
}
