// What stands around a sort may speak against the repair that is made by default.
import { isMissingTie, misfitsOf, type Diagnosis } from "../analysis/faults/index.js";
import {
  areRoutine,
  asksForOtherDirection,
  commentsOnField,
  hasMeaningIfMissing,
  isNamedLikeBound,
  isNamedLikeNumber,
  isNamedLikePrecedence,
  isNamedLikeSigned,
  mayPlaceMissing,
  notesOn,
  otherDefaultOf,
  ranksBySuperlative,
  speaksOfDigits,
  speaksOfLaterKeys,
  speaksOfMissing,
  speaksOfPlace,
  speaksOfTies,
  type Notes,
} from "../analysis/guesses/index.js";
import { hasHint, isFlag, isUnconverted, type Unknown } from "../analysis/interpreter/index.js";
import { isOnly } from "../analysis/kinds/index.js";
import { purposeOf, type SortCall } from "../analysis/sorts/index.js";
import { findFunction, isLookedUp, type Node } from "../analysis/syntax/index.js";
import type { Guard } from "./plain/fixes.js";

export const OTHER_DIRECTION = "a name or a comment may want the other direction";
export const DIGITS_AS_TEXT = "a comment or a name speaks of numbers that come as text";
export const UNCLEAR_FLAG = "which value of the flag comes first is not clear";

/** A repair that is about to be made. `places` are the comparator and the call, and `keys` the fields that it reads. */
interface Repair extends Diagnosis {
  comparator: Node;
  call: SortCall | undefined;
  guard: Guard;
  places: Node[];
  notes: Notes;
  keys: Unknown[];
}

type Misgiving = (repair: Repair) => string | undefined;

/** The reasons why only a person should choose the repair of a comparator. */
export function misgivingsAbout(diagnosis: Diagnosis, call: SortCall | undefined, guard: Guard): string[] {
  const { refutation, subject } = diagnosis;
  const comparator = findFunction(subject.comparator) ?? subject.comparator;
  const places = [comparator, ...(call ? [call.node] : [])];
  const keys = refutation?.unknowns.filter(({ role }) => role === "field") ?? [];
  const repair = { ...diagnosis, comparator, call, guard, places, keys, notes: notesOn(places) };
  return [aboutTies, aboutDirection, aboutDigits, aboutTables, aboutMissing].flatMap(
    (about) => about(repair) ?? [],
  );
}

/** A guard for a missing key ties two that lack it, and they get no further. */
const aboutTies: Misgiving = ({ fault, guard, keys, notes }) => {
  const stopsShort =
    guard === "placing" &&
    !fault?.witness?.skipsKeys &&
    keys.filter((key) => hasHint(key, "ordered")).length > 1;
  if (stopsShort && speaksOfLaterKeys(notes))
    return "a comment may want the later keys to order those that a guard stops";
  return isMissingTie(fault) && speaksOfTies(notes) ? "a comment speaks of its ties" : undefined;
};

/** A key has no direction of its own, and an answer that is never negative only that of a convention. */
const aboutDirection: Misgiving = ({ fault, refutation, comparator, guard, keys, notes }) => {
  const isUnsigned = !refutation?.signs.has(-1);
  const isBareKey = fault?.type === "oneParameter" && isUnsigned;
  const isYesOrNo =
    fault?.type === "boolean" ||
    (isUnsigned && !!refutation?.signs.has(1) && !isBareKey && !refutation.mayBeNegative());
  const isOnFlag = keys.length === 1 && (isFlag(keys[0]) || keys[0].shape.kinds.includes("boolean"));
  if (isOnFlag && (isBareKey || (isYesOrNo && !hasHint(keys[0], "ordered")))) return UNCLEAR_FLAG;
  if (!isYesOrNo && (!isBareKey || guard === "placing")) return undefined;
  const isRising = isBareKey || [...(refutation?.descending.values() ?? [])][0] === false;
  const isTurned =
    asksForOtherDirection(notes, keys.at(0)?.name ?? "", isRising) ||
    speaksOfPlace(notes) ||
    isNamedLikePrecedence(comparator, isRising);
  return isTurned ? OTHER_DIRECTION : undefined;
};

