import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type ts from "typescript";
import type { Node, Types } from "../../rules/analysis/syntax/index.js";
import { mayHaveFindings } from "../../rules/analysis/verdicts/index.js";
import { DEFAULT_IMPORT, RUNTIME_PACKAGE } from "../../rules/project/runtime.js";
import { decode } from "./encoding.js";

/** What the compiler says of a place in a file. */
export interface CompilerError {
  file: string;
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
  private readonly parsed = new Map<string, ts.SourceFile | undefined>();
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

  /** The files of the project, other than `path`, that have one of these words. */
  filesWith(words: readonly string[], path: string): string[] {
    const hasWord = (text: string, name: string) =>
      resolve(name) !== path && words.some((word) => text.includes(word));
    return words.length ? this.filesWhere(hasWord) : [];
  }

  /** The errors in a file that has `text`, and in `others`: as they are, or with `newText` in its place. */
  errorsIn(path: string, text: string, others: readonly string[], newText?: string): CompilerError[] {
    const old = this.programWith(path, text, others);
    const program = newText === undefined ? old : this.build(old.getRootFileNames(), path, newText);
    return [path, ...others].flatMap((name) => {
      const file = program.getSourceFile(name);
      if (!file) return [];
      return [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
        ...(this.options.declaration ? program.getDeclarationDiagnostics(file) : []),
      ].map(({ start = 0, code, messageText }) => {
        const message = typeof messageText === "string" ? messageText : messageText.messageText;
        return { file: name, start, code, message };
      });
    });
  }

  private programWith(path: string, text: string, others: readonly string[] = []): ts.Program {
    const old = this.program;
    const missing = [path, ...others].filter((name) => !old?.getSourceFile(name));
    if (old && !missing.length && old.getSourceFile(path)?.text === text) return old;
    // A commit hook may bring a single file. Once there is a second, all the others that sort are likely to follow.
    const more = !old
      ? this.filesWhere(isAmbient)
      : missing.includes(path)
        ? this.filesWhere(mayHaveFindings)
        : [];
    const roots = new Set([...(old?.getRootFileNames() ?? []), ...more, ...missing]);
    this.program = this.build([...roots], path, text);
    const file = this.program.getSourceFile(path);
    if (file) this.parsed.set(resolve(path), file);
    return this.program;
  }

  private filesWhere(holds: (text: string, name: string) => boolean): string[] {
    return this.config.fileNames.filter(
      (name) => !name.endsWith(".json") && holds(readText(name) ?? "", name),
    );
  }

  private build(rootNames: readonly string[], path: string, text: string): ts.Program {
    const { compiler, options, parsed } = this;
    const host = Object.assign(compiler.createCompilerHost(options), {
      readFile: readText,
      // Older compilers parse all JSDoc.
      jsDocParsingMode: (compiler as Partial<typeof ts>).JSDocParsingMode?.ParseForTypeErrors,
      // As in an editor, a referenced project is read from its source, whether or not it has been built.
      useSourceOfProjectReferenceRedirect: () => true,
    });
    const parse = host.getSourceFile.bind(host);
    host.getSourceFile = (name, settings) => {
      const key = resolve(name);
      if (key === path && parsed.get(key)?.text !== text)
        return compiler.createSourceFile(name, text, settings);
      if (!parsed.has(key)) parsed.set(key, parse(name, settings));
      return parsed.get(key);
    };
    const { projectReferences } = this.config;
    return compiler.createProgram({ rootNames, options, host, projectReferences, oldProgram: this.program });
  }
}

function readText(name: string): string | undefined {
  try {
    return decode(readFileSync(name)).text.replace(/^\uFEFF/, "");
  } catch {
    return undefined;
  }
}

/** Whether a file may declare something for files that do not import it. */
function isAmbient(text: string, name: string): boolean {
  const isModule =
    /^(import|export)\b/m.test(text) || (/\.c?jsx?$/.test(name) && /\brequire\(|\bexports\b/.test(text));
  return (
    !isModule || /\.d\.[cm]?ts$/.test(name) || /\bdeclare\s+(global|module)\b|\/\/\/\s*<reference/.test(text)
  );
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
