import type { TSESTree } from "@typescript-eslint/utils";
import { isFreshArray, type SortCall } from "../analysis/sorts/index.js";
import {
  castCommentAt,
  commentsIn,
  commentText,
  fixedValueOf,
  hasType,
  isFunction,
  isTypeScript,
  nextToken,
  someNode,
  spreadIn,
  uncast,
  walk,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import type { Verdict } from "../analysis/verdicts/index.js";
import { insert, type Edit } from "./edit.js";
import {
  block,
  BREAK,
  indentAt,
  indentUnitAt,
  laidOut,
  LINE_WIDTH,
  lineAboveStart,
  lineBreakAt,
  lineStart,
  spaceBefore,
  startsLine,
} from "./layout.js";
import { mustKeepMethod, type Rewrite } from "./plan.js";
import type { NameOf, PrintedKey } from "./print-key.js";

/** Where the tokens of a call stand. */
export function landmarksOf(source: Source, { node, receiver }: SortCall) {
  const afterParens = (position: number): number => {
    const next = nextToken(source, position);
    return source.text[next] === ")" ? afterParens(next + 1) : position;
  };
  const receiverEnd = afterParens(receiver.range[1]);
  let open = nextToken(source, afterParens(node.callee.range[1]));
  if (source.text[open] === "?") open = nextToken(source, open + 2);
  return { receiverEnd, dot: nextToken(source, receiverEnd), open, close: node.range[1] - 1 };
}

/** The edits that turn one call into the runtime's. `key` is absent for a wrap; `comments` are those to keep with the key. */
export function callEdits(
  source: Source,
  rewrite: Rewrite,
  nameOf: NameOf,
  key: PrintedKey | undefined,
  comments: readonly TSESTree.Comment[],
): Edit[] {
  const { call } = rewrite.verdict;
  const { dot, open, close } = landmarksOf(source, call);
  const notes = comments.map((comment) => reindented(source, comment));
  if (key && mustKeepMethod(rewrite.verdict)) {
    const comparator = `${nameOf("keyToCmp")}(${key.key}${key.reverse ? `, { reverse: ${key.reverse} }` : ""})`;
    return [
      {
        start: open + 1,
        end: close,
        text: laidOut(source, notes.length ? block("", [...notes, `${comparator},`], "") : comparator, open),
      },
    ];
  }

  const { head, lead, tail, indent } = receiverEdits(source, rewrite.verdict, nameOf, key !== undefined);
  const between = commentsIn(source, dot, open).map(
    (comment) => commentText(source, comment) + (comment.type === "Line" ? BREAK : " "),
  );
  const lay = (text: string) => laidOut(source, text, dot, indent);
  if (!key) {
    const [argument] = call.node.arguments;
    const opening = (text: string) => ({
      ...lead,
      text: lead.text + lay(`${between.join("")}{${text}key: ${nameOf("cmpToKey")}(`),
    });
    const isAlone =
      !tail &&
      startsLine(source, argument.range[0]) &&
      /^\s*,?\s*$/.test(
        source.text.slice(open + 1, argument.range[0]) + source.text.slice(argument.range[1], close),
      );
    if (isAlone) {
      const ownLine = lineBreakAt(source, open) + indentAt(source, argument.range[0]);
      return [
        ...head,
        { ...opening(ownLine), end: argument.range[0] },
        { start: argument.range[1], end: close + 1, text: lay(`),${BREAK}})`) },
      ];
    }
    const deeper = tail ? reindent(source, open + 1, close, indent, indentAt(source, dot)) : [];
    return [
      ...head,
      { ...opening(" "), end: open + 1 },
      ...deeper,
      { start: close, end: close + 1, text: `) }${tail})` },
    ];
  }

  const entries = [
    `key: ${key.key}`,
    ...(key.reverse ? [key.reverse === "reverse" ? "reverse" : `reverse: ${key.reverse}`] : []),
  ];
  const flat = `{ ${entries.join(", ")} }`;
  const column = tail ? indent.length : lead.start - lineStart(source.text, lead.start) + "sort(, ".length;
  const isShort = column + flat.length <= LINE_WIDTH || flat.length < 32;
  const options =
    isShort && !notes.length && !flat.includes(BREAK)
      ? flat
      : block("{", [...notes, ...entries.map((entry) => `${entry},`)], "}");
  return [
    ...head,
    { ...lead, end: close + 1, text: `${lead.text}${lay(between.join("") + options)}${tail})` },
  ];
}

/** Makes the receiver the first argument: `head` opens the call, `lead` comes before the options and `tail` after. */
function receiverEdits(source: Source, verdict: Verdict, nameOf: NameOf, hasKey: boolean) {
  const { text } = source;
  const { call } = verdict;
  const { node, receiver, method } = call;
  const { receiverEnd, dot } = landmarksOf(source, call);
  const [start] = (castCommentAt(source, node.range[0]) ?? node).range;

  // `sorted` copies after its options are worked out, and a call among those could change what it copies.
  const copied = hasKey || !node.arguments.some(runsCode) ? spreadIn(receiver) : undefined;
  const isClean = (inner: Node) =>
    !commentsIn(source, start, inner.range[0]).length &&
    !commentsIn(source, inner.range[1], receiverEnd).length &&
    !hasType(inner, "SequenceExpression", "TypeCastExpression");
  const inner = [copied, receiver].find((candidate) => candidate && isClean(candidate));
  const [from, to] = inner?.range ?? [start, receiverEnd];
  // `sorted` always gives a plain array, where a typed array or a collection gives another of its own.
  const isArray =
    verdict.receiver.type === "array" &&
    (isTypeScript(source) || isFreshArray(fixedValueOf(receiver) ?? receiver, true));
  const name = nameOf((copied && inner === copied) || (method === "toSorted" && isArray) ? "sorted" : method);
  const opening = `${spaceBefore(text, start)}${name}(`;

  const gap = text.slice(receiverEnd, dot);
  const base = indentAt(source, start);
  const lineBreak = lineBreakAt(source, start);
  const isChain = startsLine(source, dot) && /[\r\n]/.test(text.slice(from, to));
  // A comment that speaks of the next line must keep the receiver on it.
  const isPinned = /-next-line|@ts-|\$Flow/.test(text.slice(lineAboveStart(text, start), start));
  if (!isChain || isPinned) {
    const isKept = gap.trim() !== "" || isChain;
    const lead = {
      start: to,
      end: dot,
      text: isKept ? `,${gap}${startsLine(source, dot) ? "" : " "}` : ", ",
    };
    return {
      head: [{ start, end: from, text: opening }],
      lead,
      tail: "",
      indent: isKept ? indentAt(source, dot) : indentAt(source, to),
    };
  }
  const indent = base + indentUnitAt(source, start);
  const head = [
    { start, end: from, text: opening + lineBreak + indent },
    ...reindent(source, from, to, indent, base, receiver),
  ];
  const lead = { start: to, end: dot, text: gap.trim() ? `,${gap}` : `,${lineBreak}${indent}` };
  return { head, lead, tail: `,${lineBreak}${base}`, indent: gap.trim() ? indentAt(source, dot) : indent };
}

function runsCode(argument: Node): boolean {
  return (
    !isFunction(uncast(argument)) &&
    someNode(argument, (node) =>
      hasType(
        node,
        "CallExpression",
        "NewExpression",
        "AwaitExpression",
        "YieldExpression",
        "AssignmentExpression",
        "UpdateExpression",
      ),
    )
  );
}

/** Moves the lines that start between two positions to a deeper indent, unless a string spans them. */
function reindent(
  source: Source,
  start: number,
  end: number,
  wanted: string,
  present: string,
  code?: Node,
): Edit[] {
  let hasLongString = !code && /`|\\\r?\n/.test(source.text.slice(start, end));
  if (code) {
    walk(code, (node) => {
      hasLongString ||=
        hasType(node, "Literal", "TemplateLiteral", "JSXElement", "JSXFragment") &&
        node.loc.start.line !== node.loc.end.line;
    });
  }
  if (hasLongString || wanted === present || !wanted.startsWith(present)) return [];
  return [
    { ...insert(start, ""), indent: wanted.slice(present.length) },
    { ...insert(end, ""), indent: "" },
  ];
}

/** A comment's text, with its later lines moved along with its first. */
function reindented(source: Source, comment: TSESTree.Comment): string {
  const indent = indentAt(source, comment.range[0]);
  const lines = commentText(source, comment).split(/\r\n|\r|\n/);
  return lines
    .map((line, at) => (at && line.startsWith(indent) ? line.slice(indent.length) : line))
    .join(BREAK);
}
