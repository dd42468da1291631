import { mayBeTypedArray } from "../guesses/index.js";
import { isAmong, isNone, type Kind, type Shape } from "../kinds/index.js";
import { provenanceOf, purposeOf, type SortCall } from "../sorts/index.js";

/** Elements that the default sort, which compares their text, is shown to get wrong. */
export interface DefaultSortFault {
  kinds: readonly Kind[];
  /** Whether Python 2's order is plainly what was meant. */
  isRepairable: boolean;
}

export function findDefaultSortFault(call: SortCall, element: Shape): DefaultSortFault | undefined {
  const provenance = provenanceOf(call.receiver);
  const isFiltered = provenance.isTested(undefined);
  // Entries are decided by their distinct names, and lists of words read well enough as text.
  const decisive = () => (provenance.distinct === "first" ? element.property("0") : element.element());
  const isMisread = (kind: Kind) => {
    if (kind === "null") return !isFiltered;

    if (kind === "list") return decisive().shown.some((inner) => isAmong(inner, "number", "bigint", "date"));
    return isAmong(kind, "number", "bigint", "date", "dict");
  };
  const mayKeepOnlyText = isFiltered && (element.open || element.kinds.includes("string"));
  const shown = element.shownInSome ?? element.shown;
  const isUnknown = element.open && !element.kinds.length;
  if (!isUnknown && (mayKeepOnlyText || !shown.some(isMisread))) return undefined;
  const { isOnlyCompared, isNumeric } = purposeOf(call);
  if (isOnlyCompared || (isUnknown && (!isNumeric || mayBeTypedArray(call.receiver)))) return undefined;
  const kinds = isUnknown ? (["number"] as const) : shown.filter((kind) => !isNone(kind) || isMisread(kind));
  return { kinds, isRepairable: !kinds.some((kind) => kind === "dict" || kind === "instance") };
}
