import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type ts from "typescript";
import { foldersAbove } from "../../rules/project/manifest.js";
import { DEFAULT_IMPORT, RUNTIME_PACKAGE } from "../../rules/project/runtime.js";
import { typeScriptParser } from "../../rules/project/typescript-parser.js";
import { decode } from "./encoding.js";
import { perFolder } from "./per-folder.js";

interface Config {
  path: string;
  parsed: ts.ParsedCommandLine | undefined;
  files: Set<string>;
  /** What the user should know about it. */
  note: string | undefined;
}

/** The command hands files over project by project. jscodeshift does not. */
const KEPT_PROGRAMS = 3;
/** The compiler's codes for a file in `extends` that is missing. */
const MISSING_BASE = [5083, 6053];
const configs = new Map<string, Config>();
const programs = new Map<Config, ts.Program>();

/** The compiler that the parser uses, which is not the project's where that is one that it cannot use. */
function compiler(): typeof ts {
  typeScriptParser();
  return createRequire(createRequire(import.meta.url).resolve("@typescript-eslint/parser"))(
    "typescript",
  ) as typeof ts;
}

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

export function programFor(file: string, text: string): { program?: ts.Program; notes: string[] } {
  try {
    const { config, notes } = configFor(file);
    const program = config?.parsed && programOf(config, config.parsed);
    return program?.getSourceFile(resolve(file))?.text === text ? { program, notes } : { notes };
  } catch (error) {
    return {
      notes: [
        `Types cannot be had, so files are read without them: ${(error as Error).message.split("\n")[0]}`,
      ],
    };
  }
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

function programOf(
  config: Config,
  { fileNames, options, projectReferences }: ts.ParsedCommandLine,
): ts.Program {
  let program = programs.get(config);
  if (!program) {
    // Rewritten code keeps its types even where the runtime is not installed yet, so a second run sees what the first did.
    const runtime = fileURLToPath(new URL("../../cjs/index.d.ts", import.meta.url));
    const settings = {
      pathsBasePath: process.cwd(),
      ...options,
      paths: { [DEFAULT_IMPORT]: [runtime], [RUNTIME_PACKAGE]: [runtime], ...options.paths },
    };
    const host = Object.assign(compiler().createCompilerHost(settings, true), {
      readFile: (name: string) =>
        existsSync(name) ? decode(readFileSync(name)).text.replace(/^\uFEFF/, "") : undefined,
      // As in an editor, a referenced project is read from its source, whether or not it has been built.
      useSourceOfProjectReferenceRedirect: () => true,
    });
    program = compiler().createProgram({ rootNames: fileNames, options: settings, host, projectReferences });
  }
  programs.delete(config);
  programs.set(config, program);
  if (programs.size > KEPT_PROGRAMS) programs.delete([...programs.keys()][0]);
  return program;
}
