import type { TSESTree } from "@typescript-eslint/utils";
import { entryOf, globalEntry, methodEntry, type Entry } from "../built-ins/index.js";
import {
  asMethodCall,
  globalName,
  runtimeName,
  type Call,
  type MethodCall,
  type Node,
} from "../syntax/index.js";
import { instanceShape } from "./from-annotations.js";
import {
  ANY,
  BIT,
  BOOLEAN,
  isOnly,
  listOf,
  NUMBER,
  shapeOfClass,
  shapeOfKind,
  STRING,
  tupleOf,
  union,
  unproven,
  type Shape,
} from "./shape.js";

export type ShapeOf = (node: Node) => Shape;

const RESULTS: Partial<Record<Entry["returns"] & string, Shape>> = {
  number: NUMBER,
  string: STRING,
  boolean: BOOLEAN,
  digits: { ...STRING, shown: [] },
  strings: listOf(() => STRING),
};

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
  if (call.type === "NewExpression") {
    return instanceShape(call.callee, () => (global === "Set" ? argument(0).element() : ANY));
  }
  if (global === "Intl.Collator" || /Array\.(from|of)$/.test(global)) {
    if (global === "Array.of") return listOf(() => elementsShape(call.arguments, shapeOf));
    const element = () => (call.arguments.length > 1 ? argument(1).result() : argument(0).element());
    return shapeOfClass(global.replace(/\.(from|of)$/, ""), element);
  }
  if (global === "Object.values") return listOf(() => ANY);
  if (global === "Object.entries") return listOf(() => tupleOf([() => STRING, () => ANY]));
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

/** The elements of an array literal, or the arguments of a `push`. */
export function elementsShape(items: readonly (Node | null)[], shapeOf: ShapeOf): Shape {
  const shapes = items.flatMap((item) => {
    if (!item) return [];
    return item.type === "SpreadElement" ? shapeOf(item.argument).element() : shapeOf(item);
  });
  return union(shapes);
}
