import type { TSESTree } from "@typescript-eslint/utils";
import { isElement, within } from "../analysis/formulas/index.js";
import type { Part } from "../analysis/keys/index.js";
import {
  ancestorsOf,
  commentsIn,
  commentText,
  contains,
  isTypeComment,
  readsOf,
  sourceOf,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import { BREAK, indentAt, lineAboveStart, lineEnd, lineStart, spansLines } from "./layout.js";
import type { Place } from "./place.js";

type Comment = TSESTree.Comment;

const FOR_CHECKER = /@ts-(expect-error|ignore)|\$Flow[A-Z]/;
const FOR_LINE = /^\s*(?:(?:es|ox)lint-disable-(?:next-)?line|biome-ignore|deno-lint-ignore|NOSONAR)/;
const FOR_TOOL =
  /^\s*(?:(?:es|ox)lint\b|(?:istanbul|c8|v8) ignore|node:coverage|(?:prettier|biome|dprint)-ignore|Stryker)|@(param|returns?)\b/;

/** The comments from the line above `start` to the end of the line of `end`, as far as they can speak of that code. */
function commentsAround(source: Source, start: number, end: number): Comment[] {
  const above = commentsIn(source, lineAboveStart(source, start), lineStart(source, start))
    .slice(-1)
    .filter(({ value }) => !/disable-line/.test(value));
  return [
    ...above,
    ...commentsIn(source, start, end),
    ...commentsIn(source, end, lineEnd(source, end)).slice(-1),
  ];
}

/** Whether a linter's comment holds for the line at `position`, so that the code there must stay on it. */
export function isLinePinned(source: Source, position: number): boolean {
  return commentsAround(source, position, position).some(({ value }) => FOR_LINE.test(value));
}

/** Whether a comment that a tool reads applies to code in this range. `copied` is the text that takes its place. */
export function hasPinnedComment(source: Source, start: number, end: number, copied: string): boolean {
  const isLost = (comment: Comment) =>
    comment.range[0] >= start &&
    comment.range[1] <= end &&
    (FOR_TOOL.test(comment.value) ||
      FOR_LINE.test(comment.value) ||
      (isTypeComment(comment) && !copied.includes(commentText(source, comment))));
  return commentsAround(source, start, end).some(
    (comment) => FOR_CHECKER.test(comment.value) || isLost(comment),
  );
}

/** Where the code of a part stands in the comparator. */
function codeOf({ term, variable, places = [] }: Part, source: Source, start: number, end: number): Node[] {
  const read = within(term)
    .filter((inner) => !isElement(inner))
    .map(({ node }) => node);
  // What is put in a variable stands wherever that is read.
  const readAgain = read.flatMap((node) =>
    node?.parent?.type === "VariableDeclarator" ? readsOf(node.parent.id) : [],
  );
  return [...read, ...readAgain, ...places, ...(variable?.uses ?? [])].flatMap((node) =>
    node && sourceOf(node) === source && contains({ range: [start, end] }, node) ? node : [],
  );
}

/**
 * The lines of some printed parts, each with the comments that stood above or beside its code, and then `separator`.
 * `undefined` if there are no comments to keep.
 */
export function linesWithComments(
  { source, dropped }: Place,
  parts: readonly Part[],
  printed: readonly string[],
  separator: (isLast: boolean) => string,
): string[] | undefined {
  const [start, end] = dropped ?? [0, 0];
  let copied = printed.join();
  const comments = commentsIn(source, start, end).filter((comment) => {
    const text = commentText(source, comment);
    const isCopied = copied.includes(text);
    // The cast of `b` goes with `b`, where that of `a` stays.
    if (!isTypeComment(comment)) copied = copied.replace(text, "");
    return !isCopied;
  });
  if (!comments.length) return undefined;

  const places = parts
    .flatMap((part, index) =>
      codeOf(part, source, start, end).map((node) => ({ node, position: node.range[0], index })),
    )
    .sort((a, b) => a.position - b.position);
  const lines = printed.map((text, at) => ({
    above: [] as string[],
    code: text + separator(at === parts.length - 1),
    below: [] as string[],
  }));
  const ended = new Set<number>();
  for (const comment of comments) {
    const [at] = comment.range;
    const text = reindented(source, comment);
    const earlier = places.findLast(({ position }) => position < at);
    const next = places.find(({ position }) => position > at);
    // In the branch of a guard, and with no other key after it there, it speaks of the guard.
    const isInBranch = (above: Node) =>
      above.type === "IfStatement" &&
      above.range[0] > start &&
      contains(above, comment) &&
      !(next && contains(above, next.node));
    const isBeside = earlier && !spansLines(source, earlier.position, at);
    if (isBeside && !ended.has(earlier.index)) lines[earlier.index].code += ` ${text}`;
    else if (isBeside || (earlier && ancestorsOf(earlier.node).some(isInBranch)))
      lines[earlier.index].above.push(text);
    else if (next ?? !earlier) lines[next?.index ?? 0].above.push(text);
    else lines[lines.length - 1].below.push(text);
    if (isBeside && comment.type === "Line") ended.add(earlier.index);
  }
  // The same words beside the key of each element are said once.
  return lines.flatMap(({ above, code, below }) => [
    ...above.filter((text) => !code.endsWith(text)),
    code,
    ...below,
  ]);
}

/** A comment's text, with its later lines moved along with its first. */
function reindented(source: Source, comment: TSESTree.Comment): string {
  const indent = indentAt(source, comment.range[0]);
  const lines = commentText(source, comment).split(/\r\n|\r|\n/);
  return lines
    .map((line, at) => (at && line.startsWith(indent) ? line.slice(indent.length) : line))
    .join(BREAK);
}
