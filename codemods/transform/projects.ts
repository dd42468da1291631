import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type ts from "typescript";
import { DEFAULT_IMPORT } from "../../rules/analysis/syntax/index.js";
import { decode } from "./encoding.js";

type TypeScript = typeof ts;

interface Config {
  parsed: ts.ParsedCommandLine | undefined;
  files: Set<string>;
  /** Why it cannot be used, until the user has been told. */
  problem: string | undefined;
}

const KEPT_PROGRAMS = 2;
const configs = new Map<string, Config>();
const programs = new Map<Config, ts.Program>();

/** The program of the nearest tsconfig that covers a file, directly or through its references. */
export async function projectFor(
  file: string,
  text: string,
): Promise<{ program?: ts.Program; note?: string | undefined }> {
  const path = resolve(file);
  let note: string | undefined;
  for (let folder = dirname(path), last = ""; folder !== last; last = folder, folder = dirname(folder)) {
    const candidates = new Set([join(folder, "tsconfig.json")].filter(existsSync));
    for (const candidate of candidates) {
      const typescript = (await import("typescript")).default;
      const config = configAt(typescript, candidate);
      if (config.problem)
        note = `${candidate} cannot be read, so its files are rewritten without types: ${config.problem}`;
      config.problem = undefined;
      for (const reference of config.parsed?.projectReferences ?? [])
        candidates.add(typescript.resolveProjectReferencePath(reference));
      if (!config.parsed || !config.files.has(path)) continue;
      const program = programOf(typescript, config, config.parsed);
      return program.getSourceFile(path)?.text === text ? { program, note } : { note };
    }
  }
  return { note };
}

function configAt(typescript: TypeScript, path: string): Config {
  let config = configs.get(path);
  if (config) return config;
  let fatal: ts.Diagnostic | undefined;
  const host = {
    ...typescript.sys,
    onUnRecoverableConfigFileDiagnostic: (diagnostic: ts.Diagnostic) => (fatal = diagnostic),
  };
  const parsed = typescript.getParsedCommandLineOfConfigFile(path, { noEmit: true }, host);
  fatal ??= typescript.readConfigFile(path, (name) => typescript.sys.readFile(name)).error;
  const problem = fatal && typescript.flattenDiagnosticMessageText(fatal.messageText, " ");
  config = {
    parsed: fatal ? undefined : parsed,
    problem,
    files: new Set(parsed?.fileNames.map((name) => resolve(name))),
  };
  configs.set(path, config);
  return config;
}

function programOf(
  typescript: TypeScript,
  config: Config,
  { fileNames, options }: ts.ParsedCommandLine,
): ts.Program {
  let program = programs.get(config);
  if (!program) {
    // Rewritten code keeps its types even where the runtime is not installed yet, so a second run sees what the first did.
    const runtime = fileURLToPath(new URL("../../cjs/index.d.ts", import.meta.url));
    const settings = {
      pathsBasePath: process.cwd(),
      ...options,
      paths: { [DEFAULT_IMPORT]: [runtime], py2sort: [runtime], ...options.paths },
    };
    const host = typescript.createCompilerHost(settings, true);
    host.readFile = (name) =>
      existsSync(name) ? decode(readFileSync(name)).text.replace(/^\uFEFF/, "") : undefined;
    program = typescript.createProgram(fileNames, settings, host);
  }
  programs.delete(config);
  programs.set(config, program);
  if (programs.size > KEPT_PROGRAMS) programs.delete([...programs.keys()][0]);
  return program;
}
