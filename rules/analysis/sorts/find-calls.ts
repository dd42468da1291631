import {
  asMethodCall,
  callTaking,
  lastName,
  mayUseRuntime,
  nodesNear,
  perSource,
  runtimeName,
  uncast,
  type Call,
  type Node,
} from "../syntax/index.js";

/** A call of `sort` or `toSorted`, on any receiver. */
export interface SortCall {
  node: Call;
  method: "sort" | "toSorted";
  receiver: Node;
}

/** Reports point at the method's name, which in a long chain is the line that a reader looks for. */
export function methodNameOf({ node }: SortCall): Node {
  const callee = uncast(node.callee);
  return callee.type === "MemberExpression" ? callee.property : callee;
}

// White space and comments may stand on either side of the name.
const SORT_NAME = /\b(?:sort|toSorted)(?=(?:["']\s*\])?\s*(?:[(<!)/]|\?\.))/g;

/** False only if the text has no sort call, so that it need not be parsed. */
export function maySort(text: string): boolean {
  for (const { index } of text.matchAll(SORT_NAME)) {
    let before = index - 1;
    while (text[before] === " " || text[before] === "\t") before--;
    if (/[.'"/\r\n]/.test(text.charAt(before))) return true;
  }
  return false;
}

export const sortCallsIn = perSource((source) =>
  nodesNear(source, SORT_NAME).flatMap((node): SortCall | [] => {
    const method = node.type === "CallExpression" ? asMethodCall(node) : undefined;
    const isSort = method?.name === "sort" || method?.name === "toSorted";
    return isSort && !runtimeName(method.call.callee)
      ? { node: method.call, method: method.name as SortCall["method"], receiver: method.object }
      : [];
  }),
);

/** The calls of this library's own functions. */
export const runtimeCallsIn = perSource<{ node: Call; name: string }[]>((source) =>
  (mayUseRuntime(source) ? nodesNear(source, /\(/g) : []).flatMap((node) => {
    const name = node.type === "CallExpression" && runtimeName(node.callee);
    return name ? { node, name } : [];
  }),
);

export function isSortArgument(node: Node): boolean {
  const taker = callTaking(node);
  return !!taker && /^(sort|toSorted)$/.test(lastName(taker.callee));
}
