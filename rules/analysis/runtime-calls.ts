import type { TSESTree } from "@typescript-eslint/utils";
import { ancestorsOf, isFunction, nameOf, returnedBy, uncast, type Call, type Node } from "./ast.js";
import { bare, ELEMENT_A, fieldOf, member, Unreadable, type Expr } from "./comparator/expr.js";
import { readComparator, type Reading } from "./comparator/read.js";
import { runFunction } from "./comparator/run-function.js";
import { termShape } from "./comparator/term-shape.js";
import { familiesOf } from "./kinds/describe.js";
import { shapeOf } from "./kinds/shape-of.js";
import { ANY, type Kind } from "./kinds/shape.js";
import { provenanceOf } from "./provenance.js";
import { runtimeName } from "./runtime-names.js";
import { resolveFunction } from "./scope.js";
import type { Source } from "./source.js";
import { FormulaCache } from "./comparator/formula-cache.js";

/** For each function that orders by `key`, where its items and its options stand among its arguments. */
const SIGNATURES: Partial<Record<string, { items: number; options: number }>> = {
  sort: { items: 0, options: 1 },
  sorted: { items: 0, options: 1 },
  min: { items: 0, options: 1 },
  max: { items: 0, options: 1 },
  nsmallest: { items: 1, options: 2 },
  nlargest: { items: 1, options: 2 },
  heapify: { items: 0, options: 1 },
  heappop: { items: 0, options: 1 },
  heappush: { items: 0, options: 2 },
};

/** A call of this library that orders items, with its options written out. */
export interface OrderingCall {
  node: Call;
  items: Node;
  options: TSESTree.ObjectExpression | undefined;
  option: (name: string) => TSESTree.Property | undefined;
}

export function asOrderingCall(source: Source, node: Node): OrderingCall | undefined {
  const signature =
    node.type === "CallExpression" ? SIGNATURES[runtimeName(source, node.callee) ?? ""] : undefined;
  if (node.type !== "CallExpression" || !signature || node.arguments.length < signature.options)
    return undefined;
  const options = node.arguments.at(signature.options);
  if (node.arguments.some(({ type }) => type === "SpreadElement")) return undefined;
  if (options && (options.type !== "ObjectExpression" || !options.properties.every(nameOf))) return undefined;
  const option = (name: string) =>
    options?.properties
      .filter((entry) => entry.type === "Property")
      .findLast((entry) => nameOf(entry) === name);
  return { node, items: node.arguments[signature.items], options, option };
}

/** Reads the comparator in `cmpToKey(cmp)`, knowing the items if the call around it shows them. */
export function readWrapped(source: Source, wrap: Call): Reading | undefined {
  const comparator = wrap.arguments.at(0);
  if (!comparator || comparator.type === "SpreadElement") return undefined;
  const around = ancestorsOf(wrap)
    .slice(0, 6)
    .map((above) => asOrderingCall(source, above))
    .find(Boolean);
  const items = wrap.arguments.length === 1 ? around?.items : undefined;
  const element = items ? shapeOf(source, items).element() : ANY;
  return readComparator(
    { source, comparator, element, provenance: provenanceOf(source, items ?? wrap) },
    wrap,
  );
}

/** A strict key that is shown to hold kinds which Python 3 refuses to compare. */
export function mixedStrictKey(
  source: Source,
  call: OrderingCall,
): { term: Expr; kinds: readonly Kind[] } | undefined {
  const key = call.option("key")?.value;
  const element = shapeOf(source, call.items).element();
  const provenance = provenanceOf(source, call.items);
  for (const term of key ? termsOf(source, uncast(key)) : [ELEMENT_A]) {
    const isElement = bare(term).type === "element";
    const kinds = termShape(source, element, term).shown.filter((kind) => kind !== "undefined" || !isElement);
    if (familiesOf(kinds).size > 1 && !provenance.isTested(fieldOf(term))) return { term, kinds };
  }
  return undefined;
}

/** What a plain key function or a getter reads; nothing for a key that `py2Key` or its like has made. */
function termsOf(source: Source, key: Node): Expr[] {
  if (key.type === "CallExpression" && /^(attr|item)getter$/.test(runtimeName(source, key.callee) ?? "")) {
    const isDotted = runtimeName(source, key.callee) === "attrgetter";
    const paths = key.arguments.flatMap((path) => (path.type === "Literal" ? String(path.value) : []));
    return paths.map((path) =>
      (isDotted ? path.split(".") : [path]).reduce((owner, name) => member(owner, name), ELEMENT_A),
    );
  }
  const fn = resolveFunction(source, key);
  if (!isFunction(fn) || returnedBy(fn).length !== 1) return [];
  const holds = () => {
    throw new Unreadable("branches");
  };
  try {
    const result = runFunction(
      { source, holds, spend() {}, mended: new Set(), cache: new FormulaCache() },
      fn,
      [ELEMENT_A],
    );
    return bare(result).type === "array" ? [...bare(result).operands] : [result];
  } catch (error) {
    if (error instanceof Unreadable) return [];
    throw error;
  }
}
