import type { TSESTree } from "@typescript-eslint/utils";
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

const oneOf = (names: string) => new RegExp(`^(${names.trim().replace(/\s+/g, "|")})$`);

const GLOBAL_RESULTS: [RegExp, Shape][] = [
  [oneOf("Number (Number.)?parse(Int|Float) Date.(parse|now|UTC) Math.\\w+"), NUMBER],
  [oneOf("String JSON.stringify (en|de)codeURI(Component)?"), STRING],
  [oneOf("Boolean Array.isArray (Number.)?is(NaN|Finite|Integer) Object.(is|hasOwn)"), BOOLEAN],
  [oneOf("Object.(keys|getOwnPropertyNames)"), listOf(() => STRING)],
];

/** Methods whose name alone tells what they return. */
const METHOD_RESULTS: [RegExp, Shape][] = [
  [
    oneOf(`indexOf lastIndexOf find(Last)?Index charCodeAt localeCompare getTime
      get(UTC)?(FullYear|Month|Hours|Minutes|Seconds|Milliseconds)`),
    NUMBER,
  ],
  [
    oneOf("to(Locale)?(Lower|Upper)Case to(ISO)?String  trim(Start|End)? pad(Start|End) charAt substr(ing)?"),
    STRING,
  ],
  // Text that `-` reads as the number it was.
  [oneOf("toFixed toPrecision"), { ...STRING, shown: [] }],
  [oneOf("includes startsWith endsWith some every hasOwnProperty"), BOOLEAN],
  [oneOf("split"), listOf(() => STRING)],
];

/** Array methods that return the same elements, or some of them. */
export const KEEPS_ELEMENTS = oneOf("slice filter sort toSorted reverse toReversed");

/** What a global function returns, or else a method whose name alone tells. */
export function builtInResult(global: string, method = ""): Shape | undefined {
  return (GLOBAL_RESULTS.find(([names]) => names.test(global)) ??
    METHOD_RESULTS.find(([names]) => names.test(method)))?.[1];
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
  const fixed = builtInResult(global, method?.name);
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
    return KEEPS_ELEMENTS.test(name) || /^(map|subarray)$/.test(name) ? owner : undefined;

  const isList = isOnly(owner, "list", "null", "undefined");
  if (name === "map" && call.arguments.length === 1 && (isList || owner.open)) {
    // An unknown owner may be a typed array or a library's collection, whose `map` gives another of its own.
    const list = listOf(() => shapeOf(call.arguments[0]).result());
    return isList ? list : { ...unproven(list), open: true };
  }
  if (!owner.kinds.includes("list")) return undefined;
  if (KEEPS_ELEMENTS.test(name)) return { ...listOf(() => owner.element()), open: !isList };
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
