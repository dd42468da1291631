import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { runtimeModuleFor } from "../../project/runtime.js";
import { walk, type Node } from "./ast.js";

/** A parsed file, as ESLint and the codemod both hand it to the analysis. Its nodes have parents. */
export interface Source {
  filename: string;
  text: string;
  ast: TSESTree.Program;
  comments: readonly TSESTree.Comment[];
  scopes: readonly TSESLint.Scope.Scope[];
  scopeAt: (node: Node) => TSESLint.Scope.Scope;
  types: Types | undefined;
  /** The module that rewritten code imports the runtime from. */
  importFrom: string;
  /** The same, where the user has named it. */
  chosenImport: string | undefined;
  /** What the project's linter and formatter allow, where that is known. */
  limits?: { ecmaVersion?: number | undefined; lineWidth?: number | undefined };
  /** What `perSource` has computed. A WeakMap for each fact would cost more than most of the facts. */
  facts?: Map<unknown, unknown>;
}

export interface Types {
  program: ts.Program;
  nodeOf: (node: Node) => ts.Node | undefined;
}

// Keyed by the syntax tree, since oxlint reuses one `sourceCode` for all files.
export const sourcesByTree = new WeakMap<Node, Source>();

export const templateOf = ({ ast }: Source): Node | undefined =>
  (ast as { templateBody?: Node }).templateBody;

export function sourceOf(node: Node): Source {
  let root = node;
  while (root.parent) root = root.parent;
  return sourcesByTree.get(root)!;
}

/** Computes a fact about a file once. */
export function perSource<Fact>(compute: (source: Source) => Fact): (source: Source) => Fact {
  return (source) => {
    const facts = (source.facts ??= new Map<unknown, unknown>());
    if (!facts.has(compute)) facts.set(compute, compute(source));
    return facts.get(compute) as Fact;
  };
}

export const importFromOf = perSource(
  ({ chosenImport, filename }) => chosenImport ?? runtimeModuleFor(filename),
);

const lineStarts = perSource(({ text }) => [
  0,
  ...Array.from(text.matchAll(/\r\n|[\n\r\u2028\u2029]/g), (end) => end.index + end[0].length),
]);

/** The line and the column of an offset, as a parser counts them. Not every tree has them, as few nodes need any. */
export function positionIn(source: Source, offset: number): TSESTree.Position {
  const line = firstIndex(lineStarts(source), (start) => start > offset);
  return { line, column: offset - lineStarts(source)[line - 1] };
}

export const positionOf = (node: Node): TSESTree.Position => positionIn(sourceOf(node), node.range[0]);

export const textOf = (node: Node): string => sourceOf(node).text.slice(...node.range);

export const commentText = ({ text }: Source, { range }: TSESTree.Comment): string => text.slice(...range);

/** The index of the first item for which `isPast` holds, in a list where it holds from some point on. */
export function firstIndex<Item>(items: readonly Item[], isPast: (item: Item) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (isPast(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function commentsIn({ comments }: Source, start: number, end: number): TSESTree.Comment[] {
  const from = (position: number) => firstIndex(comments, (comment) => comment.range[0] >= position);
  return comments.slice(from(start), from(end));
}

/** The comments that stand right before `position`, with only white space between. */
export function commentsBefore({ comments, text }: Source, position: number): TSESTree.Comment[] {
  const end = firstIndex(comments, (comment) => comment.range[0] >= position);
  let start = end;
  for (let at = position; start > 0; at = comments[--start].range[0]) {
    while (at > 0 && /\s/.test(text[at - 1])) at--;
    if (comments[start - 1].range[1] < at) break;
  }
  return comments.slice(start, end);
}

/** Where the last character before a node stands, past white space. */
export function offsetBefore(node: Node): number {
  const { text } = sourceOf(node);
  let at = node.range[0] - 1;
  while (/\s/.test(text.charAt(at))) at--;
  return at;
}

/** Where the next token starts, at or after `position`. */
export function nextToken(source: Source, position: number): number {
  let at = position;
  while (/\s/.test(source.text.charAt(at))) at++;
  const comment = source.text[at] === "/" ? commentsIn(source, at, at + 1).at(0) : undefined;
  return comment ? nextToken(source, comment.range[1]) : at;
}

export const isTypeScript = perSource(
  (source) =>
    /\.[cm]?tsx?$/.test(source.filename) ||
    (isComponent(source) && /<script[^>]*\blang=["']?ts/.test(source.text)),
);

export function isComponent({ filename }: Source): boolean {
  return /\.(vue|svelte)$/.test(filename);
}

/** The JSDoc comment that makes the parenthesis at `position` a cast. */
export function castCommentAt(source: Source, position: number): TSESTree.Comment | undefined {
  const comment = source.text[position] === "(" ? commentsBefore(source, position).at(-1) : undefined;
  return comment && isTypeComment(comment) ? comment : undefined;
}

export function isTypeComment({ value }: TSESTree.Comment): boolean {
  return /^\*[^]*@(type|satisfies)\b/.test(value);
}

export function typeCommentOn(node: Node): TSESTree.Comment | undefined {
  return commentsBefore(sourceOf(node), node.range[0]).filter(isTypeComment).at(-1);
}

/** The names in a piece of code, each with the dot before it if it is a member's. */
export function wordsIn(code: string): string[] {
  return code.match(/((?<!\.)\.#?)?[A-Za-z_$\u00aa-\uffff][\w$\u00aa-\uffff]*/g) ?? [];
}

/** The nodes whose text has a match of a global `pattern`, which in a large file are few. */
export function nodesNear(source: Source, pattern: RegExp): Node[] {
  const found: Node[] = [];
  const positions: number[] = [];
  // `matchAll` would copy the pattern for every file.
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(source.text));) {
    positions.push(match.index);
    if (!match[0]) pattern.lastIndex++;
  }
  if (!positions.length) return found;
  const visitNear = (node: Node) => {
    // The nodes of other languages may have no range, and a decorator may stand before that of its class.
    if (!node.range) return false;
    const { declaration } = node as { declaration?: { decorators?: Node[] } };
    const start = Math.min(declaration?.decorators?.[0]?.range[0] ?? Infinity, node.range[0]);
    const next = positions.at(firstIndex(positions, (position) => position >= start));
    const isNear = node === source.ast || (next !== undefined && next < node.range[1]);
    if (isNear) found.push(node);
    return isNear;
  };
  for (const root of [source.ast, templateOf(source)]) if (root) walk(root, visitNear);
  return found;
}

/** Runs one step for one call. A fault of ours there must not end the run, so the call is left alone. */
export function surviving<Result>(step: () => Result, otherwise: (reason: string) => Result): Result {
  try {
    return step();
  } catch (error) {
    if (process.env.PY2SORT_DEBUG) throw error;
    return otherwise(`py2sort failed on it (${String((error as Error | undefined)?.message)})`);
  }
}

/** The same for a step that gives a list, which is then empty. */
export const orNone = <Item>(step: () => Item[]): Item[] => surviving(step, () => []);
