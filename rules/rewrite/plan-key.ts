// Plans a key in the place of a comparator, or of none.
import { changesOrder, isBroken, holdsTextForValues } from "../analysis/faults/index.js";
import { allParts, hasLiveOptions, withOptionalLinks, type Key } from "../analysis/keys/index.js";
import { mayCallOwnMethod } from "../analysis/sorts/index.js";
import { parametersOf } from "../analysis/syntax/index.js";
import { IDENTITY_KEY, replacementFor } from "../analysis/verdicts/index.js";
import { obstacleTo } from "./obstacles.js";
import { causeOf, faultOf, isFaulty, left, UNCLEAR } from "./reasons.js";
import { type KeyRewrite, type SortSite, type Plan, type Rewrite, type Target } from "./rewrite.js";

export function planIdentityKey(site: SortSite, target: Target): Plan {
  const rewrite = keyRewrite(
    site,
    target,
    IDENTITY_KEY,
    faultOf(site) ?? "elements that are not strings now sort by value",
  );
  const obstacle = obstacleTo(rewrite);
  return obstacle ? left(site, causeOf(site, obstacle)) : rewrite;
}

export function planKey(site: SortSite, target: Target): Plan {
  const diagnosis = site.diagnosis!;
  const because = (why: string) => left(site, causeOf(site, why));
  if (target.type === "function" && parametersOf(target.node).length > 2)
    return because("it takes more than two arguments");
  // The key would keep two flagged elements from the later keys, as the comparator does.
  if (diagnosis.fault?.witness?.skipsKeys && diagnosis.fault.type === "law")
    return because("it needs a plain edit first");
  if (holdsTextForValues(diagnosis)) return because(UNCLEAR);
  const replacement = replacementFor(diagnosis, target.node, target.type === "function");
  const { key } = replacement;
  if (!key)
    return isBroken(diagnosis) ? because(UNCLEAR) : left(site, `the comparator ${replacement.obstacle}`);
  if (
    target.type === "call" &&
    hasLiveOptions(key) &&
    mayCallOwnMethod(target.verdict.call, target.verdict.receiver)
  )
    return because("it reads a setting, and the receiver may keep it for later");
  const hasTail = allParts(key).some(({ order }) => order.type === "comparator");
  const reason = faultOf(site) ?? (hasTail ? "a key order, with an opaque part in cmpToKey" : "a key order");
  const rewrite = keyRewrite(site, target, withOptionalLinks(key, diagnosis.subject), reason);
  const obstacle = obstacleTo(rewrite);
  return obstacle ? because(obstacle) : rewrite;
}

function keyRewrite(site: SortSite, target: Target, key: Key, reason: string): Rewrite & KeyRewrite {
  const { diagnosis } = site;
  const outcome = isFaulty(site) ? "repaired" : "ported";
  return { site, target, key, reason, outcome, changesOrder: !diagnosis || changesOrder(diagnosis) };
}
