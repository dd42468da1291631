import type { TSESTree } from "@typescript-eslint/utils";
import { entryOf, globalEntry, methodEntry, type Entry } from "../built-ins/index.js";
import {
  asMethodCall,
  bindingOf,
  dottedName,
  findFunction,
  globalName,
  lastName,
  runtimeName,
  textOf,
  type Call,
  type MethodCall,
  type Node,
} from "../syntax/index.js";
import { annotatedShape, instanceShape } from "./from-annotations.js";
import {
  ANY,
  BIT,
  BOOLEAN,
  isOnly,
  listOf,
  NUMBER,
  orElse,
  shapeOfClass,
  shapeOfKind,
  STRING,
  tupleOf,
  UNDEFINED,
  union,
  unproven,
  withOpenContent,
  type Shape,
} from "./shape.js";

export type ShapeOf = (node: Node) => Shape;

const RESULTS: Partial<Record<Entry["returns"] & string, Shape>> = {
  number: NUMBER,
  bigint: shapeOfKind("bigint"),
  string: STRING,
  boolean: BOOLEAN,
  digits: { ...STRING, shown: [] },
  strings: listOf(() => STRING),
};

const holding = (name: string) => (value: Shape) =>
  shapeOfKind("instance", { property: (field) => (field === name ? value : ANY) });

/** Where the functions of React, Vue and Svelte keep a value whose type is their type argument. */
const HOLDERS = new Map<string, (value: Shape) => Shape>([
  ["useState", (value) => tupleOf([() => value])],
  ["useRef", holding("current")],
  ...["ref", "shallowRef", "computed"].map((name) => [name, holding("value")] as const),
  ...["useMemo", "defineProps", "$state"].map((name) => [name, (value: Shape) => value] as const),
]);

/** With no type argument, a first value tells only of numbers: state often starts with other content than it gets. */
function stateShape({ callee }: Call, first: Shape): Shape {
  if (lastName(callee) === "useMemo") return first.result();
  return isOnly(first, "list") && isOnly(first.element(), "number") ? withOpenContent(first) : ANY;
}

/** Whether a call reads a cell for a column: through a callback, or by a function that is told which. */
export function readsColumn(node: Node): boolean {
  if (node.type !== "CallExpression" || !node.arguments.length) return false;
  if (node.arguments.length > 1 || bindingOf(node.callee)?.defs[0].type === "Parameter") return true;
  return !findFunction(node.callee) && !methodEntry(asMethodCall(node)?.name);
}

/** Whether an array method returns the same elements, or some of them. */
export const keepsElements = (method: string): boolean => methodEntry(method)?.returns === "elements";

/** What a global function returns, or else a method whose name alone tells. */
export function builtInResult(global: string, method = ""): Shape | undefined {
  const returns = (globalEntry(global) ?? methodEntry(method))?.returns;
  return returns && RESULTS[returns];
}

export function globalFunctionShape(name: string): Shape {
  const result = builtInResult(name);
  return result ? shapeOfKind("function", { result: () => result }) : ANY;
}

/** The shape of what a built-in function returns, or `undefined` for any other call. */
export function knownCallShape(call: Call | TSESTree.NewExpression, shapeOf: ShapeOf): Shape | undefined {
  const argument = (index: number) => (call.arguments[index] ? shapeOf(call.arguments[index]) : ANY);
  const global = globalName(call.callee);
  const typeArgument = (index: number) => annotatedShape(call.typeArguments?.params[index], call);
  if (call.type === "NewExpression") {
    const given = () => (global === "Set" ? argument(0).element() : ANY);
    return instanceShape(call.callee, (index) => orElse(typeArgument(index), given));
  }
  const hold = HOLDERS.get(dottedName(call.callee).replace(/^(React|Vue)\./, ""));
  const held = hold && (call.typeArguments ? typeArgument(0) : stateShape(call, argument(0)));
  if (held) return held === ANY ? ANY : hold(held);
  // `cache.get<number[]>(name)` gives what it is asked for.
  if (lastName(call.callee) === "get" && isOnly(typeArgument(0), "list"))
    return { ...typeArgument(0), open: true };
  if (global === "Intl.Collator" || /Array\.(from|of)$/.test(global)) {
    if (global === "Array.of") return listOf(() => elementsShape(call.arguments, shapeOf));
    const element = () => (call.arguments.length > 1 ? argument(1).result() : argument(0).element());
    return shapeOfClass(global.replace(/\.(from|of)$/, ""), element);
  }
  if (global === "Object.values") return listOf(() => argument(0).values?.() ?? ANY);
  if (global === "Object.entries")
    return listOf(() => tupleOf([() => STRING, () => argument(0).values?.() ?? ANY]));
  if (global === "Number" && isOnly(argument(0), "boolean")) return BIT;
  const method = asMethodCall(call);
  const returns = (entryOf(call.callee) ?? methodEntry(method?.name))?.returns;
  const fixed = returns && RESULTS[returns];
  if (fixed) return fixed;

  const runtime = runtimeName(call.callee);
  if (runtime)
    return runtime === "sort" || runtime === "toSorted"
      ? argument(0)
      : runtime === "sorted"
        ? listOf(() => argument(0).element())
        : undefined;
  return method && methodShape(method, shapeOf);
}

