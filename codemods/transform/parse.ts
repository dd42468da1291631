import { extname, resolve } from "node:path";
import { isPlainlyValid, PARSER_OPTIONS, parseScript, type Tree } from "../../rules/analysis/syntax/index.js";
import { typeScriptParser } from "../../rules/project/typescript-parser.js";
import { typesFor } from "./projects.js";

const COMPONENT_PARSERS: Partial<Record<string, string>> = {
  ".vue": "vue-eslint-parser",
  ".svelte": "svelte-eslint-parser",
  ".astro": "astro-eslint-parser",
};

export class ParseError extends Error {
  line: number;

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
  if (extname(file) in COMPONENT_PARSERS || !isPlainlyValid(file, text)) await parseTree(file, text);
}

async function parseTree(file: string, text: string): Promise<Tree> {
  const name = COMPONENT_PARSERS[extname(file)];
  const filePath = resolve(file);
  const component = name && (await inOwnFolder(() => loadParser(name)));
  try {
    if (!component) return parseScript(file, text);
    // `<T>value` is a cast in plain TypeScript, and a tag in every other dialect.
    const ecmaFeatures = {
      jsx: file.endsWith(".astro") || !/<script\b[^>]*\blang=["']?(ts|typescript)\b/.test(text),
    };
    const options = {
      ...PARSER_OPTIONS,
      ecmaFeatures,
      parser: typeScriptParser(),
      filePath,
      loggerFn: false,
    };
    return await inOwnFolder(() => component.parseForESLint(text, options));
  } catch (error) {
    throw new ParseError(error);
  }
}

function loadParser(name: string): Promise<{ parseForESLint: (text: string, options: object) => Tree }> {
  return import(name).catch((cause: NodeJS.ErrnoException) => {
    if (cause.code !== "ERR_MODULE_NOT_FOUND" || !cause.message.includes("'svelte'")) throw cause;
    throw new Error(
      "reading it needs the package svelte; install that in the same package.json as eslint-plugin-py2sort",
      { cause },
    );
  }) as ReturnType<typeof loadParser>;
}

/** These parsers load packages from the working folder, which would run the project's code. A thread does one thing at a time. */
async function inOwnFolder<Result>(step: () => Result): Promise<Awaited<Result>> {
  const own = Object.getOwnPropertyDescriptor(process, "cwd")!;
  process.cwd = () => import.meta.dirname;
  try {
    return await step();
  } finally {
    Object.defineProperty(process, "cwd", own);
  }
}
