import { changesOrder, isBroken } from "../analysis/faults/index.js";
import { within } from "../analysis/formulas/index.js";
import { allParts, type Key } from "../analysis/keys/index.js";
import { describeKinds } from "../analysis/kinds/index.js";
import { obstacleToImporting } from "../analysis/rewrite/index.js";
import { purposeOf, type SortCall } from "../analysis/sorts/index.js";
import {
  ancestorsOf,
  commentsIn,
  commentText,
  isFunction,
  isTypeComment,
  resolveFunction,
  wordsIn,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import { IDENTITY_KEY, replacementFor, type Verdict } from "../analysis/verdicts/index.js";
import { explainDiagnosis } from "../wording/explain.js";
import { lineAboveStart } from "./layout.js";
import { strandedBy } from "./orphans.js";
import { placeOf, printKey } from "./print-key.js";

/** A change to one call. */
export type Rewrite = { verdict: Verdict; reason: string } & (
  { outcome: "ported" | "repaired"; key: Key; changesOrder: boolean } | { outcome: "wrapped" }
);

export type Plan = Rewrite | { verdict: Verdict; outcome: "left"; reason: string };

/** What can be done with a call, whether or not anyone asks for it. */
export function planFor(source: Source, verdict: Verdict): Plan {
  const left = (reason: string): Plan => ({ verdict, outcome: "left", reason });
  if (verdict.type === "notOurs") return left(verdict.reason);
  const obstacle = obstacleToImporting(verdict.call.node);
  const wrapped = (reason: string): Plan => {
    const isInPlace = mustKeepMethod(verdict);
    return isInPlace
      ? left(`the comparator ${reason}, and the call must stay a method call`)
      : { verdict, outcome: "wrapped", reason: `the comparator ${reason}` };
  };
  const repaired = (key: Key | undefined, fault: string): Plan => {
    if (!key) return left(`${fault}; what was meant is not plain`);
    const hindrance = obstacle ?? obstacleToMoving(source, verdict, key);
    return hindrance
      ? left(`${fault}; ${hindrance}`)
      : { verdict, outcome: "repaired", key, reason: fault, changesOrder: true };
  };

  if (verdict.type === "default") {
    const { fault } = verdict;
    if (purposeOf(verdict.call).isCanonical)
      return left(
        "its result is joined, hashed or compared, so something may depend on the order that it has",
      );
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
          changesOrder: true,
          reason: "elements that are not strings now sort by value",
        };
  }
  const { diagnosis } = verdict;
  if (diagnosis.fault?.type === "oneParameter" && verdict.receiver.type === "unknown")
    return left("its function takes one element, and the receiver may be something that sorts by a key");
  const replacement = replacementFor(diagnosis, verdict.call.node);
  if (isBroken(diagnosis)) return repaired(replacement.key, explainDiagnosis(diagnosis));
  if (obstacle) return left(obstacle);
  if (!replacement.key) return wrapped(replacement.obstacle);
  const { key } = replacement;
  const hindrance = obstacleToMoving(source, verdict, key);
  if (hindrance) return wrapped(hindrance.replace(/^it /, ""));
  const [mixedKey] = diagnosis.mixedKeys;
  const hasTail = allParts(key).some(({ order }) => order.type === "comparator");
  const reason = mixedKey
    ? explainDiagnosis(diagnosis)
    : hasTail
      ? "a key order, with an opaque part in cmpToKey"
      : "a key order";
  return { verdict, outcome: "ported", key, reason, changesOrder: changesOrder(diagnosis) };
}

function obstacleToMoving(source: Source, verdict: Verdict, key: Key): string | undefined {
  if (hasPinnedComment(source, verdict, key))
    return "it has a comment for the type checker, which cannot move";
  const { node } = verdict.call;
  const [comparator] = node.arguments;
  const printed = printKey(placeOf(source, node, comparator), key, (name) => name);
  const stranded =
    comparator && strandedBy(comparator, new Set(wordsIn(`${printed.key} ${printed.reverse}`)));
  return stranded ? `it has the only use of \`${stranded}\`, which a key would leave unused` : undefined;
}

/** Whether `sort(…)` or `sorted(…)` would change what the call does or gives. */
export function mustKeepMethod({ call }: Verdict): boolean {
  return isInOptionalChain(call) || call.node.callee.type !== "MemberExpression";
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
