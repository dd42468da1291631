import {
  isNamedLikeFixedWidth,
  isNamedLikeNumber,
  makesOneWidth,
  mayBeTypedArray,
} from "../guesses/index.js";
import { holdsDigits, isAmong, isNone, isOnly, shapeOf, type Kind, type Shape } from "../kinds/index.js";
import {
  decorationOf,
  makerIn,
  originsOf,
  provenanceOf,
  purposeOf,
  textShownBy,
  type Purpose,
  type SortCall,
} from "../sorts/index.js";
import { hasType, lastName, textOf, type Node } from "../syntax/index.js";

/** Elements that the default sort, which compares their text, is shown to get wrong. */
export type DefaultSortFault = {
  kinds: readonly Kind[];
  /** Whether Python 2's order is plainly what was meant. It is not for text, which it orders as text too. */
  isRepairable: boolean;
} & (
  | {
      /**
       * "numbers" are nothing but numbers, "digits" text that stands for them, and "versions" text with dotted numbers
       * in it. "other" is any other mixture of `kinds`.
       */
      type: "numbers" | "digits" | "versions" | "other";
    }
  /** Arrays, and where that is known, the position of the first number in them. */
  | { type: "rows"; numberAt: number }
);

export function findDefaultSortFault(call: SortCall, element: Shape): DefaultSortFault | undefined {
  const declared = faultOfRows(call.receiver) ?? faultOfKinds(call.receiver, element);
  const mayBeText = element.kinds.every((kind) => kind === "string" || isNone(kind));
  if (!declared && !mayBeText) return undefined;
  const purpose = purposeOf(call);
  // `[from, to].sort().join()` names a pair whichever way round it comes.
  const isPairKey =
    purpose.isCanonical &&
    call.receiver.type === "ArrayExpression" &&
    call.receiver.elements.length === 2 &&
    call.receiver.elements.every((item) => !hasType(item, "SpreadElement", "Literal"));
  return purpose.isOnlyCompared || isPairKey
    ? undefined
    : (declared ?? faultOfUse(call.receiver, element, purpose));
}

/** A decorated row that holds a number: its key, or the index that keeps ties in order. */
function faultOfRows(receiver: Node): DefaultSortFault | undefined {
  const items = decorationOf(receiver)?.elements ?? [];
  const isNumber = (item: Node | null) => {
    const { kinds, shown } = item ? shapeOf(item) : { kinds: [], shown: [] };
    return (
      shown.some((kind) => kind === "number") ||
      (!!item && !kinds.length && isNamedLikeNumber(lastName(item)))
    );
  };
  const numberAt = items.findIndex(isNumber);
  return numberAt < 0 ? undefined : { type: "rows", numberAt, kinds: ["list"], isRepairable: true };
}

function faultOfKinds(receiver: Node, element: Shape): DefaultSortFault | undefined {
  const shown = element.shownInSome ?? element.shown;
  if (shown.every((kind) => kind === "string")) return undefined;
  const provenance = provenanceOf(receiver);
  const isFiltered = provenance.isTested(undefined);
  // Entries are decided by their distinct names, and lists of words read well enough as text.
  const decisive = () => (provenance.distinct === "first" ? element.property("0") : element.element());
  const isMisread = (kind: Kind) => {
    if (kind === "null") return !isFiltered;
    if (kind === "list") return decisive().shown.some((inner) => isAmong(inner, "number", "bigint", "date"));
    return isAmong(kind, "number", "bigint", "date", "dict");
  };
  const mayKeepOnlyText =
    isFiltered &&
    (element.kinds.includes("string") || (element.open && shown.some((kind) => kind !== "number")));
  if (mayKeepOnlyText || !shown.some(isMisread)) return undefined;
  const kinds = shown.filter((kind) => !isNone(kind) || isMisread(kind));
  const hasObjects = kinds.some((kind) => kind === "dict" || kind === "instance");
  const fault = { kinds, isRepairable: !hasObjects && !holdsDigits(element) };
  if (kinds.every((kind) => kind === "number"))
    return makesOneWidth(makerIn(originsOf(receiver))) ? undefined : { type: "numbers", ...fault };
  const numberAt = [0, 1, 2, 3].findIndex((at) => element.property(String(at)).shown.includes("number"));
  return kinds.length === 1 && kinds[0] === "list" && numberAt >= 0
    ? { type: "rows", numberAt, ...fault }
    : { type: "other", ...fault };
}

/** Elements that are text, or of no known kind, and that a pattern or their use shows to stand for numbers. */
function faultOfUse(receiver: Node, element: Shape, purpose: Purpose): DefaultSortFault | undefined {
  const text = { kinds: ["string"], isRepairable: false } as const;
  const pattern = textShownBy(receiver);
  if (pattern === "versions") return purpose.takesEnd ? { type: "versions", ...text } : undefined;
  const isText = isOnly(element, "string");
  if (pattern || purpose.isParsed || (isText && purpose.isNumeric)) {
    const hasFixedWidth =
      !pattern && originsOf(receiver).some(({ node }) => isNamedLikeFixedWidth(textOf(node)));
    return hasFixedWidth ? undefined : { type: "digits", ...text };
  }
  return purpose.isNumeric && !element.kinds.length && !mayBeTypedArray(receiver)
    ? { type: "numbers", kinds: ["number"], isRepairable: true }
    : undefined;
}
