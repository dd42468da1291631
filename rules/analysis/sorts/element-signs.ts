// What the making and the use of elements show of them, where no type does.
import { entryOf, methodEntry } from "../built-ins/index.js";
import { isOnly, shapeOf } from "../kinds/index.js";
import {
  ancestorsOf,
  asMethodCall,
  bindingOf,
  callTaking,
  chainedBy,
  contains,
  definitionOf,
  findFunction,
  globalName,
  hasType,
  isFunction,
  isLoop,
  methodCallOn,
  nameOf,
  readsOf,
  returnedBy,
  uncast,
  withCasts,
  type Having,
  type Node,
} from "../syntax/index.js";
import { originsOf, testOf, type Origin } from "./origins.js";

type Row = Having<Node, "ArrayExpression">;

/** The `[row.size, at, row]` that `map` or a loop makes of each element, only so that the rows can be sorted. */
export function decorationOf(receiver: Node): Row | undefined {
  const made = originsOf(receiver).flatMap(({ node, isSame }) => {
    const method = asMethodCall(node);
    const mapper = method?.call.arguments.at(method.name === "from" ? 1 : 0);
    if (!isSame) return [];
    return method?.name === "map" || method?.name === "from"
      ? [resultOf(mapper)]
      : pushesTo(node).map((push) => push.arguments.at(0));
  });
  return made
    .map((row) => row && uncast(row))
    .find((row): row is Row => row?.type === "ArrayExpression" && carriesElement(row));
}

/** Whether a later item is the element that the first is read from, or its index. */
function carriesElement({ elements: [key, ...carried] }: Row): boolean {
  const isReadFrom = (item: Node) =>
    !!key && readsOf(item).some(({ range }) => key.range[0] <= range[0] && range[1] <= key.range[1]);
  const isIndex = (item: Node) => isOnly({ ...shapeOf(item), open: false }, "number") && isLoopVariable(item);
  return carried.some((item) => item?.type === "Identifier" && (isReadFrom(item) || isIndex(item)));
}

function isLoopVariable(name: Node): boolean {
  const { node, type } = bindingOf(name)?.defs[0] ?? {};
  if (type === "Parameter") return !!node && !!callTaking(node);
  return hasType(node?.parent?.parent, "ForStatement", "ForOfStatement");
}

const ANY_WIDTH = String.raw`\(*(?:\?:|\?<\w+>)?(?:\\d|\[0-9\])(?:[+*]|\{\d,\d*\})\)*`;
/** Numbers of any width with a dot between them. At a fixed width, text has the right order. */
const DOTTED = new RegExp(
  String.raw`${ANY_WIDTH}\(?(?:\?:)?(?:\\\.|\[\.\])${ANY_WIDTH}|${ANY_WIDTH}(?:\\\.|\[\.\])\)`,
);
const WHOLE_NUMBER = new RegExp(String.raw`^\^${ANY_WIDTH}\$$`);

/** What a pattern that picked the elements, or found them in a text, shows them to be. */
export function textShownBy(receiver: Node): "versions" | "digits" | undefined {
  const origins = originsOf(receiver);
  const tests = origins.filter(({ isSame }) => isSame).flatMap(testsPassedAt);
  // `text.match(…) ?? []` has the elements of its left side.
  const maker = origins.find(
    ({ node }, at) => !hasType(node, "LogicalExpression") && !origins[at + 1]?.isSame,
  )?.node;
  const found = maker && patternFoundBy(maker);
  const patterns = [...tests.map(patternIn), found && `^${found}$`].filter(
    (pattern) => pattern !== undefined,
  );
  const asksLibrary = (test: Node) =>
    entryOf(test.type === "CallExpression" ? test.callee : test)?.reads === "version";
  if (tests.some(asksLibrary) || patterns.some((pattern) => DOTTED.test(pattern)) || listsVersions(maker))
    return "versions";
  return patterns.some((pattern) => WHOLE_NUMBER.test(pattern)) ? "digits" : undefined;
}

/** The tests that all elements have passed: in a filter, or in an `if` around the only `push`. */
function testsPassedAt(origin: Origin): Node[] {
  const test = testOf(origin);
  if (test) return chainedBy("&&", resultOf(test) ?? test);
  const [push, ...more] = pushesTo(origin.node);
  const guard =
    push && !more.length
      ? ancestorsOf(push)
          .slice(0, 3)
          .find((above) => above.type === "IfStatement")
      : undefined;
  return guard && contains(guard.consequent, push) && push.arguments[0]?.type === "Identifier"
    ? chainedBy("&&", guard.test)
    : [];
}

const pushesTo = (list: Node) =>
  list.type === "Identifier"
    ? readsOf(list)
        .map(methodCallOn)
        .flatMap((method) => (method?.name === "push" ? method.call : []))
    : [];

