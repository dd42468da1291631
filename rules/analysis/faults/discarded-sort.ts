import { entryOf } from "../built-ins/index.js";
import { isInTest, mayBeSelection } from "../guesses/index.js";
import { sideEffectIn } from "../keys/index.js";
import { isOnly, keepsElements, shapeOf } from "../kinds/index.js";
import {
  isFreshArray,
  keyedCallsIn,
  mayCallOwnMethod,
  methodNameOf,
  receiverOf,
  runtimeCallsIn,
  sortCallsIn,
  type SortCall,
} from "../sorts/index.js";
import {
  ancestorsOf,
  asMethodCall,
  bindingOf,
  fixedValueOf,
  globalName,
  hasType,
  isExported,
  isFunction,
  methodCallOn,
  nodesNear,
  readsOf,
  spreadIn,
  uncast,
  withCasts,
  type Call,
  type Node,
  type Source,
} from "../syntax/index.js";
import type { Slip } from "./slip.js";

/** A call that leaves what it is given as it was, if `makesCopy` says so. */
interface Candidate {
  anchor: Node;
  sort: Call;
  /** What it sorts, or the call itself where its result is no plain copy of one argument. */
  items: Node;
  makesCopy: () => boolean;
}

/** Finds the sorts that have no effect, since they order a copy that nothing reads. */
export function discardedSortsIn(source: Source): Slip[] {
  const candidates: Candidate[] = [
    ...sortCallsIn(source).map((call) => ({
      anchor: methodNameOf(call),
      sort: call.node,
      items: call.receiver,
      makesCopy: () => sortsCopy(call),
    })),
    ...runtimeCallsIn(source).flatMap(({ node, name }) => {
      const items = node.arguments.at(0);
      if (!items || !/^(sort|sorted|toSorted)$/.test(name)) return [];
      return {
        anchor: node.callee,
        sort: node,
        items,
        makesCopy: () => name !== "sort" || isUnseenCopy(items),
      };
    }),
    ...keyedCallsIn(source).map(({ node, items, does, isChained }) => ({
      anchor: node.callee,
      sort: node,
      items: isChained ? node : items,
      makesCopy: () => does === "sorts" || does === "orders",
    })),
    ...nodesNear(source, /sort(?:By|With)?\(/g).flatMap((node) =>
      node.type === "CallExpression" && entryOf(node.callee)?.returns === "elements"
        ? { anchor: node.callee, sort: node, items: node, makesCopy: () => true }
        : [],
    ),
  ];
  const idle = candidates.flatMap((candidate) => {
    const dropped = droppedValueOf(candidate.sort);
    return dropped && candidate.makesCopy() ? { ...candidate, dropped } : [];
  });
  const isIdle = (use: Node) =>
    ancestorsOf(use).some((above) => idle.some(({ dropped }) => dropped === above));
  return idle.flatMap(({ anchor, sort, items, dropped }): Slip[] => {
    if (isRunForEffect(sort, dropped) || !mayBeReadLater(items, dropped, isIdle)) return [];
    const isWhole =
      dropped === withCasts(sort) ||
      (methodCallOn(sort)?.name === "reverse" && methodCallOn(sort)?.call === dropped);
    return [
      {
        type: "discarded",
        anchor,
        sort,
        dropped,
        original: isWhole && items !== sort ? originalOf(items) : undefined,
      },
    ];
  });
}

/** The expression that ends with a sort, or with methods that only pass on its elements, if nothing takes its value. */
function droppedValueOf(call: Node): Node | undefined {
  const method = methodCallOn(call);
  if (method)
    return (keepsElements(method.name) && !/^(sort|toSorted)$/.test(method.name)) || method.name === "value"
      ? droppedValueOf(method.call)
      : undefined;
  const value = withCasts(call);
  const { parent } = value;
  const isBranch = parent?.type === "LogicalExpression" && parent.right === value;
  const isInForEach = isFunction(parent) && asMethodCall(parent.parent)?.name === "forEach";
  return (isBranch ? parent.parent : parent)?.type === "ExpressionStatement" || isInForEach
    ? value
    : undefined;
}

function sortsCopy(call: SortCall): boolean {
  const receiver = call.method === "toSorted" || isUnseenCopy(call.receiver) ? receiverOf(call) : undefined;
  return !!receiver && receiver.type !== "other" && !mayCallOwnMethod(call, receiver);
}

/** A new array, or a variable that holds one and is read nowhere else. */
function isUnseenCopy(wrapped: Node): boolean {
  const node = uncast(wrapped);
  const binding = bindingOf(node);
  if (binding) {
    const value = fixedValueOf(node);
    // A template may read what a script declares at its top.
    const isLocal = !isExported(binding) && ancestorsOf(binding.defs[0].node).some(isFunction);
    return !!value && isLocal && readsOf(node).length === 1 && isUnseenCopy(value);
  }
  if (
    !isFreshArray(node) ||
    (node.type === "ArrayExpression" && !node.elements.some((item) => item?.type === "SpreadElement"))
  )
    return false;
  const method = asMethodCall(node);
  if (
    !method?.call.arguments.length ||
    method.name === "map" ||
    isFreshArray(node, true) ||
    isOnly(shapeOf(node), "list")
  )
    return true;
  // A query's `slice(…)` and a selection's `filter(…)` give another of their kind, whose `sort` has an effect.
  return !asMethodCall(method.object) && !mayBeSelection(node);
}

/** What a copy holds all the elements of. Anything that is no new array stands for itself. */
function originalOf(wrapped: Node): Node | undefined {
  const node = uncast(wrapped);
  if (!isFreshArray(node))
    return fixedValueOf(node) && readsOf(node).length === 1 && isUnseenCopy(node) ? undefined : node;
  if (node.type !== "CallExpression") return spreadIn(node);
  if (globalName(node.callee) === "Array.from")
    return node.arguments.length === 1 ? node.arguments[0] : undefined;
  const method = asMethodCall(node);
  const copiesAll =
    /^(slice|concat)$/.test(method?.name ?? "") &&
    node.arguments.every(
      (start) => method?.name === "slice" && start.type === "Literal" && start.value === 0,
    ) &&
    node.arguments.length < 2;
  return copiesAll ? method?.object : undefined;
}

/** Tests and benchmarks sort to see what throws, what is called, how long it takes or that the original stays. */
function isRunForEffect(sort: Call, dropped: Node): boolean {
  const statement = dropped.parent;
  const block = statement?.parent;
  const isAllThatIsTried =
    block?.type === "BlockStatement" &&
    block.parent.type === "TryStatement" &&
    block.body.every(
      (other) =>
        other === statement || (hasType(other, "ReturnStatement") && other.argument?.type === "Literal"),
    );
  return (
    isAllThatIsTried || isInTest(sort) || sort.arguments.some((argument) => sideEffectIn(argument, new Set()))
  );
}

/** At the top of a file, a sort that nothing follows is a script's result or an example. */
function mayBeReadLater(items: Node, dropped: Node, isIdle: (use: Node) => boolean): boolean {
  if (ancestorsOf(dropped).some(isFunction)) return true;
  let root = originalOf(items) ?? items;
  while (hasType(root, "MemberExpression", "CallExpression"))
    root = root.type === "MemberExpression" ? root.object : root.callee;
  const binding = bindingOf(root);
  return (
    !!binding &&
    (isExported(binding) || readsOf(root).some((use) => use.range[0] > dropped.range[1] && !isIdle(use)))
  );
}
