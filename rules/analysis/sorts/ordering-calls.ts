import type { TSESTree } from "@typescript-eslint/utils";
import { ANY, shapeOf } from "../kinds/index.js";
import { ancestorsOf, callTaking, nameOf, runtimeName, type Call, type Node } from "../syntax/index.js";
import { provenanceOf, type Subject } from "./provenance.js";

/** For each function that orders by `key`, where its items and its options stand among its arguments. */
const SIGNATURES: Partial<Record<string, { items: number; options: number }>> = {
  sort: { items: 0, options: 1 },
  sorted: { items: 0, options: 1 },
  toSorted: { items: 0, options: 1 },
  min: { items: 0, options: 1 },
  max: { items: 0, options: 1 },
  nsmallest: { items: 1, options: 2 },
  nlargest: { items: 1, options: 2 },
  heapify: { items: 0, options: 1 },
  heappop: { items: 0, options: 1 },
  heappush: { items: 0, options: 2 },
  heappushpop: { items: 0, options: 2 },
  heapreplace: { items: 0, options: 2 },
  insort: { items: 0, options: 2 },
  insortLeft: { items: 0, options: 2 },
};

/** A call of this library that orders items, with its options written out. */
export interface OrderingCall {
  node: Call;
  items: Node;
  options: TSESTree.ObjectExpression | undefined;
  option: (name: string) => TSESTree.Property | undefined;
}

export function asOrderingCall(node: Node): OrderingCall | undefined {
  const signature = node.type === "CallExpression" ? SIGNATURES[runtimeName(node.callee) ?? ""] : undefined;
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

/** The comparator in `cmpToKey(cmp)`, knowing the items if the call around it shows them. */
export function wrappedSubject(wrap: Call): Subject | undefined {
  const comparator = wrap.arguments.at(0);
  if (!comparator || comparator.type === "SpreadElement") return undefined;
  // Its ties are broken by the parts that follow, so it need not be an order by itself.
  const key = callTaking(wrap);
  if (key && runtimeName(key.callee) === "py2Key" && key.arguments.at(-1) !== wrap) return undefined;
  const around = ancestorsOf(wrap)
    .slice(0, 6)
    .map((above) => asOrderingCall(above))
    .find(Boolean);
  const items = wrap.arguments.length === 1 ? around?.items : undefined;
  const element = items ? shapeOf(items).element() : ANY;
  return { comparator, element, provenance: provenanceOf(items ?? wrap) };
}
