import { ELEMENT_A, type Formula } from "../formulas/index.js";
import { isNone, type Kind } from "../kinds/index.js";
import {
  asMethodCall,
  findFunction,
  globalName,
  importOf,
  nameOf,
  parametersOf,
  perSource,
  readsOf,
  walkNear,
  type Node,
} from "../syntax/index.js";
import { fieldAt, mixedTerm, termsOf } from "./strict-key.js";

/** What is wrong with a call of lodash's `sortBy` or `orderBy`. They put missing values last, but tie text with numbers. */
export type LodashFault = { anchor: Node; name: string } & (
  { type: "comparator" } | { type: "mixed"; term: Formula; kinds: readonly Kind[] }
);

export const lodashFaultsIn = perSource((source) => {
  const found: LodashFault[] = [];
  walkNear(source, /\b(sort|order)By\b/g, (node) => {
    const name = node.type === "CallExpression" ? lodashName(node.callee) : undefined;
    if (node.type !== "CallExpression" || (name !== "sortBy" && name !== "orderBy")) return;
    const chained = chainedList(asMethodCall(node)?.object);
    const [items, ...rest] = chained ? [chained, ...node.arguments] : node.arguments;
    const keys = rest
      .slice(0, name === "orderBy" ? 1 : undefined)
      .flatMap((key): (Node | null)[] => (key.type === "ArrayExpression" ? key.elements : [key]))
      .filter((key) => key !== null);
    const [, second] = keys
      .map(findFunction)
      .flatMap((fn) => (fn && fn.params.length > 1 ? parametersOf(fn) : []));
    if (
      second &&
      second.type !== "AssignmentPattern" &&
      !("optional" in second && second.optional) &&
      readsOf(second).length
    )
      return void found.push({ anchor: node.callee, name, type: "comparator" });
    const terms = keys.length
      ? keys.flatMap((key) => (key.type === "Literal" ? fieldAt(String(key.value).split(".")) : termsOf(key)))
      : [ELEMENT_A];
    const mixed = items && mixedTerm(items, terms, isNone);
    if (mixed) found.push({ anchor: node.callee, name, type: "mixed", ...mixed });
  });
  return found;
});

/** The `rows` of `_(rows)` and `_.chain(rows)`. */
function chainedList(node: Node | undefined): Node | undefined {
  return node?.type === "CallExpression" && /^(\*|chain)$/.test(lodashName(node.callee) ?? "")
    ? node.arguments[0]
    : undefined;
}

/** Which of lodash's functions an expression is; "*" for the whole library. */
function lodashName(node: Node): string | undefined {
  if (node.type === "MemberExpression")
    return lodashName(node.object) === "*" || chainedList(node.object) ? nameOf(node) : undefined;
  if (globalName(node) === "_") return "*";
  const { module = "", name } = importOf(node) ?? {};
  const [isLodash, own] = /^(?:lodash(?:-es)?|underscore)(?:[/.](?!fp)(\w+)(?:\.js)?)?$/.exec(module) ?? [];
  return isLodash && (own?.replace(/by$/, "By") ?? name);
}
