import { createRequire } from "node:module";
import { resolve } from "node:path";
import type * as Babel from "@babel/parser";

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type * as EslintScope from "eslint-scope";
import { runtimeModuleFor } from "../../project/runtime.js";
import { typeScriptParser } from "../../project/typescript-parser.js";
import { childrenOf, walk, type Node } from "./ast.js";
import type { Source, Types } from "./source.js";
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
  types?: Types | undefined;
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
      const fields = node as unknown as { type: string; parent?: unknown; params: { local?: Node }[] };
      delete fields.parent;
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

/** A syntax check that builds no ESLint tree, and so is fast. False may also mean an unusual dialect. */
export function isPlainlyValid(file: string, text: string): boolean {
  const dialect: ParserPlugin[] = /\.[cm]?ts$/.test(file)
    ? ["typescript"]
    : file.endsWith(".tsx")
      ? ["typescript", "jsx"]
      : ["jsx"];
  try {
    parse(text, {
      sourceType: "unambiguous",
      plugins: [...dialect, "decorators-legacy"],
      attachComment: false,
    });
    return true;
  } catch {
    return false;
  }
}

/** Parses a script with the parser that suits its name, or with the types of a program that has it. */
export function parseScript(file: string, text: string, program?: Types["program"]): Tree {
  if (!program && !/\.[cm]?tsx?$/.test(file)) return { ast: parseJavaScript(text) };
  const { ast, scopeManager, services } = typeScriptParser().parseForESLint(text, {
    ...PARSER_OPTIONS,
    filePath: resolve(file),
    programs: program ? [program] : null,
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

/** Gives a tree what ESLint would: parents, scopes and comments. */
export function sourceFrom(
  { ast, types, scopeManager: given }: Tree,
  filename: string,
  text: string,
  chosenImport?: string,
): Source {
  const options = {
    ecmaVersion: 2025,
    sourceType: "module",
    jsx: true,
    ignoreEval: true,
    fallback: "iteration",
  } as const;
  const scopeManager =
    given ??
    ((load("eslint-scope") as typeof EslintScope).analyze(
      ast as never,
      options,
    ) as unknown as TSESLint.Scope.ScopeManager);
  for (const waiting: Node[] = [ast]; waiting.length;) {
    const parent = waiting.pop()!;
    for (const child of childrenOf(parent)) {
      child.parent = parent;
      waiting.push(child);
    }
  }
  const scopeAt = (start: Node) => {
    for (let node: Node | undefined = start; node; node = node.parent) {
      const scope = scopeManager.acquire(node, true);
      if (scope) return scope;
    }
    return scopeManager.scopes[0];
  };
  let importFrom = chosenImport;
  const source = {
    filename,
    text,
    ast,
    types,
    chosenImport,
    get importFrom() {
      return (importFrom ??= runtimeModuleFor(filename));
    },
    scopeAt,
    scopes: scopeManager.scopes,
    comments: ast.comments ?? [],
  };
  return registered(source);
}
