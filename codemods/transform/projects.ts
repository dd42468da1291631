import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import type ts from "typescript";
import type { Tree, Types } from "../../rules/analysis/syntax/index.js";
import { foldersAbove } from "../../rules/project/manifest.js";
import { perFolder } from "./per-folder.js";
import { Programs } from "./programs.js";

interface Config {
  path: string;
  parsed: ts.ParsedCommandLine | undefined;
  files: Set<string>;
  /** What the user should know about it. */
  note: string | undefined;
}

/** The command hands files over project by project. jscodeshift does not. */
const KEPT_PROJECTS = 3;
/** The compiler's codes for a file in `extends` that is missing. */
const MISSING_BASE = [5083, 6053];
const configs = new Map<string, Config>();
const recent = new Map<Config, Programs>();

/** The compiler that the parser uses, which is not the project's where that is one that it cannot use. */
const compiler = () =>
  createRequire(createRequire(import.meta.url).resolve("@typescript-eslint/parser"))(
    "typescript",
  ) as typeof ts;

const configsAbove = perFolder((file) =>
  foldersAbove(file).map((folder) =>
    ["tsconfig.json", "jsconfig.json"].map((name) => join(folder, name)).filter(existsSync),
  ),
);

/** The nearest tsconfig or jsconfig that covers a file, directly or through its references. */
export function configFor(file: string): { config?: Config; notes: string[] } {
  const path = resolve(file);
  const notes: string[] = [];
  for (const own of /\.(vue|svelte)$/.test(file) ? [] : configsAbove(path)) {
    const candidates = new Set(own);
    for (const candidate of candidates) {
      const config = configAt(candidate);
      if (config.note) notes.push(config.note);
      for (const reference of config.parsed?.projectReferences ?? [])
        candidates.add(compiler().resolveProjectReferencePath(reference));
      if (config.files.has(path)) return { config, notes };
    }
  }
  return { notes };
}

/** The programs of the tsconfig that covers a file. */
export function programsFor(file: string): Programs | undefined {
  const { config } = configFor(file);
  if (!config?.parsed) return undefined;
  const programs = recent.get(config) ?? new Programs(compiler(), config.parsed);
  recent.delete(config);
  recent.set(config, programs);
  if (recent.size > KEPT_PROJECTS) recent.delete([...recent.keys()][0]);
  return programs;
}

/** A way to a file's types. `notes` may grow when that is taken. */
export function typesFor(file: string, text: string): Pick<Tree, "loadTypes"> & { notes: string[] } {
  const notes: string[] = [];
  const attempt = <Result>(step: () => Result): Result | undefined => {
    try {
      return step();
    } catch (error) {
      const [cause] = (error as Error).message.split("\n");
      notes.push(`Types cannot be had, so files are read without them: ${cause}`);
      return undefined;
    }
  };
  attempt(() => notes.push(...configFor(file).notes));
  let loaded: { types: Types | undefined } | undefined;
  const load = () => programsFor(file)?.typesOf(resolve(file), text);
  return { notes, loadTypes: () => (loaded ??= { types: attempt(load) }).types };
}

function configAt(path: string): Config {
  let config = configs.get(path);
  if (config) return config;
  const typescript = compiler();
  const describe = ({ messageText }: ts.Diagnostic) =>
    typescript.flattenDiagnosticMessageText(messageText, " ");
  let fatal: ts.Diagnostic | undefined;
  const host = {
    ...typescript.sys,
    onUnRecoverableConfigFileDiagnostic: (diagnostic: ts.Diagnostic) => (fatal = diagnostic),
  };
  const parsed = typescript.getParsedCommandLineOfConfigFile(path, { noEmit: true }, host);
  fatal ??= typescript.readConfigFile(path, (name) => typescript.sys.readFile(name)).error;
  const missing = parsed?.errors.find(({ code }) => MISSING_BASE.includes(code));
  const note = fatal
    ? `${path} cannot be read, so its files are read without types: ${describe(fatal)}`
    : missing &&
      `${path} extends a file that is missing, so its types may not be the project's: ${describe(missing)}`;
  config = {
    path,
    note,
    parsed: fatal ? undefined : parsed,
    files: new Set(fatal ? [] : parsed?.fileNames.map((name) => resolve(name))),
  };
  configs.set(path, config);
  return config;
}
