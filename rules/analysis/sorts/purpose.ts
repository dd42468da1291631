import { isNamedLikeEqualityTest, isNamedLikeHash, isNamedLikeLookupKey } from "../guesses/index.js";
import {
  ancestorsOf,
  bindingOf,
  callTaking,
  dottedName,
  globalName,
  hasType,
  isFunction,
  isMadeText,
  lastName,
  methodCallOn,
  nameOf,
  readsOf,
  sourceOf,
  uncast,
  usesOf,
  walk,
  withCasts,
  type Node,
} from "../syntax/index.js";
import type { SortCall } from "./find-calls.js";

/** What the code goes on to do with a sorted array. */
export interface Purpose {
  /** It is only ever tested for equality, so any fixed order will do. */
  isOnlyCompared: boolean;
  /** It is joined, stringified, hashed or compared, so something may depend on the very order that it has today. */
  isCanonical: boolean;
  /** Its elements go into arithmetic. */
  isNumeric: boolean;
}

const KEEPS_ORDER = /^(slice|filter|reverse|toReversed|concat|flat|at|shift|pop|values|entries)$/;
const VISITS = /^(map|flatMap|forEach|every|some|reduce)$/;

export function purposeOf(call: SortCall): Purpose {
  const elements = new Set<Node>();
  let isText = false;
  let isKey = false;
  const items = (reads: Node[]) => (usesOf(reads).forEach((use) => elements.add(use)), reads);

  const onward = (use: Node): Node[] | undefined => {
    const { parent } = use;
    if (isText && isKeptAsKey(use)) {
      isKey = true;
      return [];
    }
    const method = methodCallOn(use);
    const taker = callTaking(use);
    if (parent?.type === "ExpressionStatement" || (parent && nameOf(parent) === "length")) return [];
    if (isMadeText(use) && !(elements.has(use) && isHalved(use))) {
      isText = true;
      return parent?.type === "MemberExpression" && !method ? undefined : [method?.call ?? parent!];
    }
    if (method && VISITS.test(method.name)) {
      const [callback] = method.call.arguments;
      const item = isFunction(callback) ? callback.params[method.name === "reduce" ? 1 : 0] : undefined;
      return [
        ...(item ? items(readsOf(item)) : []),
        ...(/^(every|some|forEach)$/.test(method.name) && item ? [] : [method.call]),
      ];
    }
    if (method) return KEEPS_ORDER.test(method.name) ? [method.call] : undefined;
    if (parent?.type === "MemberExpression" && parent.computed) return items([parent]);
    if (parent?.type === "ForOfStatement") return items(readsOf(parent.left));
    return taker && /^(Array\.from|Object\.fromEntries|Set|Map)$/.test(globalName(taker.callee))
      ? [taker]
      : undefined;
  };

  const uses = usesOf([call.node, ...laterReadsOf(call)], onward);
  const takenBy = (use: Node, isNamed: (name: string) => boolean) =>
    callTaking(use) !== undefined && isNamed(lastName(callTaking(use)!.callee));
  const isCompared = (use: Node) =>
    (use.parent?.type === "BinaryExpression" &&
      /^[!=]=/.test(use.parent.operator) &&
      !hasType(use.parent.right, "Literal")) ||
    takenBy(use, isNamedLikeEqualityTest);
  return {
    isOnlyCompared: (isKey || uses.length > 0) && uses.every(isCompared),
    isCanonical: isText || uses.some((use) => isCompared(use) || takenBy(use, isNamedLikeHash)),
    isNumeric: [...elements].some((use) => isArithmetic(use.parent) || isHalved(use)),
  };
}

const isKeptAsKey = ({ parent }: Node) =>
  parent?.type === "VariableDeclarator" && isNamedLikeLookupKey(dottedName(parent.id));

const isArithmetic = (node: Node | undefined) =>
  node?.type === "BinaryExpression" && /^(-|\*\*?|\/)$/.test(node.operator);

/** `(x + y) / 2` adds, where `x + y` alone may join. */
function isHalved({ parent }: Node): boolean {
  return (
    parent?.type === "BinaryExpression" && parent.operator === "+" && isArithmetic(withCasts(parent).parent)
  );
}

/** `sort` changes its receiver, so the order also shows wherever that is read afterwards. */
function laterReadsOf({ node, method, receiver }: SortCall): Node[] {
  const name = method === "sort" ? dottedName(receiver) : "";
  const found: Node[] = [];
  const binding = bindingOf(uncast(receiver));
  if (name && binding) found.push(...readsOf(uncast(receiver)));
  else if (name) {
    const around = ancestorsOf(node).find(isFunction) ?? sourceOf(node).ast;
    const root = name.split(".")[0];
    walk(around, (inner) => {
      const isWhole =
        inner.type === "Identifier" && inner.name === root && inner.parent.type !== "MemberExpression";
      if (inner.range[1] > node.range[1] && (isWhole || dottedName(inner) === name)) found.push(inner);
      return inner.range[1] > node.range[1];
    });
  }
  return found.filter(({ range }) => range[0] >= node.range[1]);
}