function methodShape({ call, object, name }: MethodCall, shapeOf: ShapeOf): Shape | undefined {
  const owner = shapeOf(object);
  if (isOnly(owner, "string"))
    return /^(slice|replace|replaceAll|concat|normalize)$/.test(name) ? STRING : undefined;
  if (isOnly(owner, "date") && name === "valueOf") return NUMBER;
  if (isOnly(owner, "typedArray"))
    return keepsElements(name) || /^(map|subarray)$/.test(name) ? owner : undefined;

  const isList = isOnly(owner, "list", "null", "undefined");
  const yielded =
    isList || isOnly(owner, "instance", "null", "undefined") ? yieldedBy(name, owner, isList) : undefined;
  if (yielded) return shapeOfKind("instance", { element: yielded, open: !isList });
  if (name === "get" && owner.values && isOnly(owner, "instance"))
    return union([owner.values(), unproven(UNDEFINED)]);
  const lists = flattenedBy(call, name, owner, shapeOf);
  if (lists?.kinds.join() === "list") return { ...listOf(lists.element), open: !isList };
  if (name === "reduce" && call.arguments.length === 2) {
    const table = shapeOf(call.arguments[0]).result();
    return table.values && table;
  }
  if (name === "map" && call.arguments.length === 1 && (isList || owner.open)) {
    // An unknown owner may be a typed array or a library's collection, whose `map` gives another of its own.
    const list = listOf(() => shapeOf(call.arguments[0]).result());
    return isList ? list : { ...unproven(list), open: true };
  }
  if (!owner.kinds.includes("list")) return undefined;
  if (keepsElements(name)) return { ...listOf(() => owner.element()), open: !isList };
  if (!isList) return undefined;
  if (name === "join") return STRING;
  if (name === "concat") {
    const added = call.arguments
      .map(shapeOf)
      .map((shape) => (isOnly(shape, "list") ? shape.element() : unproven(ANY)));
    return listOf(() => union([owner.element(), ...added]));
  }
  return /^(flat|flatMap|splice|toSpliced|with)$/.test(name) ? listOf(() => ANY) : undefined;
}

/** The lists that `flat`, `flatMap` or `reduce((all, list) => all.concat(list), [])` joins. */
function flattenedBy(
  { arguments: [first, start] }: Call,
  name: string,
  owner: Shape,
  shapeOf: ShapeOf,
): Shape | undefined {
  if (name === "flatMap" && first) return shapeOf(first).result();
  const joins =
    name === "reduce" &&
    start &&
    /^\((\w+), (\w+)\) => \1\.concat\(\2\), \[\]$/.test(`${textOf(first)}, ${textOf(start)}`);
  return joins || (name === "flat" && !first) ? owner.element() : undefined;
}

/** What the `keys`, `values` or `entries` of an array, a Map or a Set yields. */
function yieldedBy(method: string, { element, values }: Shape, isList: boolean): (() => Shape) | undefined {
  if (!/^(keys|values|entries)$/.test(method) || (!isList && element() === ANY)) return undefined;
  const key = isList ? () => NUMBER : values ? () => element().property("0") : element;
  if (method === "entries") return () => tupleOf([key, values ?? element]);
  return method === "keys" ? key : (values ?? element);
}

/** The elements of an array literal, or the arguments of a `push`. */
export function elementsShape(items: readonly (Node | null)[], shapeOf: ShapeOf): Shape {
  const shapes = items.flatMap((item) => {
    if (!item) return [];
    return item.type === "SpreadElement" ? shapeOf(item.argument).element() : shapeOf(item);
  });
  return union(shapes);
}
