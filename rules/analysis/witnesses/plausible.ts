// Guesses that keep a witness from being reported, since real data may be unable to hold its values together.
import { isOneSided } from "../formulas/index.js";
import {
  fieldsOfGetter,
  isEntryName,
  isLikelyTie,
  isNamedLikeIdentifier,
  isNamedLikeKindTest,
  isNamedLikePredicate,
} from "../guesses/index.js";
import {
  comesFrom,
  fieldNameOf,
  hasHint,
  isFlag,
  isListed,
  type Answer,
  type Answers,
  type Comparison,
  type Unknown,
} from "../interpreter/index.js";
import { callsOf, misfitIn, type Breach } from "./laws.js";

/** A breach, shrunk. `leaves` are the innermost unknowns that matter to it. */
interface Suspect {
  answers: Answers;
  breach: Breach;
  calls: Answer[];
  leaves: Unknown[];
}

export function isPlausible(answers: Answers, breach: Breach, decisive: readonly Unknown[]): boolean {
  const leaves = decisive.filter(
    (unknown) =>
      unknown === breach.culprit ||
      !decisive.some(
        (inner) =>
          inner !== unknown &&
          (inner.role === "field" || unknown.role === "element") &&
          comesFrom(inner, unknown),
      ),
  );
  const calls = callsOf(breach).map(([x, y]) => answers.of(x, y)!);
  const doubts = [
    needsUnnamedValue,
    needsTwoKinds,
    needsGetterToDisagree,
    asksOfSharedOwner,
    needsCallsToDisagree,
    mayBeVouchedFor,
    takesFlagForNumber,
    mixesGuessedKinds,
    needsUnlikelyFailure,
  ];
  return !doubts.some((doubt) => doubt({ answers, breach, calls, leaves }));
}

const orderingsIn = ({ run }: Answer): Comparison[] =>
  run.comparisons.filter(({ operator }) => operator[0] !== "=");

/** Whether a guard ties one element with two others that a key tells apart. That is a fault whatever the key is. */
function tiesWithAll({ law }: Breach, [first, second, across]: Answer[]): boolean {
  return (
    law === "transitive" &&
    [first, second].every((call) => call.sign === 0 && call.run.endsAtGuard) &&
    !across.run.endsAtGuard
  );
}

/** The constants that a comparator names may be all there are, unless it has a guard that others would fail. */
function needsUnnamedValue({ answers, breach, calls, leaves }: Suspect): boolean {
  const isUnnamed = (unknown: Unknown) =>
    isListed(unknown) &&
    unknown.constants.size > 1 &&
    !unknown.shape.literals &&
    !hasHint(unknown, "mayFail") &&
    [...answers.sample.choices.get(unknown)!.values()].some(
      (value) => value != null && !unknown.constants.has(value),
    );
  return leaves.some(isUnnamed) && !tiesWithAll(breach, calls);
}

/** `isFolder(a)` and `isFile(a)` are never both true, and seldom both false. */
function needsTwoKinds({ leaves }: Suspect): boolean {
  return leaves.filter((unknown) => isFlag(unknown) && isNamedLikeKindTest(unknown.name)).length > 1;
}

/** A getter such as `isLast` may be worked out from the other keys. */
function needsGetterToDisagree({ answers, leaves }: Suspect): boolean {
  const { comparator } = answers.sample.unknowns.subject;
  return leaves.some(
    ({ role, name }) =>
      role === "field" &&
      fieldsOfGetter(name, comparator).some((field) => leaves.some((leaf) => leaf.name === field)),
  );
}

/** `a.graph().isNested()`, with no `b.graph()`, asks about something that both share. */
function asksOfSharedOwner({ leaves }: Suspect): boolean {
  return leaves.some(
    ({ role, inputs: [owner] }) => role === "field" && owner.role === "field" && isOneSided(owner),
  );
}

/** `hasRank(a)` says something of `rank(a)`, and `compareRest(a, b)` may finish what `a.n < b.n` began. */
function needsCallsToDisagree({ answers, breach, calls, leaves }: Suspect): boolean {
  // `isObject(a.kind)` may hold of just the values that the comparator has not named.
  const testsNamed = ({ role, name, inputs }: Unknown) =>
    role === "call" && isNamedLikeKindTest(name) && inputs.some(({ constants }) => constants.size > 0);
  if (leaves.some(testsNamed)) return true;
  if (tiesWithAll(breach, calls) || (breach.law === "tie" && calls[0].run.endsAtGuard)) return false;

  const isOpaque = ({ operator }: Comparison) => operator === "opaque";
  const orderings = calls.flatMap(orderingsIn);
  const isOrderedOtherwise = (unknown: Unknown) =>
    orderings.some((ordering) => !isOpaque(ordering) && ordering.left.from.includes(unknown));
  const isOwnOrder = (leaf: Unknown) =>
    leaf.role === "call" && isNamedLikePredicate(leaf.name) && orderings.every(isOpaque);
  const seesTooMuch = ({ left }: Comparison) =>
    left.from.some((input) =>
      leaves.some(
        (leaf) => comesFrom(leaf, input) && !isOwnOrder(leaf) && (leaf !== input || isOrderedOtherwise(leaf)),
      ),
    );
  const isLinked = (call: Unknown) =>
    call.role === "call" &&
    !hasHint(call, "sure") &&
    !/^(has|get)$/.test(call.name) &&
    leaves.some(
      (other) =>
        other !== call &&
        !comesFrom(call, other) &&
        ![call, other].every((key) => hasHint(key, "ordered")) &&
        call.inputs.some((input) => comesFrom(other, input)),
    );
  const isHiddenTime = ({ name, inputs: [owner] }: Unknown) =>
    name === "valueOf()" && leaves.some((other) => other.name !== name && other.inputs[0] === owner);
  return (
    orderings.filter(isOpaque).some(seesTooMuch) ||
    leaves.some(isLinked) ||
    [...answers.sample.choices.keys()].some(isHiddenTime)
  );
}

