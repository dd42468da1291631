import { isBroken } from "../analysis/faults/index.js";
import { within } from "../analysis/formulas/index.js";
import { allParts, type Key } from "../analysis/keys/index.js";
import { describeKinds } from "../analysis/kinds/index.js";
import type { SortCall } from "../analysis/sorts/index.js";
import {
  ancestorsOf,
  commentsIn,
  commentText,
  isFunction,
  isTypeComment,
  resolveFunction,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import { IDENTITY_KEY, replacementFor, type Verdict } from "../analysis/verdicts/index.js";
import { explainFault, explainMixedKey } from "../wording/explain.js";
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
  const { diagnosis } = verdict;
  const replacement = replacementFor(diagnosis, verdict.call.node);
  if (isBroken(diagnosis))
    return repaired(
      replacement.key,
      diagnosis.fault ? explainFault(diagnosis.fault) : explainMixedKey(diagnosis.mixedKeys[0]),
    );
  if (obstacle) return left(obstacle);
  if (!replacement.key) return wrapped(replacement.obstacle);
  if (hasPinnedComment(source, verdict, replacement.key))
    return wrapped("has a comment for the type checker, which cannot move");
  const hasTail = allParts(replacement.key).some(({ order }) => order.type === "comparator");
  return {
    verdict,
    outcome: "ported",
    key: replacement.key,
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
  const homes = new Set<Node | undefined>([comparator && resolveFunction(comparator)]);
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
        comment.range[0] >= start &&
        isTypeComment(comment) &&
        !copied().includes(commentText(source, comment));
      return isLostCast || /@ts-(expect-error|ignore)|\$Flow[A-Z]/.test(comment.value);
    }),
  );
}
