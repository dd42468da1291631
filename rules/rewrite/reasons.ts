// Why a sort is left as it is, in the words of the summary.
import { changesOrder, isBroken, type Diagnosis } from "../analysis/faults/index.js";
import { describeKinds } from "../analysis/kinds/index.js";
import { isFreshArray, mayCallOwnMethod, purposeOf } from "../analysis/sorts/index.js";
import { findFunction, fixedValueOf } from "../analysis/syntax/index.js";
import { explainDiagnosis } from "../wording/explain.js";
import { isExpectedToFail } from "./callers.js";
import type { Plan, SortSite } from "./rewrite.js";

export const UNCLEAR = "what was meant is not clear";

export const MAY_TAKE_KEY = "the receiver may be something that sorts by a key";

export const left = (site: SortSite, reason: string): Plan => ({ site, outcome: "left", reason });

/** Whether it gives no order as it stands, so that any rewrite is a repair. */
export function isFaulty({ verdict, diagnosis }: SortSite): boolean {
  return diagnosis ? isBroken(diagnosis) : verdict?.type === "default" && verdict.fault !== undefined;
}

/** What is wrong, if anything is. */
export function faultOf({ verdict, diagnosis }: SortSite): string | undefined {
  if (diagnosis) return changesOrder(diagnosis) ? explainDiagnosis(diagnosis) : undefined;
  const fault = verdict?.type === "default" ? verdict.fault : undefined;
  return fault && `the default sort compares ${describeKinds(fault.kinds)} elements as text`;
}

/** Why nothing is done, after what is wrong if anything is. */
export function causeOf(site: SortSite, why: string): string {
  const fault = faultOf(site);
  return fault ? `${fault}; ${why}` : site.diagnosis ? why.replace(/^it /, "the comparator ") : why;
}

export const isKey = ({ fault, subject }: Diagnosis) =>
  fault?.type === "oneParameter" && (findFunction(subject.comparator)?.params.length ?? 1) === 1;

/** Why nothing at all may be done to a call, if nothing may. */
export function obstacleAtCall({ verdict, diagnosis }: SortSite): string | undefined {
  const comparator = diagnosis && changesOrder(diagnosis) && diagnosis.subject.comparator;
  if (comparator && [comparator, findFunction(comparator)].some((node) => node && isExpectedToFail(node)))
    return "a comment expects the compiler to refuse it";
  if (!verdict || verdict.type === "notOurs") return verdict?.reason;
  const { call, receiver } = verdict;
  if (verdict.type === "default") {
    if (purposeOf(call).isCanonical)
      return "its result is joined, put in text, hashed or compared, so something may depend on the order that it has";
    return verdict.fault && !verdict.fault.isRepairable ? UNCLEAR : undefined;
  }
  if (
    isKey(diagnosis!) &&
    receiver.type === "unknown" &&
    !isFreshArray(fixedValueOf(call.receiver) ?? call.receiver)
  )
    return MAY_TAKE_KEY;
  return diagnosis!.fault && mayCallOwnMethod(call, receiver)
    ? "the receiver may have the project's own `sort`"
    : undefined;
}