/** A flag or a kind that the comparator has tested may vouch for a field that its type calls optional or mixed. */
function mayBeVouchedFor({ answers, breach, leaves }: Suspect): boolean {
  const { culprit } = breach;
  const doubtful = culprit ? [culprit] : leaves.filter((unknown) => holdsMissing(answers, unknown));
  return doubtful.some((unknown) => {
    if (hasHint(unknown, "truthy", "none", "null", "undefined", "optional", "kinded")) return false;
    const isTest = (other: Unknown) =>
      !comesFrom(unknown, other) &&
      !comesFrom(other, unknown) &&
      (other.id < unknown.id || !hasHint(other, "ordered"));
    const [owner] = unknown.inputs;
    const mayTellVariant = (other: Unknown) =>
      other.id < unknown.id && other.inputs[0] === owner && isDiscriminant(other);
    const { choices } = answers.sample;
    // An earlier key such as `kindOf(a.value)` may have sorted the kinds apart.
    const maySortKinds = (other: Unknown) =>
      other.role === "call" &&
      other.inputs.some((input) => comesFrom(unknown, input)) &&
      !!misfitIn(answers, breach);
    return (
      leaves.some(isTest) ||
      [...choices.keys()].some(
        (other) => maySortKinds(other) || (owner?.shape.hasVariants && mayTellVariant(other)),
      )
    );
  });
}

const isDiscriminant = (unknown: Unknown) =>
  hasHint(unknown, "matched", "truthy") || unknown.constants.size > 0 || !!unknown.shape.literals;

const holdsMissing = ({ sample }: Answers, unknown: Unknown) =>
  [...sample.choices.get(unknown)!.values()].some((value) => value == null);

/** `a.on !== b.on ? (a.on ? -1 : 1) : …` fails on 1 and 2, but nothing there says that `on` is more than a flag. */
function takesFlagForNumber({ answers, calls, leaves }: Suspect): boolean {
  return leaves.some((unknown) => {
    if (
      !hasHint(unknown, "truthy") ||
      hasHint(unknown, "text") ||
      unknown.shape.kinds.length ||
      unknown.constants.size
    )
      return false;
    const truthy = [...answers.sample.choices.get(unknown)!.values()].filter(
      (value) => value && typeof value !== "object",
    );
    const tellsApart = ({ left, right }: Comparison) =>
      left.raw !== right.raw && left.from.some((told) => comesFrom(told, unknown));
    return new Set(truthy).size > 1 && !calls.flatMap(orderingsIn).some(tellsApart);
  });
}

/** A parse is not taken to fail on values that a filter has passed, nor an unknown function on those that are written out. */
function needsUnlikelyFailure({ answers, calls, leaves }: Suspect): boolean {
  const { provenance } = answers.sample.unknowns.subject;
  const isFiltered = (unknown: Unknown) =>
    unknown.role !== "outer" && provenance.isTested(fieldNameOf(unknown));
  return (
    calls.some(({ run }) =>
      run.failures.some(({ type, from }) => type !== "length" && from.some(isFiltered)),
    ) ||
    (provenance.isWrittenOut && leaves.some((leaf) => leaf.role === "call" && holdsMissing(answers, leaf)))
  );
}

/** A key that is text only by its name may well be of the kind that it meets. */
function mixesGuessedKinds({ answers, breach }: Suspect): boolean {
  const misfit = misfitIn(answers, breach);
  const isGuessed = (unknown: Unknown | undefined) =>
    unknown && !unknown.shape.shown.length && !hasHint(unknown, "text", "digits", "number", "kinded");
  return misfit?.problem === "mixed" && misfit.values.some(({ unknown }) => isGuessed(unknown));
}

/** Whether two elements are likely ever to tie, and the answer that they get to move them. */
export function mayTieMatter(answer: Answer): boolean {
  const { sign, run } = answer;
  const { provenance } = run.unknowns.subject;
  const operands = orderingsIn(answer).flatMap(({ left, right }) => [left, right]);
  const isDistinct = ({ name, role }: Unknown) =>
    role === "field" &&
    (isNamedLikeIdentifier(name) ||
      provenance.hasDistinct(name) ||
      (provenance.isFromCollection && isEntryName(name)));
  const isMissing = run.metNone || operands.some(({ raw }) => raw == null);
  if (operands.some(({ from }) => from.some(isDistinct)) && !isMissing) return false;
  if (run.endsAtGuard || !operands.length) return true;
  const keys = run.unknowns.all.filter((unknown) => unknown.role !== "outer" && hasHint(unknown, "ordered"));
  const isComputed = operands.some(
    ({ unknown }) => !unknown || unknown.role === "call" || unknown.name.endsWith("()"),
  );
  return (
    sign! < 0 ||
    isLikelyTie(
      keys.map(({ name }) => name),
      isComputed,
      isMissing,
    )
  );
}