/** What a callback returns, if that is one expression. */
function resultOf(callback: Node | undefined): Node | undefined {
  const fn = callback && findFunction(callback);
  const [only, ...more] = fn ? returnedBy(fn) : [];
  return only && !more.length ? uncast(only) : undefined;
}

/** The pattern of the pieces in `text.match(pattern)`, or in `names.map((name) => name.match(pattern)[1])`. */
function patternFoundBy(maker: Node): string | undefined {
  const method = asMethodCall(maker);
  if (method?.name === "match") return patternIn(maker);
  const piece = method?.name === "map" ? resultOf(method.call.arguments.at(0)) : undefined;
  const pattern = piece?.type === "MemberExpression" ? patternIn(piece.object) : undefined;
  const groups = [
    pattern,
    ...Array.from(
      pattern?.matchAll(/(?<!\\)\((?!\?[:=!])((?:[^()]|\(\?:[^()]*\))*)/g) ?? [],
      ([, group]) => group,
    ),
  ];
  return piece && groups[Number(nameOf(piece))];
}

/** Whether it is a list of dotted numbers that text puts in another order. */
function listsVersions(list: Node | undefined): boolean {
  const texts = (list?.type === "ArrayExpression" ? list.elements : []).map((item) =>
    item?.type === "Literal" ? String(item.value) : "",
  );
  const isMisplaced = (text: string, at: number, sorted: string[]) =>
    at > 0 && sorted[at - 1].localeCompare(text, "en", { numeric: true }) > 0;
  return texts.every((text) => /^v?\d+(\.\d+)+$/.test(text)) && texts.sort().some(isMisplaced);
}

/** The pattern in `pattern.test(text)` or `text.match(pattern)`. */
function patternIn(test: Node): string | undefined {
  const method = asMethodCall(test);
  const operands = method ? [method.object, ...method.call.arguments] : [];
  const [pattern, text] = method?.name === "match" ? operands.reverse() : operands;
  const literal = /^(test|exec|match)$/.test(method?.name ?? "") ? definitionOf(pattern) : undefined;
  const isOfElement =
    text &&
    (method?.name === "match" ||
      isLocalTo(
        text,
        ancestorsOf(test).find((above) => isFunction(above) || isLoop(above)),
      ));
  return isOfElement && literal && "regex" in literal ? literal.regex.pattern : undefined;
}

function isLocalTo(name: Node, place: Node | undefined): boolean {
  const declared = bindingOf(name)?.defs.at(0)?.name;
  return !!declared && (!place || contains(place, declared));
}

const isNumber = (node: Node) => isOnly(shapeOf(node), "number");

export const isArithmetic = (node: Node | undefined): boolean =>
  hasType(node, "BinaryExpression", "AssignmentExpression") && /^(-|\*\*?|\/|%)=?$/.test(node.operator);

/** `(x + y) / 2`, `x + 1` and `x + (y - x) / 2` add, where `x + y` alone may join. */
export function isAdded(use: Node): boolean {
  const { parent } = use;
  if (parent?.type !== "BinaryExpression" || parent.operator !== "+") return false;
  const other = parent.left === use ? parent.right : parent.left;
  return (
    isArithmetic(withCasts(parent).parent) ||
    isArithmetic(other) ||
    (other.type === "Literal" && isNumber(other))
  );
}

/** Whether the code computes with a value, holds it against a number, or takes it for a position. */
export function isUsedAsNumber(use: Node): boolean {
  const { parent } = use;
  if (
    isArithmetic(parent) ||
    parent?.type === "UpdateExpression" ||
    isAdded(use) ||
    methodEntry(methodCallOn(use)?.name)?.returns === "digits"
  )
    return true;
  if (parent?.type === "BinaryExpression")
    return /^[<>]=?$/.test(parent.operator) && isNumber(parent.left === use ? parent.right : parent.left);
  if (parent?.type === "MemberExpression") {
    // Old code keeps names in an array that starts empty.
    const owner = shapeOf(parent.object);
    return parent.property === use && isOnly(owner, "list") && owner.element().kinds.length > 0;
  }
  const taker = callTaking(use);
  if (!taker) return false;
  const { takesPosition, hasEffect } = methodEntry(asMethodCall(taker)?.name) ?? {};
  return (
    (takesPosition && (!hasEffect || taker.arguments[0] === use)) ||
    (globalName(taker.callee).startsWith("Math.") && !!entryOf(taker.callee))
  );
}

/** `Number`, `parseInt` and the like. */
export const parsesDigits = (callee: Node | undefined): boolean =>
  !!callee && entryOf(callee)?.reads === "digits" && entryOf(callee)?.returns === "number";
