import { changesOrder } from "../analysis/faults/index.js";
import { standsAlone } from "../analysis/keys/index.js";
import type { OrderingCall, PartialUse } from "../analysis/sorts/index.js";
import {
  commentsIn,
  isFunction,
  isTypeScript,
  spreadIn,
  textOf,
  uncast,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import type { Verdict } from "../analysis/verdicts/index.js";
import { isInOptionalChain } from "./call-edits.js";
import type { Edit } from "./edit.js";
import { Imports } from "./imports.js";
import { laidOut, spaceBefore } from "./layout.js";
import { placeOf } from "./place.js";
import { Planner } from "./plan.js";
import { isFaulty } from "./reasons.js";
import { printKey, type NameOf } from "./print-key.js";
import { obstacleToImporting } from "./reach.js";
import { siteOfCall } from "./rewrite.js";

/** A whole sort, as the partial sorts need it. */
export interface Ordering {
  items: Node;
  isReversed: boolean;
  printKey: (nameOf: NameOf) => string | undefined;
}

export function orderingOfVerdict(source: Source, verdict: Verdict): Ordering | undefined {
  const { node, receiver: items } = verdict.call;
  const plan = new Planner(source).planFor(siteOfCall(verdict));
  if (
    isFaulty(plan.site) ||
    (verdict.type === "comparator" && changesOrder(verdict.diagnosis)) ||
    isInOptionalChain(node) ||
    node.callee.type !== "MemberExpression" ||
    verdict.receiver.type === "typedArray"
  )
    return undefined;
  const comparator = node.arguments.at(0);
  const key =
    plan.outcome === "ported" && comparator && isFunction(uncast(comparator)) ? plan.key : undefined;
  if (key && standsAlone(key)) {
    const isReversed = key.type === "parts" && key.reverse === true;
    return {
      items,
      isReversed,
      printKey: (nameOf) => printKey(placeOf(node, comparator, items), key, nameOf).key,
    };
  }
  return {
    items,
    isReversed: false,
    printKey: (nameOf) => `${nameOf("cmpToKey")}(${comparator ? textOf(comparator) : "undefined"})`,
  };
}

export function orderingOfCall({ items, option }: OrderingCall): Ordering | undefined {
  const [key, reverse] = [option("key"), option("reverse")?.value];
  if (key?.method || (reverse && reverse.type !== "Literal")) return undefined;
  return { items, isReversed: reverse?.value === true, printKey: () => key && textOf(key.value) };
}

export function partialSortName(use: PartialUse, isReversed: boolean): string {
  if (use.type === "head") return isReversed ? "nlargest" : "nsmallest";
  return (use.type === "first") === isReversed ? "max" : "min";
}

/** Replaces the sort and what takes from it with one call that gives the same, on ties and on an empty array too. */
export function partialSortEdits(source: Source, use: PartialUse, ordering: Ordering): Edit[] | undefined {
  const [start, end] = use.node.range;
  if (commentsIn(source, start, end).length || obstacleToImporting(use.node)) return undefined;
  const imports = new Imports(source);
  const nameOf = imports.namesAt(use.node);
  const key = ordering.printKey(nameOf);

  const origin = spreadIn(ordering.items) ?? ordering.items;
  const items = origin.type === "SequenceExpression" ? `(${textOf(origin)})` : textOf(origin);
  // `max` gives the first of ties, and `.at(-1)` the last.
  const input = use.type === "last" ? `[...${items}].reverse()` : items;
  const options = [...(key ? [`key: ${key}`] : []), ...(use.type === "head" ? [] : ["default: undefined"])];
  const args = [
    ...(use.type === "head" ? [textOf(use.count)] : []),
    input,
    ...(options.length ? [`{ ${options.join(", ")} }`] : []),
  ];
  // To TypeScript `[0]` is never undefined.
  const assertion =
    use.node.type === "MemberExpression" &&
    isTypeScript(source) &&
    use.node.parent.type !== "TSNonNullExpression"
      ? "!"
      : "";
  const text = `${spaceBefore(source.text, start)}${nameOf(partialSortName(use, ordering.isReversed))}(${args.join(", ")})${assertion}`;
  return [...imports.edits(), { start, end, text: laidOut(source, text, start) }];
}
