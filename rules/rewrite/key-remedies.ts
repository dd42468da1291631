import { isKnownFunction, makerOf, slipInKey, type SlipOf } from "../analysis/faults/index.js";
import { isOnly, shapeOf } from "../analysis/kinds/index.js";
import { sortCallsIn, type KeyedCall, type OrderingCall } from "../analysis/sorts/index.js";
import {
  commentsIn,
  contains,
  findFunction,
  hasType,
  nextToken,
  offsetBefore,
  readsOf,
  sourceOf,
  textOf,
  type FunctionNode,
  type Node,
} from "../analysis/syntax/index.js";
import { IDENTITY_KEY, verdictsIn } from "../analysis/verdicts/index.js";
import { landmarksOf, mustKeepMethod, receiverEdit } from "./call-edits.js";
import { insert, replace, type Edit } from "./edit.js";
import type { NameOf } from "./print-key.js";
import type { Remedy } from "./remedy.js";

const isMethod = ({ parent }: Node) =>
  parent?.type === "Property" && (parent.method || parent.kind !== "init");
const hasComments = (place: Node, start: number, end: number) =>
  commentsIn(sourceOf(place), start, end).length > 0;

/** Puts a call around a key, which may be the shorthand `{ key }`. */
function around(key: Node, callee: string): Edit[] {
  const label = key.parent?.type === "Property" && key.parent.shorthand ? "key: " : "";
  return [insert(key.range[0], `${label}${callee}(`), insert(key.range[1], ")")];
}

/** Puts `py2Key` around the key of one of the runtime's calls, or adds one. */
export function addPy2Key({ node, options, option }: OrderingCall): Remedy[] {
  const key = option("key")?.value;
  const edits = (nameOf: NameOf) => {
    if (key) return around(key, nameOf("py2Key"));
    const entry = `key: ${nameOf("py2Key")}()`;
    const first = options?.properties.at(0);
    if (options)
      return [first ? insert(first.range[0], `${entry}, `) : insert(options.range[0] + 1, ` ${entry} `)];
    const source = sourceOf(node);
    let end = node.arguments[node.arguments.length - 1].range[1];
    while (source.text[nextToken(source, end)] === ")" && nextToken(source, end) < node.range[1] - 1)
      end = nextToken(source, end) + 1;
    return [insert(end, `, { ${entry} }`)];
  };
  return key && isMethod(key) ? [] : [{ title: "Order the keys with `py2Key`", edits }];
}

