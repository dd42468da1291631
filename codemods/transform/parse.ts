import { resolve } from "node:path";
import { isPlainlyValid, PARSER_OPTIONS, parseScript, type Tree } from "../../rules/analysis/syntax/index.js";
import { typeScriptParser } from "../../rules/project/typescript-parser.js";
import { typesFor } from "./projects.js";

export class ParseError extends Error {
  readonly line: number;

  constructor(cause: unknown) {
    const { message, loc, lineNumber } = cause as Error & { loc?: { line: number }; lineNumber?: number };
    super(message.replace(/ \(\d+:\d+\)$|\n[^]*/, ""), { cause });
    this.line = loc?.line ?? lineNumber ?? 1;
  }
}

/** Parses a file with the parser that suits its name, and with types if they are wanted and a tsconfig covers it. */
export async function parseFile(
  file: string,
  text: string,
  wantsTypes: boolean,
): Promise<Tree & { notes: string[] }> {
  return { ...(await parseTree(file, text)), ...(wantsTypes ? typesFor(file, text) : { notes: [] }) };
}

export async function checkSyntax(file: string, text: string): Promise<void> {
  if (/\.(vue|svelte)$/.test(file) || !isPlainlyValid(file, text)) await parseTree(file, text);
}

async function parseTree(file: string, text: string): Promise<Tree> {
  const component = file.endsWith(".vue")
    ? await import("vue-eslint-parser")
    : file.endsWith(".svelte")
      ? await import("svelte-eslint-parser")
      : undefined;
  try {
    if (!component) return parseScript(file, text);
    // `<T>value` is a cast in plain TypeScript, and a tag in every other dialect.
    const ecmaFeatures = { jsx: !/<script\b[^>]*\blang=["']?(ts|typescript)\b/.test(text) };
    return component.parseForESLint(text, {
      ...PARSER_OPTIONS,
      ecmaFeatures,
      parser: typeScriptParser(),
      filePath: resolve(file),
      loggerFn: false,
    }) as unknown as Tree;
  } catch (error) {
    throw new ParseError(error);
  }
}
