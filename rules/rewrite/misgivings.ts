// What stands around a sort may speak against the repair that is made by default.
import { isMissingTie, type Diagnosis } from "../analysis/faults/index.js";
import {
  areRoutine,
  asksForOtherDirection,
  isMissingExplained,
  isNamedLikeNumber,
  isNamedLikePrecedence,
  isNamedLikeSigned,
  mayPlaceMissing,
  notesOn,
  otherDefaultOf,
  ranksBySuperlative,
  speaksOfDigits,
  speaksOfLaterKeys,
  speaksOfPlace,
  speaksOfTies,
} from "../analysis/guesses/index.js";
import { hasHint, isFlag, isUnconverted, type Unknown } from "../analysis/interpreter/index.js";
import { isOnly } from "../analysis/kinds/index.js";
import { purposeOf, type SortCall } from "../analysis/sorts/index.js";
import { findFunction, isLookedUp } from "../analysis/syntax/index.js";
import type { Guard } from "./plain/fixes.js";

export const OTHER_DIRECTION = "a name or a comment may want the other direction";
export const DIGITS_AS_TEXT = "a comment or a name speaks of numbers that come as text";
export const UNCLEAR_FLAG = "which value of the flag comes first is not clear";

/** The keys that are missing in a witness, and meet an operator or tie with all. */
function missingKeys({ refutation }: Diagnosis): Unknown[] {
  const adrift = refutation?.witnesses.filter(({ signs, misfit }) => misfit ?? signs.includes(0)) ?? [];
  const isMissing = ({ label }: Unknown) =>
    adrift.some(({ elements }) =>
      elements.some((element) => element.has(label) && element.get(label) == null),
    );
  return refutation?.unknowns.filter(isMissing) ?? [];
}

const mayBeNegative = ({ role, name, shape }: Unknown) =>
  shape.kinds.includes("number") && (role === "element" || isNamedLikeSigned(name));

/** `RANK[a.kind]` and `positions.get(a.id)`, where new entries more often belong last than first. */
const isTableRead = ({ reads, name, role }: Unknown) =>
  [...reads].some(isLookedUp) || (role === "call" && name === "get");

/** Why only a person should choose the repair of a comparator, if so. */
export function misgivingAbout(
  diagnosis: Diagnosis,
  call: SortCall | undefined,
  guard: Guard,
): string | undefined {
  const { fault, refutation, subject } = diagnosis;
  const isPlaced = guard === "placing";
  const comparator = findFunction(subject.comparator) ?? subject.comparator;
  const places = [comparator, ...(call ? [call.node] : [])];
  const notes = notesOn(places);
  const directions = [...(refutation?.descending.values() ?? [])];
  const keys = refutation?.unknowns.filter(({ role }) => role === "field") ?? [];

  // A guard for a missing key ties two that lack it, and they get no further.
  const stopsShort =
    isPlaced && !fault?.witness?.skipsKeys && keys.filter((key) => hasHint(key, "ordered")).length > 1;
  if (stopsShort && speaksOfLaterKeys(notes))
    return "a comment may want the later keys to order those that a guard stops";
  if (isMissingTie(fault) && speaksOfTies(notes)) return "a comment speaks of its ties";
  // A key has no direction of its own, and an answer that is never negative only that of a convention.
  const isUnsigned = !refutation?.signs.has(-1);
  const isBareKey = fault?.type === "oneParameter" && isUnsigned;
  const isYesOrNo = fault?.type === "boolean" || (isUnsigned && !!refutation?.signs.has(1) && !isBareKey);
  const isOnFlag = keys.length === 1 && (isFlag(keys[0]) || keys[0].shape.kinds.includes("boolean"));
  if (isOnFlag && (isBareKey || (isYesOrNo && !hasHint(keys[0], "ordered")))) return UNCLEAR_FLAG;
  const isRising = isBareKey || directions[0] === false;
  if (
    (isYesOrNo || (isBareKey && !isPlaced)) &&
    (asksForOtherDirection(notes, keys.at(0)?.name ?? "", isRising) ||
      speaksOfPlace(notes) ||
      isNamedLikePrecedence(comparator, isRising))
  )
    return OTHER_DIRECTION;
  const mayBeDigits = ({ name, shape }: Unknown) =>
    speaksOfDigits(notes) || (isOnly(shape, "string") && isNamedLikeNumber(name));
  if (keys.filter(isUnconverted).some(mayBeDigits)) return DIGITS_AS_TEXT;

  const missing = isPlaced ? [] : missingKeys(diagnosis);
  const misfits = refutation?.witnesses.flatMap(({ misfit }) => misfit ?? []) ?? [];
  const nullable = misfits.filter(({ problem }) => problem === "nullable").map(({ unknown }) => unknown);
  const met = misfits.flatMap(({ node }) => refutation!.descending.get(node) ?? []);
  const isAscending = (met.length ? met : directions).includes(false);
  if (
    nullable.some(({ reads }) => [...reads].some(isLookedUp)) ||
    (isAscending && (guard === "tying" ? (refutation?.unknowns ?? []) : missing).some(isTableRead))
  )
    return "where a value that the table lacks belongs is not clear";
  if (!missing.length && guard !== "tying") return undefined;
  const fields = missing.filter(({ role }) => role === "field").map(({ name }) => name);
  if (fields.some((field) => otherDefaultOf(field, comparator)))
    return "the file has another default for the key";
  // Few want missing values first, and there are more ways to say so than a list can hold. What is written beside a
  // guard only explains that.
  const around = notesOn(places, guard ? comparator : undefined);
  // The 0 that stands in for them comes before any negative number.
  const mayLead = isAscending || (!guard && missing.some(mayBeNegative));
  if (
    mayPlaceMissing(notes) ||
    fields.some((field) => isMissingExplained(field, comparator)) ||
    (mayLead && ranksBySuperlative(around)) ||
    (isAscending && !areRoutine(around, comparator))
  )
    return "a comment or a name may want missing values at the other end";
  return isAscending && call && purposeOf(call).takesEnd
    ? "missing values would come first, and one end is taken"
    : undefined;
}

/** The same for a default sort, which is ascending. Code that reads the result backwards knows that. */
export const misgivingAboutDefault = (call: SortCall): string | undefined =>
  asksForOtherDirection(notesOn([call.node]), "", true) && !purposeOf(call).isReadBackwards
    ? OTHER_DIRECTION
    : undefined;