/** Hands a key or options to the runtime's `sort`, or to `keyToCmp` where the call must stay a method's. */
export function sortByKey({
  call,
  key,
  reverse,
  isWellFormed,
}: SlipOf<"keyAsComparator" | "options">): Remedy[] {
  const source = sourceOf(call.node);
  const { open, close } = landmarksOf(source, call);
  const [given] = call.node.arguments;
  // Two calls that become the runtime's in one chain would both open at its start.
  const isInChain = sortCallsIn(source).some(
    ({ node }) => node !== call.node && node.range[0] === call.node.range[0],
  );
  const staysMethod = mustKeepMethod(call) || isInChain;
  const isNamed = ![key, reverse].every(
    (option) => !option || (sourceOf(option) === source && contains(call.node, option)),
  );
  const keepsOptions = !staysMethod && (isNamed || given.type === "ObjectExpression");
  const losesComments =
    hasComments(given, open, key?.range[0] ?? close) || hasComments(given, key?.range[1] ?? close, close);
  if (
    !isWellFormed ||
    (!keepsOptions && (isNamed ? given.type !== "Identifier" : losesComments || (key && isMethod(key))))
  )
    return [];

  // A bare key is strict, and would throw on the first missing value. A comparator gets `cmpToKey` from its own remedy.
  const isBare =
    !!key &&
    !isMethod(key) &&
    (makerOf(key) ? /getter|caller/.test(makerOf(key)!) : isKnownFunction(key)) &&
    slipInKey(key, { key, taker: "" })?.type !== "comparatorAsKey";
  const edits = (nameOf: NameOf): Edit[] => {
    const between = (before: string, after: string): Edit[] => {
      if (!key) return [{ start: open + 1, end: close, text: `${before}${nameOf("py2Key")}()${after}` }];
      const [opening, closing] = isBare ? [`${nameOf("py2Key")}(`, ")"] : ["", ""];
      return [
        { start: open + 1, end: key.range[0], text: before + opening },
        { start: key.range[1], end: close, text: closing + after },
      ];
    };
    const direction = reverse && (textOf(reverse) === "reverse" ? "reverse" : `reverse: ${textOf(reverse)}`);
    if (staysMethod) {
      const keyToCmp = nameOf("keyToCmp");
      return isNamed
        ? [
            replace(
              given,
              `${keyToCmp}(${key ? `${textOf(given)}.key` : `${nameOf("py2Key")}()`}, ${textOf(given)})`,
            ),
          ]
        : between(`${keyToCmp}(`, direction ? `, { ${direction} })` : ")");
    }
    const verdict = verdictsIn(source).find((other) => other.call === call)!;
    const { head, end } = receiverEdit(source, verdict, nameOf, IDENTITY_KEY);
    const opening = [
      head,
      { start: end, end: open + 1, text: /\s/.test(source.text[open + 1]) ? "," : ", " },
    ];
    if (key === given && textOf(key) === "key" && !isBare) return [...opening, replace(key, "{ key }")];
    if (!keepsOptions)
      return [
        head,
        { start: end, end: open + 1, text: ", " },
        ...between("{ key: ", direction ? `, ${direction} }` : " }"),
      ];
    if (isNamed) return opening;
    const added = key ? [] : [insert(reverse!.parent!.range[0], `key: ${nameOf("py2Key")}(), `)];
    return [...opening, ...(isBare ? around(key, nameOf("py2Key")) : added)];
  };
  return [{ title: "Sort by that key", edits }];
}

export function useAsComparator({ key, library, isOrder }: SlipOf<"comparatorAsKey">): Remedy[] {
  if (!library) {
    const doubt = isOrder ? undefined : "the function is not shown to be a consistent comparator";
    const edits = (nameOf: NameOf) => around(key, nameOf("cmpToKey"));
    return isMethod(key) ? [] : [{ title: "Make a key of the comparator with `cmpToKey`", edits, doubt }];
  }
  const { node, items, does, isChained } = library;
  if (
    does === "min" ||
    does === "max" ||
    isChained ||
    node.arguments.length !== 2 ||
    node.arguments[1] !== key
  )
    return [];
  const edits = () => [
    { start: node.range[0], end: items.range[0], text: "Array.from(" },
    { start: items.range[1], end: key.range[0], text: ").sort(" },
    { start: key.range[1], end: node.range[1], text: ")" },
  ];
  return [{ title: "Sort a copy with the comparator", edits, doubt: takesMore(library) }];
}

const takesMore = ({ name }: KeyedCall) =>
  `\`${name}\` also takes null and objects, and what would replace it does not`;

/** Makes a tuple of what the comma operator would drop. */
export function bracketTuple({ tuple, key, taker }: SlipOf<"commaKey">): Remedy[] {
  const source = sourceOf(tuple);
  if (source !== sourceOf(key)) return [];
  const [start, end] = tuple.range;
  const open = offsetBefore(tuple);
  const close = nextToken(source, end);
  const edits =
    source.text[open] === "(" && source.text[close] === ")"
      ? [
          { start: open, end: open + 1, text: "[" },
          { start: close, end: close + 1, text: "]" },
        ]
      : [insert(start, "["), insert(end, "]")];
  // A bare key is strict, and would throw on a missing value in the item that now counts.
  const isStrict = taker !== "key" && key.parent?.type === "Property" && !isMethod(key);
  return [
    {
      title: "Return an array, which is compared item by item",
      edits: (nameOf) => [...edits, ...(isStrict ? around(key, nameOf("py2Key")) : [])],
      doubt: doubtIfShared(key),
    },
  ];
}

const doubtIfShared = (key: Node) =>
  findFunction(key) === key ? undefined : "other code may use what the function returns";