/** `<` puts "10.50" before "9.99". */
const aboutDigits: Misgiving = ({ keys, notes, comparator }) => {
  const mayBeDigits = ({ name, shape }: Unknown) =>
    [notes.comments, commentsOnField(name, comparator)].some(speaksOfDigits) ||
    (isOnly(shape, "string") && isNamedLikeNumber(name));
  return keys.filter(isUnconverted).some(mayBeDigits) ? DIGITS_AS_TEXT : undefined;
};

/** `RANK[a.kind]` and `positions.get(a.id)`, where new entries more often belong last than first. */
const aboutTables: Misgiving = (repair) => {
  const isIndex = ({ reads }: Unknown) => [...reads].some(isLookedUp);
  const isEntry = (key: Unknown) => isIndex(key) || (key.role === "call" && key.name === "get");
  const lacked = repair.guard === "tying" ? (repair.refutation?.unknowns ?? []) : missingKeys(repair);
  const isUnranked = misfitsOf(repair).some(
    ({ problem, unknown }) => problem === "nullable" && isIndex(unknown),
  );
  return isUnranked || (putsMissingFirst(repair) && lacked.some(isEntry))
    ? "where a value that the table lacks belongs is not clear"
    : undefined;
};

const aboutMissing: Misgiving = (repair) => {
  const { comparator, call, guard, places, notes, keys } = repair;
  const missing = missingKeys(repair);
  if (!missing.length && guard !== "tying") return undefined;
  const fields = missing.filter(({ role }) => role === "field").map(({ name }) => name);
  if (fields.some((field) => otherDefaultOf(field, comparator)))
    return "the file has another default for the key";
  if (fields.some((field) => hasMeaningIfMissing(field, comparator)))
    return "the file gives a missing key a meaning";

  // Few want missing values first, and there are more ways to say so than a list can hold. What is written beside a
  // guard only explains that.
  const around = guard ? notesOn(places, comparator) : notes;
  const areFirst = putsMissingFirst(repair);
  // The 0 that stands in for them comes before any negative number.
  const mayLead = areFirst || (!guard && missing.some(mayBeNegative));
  if (
    mayPlaceMissing(notes) ||
    // `draftsThenNewest` has two steps for its one key.
    (/\bthen\b/.test(`${notes.comments} ${notes.names}`) &&
      keys.filter((key) => hasHint(key, "ordered")).length === 1) ||
    fields.some((field) => speaksOfMissing(commentsOnField(field, comparator))) ||
    (areFirst && keys.some(({ name }) => isNamedLikeBound(name))) ||
    (mayLead && ranksBySuperlative(around))
  )
    return "a comment or a name may want missing values at the other end";
  if (areFirst && !areRoutine(around, comparator))
    return "missing values would come first, and a comment or a name says more than what is sorted by what";
  return areFirst && call && purposeOf(call).takesEnd
    ? "missing values would come first, and one end is taken"
    : undefined;
};

/** The keys that are missing in a witness, and meet an operator or tie with all, unless a guard places them. */
function missingKeys({ refutation, guard }: Repair): Unknown[] {
  if (!refutation || guard === "placing") return [];
  const elements = refutation.witnesses.flatMap(({ signs, misfit, elements }) =>
    (misfit ?? signs.includes(0)) ? elements : [],
  );
  return refutation.unknowns.filter(({ label }) =>
    elements.some((element) => element.has(label) && element.get(label) == null),
  );
}

/** Missing values are lowest, and so first where the comparison that meets them is ascending. */
function putsMissingFirst(repair: Repair): boolean {
  const descending = repair.refutation?.descending ?? new Map<Node, boolean>();
  const met = misfitsOf(repair).flatMap(({ node }) => descending.get(node) ?? []);
  return !!repair.refutation?.hasDirection || (met.length ? met : [...descending.values()]).includes(false);
}

const mayBeNegative = ({ role, name, shape }: Unknown) =>
  shape.kinds.includes("number") && (role === "element" || isNamedLikeSigned(name));

/** The same for a default sort, which is ascending. Code that reads the result backwards knows that. */
export const misgivingAboutDefault = (call: SortCall): string | undefined =>
  asksForOtherDirection(notesOn([call.node]), "", true) && !purposeOf(call).isReadBackwards
    ? OTHER_DIRECTION
    : undefined;
