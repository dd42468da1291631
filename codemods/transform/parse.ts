import { resolve } from "node:path";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { childrenOf, type Node, type Source, type Types } from "../../rules/analysis/syntax/index.js";
import { isPlainlyValid, parseJavaScript, scopesOf } from "./parse-javascript.js";
import { projectFor } from "./projects.js";

export class ParseError extends Error {
  readonly line: number;

  constructor(cause: unknown) {
    const { message, loc, lineNumber } = cause as Error & { loc?: { line: number }; lineNumber?: number };
    super(message.replace(/ \(\d+:\d+\)$|\n[^]*/, ""), { cause });
    this.line = loc?.line ?? lineNumber ?? 1;
  }
}

interface Tree {
  ast: TSESTree.Program;
  scopeManager?: TSESLint.Scope.ScopeManager | null | undefined;
  types?: Types | undefined;
}

type Parsed = Pick<Source, "ast" | "comments" | "scopes" | "scopeAt" | "types"> & {
  note: string | undefined;
};

/** Parses a file with the parser that suits its name, and with types if they are wanted and a tsconfig covers it. */
export async function parse(file: string, text: string, wantsTypes: boolean): Promise<Parsed> {
  const { program, note } = wantsTypes && !/\.(vue|svelte)$/.test(file) ? await projectFor(file, text) : {};
  // JavaScript that TypeScript cannot read, such as Flow, is still parsed, without types.
  const typed = program && (await parseTypeScript(file, text, program).catch(() => undefined));
  const { ast, types, scopeManager: given } = typed ?? (await parseTree(file, text));
  const scopeManager = given ?? scopesOf(ast);
  for (const pending: Node[] = [ast]; pending.length;) {
    const node = pending.pop()!;
    for (const child of childrenOf(node)) {
      child.parent = node;
      pending.push(child);
    }
  }

  const scopeAt = (start: Node) => {
    for (let node: Node | undefined = start; node; node = node.parent) {
      const scope = scopeManager.acquire(node, true);
      if (scope) return scope;
    }
    return scopeManager.scopes[0];
  };
  return { ast, types, note, scopeAt, scopes: scopeManager.scopes, comments: ast.comments ?? [] };
}

export async function checkSyntax(file: string, text: string): Promise<void> {
  if (/\.(vue|svelte)$/.test(file) || !isPlainlyValid(file, text)) await parseTree(file, text);
}

const ESLINT_OPTIONS = {
  sourceType: "module",
  ecmaVersion: "latest",
  range: true,
  loc: true,
  comment: true,
  tokens: true,
} as const;

async function parseTree(file: string, text: string): Promise<Tree> {
  // Each parser is loaded only when a file needs it.
  const component = file.endsWith(".vue")
    ? await import("vue-eslint-parser")
    : file.endsWith(".svelte")
      ? await import("svelte-eslint-parser")
      : undefined;
  try {
    if (!component)
      return /\.[cm]?tsx?$/.test(file) ? await parseTypeScript(file, text) : { ast: parseJavaScript(text) };
    const parser = await import("@typescript-eslint/parser");
    return component.parseForESLint(text, {
      ...ESLINT_OPTIONS,
      parser,
      filePath: resolve(file),
      loggerFn: false,
    }) as unknown as Tree;
  } catch (error) {
    throw new ParseError(error);
  }
}

async function parseTypeScript(file: string, text: string, program?: Types["program"]): Promise<Tree> {
  const { parseForESLint } = await import("@typescript-eslint/parser");
  const programs = program ? [program] : null;
  const { ast, scopeManager, services } = parseForESLint(text, {
    ...ESLINT_OPTIONS,
    filePath: resolve(file),
    programs,
    lib: [],
    jsDocParsingMode: "none",
    tsconfigRootDir: process.cwd(),
    onUnsupportedTypeScriptVersion: "ignore",
  });
  return {
    ast,
    scopeManager,
    types: program && { program, nodeOf: (node) => services.esTreeNodeToTSNodeMap.get(node) },
  };
}