/** Gives lodash a key for each item of a tuple, or else turns to the runtime, which compares arrays item by item. */
export function splitKey(slip: SlipOf<"arrayKey" | "commaKey">, library: KeyedCall): Remedy[] {
  const { fn, tuple, key } = slip;
  const items =
    tuple.type === "SequenceExpression"
      ? tuple.expressions
      : tuple.type === "ArrayExpression"
        ? tuple.elements
        : [];
  const parts = fn === key && !hasComments(key, ...key.range) ? keysFor(fn, items) : undefined;
  const takesSeveral =
    (library.does === "sorts" || library.does === "orders") && library.module !== "underscore";
  const directions = parts && takesSeveral && directionsFor(library, key, parts.length);
  if (!directions) return slip.type === "arrayKey" ? withRuntime(key, library) : [];
  const isListed = key.parent?.type === "ArrayExpression";
  const edit = replace(key, isListed ? parts.join(", ") : `[${parts.join(", ")}]`);
  const doubt = library.module ? undefined : "`_` may be Underscore, which takes only one key";
  return [{ title: "Give a key for each item", edits: () => [edit, ...directions], doubt }];
}

/** A function for each item, where the key does nothing but return them. */
function keysFor(fn: FunctionNode, items: readonly (Node | null)[]): string[] | undefined {
  const [param, ...more] = fn.params;
  const isBrief = fn.body.type !== "BlockStatement" || fn.body.body.length === 1;
  const isPlain = (item: Node | null): item is Node =>
    !!item && !hasType(item, "SpreadElement", "ObjectExpression", "SequenceExpression");
  if (
    !isBrief ||
    !param ||
    more.length ||
    fn.returnType ||
    fn.async ||
    !items.length ||
    !items.every(isPlain)
  )
    return undefined;
  const { text } = sourceOf(fn);
  const head = text.slice(fn.range[0], fn.body.range[0]).replace(/[\s(]*$/, "");
  return items.map((item) => {
    // Each key takes apart only what it reads.
    const own =
      param.type === "ObjectPattern" && !param.typeAnnotation
        ? head.replace(textOf(param), () => patternFor(param.properties, item))
        : head;
    return fn.type === "ArrowFunctionExpression"
      ? `${own} ${textOf(item)}`
      : `${own} { return ${textOf(item)}; }`;
  });
}

function patternFor(entries: readonly Node[], item: Node): string {
  const isSimple = entries.every((entry) => entry.type === "Property" && entry.value.type === "Identifier");
  const read = entries.filter((entry) => !isSimple || readsOf(entry).some((use) => contains(item, use)));
  return `{ ${read.map(textOf).join(", ")} }`;
}

/** The edits that give each new key the direction of the old one, or `undefined` if that is not written out. */
function directionsFor({ directions, keys }: KeyedCall, key: Node, count: number): Edit[] | undefined {
  if (!directions) return [];
  const listed = directions.type === "ArrayExpression" ? directions.elements : undefined;
  // A direction for each item of the only key is what was meant.
  if (keys.length === 1 && listed?.length === count) return [];
  const own = listed
    ? listed[keys.indexOf(key)]
    : keys.length === 1 && isOnly(shapeOf(directions), "string") && directions;
  if (
    !own ||
    !hasType(own, "Literal", "Identifier", "MemberExpression") ||
    (listed && listed.length !== keys.length)
  )
    return undefined;
  const repeated = Array<string>(count).fill(textOf(own)).join(", ");
  return [replace(own, listed ? repeated : `[${repeated}]`)];
}

function withRuntime(key: Node, library: KeyedCall): Remedy[] {
  const { node, does, isChained } = library;
  if (isChained || node.arguments.length !== 2 || node.arguments[1] !== key) return [];
  const name = does === "min" || does === "max" ? does : "sorted";
  const edits = (nameOf: NameOf) => [
    replace(node.callee, nameOf(name)),
    insert(key.range[0], `{ key: ${nameOf("py2Key")}(`),
    insert(key.range[1], name === "sorted" ? ") }" : "), default: undefined }"),
  ];
  return [{ title: `Use \`${name}\`, which compares arrays item by item`, edits, doubt: takesMore(library) }];
}
