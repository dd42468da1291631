import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type ts from "typescript";
import type { Node, Types } from "../../rules/analysis/syntax/index.js";
import { mayHaveFindings } from "../../rules/analysis/verdicts/index.js";
import { DEFAULT_IMPORT, RUNTIME_PACKAGE } from "../../rules/project/runtime.js";
import { decode } from "./encoding.js";
import { fillingIn, isAmbient, outlineOf, withOutlines } from "./outlines.js";

/** What the compiler says of a place in a file. */
export interface CompilerError {
  start: number;
  code: number;
  message: string;
}

/**
 * The compiler's programs for one tsconfig. They hold only what the files at hand can see: what those import, and the
 * ambient declarations. All of them share the files that have been parsed.
 */
export class Programs {
  private readonly options: ts.CompilerOptions;
  private readonly parsed = new Map<string, ts.SourceFile>();
  /** With the text that each was made from, since the run may rewrite the file before it is needed. */
  private readonly outlines = new Map<string, { file: ts.SourceFile; text: string }>();
  private readonly resolutions: ts.ModuleResolutionCache;
  private program: ts.Program | undefined;

  constructor(
    private readonly compiler: typeof ts,
    private readonly config: ts.ParsedCommandLine,
  ) {
    const { options } = config;
    // Rewritten code has its types even where the runtime is not installed yet.
    const runtime = fileURLToPath(new URL("../../cjs/index.d.ts", import.meta.url));
    this.options = {
      pathsBasePath: process.cwd(),
      ...options,
      paths: { [DEFAULT_IMPORT]: [runtime], [RUNTIME_PACKAGE]: [runtime], ...options.paths },
      // A composite project insists that all its files are roots.
      composite: false,
      declaration: options.declaration ?? options.composite,
    };
    this.resolutions = compiler.createModuleResolutionCache(process.cwd(), (name) => name, this.options);
  }

  typesOf(path: string, text: string): Types | undefined {
    const program = this.programWith(path, text);
    const file = program.getSourceFile(path);
    return file && { program, nodeOf: (node) => counterpartOf(node, file) };
  }

  /** Whether the compiler reports the type errors of this file. */
  checks(path: string, text: string): boolean {
    return /\.[cm]?tsx?$/.test(path) || !!this.options.checkJs || text.includes("@ts-check");
  }

  /** The errors in a file that has `text`: as it is, or with `newText` in its place. */
  errorsIn(path: string, text: string, newText?: string): CompilerError[] {
    const old = this.programWith(path, text);
    const program = newText === undefined ? old : this.build(old.getRootFileNames(), path, newText);
    const file = program.getSourceFile(path);
    if (!file) return [];
    return [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
      ...(this.options.declaration ? program.getDeclarationDiagnostics(file) : []),
    ].map(({ start = 0, code, messageText }) => {
      const message = typeof messageText === "string" ? messageText : messageText.messageText;
      return { start, code, message };
    });
  }

  private programWith(path: string, text: string): ts.Program {
    const old = this.program;
    const known = old?.getSourceFile(path);
    if (old && known?.text === text) return old;
    // A commit hook may bring a single file. Once there is a second, all the others that sort are likely to follow.
    const more = known ? [] : this.filesWhere(old ? mayHaveFindings : isAmbient).concat(path);
    const roots = new Set([...(old?.getRootFileNames() ?? []), ...more]);
    this.program = this.build([...roots], path, text);
    const file = this.program.getSourceFile(path);
    if (file) this.parsed.set(path, file);
    this.outlines.delete(path);
    return this.program;
  }

  private filesWhere(holds: (text: string, name: string) => boolean): string[] {
    return this.config.fileNames.filter(
      (name) => !name.endsWith(".json") && holds(readText(name) ?? "", name),
    );
  }

  /** A program in which the file at `path` has `text`. */
  private build(rootNames: readonly string[], path: string, text: string): ts.Program {
    const { compiler, options, parsed, outlines, config } = this;
    const host = this.hostWith((name, settings) => {
      const key = resolve(name);
      if (key === path && (outlines.has(key) || parsed.get(key)?.text !== text))
        return compiler.createSourceFile(name, text, settings);
      // An outline stays one, so that the next program finds little changed.
      const known = outlines.get(key)?.file ?? parsed.get(key);
      const content = known ? undefined : readText(name);
      if (content === undefined) return known;
      const outline = outlineOf(content, name);
      const file = compiler.createSourceFile(name, outline ?? content, settings);
      if (outline) outlines.set(key, { file, text: content });
      else parsed.set(key, file);
      return file;
    });
    const { projectReferences } = config;
    const oldProgram = this.program && withOutlines(this.program);
    const program = compiler.createProgram({ rootNames, options, host, projectReferences, oldProgram });
    return fillingIn(program, (file) => {
      const key = resolve(file.fileName);
      const outline = outlines.get(key);
      return outline?.file === file ? (parsed.get(key) ?? this.whole(file.fileName, outline.text)) : file;
    });
  }

  /** Parses and binds a module, by making it a program of its own. */
  private whole(fileName: string, text: string): ts.SourceFile {
    const { compiler, parsed } = this;
    const host = this.hostWith((name, settings) => compiler.createSourceFile(name, text, settings));
    const options = { ...this.options, noResolve: true, noLib: true, types: [] };
    const alone = compiler.createProgram({ rootNames: [fileName], options, host });
    alone.getTypeChecker();
    const [file] = alone.getSourceFiles();
    parsed.set(resolve(fileName), file);
    return file;
  }

  private hostWith(getSourceFile: ts.CompilerHost["getSourceFile"]): ts.CompilerHost {
    const { compiler, resolutions } = this;
    const host = compiler.createCompilerHost(this.options);
    const own: Partial<ts.CompilerHost> = {
      getSourceFile,
      readFile: readText,
      // Older compilers ignore these three.
      jsDocParsingMode: (compiler as Partial<typeof ts>).JSDocParsingMode?.ParseForTypeErrors,
      getModuleResolutionCache: () => resolutions,
      resolveModuleNameLiterals: (names, from, project, options, file) =>
        names.map((name) => {
          const mode = compiler.getModeForUsageLocation(file, name, project?.commandLine.options ?? options);
          return compiler.resolveModuleName(name.text, from, this.options, host, resolutions, project, mode);
        }),
    };
    // As in an editor, a referenced project is read from its source, whether or not it has been built.
    return Object.assign(host, own, { useSourceOfProjectReferenceRedirect: () => true });
  }
}

function readText(name: string): string | undefined {
  try {
    return decode(readFileSync(name)).text.replace(/^\uFEFF/, "");
  } catch {
    return undefined;
  }
}

/** The compiler's node for one of ours: the smallest that holds its text. */
function counterpartOf(node: Node, file: ts.SourceFile): ts.Node | undefined {
  // The range of a name takes in its type, and may start with a decorator.
  const isName = node.type === "Identifier" && !node.decorators?.length;
  const [start, end] = [node.range[0], isName ? node.range[0] + node.name.length : node.range[1]];
  let found: ts.Node | undefined;
  for (let next: ts.Node | undefined = file; next;) {
    found = next;
    next = next.forEachChild((child) => (child.pos <= start && end <= child.end ? child : undefined));
  }
  return found;
}
