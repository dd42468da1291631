import { ancestorsOf, isFunction, type Node } from "../analysis/ast.js";
import { within } from "../analysis/comparator/expr.js";
import { allParts, type Key } from "../analysis/comparator/key.js";
import { explainFault, explainMixedKey } from "../analysis/explain.js";
import type { SortCall } from "../analysis/find-calls.js";
import { describeKinds } from "../analysis/kinds/describe.js";
import { resolveFunction } from "../analysis/scope.js";
import { commentsIn, isTypeComment, textOf, type Source } from "../analysis/source.js";
import { IDENTITY_KEY, type Verdict } from "../analysis/verdict.js";
import { lineAboveStart } from "./layout.js";
import { obstacleToImporting } from "./module-style.js";
import { placeOf, printKey } from "./print-key.js";

/** A change to one call. */
export type Rewrite = { verdict: Verdict; reason: string } & (
  { outcome: "ported" | "repaired"; key: Key } | { outcome: "wrapped" }
);

export type Plan = Rewrite | { verdict: Verdict; outcome: "left"; reason: string };

/** What can be done with a call, whether or not anyone asks for it. */
export function planFor(source: Source, verdict: Verdict): Plan {
  const left = (reason: string): Plan => ({ verdict, outcome: "left", reason });
  if (verdict.type === "notOurs") return left(verdict.reason);
  const obstacle = obstacleToImporting(source, verdict.call.node);
  const wrapped = (reason: string): Plan => {
    const isInPlace = mustKeepMethod(verdict);
    return isInPlace
      ? left(`the comparator ${reason}, and the call must stay a method call`)
      : { verdict, outcome: "wrapped", reason: `the comparator ${reason}` };
  };
  const repaired = (key: Key | undefined, fault: string): Plan => {
    if (!key) return left(`${fault}; what was meant is not plain`);
    const pinned =
      obstacle ??
      (hasPinnedComment(source, verdict, key) ? "a comment for the type checker pins its code" : undefined);
    return pinned ? left(`${fault}; ${pinned}`) : { verdict, outcome: "repaired", key, reason: fault };
  };

  if (verdict.type === "default") {
    const { fault } = verdict;
    if (fault)
      return repaired(
        fault.isRepairable ? IDENTITY_KEY : undefined,
        `the default sort compares ${describeKinds(fault.kinds)} elements as text`,
      );
    return obstacle
      ? left(obstacle)
      : {
          verdict,
          outcome: "ported",
          key: IDENTITY_KEY,
          reason: "elements that are not strings now sort by value",
        };
  }
  const { reading } = verdict;
  if (reading.type === "broken") return repaired(reading.repair, explainFault(reading.fault));
  if (reading.type === "unfit") return repaired(reading.repair, explainMixedKey(reading.mixedKeys[0]));
  if (obstacle) return left(obstacle);
  if (reading.type === "opaque") return wrapped(reading.reason);
  if (hasPinnedComment(source, verdict, reading.key))
    return wrapped("has a comment for the type checker, which cannot move");
  const hasTail = allParts(reading.key).some(({ order }) => order.type === "comparator");
  return {
    verdict,
    outcome: "ported",
    key: reading.key,
    reason: hasTail ? "a key order, with an opaque part in cmpToKey" : "a key order",
  };
}

/** Whether `sort(…)` or `sorted(…)` would change what the call does or gives. */
export function mustKeepMethod({ call, receiver }: Verdict): boolean {
  return (
    isInOptionalChain(call) ||
    call.node.callee.type !== "MemberExpression" ||
    (call.method === "toSorted" && receiver.type === "typedArray")
  );
}

function isInOptionalChain({ node }: SortCall): boolean {
  for (let link: Node = node; ;) {
    if ("optional" in link && link.optional) return true;
    if (link.type === "CallExpression") link = link.callee;
    else if (link.type === "MemberExpression") link = link.object;
    else if (link.type === "TSNonNullExpression") link = link.expression;
    else return false;
  }
}

/** Whether a `@ts-expect-error`, a JSDoc cast or their like applies to code that the key would move. */
function hasPinnedComment(source: Source, verdict: Verdict, key: Key): boolean {
  const { node, receiver } = verdict.call;
  const comparator = node.arguments.at(0);
  const formulas = allParts(key).flatMap(({ term, guards }) => [term, ...guards]);
  const homes = new Set<Node | undefined>([comparator && resolveFunction(source, comparator)]);
  for (const formula of formulas) {
    for (const { type, node: name } of within(formula)) {
      if (type === "local" && name) homes.add(ancestorsOf(name).find(isFunction));
    }
  }
  const ranges = [
    [receiver.range[1], node.range[1]],
    ...[...homes].flatMap((home) => (home ? [home.range] : [])),
  ];
  const copied = () => printKey(placeOf(source, node, comparator), key, (name) => name).key;
  return ranges.some(([start, end]) =>
    commentsIn(source, lineAboveStart(source.text, start), end).some((comment) => {
      const isLostCast =
        comment.range[0] >= start && isTypeComment(comment) && !copied().includes(textOf(source, comment));
      return isLostCast || /@ts-(expect-error|ignore)|\$Flow[A-Z]/.test(comment.value);
    }),
  );
}
