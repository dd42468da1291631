import { createRequire } from "node:module";
import { resolve } from "node:path";
import type * as Babel from "@babel/parser";
import type * as TypeScriptScope from "@typescript-eslint/scope-manager";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type * as EslintScope from "eslint-scope";
import { typeScriptParser } from "../../project/typescript-parser.js";
import { childrenOf, walk, type Node } from "./ast.js";
import { isQuicklyParsed, quickParse } from "./quick-parse.js";
import { importFromOf, type Source, type Types } from "./source.js";
import { registered } from "./template.js";

type ParserPlugin = Babel.ParserPlugin;

// Each parser is loaded only when a file needs it.
const load = createRequire(import.meta.url);
const parse: typeof Babel.parse = (text, options) =>
  (load("@babel/parser") as typeof Babel).parse(text, options);

/** What a parser gives. */
export interface Tree {
  ast: TSESTree.Program;
  scopeManager?: TSESLint.Scope.ScopeManager | null | undefined;
  /** Called only once a type is needed, as it may have to build a program. */
  loadTypes?: (() => Types | undefined) | undefined;
}

export const PARSER_OPTIONS = {
  sourceType: "module",
  ecmaVersion: "latest",
  range: true,
  loc: true,
  comment: true,
  tokens: true,
} as const;

const PLUGINS: ParserPlugin[] = [
  ["estree", { classFeatures: true }],
  "jsx",
  "decoratorAutoAccessors",
  "deprecatedImportAssert",
  "exportDefaultFrom",
  "deferredImportEvaluation",
  "sourcePhaseImports",
];

/** The dialects to try in turn. The first reads nearly everything. */
const DIALECTS: ParserPlugin[][] = [
  ["flow", "decorators-legacy"],
  ["decorators"],
  [["flow", { all: true }], "decorators"],
];

/** Parses JavaScript, with JSX, Flow and decorators, into the tree that ESLint would have. */
function parseJavaScript(text: string): TSESTree.Program {
  let firstError: unknown;
  for (const dialect of DIALECTS) {
    try {
      const { program, comments } = parse(text, {
        sourceType: "unambiguous",
        plugins: [...PLUGINS, ...dialect],
        ranges: true,
        attachComment: false,
        allowReturnOutsideFunction: true,
        allowUndeclaredExports: true,
      });
      const converted = comments?.map((comment) => ({
        ...comment,
        type: comment.type.replace("Comment", ""),
        range: [comment.start, comment.end],
      }));
      return Object.assign(program, { comments: converted }) as unknown as TSESTree.Program;
    } catch (error) {
      if (error instanceof RangeError) throw error;
      firstError ??= error;
    }
  }
  // Babel lacks Flow's newer syntax, such as `as` and `component`.
  const flow = /@flow\b|^\s*(export\s+(default\s+)?)?(component|hook)\s+\w+\s*[(<]/m.test(text)
    ? parseFlow(text)
    : undefined;
  if (flow) return flow;
  throw firstError;
}

function parseFlow(text: string): TSESTree.Program | undefined {
  try {
    const hermes = load("hermes-parser") as { parse: (text: string, options: object) => TSESTree.Program };
    const ast = hermes.parse(text, { flow: "all", allowReturnOutsideFunction: true });
    walk(ast, (node) => {
      const fields = node as unknown as { type: string; params: { local?: Node }[] };
      if (fields.type === "AsExpression" || fields.type === "AsConstExpression")
        fields.type = "TSAsExpression";
      if (fields.type !== "ComponentDeclaration" && fields.type !== "HookDeclaration") return;
      // To the analysis these are functions, whose parameters are the names that they have inside.
      Object.assign(fields, {
        type: "FunctionDeclaration",
        params: fields.params.map((param) => param.local ?? param),
      });
    });
    return ast;
  } catch {
    return undefined;
  }
}

/** A syntax check that builds no tree, and so is fast. False may also mean an unusual dialect. */
export const isPlainlyValid = (file: string, text: string): boolean => quickParse(file, text) !== undefined;

const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;

/** Parses a script with the parser that suits its name. */
export function parseScript(file: string, text: string): Tree {
  const ast = quickParse(file, text)?.();
  if (ast) return { ast };
  if (!TYPESCRIPT_FILE.test(file)) return { ast: parseJavaScript(text) };
  return typeScriptParser().parseForESLint(text, {
    ...PARSER_OPTIONS,
    filePath: resolve(file),
    lib: [],
    jsDocParsingMode: "none",
    tsconfigRootDir: process.cwd(),
    onUnsupportedTypeScriptVersion: "ignore",
  });
}

function analyzeScopes(ast: TSESTree.Program, file: string): TSESLint.Scope.ScopeManager {
  if (TYPESCRIPT_FILE.test(file)) {
    const { analyze } = load("@typescript-eslint/scope-manager") as typeof TypeScriptScope;
    return analyze(ast, { sourceType: "module", lib: [] });
  }
  const options = {
    ecmaVersion: 2025,
    sourceType: "module",
    jsx: true,
    ignoreEval: true,
    fallback: (node: object) => Object.keys(node).filter((key) => key !== "parent"),
  } as const;
  return (load("eslint-scope") as typeof EslintScope).analyze(ast as never, options) as never;
}

/** Gives a tree what ESLint would: parents, scopes and comments. */
export function sourceFrom(
  { ast, loadTypes, scopeManager }: Tree,
  filename: string,
  text: string,
  chosenImport?: string,
): Source {
  if (!isQuicklyParsed(ast))
    walk(ast, (parent) => childrenOf(parent).forEach((child) => (child.parent = parent)));
  const manager = () => (scopeManager ??= analyzeScopes(ast, filename));
  return registered({
    filename,
    text,
    ast,
    chosenImport,
    comments: ast.comments ?? [],
    get types() {
      return loadTypes?.();
    },
    get importFrom() {
      return importFromOf(this);
    },
    get scopes() {
      return manager().scopes;
    },
    scopeAt(start) {
      for (let node: Node | undefined = start; node; node = node.parent) {
        const scope = manager().acquire(node, true);
        if (scope) return scope;
      }
      return manager().scopes[0];
    },
  });
}
