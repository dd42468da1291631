import type { TSESTree } from "@typescript-eslint/utils";
import { createRequire } from "node:module";
import type * as Oxc from "oxc-parser";
import type { Node } from "./ast.js";

let oxc: typeof Oxc | null | undefined;

/** `null` where its native code cannot be loaded. */
function loadOxc(): typeof Oxc | null {
  try {
    return (oxc ??= createRequire(import.meta.url)("oxc-parser") as typeof Oxc);
  } catch {
    return (oxc = null);
  }
}

/**
 * Parses with oxc, which is several times as fast as the parsers in JavaScript and gives the same tree. `undefined`
 * where one of those must have the last word: for errors, Flow and very deep nesting, or on a platform without oxc.
 */
export function quickParse(file: string, text: string): (() => TSESTree.Program) | undefined {
  const parser = oxc === null || mayNestTooDeeply(text) ? null : loadOxc();
  const lang = /\.[cm]?ts$/.test(file) ? "ts" : file.endsWith(".tsx") ? "tsx" : "jsx";
  // `f<T>(x)` is valid JavaScript too, but Flow means a call by it.
  if (!parser || (lang === "jsx" && text.includes("@flow"))) return undefined;
  const options = {
    lang,
    sourceType: "unambiguous",
    preserveParens: false,
    showSemanticErrors: true,
  } as const;
  const result = parser.parseSync(file, text, options);
  if (result.errors.length) return undefined;

  return () => {
    const { program } = result;
    const comments = result.comments.filter(({ start }) => start !== program.hashbang?.start);
    const waiting: (Oxc.Span & { type: string })[] = [Object.assign(program, { comments, hashbang: null })];
    for (const comment of comments) waiting.push(comment);
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const node = next as unknown as Node & Record<string, Node | (Node | null)[] | null>;
      node.range = [next.start, next.end];
      for (const key of parser.visitorKeys[next.type] ?? []) {
        const value = node[key];
        if (!Array.isArray(value)) adopt(value, node, waiting);
        else for (const child of value) adopt(child, node, waiting);
      }
    }
    return program as unknown as TSESTree.Program;
  };
}

/** Such a tree has its parents already. */
export const isQuicklyParsed = (ast: Node): boolean => "hashbang" in ast;

function adopt(child: Node | null, parent: Node, waiting: object[]): void {
  if (!child) return;
  child.parent = parent;
  waiting.push(child);
}

/** A worker's stack holds at least twice as many. */
const MAX_OPEN_TOKENS = 1500;
const TOKEN =
  /(?:\s+|\/\/.*|\/\*[^]*?(?:\*\/|$))*(?:[\w$]+|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|[^]|$)/y;

/**
 * Native code that overflows its stack ends the whole process. A tree is no deeper at a point than the number of
 * tokens before it in the statements and list items that are still open there, so this counts those.
 */
function mayNestTooDeeply(text: string): boolean {
  const outer: number[] = [];
  let [base, open, last] = [0, 0, ""];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length && TOKEN.test(text);) {
    const previous = last;
    last = text[TOKEN.lastIndex - 1];
    const mayHaveEnded = previous === ";" || (previous === "}" && /\w/.test(last));
    if (last === "," || (mayHaveEnded && !text.endsWith("else", TOKEN.lastIndex))) open = base;
    if (++open > MAX_OPEN_TOKENS) return true;
    if (last === "(" || last === "[" || last === "{") {
      outer.push(base);
      base = open;
    } else if (last === ")" || last === "]" || last === "}") {
      open = base;
      base = outer.pop() ?? 0;
    }
  }
  return false;
}
