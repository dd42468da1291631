import { allParts, hasLiveOptions, type Key } from "../analysis/keys/index.js";
import { isOnly, shapeOf } from "../analysis/kinds/index.js";
import { isFreshArray, type SortCall } from "../analysis/sorts/index.js";
import {
  asMethodCall,
  castCommentAt,
  commentsIn,
  findFunction,
  fixedValueOf,
  hasType,
  isFunction,
  isTypeScript,
  nextToken,
  someNode,
  sourceOf,
  spreadIn,
  textOf,
  uncast,
  wordsIn,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import type { Verdict } from "../analysis/verdicts/index.js";
import type { Edit } from "./edit.js";
import {
  block,
  BREAK,
  indentAt,
  laidOut,
  lineBreakAt,
  lineStart,
  lineWidthOf,
  spaceBefore,
  spansLines,
  startsLine,
} from "./layout.js";
import { elementTypeAt, type Place } from "./place.js";
import { printKey, printKeyAsComparator, type NameOf } from "./print-key.js";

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

/** Whether `sort(…)` in its place would change what the call does, or turn a chain over several lines inside out. */
export function mustKeepMethod(call: SortCall): boolean {
  const { node, receiver } = call;
  const source = sourceOf(node);
  const { open } = landmarksOf(source, call);
  const hasComments =
    commentsIn(source, node.range[0], receiver.range[0]).length +
      commentsIn(source, receiver.range[1], open).length >
    0;
  return (
    isInOptionalChain(node) ||
    node.callee.type !== "MemberExpression" ||
    spansLines(source, node.range[0], open) ||
    hasComments ||
    takesTypeFromContext(receiver)
  );
}

/** As an argument, `load()` would take its `T` from the type that the sorted result is given. */
function takesTypeFromContext(receiver: Node): boolean {
  const fn = receiver.type === "CallExpression" && !receiver.typeArguments && findFunction(receiver.callee);
  const given = new Set(fn ? fn.params.flatMap((param) => wordsIn(textOf(param))) : []);
  return !!fn && !!fn.typeParameters?.params.some((param) => !given.has(wordsIn(textOf(param))[0]));
}

export function isInOptionalChain(link: Node): boolean {
  if ("optional" in link && link.optional) return true;
  if (link.type === "CallExpression") return isInOptionalChain(link.callee);
  if (link.type === "MemberExpression") return isInOptionalChain(link.object);
  return link.type === "TSNonNullExpression" && isInOptionalChain(link.expression);
}

/** Turns a call into the runtime's, with a key. `isFlat` keeps it on its line. */
export function keyedCallEdits(
  given: Place,
  verdict: Verdict,
  key: Key,
  nameOf: NameOf,
  isFlat: boolean,
): Edit[] | undefined {
  const { source } = given;
  // The compiler infers nothing for the parts that a `map` makes, nor for those beside them.
  const needsType = isTypeScript(source) && allParts(key).some(({ turn }) => turn);
  const place = needsType ? { ...given, elementType: elementTypeAt(given) } : given;
  if (needsType && !place.elementType) return undefined;
  const { call } = verdict;
  const { dot, open, close } = landmarksOf(source, call);
  const width = isFlat ? Infinity : lineWidthOf(source);
  const lay = (text: string) => laidOut(source, text, dot);
  if (mustKeepMethod(call)) {
    const room = width - indentAt(source, dot).length - "    .sort()".length;
    const text = printKeyAsComparator(place, key, nameOf, room);
    return [
      { start: open + 1, end: close, text: lay(text.includes(BREAK) ? block("", [`${text},`], "") : text) },
    ];
  }

  const printed = printKey(place, key, nameOf, width - indentAt(source, dot).length - "    key: ,".length);
  const entries = [
    `key: ${printed.key}`,
    ...(printed.reverse ? [printed.reverse === "reverse" ? "reverse" : `reverse: ${printed.reverse}`] : []),
  ];
  const flat = `{ ${entries.join(", ")} }`;
  const { head, end } = receiverEdit(source, verdict, nameOf, key);
  const isShort =
    end - lineStart(source, end) + "sort(, );".length + flat.length <= width || flat.length < 32;
  const options =
    isShort && !flat.includes(BREAK)
      ? flat
      : block(
          "{",
          entries.map((entry) => `${entry},`),
          "}",
        );
  return [head, { start: end, end: close + 1, text: `, ${lay(options)})` }];
}

/** Turns a call into the runtime's, around the comparator as it stands. */
export function wrappedCallEdits(source: Source, verdict: Verdict, nameOf: NameOf): Edit[] {
  const { open, close } = landmarksOf(source, verdict.call);
  const [argument] = verdict.call.node.arguments;
  const { head, end } = receiverEdit(source, verdict, nameOf);
  const opening = `key: ${nameOf("cmpToKey")}(`;
  const isAlone =
    startsLine(source, argument.range[0]) &&
    /^\s*,?\s*$/.test(
      source.text.slice(open + 1, argument.range[0]) + source.text.slice(argument.range[1], close),
    );
  if (!isAlone)
    return [
      head,
      { start: end, end: open + 1, text: `, { ${opening}` },
      { start: close, end: close + 1, text: ") })" },
    ];
  return [
    head,
    {
      start: end,
      end: argument.range[0],
      text: `, {${lineBreakAt(source, open)}${indentAt(source, argument.range[0])}${opening}`,
    },
    { start: argument.range[1], end: close + 1, text: laidOut(source, `),${BREAK}})`, open) },
  ];
}

/** Makes the receiver the first argument: `head` opens the call, and the options go at `end`. */
export function receiverEdit(
  source: Source,
  verdict: Verdict,
  nameOf: NameOf,
  key?: Key,
): { head: Edit; end: number } {
  const { node, receiver, method } = verdict.call;
  const { receiverEnd } = landmarksOf(source, verdict.call);
  const [start] = (castCommentAt(source, node.range[0]) ?? node).range;

  const copied = mayCopyLater(verdict.call, key) ? spreadIn(receiver) : undefined;
  const isClean = (inner: Node) =>
    !commentsIn(source, start, inner.range[0]).length &&
    !commentsIn(source, inner.range[1], receiverEnd).length &&
    !hasType(inner, "SequenceExpression", "TypeCastExpression");
  const inner = [copied, receiver].find((candidate) => candidate && isClean(candidate));
  const [from, end] = inner?.range ?? [start, receiverEnd];
  // `sorted` always gives a plain array, where a typed array or a collection gives another of its own.
  const isArray = () =>
    verdict.receiver.type === "array" &&
    (isTypeScript(source) || isFreshArray(fixedValueOf(receiver) ?? receiver, true));
  const name = nameOf(
    (copied && inner === copied) || (method === "toSorted" && isArray()) ? "sorted" : method,
  );
  return { head: { start, end: from, text: `${spaceBefore(source.text, start)}${name}(` }, end };
}

/** `sorted` copies after its options are worked out, so neither step may be able to change what the other reads. */
function mayCopyLater({ node, receiver }: SortCall, key: Key | undefined): boolean {
  const source = spreadIn(receiver);
  const mayRunGenerator =
    source &&
    uncast(source).type === "CallExpression" &&
    !isOnly(shapeOf(source), "list") &&
    !/^(values|keys|entries)$/.test(asMethodCall(source)?.name ?? "");
  if (key) return !(mayRunGenerator && hasLiveOptions(key));
  return !node.arguments.some(
    (argument) => runsCode(argument) || (mayRunGenerator && !findFunction(argument)),
  );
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
