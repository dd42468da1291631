import { relative } from "node:path";
import type { Options } from "./result.js" with { "resolution-mode": "import" };
import { Thread } from "./thread.cjs";

const thread = new Thread();
const said = new Set<string>();

type Flags = Record<string, unknown>;

function optionsFrom(flags: Flags): Options {
  const read = <Value,>(name: string, camelCase: string, fallback: Value, wanted: string): Value => {
    const given = flags[name] ?? flags[camelCase];
    const value = given === "true" || given === "false" ? given === "true" : given;
    if (value === undefined) return fallback;
    if (typeof value === typeof fallback && value !== "") return value as Value;
    throw new TypeError(`--${name} takes ${wanted}, not ${JSON.stringify(value)}`);
  };
  const flag = (name: string, fallback: boolean, camelCase = name) =>
    read(name, camelCase, fallback, `true or false, as in --${name}=true`);
  return {
    all: flag("all", false),
    defaultSorts: flag("default-sorts", false, "defaultSorts"),
    repair: flag("repair", true),
    types: flag("types", true),
    wrap: flag("wrap", true) && !flag("no-wrap", false, "noWrap"),
    onlyFaults: flag("only-faults", false, "onlyFaults"),
    plain: flag("plain", false) || flag("fix", false),
    config: flag("config", true) && !flag("no-config", false, "noConfig"),
    report: false,
    importFrom: read("import-from", "importFrom", "", "the name of a module") || undefined,
  };
}

/** The transform that jscodeshift calls for each file. */
export async function transform(
  file: { path: string; source: string },
  api: { report?: (message: string) => void },
  flags: Flags = {},
): Promise<string | undefined> {
  const options = optionsFrom(flags);
  // A UTF-16 file arrives with NULs between its letters.
  if (
    !/sort|compar|cmp|by|heap|queue|tree|scending|\0/i.test(file.source) ||
    /(^|[\\/])node_modules[\\/]/.test(relative("", file.path))
  )
    return file.source;
  const {
    status,
    message,
    calls,
    output,
    notes = [],
    advice = {},
  } = await thread.rewrite({ file: file.path, options, text: file.source });
  if (status === "failed") throw new Error(message);
  if (message) api.report?.(message);
  for (const [subject, note] of [...notes.map((note) => [note, note]), ...Object.entries(advice)])
    if (note && !said.has(subject) && said.add(subject)) api.report?.(note);
  for (const { line, outcome, reason, changesOrder } of calls)
    api.report?.(`${file.path}:${line} ${outcome} ${reason}${changesOrder ? " (the order changes)" : ""}`);
  return status === "skipped" ? undefined : (output ?? file.source);
}
