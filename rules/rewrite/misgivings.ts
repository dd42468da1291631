// What stands around a sort may speak against the repair that is made by default.
import { isMissingTie, type Diagnosis } from "../analysis/faults/index.js";
import {
  commentsAbout,
  hasOtherDefault,
  isMissingExplained,
  mayPlaceMissing,
  mayWantOtherDirection,
  speaksOfDigits,
  speaksOfTies,
} from "../analysis/guesses/index.js";
import { hasHint, type Unknown } from "../analysis/interpreter/index.js";
import { purposeOf, type SortCall } from "../analysis/sorts/index.js";
import { findFunction, isLookedUp } from "../analysis/syntax/index.js";

export const OTHER_DIRECTION = "a name or a comment may want the other direction";

/** The keys that are missing in a witness, and meet an operator or tie with all. */
function missingKeys({ refutation }: Diagnosis): Unknown[] {
  const adrift = refutation?.witnesses.filter(({ signs, misfit }) => misfit ?? signs.includes(0)) ?? [];
  const isMissing = ({ label }: Unknown) =>
    adrift.some(({ elements }) =>
      elements.some((element) => element.has(label) && element.get(label) == null),
    );
  return refutation?.unknowns.filter(isMissing) ?? [];
}

/**
 * Why only a person should choose the repair of a comparator, if so. `isPlaced` is whether a guard of its own says
 * where missing values go.
 */
export function misgivingAbout(
  diagnosis: Diagnosis,
  call: SortCall | undefined,
  isPlaced: boolean,
): string | undefined {
  const { fault, refutation, subject } = diagnosis;
  const comparator = findFunction(subject.comparator) ?? subject.comparator;
  const places = [comparator, ...(call ? [call.node] : [])];
  const comments = places.map(commentsAbout).join(" ");
  const directions = [...(refutation?.descending.values() ?? [])];
  const keys = refutation?.unknowns.filter(({ role }) => role === "field") ?? [];

  if (isMissingTie(fault) && speaksOfTies(comments)) return "a comment speaks of its ties";
  if (
    fault?.type === "boolean" &&
    mayWantOtherDirection(places, comments, keys.at(0)?.name ?? "", directions[0] === false)
  )
    return OTHER_DIRECTION;
  const isText = (key: Unknown) => hasHint(key, "ordered") && !hasHint(key, "number");
  if (speaksOfDigits(comments) && keys.some(isText)) return "a comment speaks of numbers that come as text";
  const isFlag = keys.length === 1 && keys[0].shape.kinds.includes("boolean");
  if (fault?.type === "oneParameter" && isFlag && !refutation!.signs.has(-1))
    return "which value of the flag comes first is not clear";

  if (
    refutation?.witnesses.some(
      ({ misfit }) => misfit?.problem === "nullable" && [...misfit.unknown.reads].some(isLookedUp),
    )
  )
    return "where a value that the table lacks belongs is not clear";

  const missing = isPlaced ? [] : missingKeys(diagnosis);
  const fields = missing.filter(({ role }) => role === "field").map(({ name }) => name);
  if (!missing.length) return undefined;
  const met = refutation!.witnesses.flatMap(
    ({ misfit }) => (misfit && refutation!.descending.get(misfit.node)) ?? [],
  );
  const isAscending = (met.length ? met : directions).includes(false);
  if (fields.some((field) => hasOtherDefault(field, comparator)))
    return "the file has another default for the key";
  if (mayPlaceMissing(comments, isAscending) || fields.some((field) => isMissingExplained(field, comparator)))
    return "a comment may want missing values at the other end";
  return isAscending && call && purposeOf(call).takesEnd
    ? "missing values would come first, and one end is taken"
    : undefined;
}
