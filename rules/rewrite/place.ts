import { createRequire } from "node:module";
import type Pluralize from "pluralize";
import { meansTheSameAt } from "../analysis/keys/index.js";
import { ANY, isOnly, keepsElements, shapeOf, type Shape } from "../analysis/kinds/index.js";
import { elementOf } from "../analysis/sorts/index.js";
import {
  asMethodCall,
  bindingOf,
  dottedName,
  findFunction,
  globalName,
  hasType,
  isCast,
  lastName,
  lookUp,
  parametersOf,
  someNode,
  sourceOf,
  spreadIn,
  textOf,
  uncast,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";

/** Where a key is written. */
export interface Place {
  source: Source;
  node: Node;
  /** The names that the author gave the two elements. */
  params: readonly string[];
  element: Shape;
  /** The type that the author gave them. */
  declaredType: Node | undefined;
  /** The list that is sorted, if it is in sight. */
  list: Node | undefined;
  /** The elements' type, for a reader that the compiler cannot infer it for. */
  elementType?: string | undefined;
  /** The text that the key replaces, whose comments it keeps. */
  dropped?: readonly [number, number] | undefined;
}

export function placeOf(node: Node, comparator: Node | undefined, list?: Node): Place {
  const fn = comparator && findFunction(comparator);
  const params = fn ? parametersOf(fn) : [];
  return {
    source: sourceOf(node),
    node,
    list,
    declaredType: annotationOf(params.at(0)),
    element: list ? shapeOf(list).element() : fn ? elementOf(fn) : ANY,
    params: params.every((param) => param.type === "Identifier") ? params.map(({ name }) => name) : [],
  };
}

/** The list that the elements come from unchanged: `this.rows` in `[...this.rows].filter(isOpen)`. */
function originOf(wrapped: Node): Node {
  const node = uncast(wrapped);
  const method = asMethodCall(node);
  const isCopy =
    node.type === "CallExpression" && globalName(node.callee) === "Array.from" && node.arguments.length === 1;
  const earlier = isCopy
    ? node.arguments[0]
    : method && keepsElements(method.name)
      ? method.object
      : spreadIn(node);
  return earlier ? originOf(earlier) : node;
}

/** The elements' type in TypeScript: as the comparator or the list declares it, or else by the list's name. */
export function elementTypeAt({ node, list, declaredType }: Place): string | undefined {
  if (declaredType && meansTheSameAt(declaredType, node)) return textOf(declaredType);
  const origin = list && originOf(list);
  if (!origin || !dottedName(origin) || !isOnly(shapeOf(origin), "list")) return undefined;
  // A cast may have narrowed it, and so may a filter if it is a union.
  const { kinds, hasVariants } = shapeOf(origin).element();
  const isUnion = kinds.length > 1 || hasVariants === true;
  if (someNode(list, (inner) => isCast(inner) || (isUnion && lastName(inner) === "filter"))) return undefined;
  const written = annotationOf(bindingOf(origin)?.identifiers[0]);
  const array = written?.type === "TSTypeOperator" ? written.typeAnnotation : written;
  return array?.type === "TSArrayType" && meansTheSameAt(array, node)
    ? textOf(array.elementType)
    : `(typeof ${dottedName(origin)})[number]`;
}

function annotationOf(name: Node | undefined): Node | undefined {
  return hasType(name, "Identifier", "ObjectPattern", "ArrayPattern")
    ? name.typeAnnotation?.typeAnnotation
    : undefined;
}

let pluralize: typeof Pluralize | undefined;

/** `row` for `rows`, `openRows` and `rowList`. */
function singularOf(list: string): string | undefined {
  const words = list
    .split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/)
    .filter(Boolean)
    .map((word) => word.toLowerCase());
  const isSuffixed = words.length > 1 && /^(list|array|arr)$/.test(words.at(-1)!);
  const word = words.at(isSuffixed ? -2 : -1);
  if (!word || /^(sorted|data|res|is|us)$/.test(word)) return undefined;
  pluralize ??= createRequire(import.meta.url)("pluralize") as typeof Pluralize;
  const singular = pluralize.singular(word);
  return singular !== word || isSuffixed ? singular : undefined;
}

const RESERVED =
  /^(arguments|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|eval|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|undefined|var|void|while|with|yield)$/;

/** `user` for `userA` and `userB`, or else for a list of `users`, unless that would hide another name. */
export function parameterNameAt({ node, list, params: [first, second] }: Place): string {
  const [stem, otherStem] = [first, second].map((name) => name?.replace(/(?<=[a-z]{2})_?[AB12]$/, ""));
  const isOneOfTwo = !first || stem === otherStem || /^(left|lhs|first|prev|one|_.*)$/.test(first);
  const wanted = [
    stem === otherStem || (!second && first?.length > 1) ? stem : undefined,
    list && singularOf(lastName(originOf(list))),
    isOneOfTwo ? "item" : undefined,
  ];
  return (
    wanted.find((name) => name && !RESERVED.test(name) && (name === first || !lookUp(node, name))) ??
    first ??
    "item"
  );
}

/** `size` for `sizeA`, now that there is no `sizeB` beside it. */
export function stemOf(name: string, { node }: Place): string {
  const stem = name
    .replace(/(?<=[a-z]{2})_?[AB]$/, "")
    .replace(/^[ab]([A-Z])(?=[a-z])/, (_, first: string) => first.toLowerCase());
  return RESERVED.test(stem) || lookUp(node, stem) ? name : stem;
}
