import { isOnly, shapeOf } from "../kinds/index.js";
import {
  ancestorsOf,
  asMethodCall,
  assignedNames,
  dottedName,
  isFunction,
  nameOf,
  readsOf,
  someNode,
  sourceOf,
  textOf,
  variableOf,
  type Node,
} from "../syntax/index.js";

/** Whether it comes out of a chain with a method that no array has, as `pages().where(…)` does. */
export function isQueryBuilder(receiver: Node): boolean {
  const method = asMethodCall(receiver);
  if (!method || /^(Object|Array)$/.test(dottedName(method.object))) return false;
  return !(method.name in Array.prototype || method.name === "split") || isQueryBuilder(method.object);
}

/** `[...map].sort(([a], [b]) => …)`: the first items of what was copied out of a collection are distinct names. */
export const isEntryName = (field: string): boolean => field === "0";

/**
 * A tie answered with 1 moves nothing in V8, so it is worth a report only where ties are common: on one plain field,
 * as in `a.size < b.size ? -1 : 1`, or on missing values. After a tie-break, or on `parse(a.weight)`, they are rare.
 */
export function isLikelyTie(keys: readonly string[], isComputed: boolean, isMissing: boolean): boolean {
  return !isComputed && (isMissing || (keys.length === 1 && !/\w\w(Index|Position)$/.test(keys[0])));
}

/** `{ field: "due", comparator }` and `sort: { compare }` are parts of a table. `names` are those of the object and its entries. */
export function looksLikeColumn(names: readonly string[]): boolean {
  const has = (pattern: RegExp) => names.some((name) => pattern.test(name));
  return (
    (has(/^(title|text|label)$/) && has(/^(key|value)$/)) ||
    names.some((name) =>
      /^(sort(er|ing)?|field|dataIndex|headerName|accessor(Key)?|colId|sortable|headers|columns)$/.test(name),
    )
  );
}

/** `view.sort()` in a file that makes a `Float64Array` may well sort one, and that sorts by value. */
export const mayBeTypedArray = (receiver: Node): boolean =>
  /(Int|Uint|Float)\d+(Clamped)?Array|TypedArray/.test(sourceOf(receiver).text) ||
  /buffer/i.test(textOf(receiver));

/** `xs.forEach((x) => (x.pos ??= 0))` before a sort fills in `pos`, and `if (!x.pos) continue` or `throw` lets none pass that lacks it. */
export function isFilledBefore(place: Node, field: string): boolean {
  const fills = (node: Node) =>
    node.type === "AssignmentExpression" &&
    node.left.type === "MemberExpression" &&
    node.left.object.type !== "ThisExpression" &&
    nameOf(node.left) === field &&
    !isOnly(shapeOf(node.right), "null", "undefined");
  const skips = (node: Node) =>
    node.type === "IfStatement" &&
    /^\{?\s*(continue|throw)\b/.test(textOf(node.consequent)) &&
    someNode(node.test, (inner) => inner.type === "MemberExpression" && nameOf(inner) === field);
  const source = sourceOf(place);
  const around = ancestorsOf(place).find(isFunction) ?? source.ast;
  return (
    (assignedNames(source).has(field) || /continue|throw/.test(textOf(around))) &&
    someNode(around, (node) => node.range[1] <= place.range[0] && (fills(node) || skips(node)))
  );
}

/** These packages' heaps and trees take a three-way comparator, where some others take "less than". */
export const takesThreeWay = (module: string): boolean =>
  /^(tinyqueue|heap|heap-js|js-priority-queue|priorityqueuejs|mnemonist|typescript-collections|sorted-btree|bintrees|functional-red-black-tree|js-sdsl|@datastructures-js\/[\w-]+)($|\/)/.test(
    module,
  );

/** `bars.filter(isShown).sort(byValue)` in a file that uses d3 reorders the page. */
export const mayBeSelection = (receiver: Node): boolean =>
  /\bd3\b|\bselect(All|ion)\b/i.test(sourceOf(receiver).text);

/** Code in a test or a benchmark, by the name of its file or of a call around it. */
export function isInTest(place: Node): boolean {
  const isTestCall = (node: Node) =>
    node.type === "CallExpression" &&
    /^(it|test|describe|bench\w*|suite|expect|assert|t)(\.|$)|[tT]hrows$/.test(dottedName(node.callee));
  return (
    /[._-](test|spec|bench\w*|perf)\.\w+$/.test(sourceOf(place).filename) ||
    ancestorsOf(place).some(isTestCall)
  );
}

/** `dates.map((date) => date.getFullYear())` gives numbers of one width, which have the right order as text. */
export const makesOneWidth = (maker: Node): boolean =>
  /\.get(UTC)?(FullYear|Day)\(\)( as \w+)?\)$/.test(textOf(maker));

/** Whether a call such as `sortBy(rows, "age")` gives the function around a sort a field that the file declares as optional. */
export function isGivenOptionalField(place: Node): boolean {
  const { text } = sourceOf(place);
  const isOptional = (given: Node) =>
    given.type === "Literal" &&
    typeof given.value === "string" &&
    /^\w+$/.test(given.value) &&
    new RegExp(String.raw`\b${given.value}(\?:|:[\w |]*\| *(null|undefined)\b)`).test(text);
  return ancestorsOf(place)
    .filter(isFunction)
    .flatMap((fn) => variableOf(fn) ?? [])
    .flatMap(readsOf)
    .some(({ parent }) => parent?.type === "CallExpression" && parent.arguments.some(isOptional));
}
