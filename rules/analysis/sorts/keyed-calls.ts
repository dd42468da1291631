import { entryOf, methodEntry, type Entry } from "../built-ins/index.js";
import {
  asMethodCall,
  importOf,
  lastName,
  nodesNear,
  perSource,
  uncast,
  type Call,
  type Node,
} from "../syntax/index.js";

/** A call of `sortBy`, `orderBy`, `minBy` or `maxBy`, of lodash or of a library that copies it. */
export interface KeyedCall {
  node: Call;
  name: string;
  does: NonNullable<Entry["takesKeys"]>;
  /** The module, or `undefined` for the global `_`. */
  module: string | undefined;
  items: Node;
  /** Whether the items are in a wrapper, as in `_(rows).sortBy(…)`. */
  isChained: boolean;
  keys: Node[];
  /** The "asc" and "desc" of `orderBy`. */
  directions: Node | undefined;
}

export const KEYED_NAME = /By\b(?<=\b(?:sort|order|min|max)By)/g;

export const keyedCallsIn = perSource((source) => {
  const aliases = Array.from(
    source.text.matchAll(KEYED_NAME),
    ({ index }) => /^By as (\w+)/.exec(source.text.slice(index, index + 60))?.[1] ?? [],
  ).flat();
  const pattern = aliases.length ? new RegExp([KEYED_NAME.source, ...aliases].join("|"), "g") : KEYED_NAME;
  return nodesNear(source, pattern).flatMap(
    (node) => (node.type === "CallExpression" && asKeyedCall(node)) || [],
  );
});

export function asKeyedCall(node: Call): KeyedCall | undefined {
  const method = asMethodCall(node);
  const takesKeys = methodEntry(method?.name)?.takesKeys;
  const wrap = method && takesKeys && wrapOf(method.object);
  const does = wrap ? takesKeys : entryOf(node.callee)?.takesKeys;
  const [items, ...rest] = wrap
    ? [method.object === wrap ? wrap.arguments[0] : method.object, ...node.arguments]
    : node.arguments;
  if (!does || !items) return undefined;
  const callee = uncast((wrap || node).callee);
  const keys = rest
    .slice(0, does === "sorts" ? undefined : 1)
    .flatMap((key): (Node | null)[] => (key.type === "ArrayExpression" ? key.elements : [key]))
    .filter((key) => key !== null);
  return {
    node,
    name: lastName(node.callee),
    does,
    module: importOf(callee.type === "MemberExpression" ? callee.object : callee)?.module,
    items,
    isChained: !!wrap,
    keys,
    directions: does === "orders" ? rest.at(1) : undefined,
  };
}

/** The `_(rows)` or `_.chain(rows)` that a chain starts with. */
function wrapOf(link: Node): Call | undefined {
  if (link.type !== "CallExpression") return undefined;
  const method = asMethodCall(link);
  return entryOf(link.callee)?.wraps ? link : method && wrapOf(method.object);
}
