import { parse, type ParserPlugin } from "@babel/parser";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { analyze } from "eslint-scope";

const PLUGINS: ParserPlugin[] = [
  ["estree", { classFeatures: true }],
  "jsx",
  "decoratorAutoAccessors",
  "deprecatedImportAssert",
  "exportDefaultFrom",
];

/** The dialects to try in turn. The first reads nearly everything. */
const DIALECTS: ParserPlugin[][] = [
  ["flow", "decorators-legacy"],
  ["decorators"],
  [["flow", { all: true }], "decorators"],
];

/** Parses JavaScript, with JSX, Flow and decorators, into the tree that ESLint would have. */
export function parseJavaScript(text: string): TSESTree.Program {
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
  throw firstError;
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

export function scopesOf(ast: TSESTree.Program): TSESLint.Scope.ScopeManager {
  const options = {
    ecmaVersion: 2025,
    sourceType: "module",
    jsx: true,
    ignoreEval: true,
    fallback: "iteration",
  } as const;
  return analyze(ast as never, options) as unknown as TSESLint.Scope.ScopeManager;
}
