// The fixes that an editor offers beside the usual one, each under a label that says how it differs.
import { documentedDefaultOf, otherDefaultOf, siblingIn } from "../../analysis/guesses/index.js";
import { meansTheSameAt } from "../../analysis/keys/index.js";
import { mayBeNone } from "../../analysis/kinds/index.js";
import { textOf, withCasts, type Node } from "../../analysis/syntax/index.js";
import { placesOfMissing, type Duty } from "../../analysis/witnesses/index.js";
import { graftFunction } from "../check.js";
import { DIGITS_AS_TEXT, OTHER_DIRECTION } from "../misgivings.js";
import { areAlike, areMirrored } from "./branches.js";
import { missingAt, missingDefaults, missingReads } from "./defaults.js";
import { Fixer, type PlainFix } from "./fixes.js";
import { laterKeys, numbersTestedForTruth, oneSidedGuards, rankingIn, tyingGuards } from "./guards.js";
import { guessesForConversion, guessesForFormat, guessesForKind, guessesForTypo } from "./guesses.js";
import { becomes, type Change, type Proposal } from "./printer.js";
import { safeReads } from "./safe-reads.js";
import { booleanAnswers, missingSigns } from "./signs.js";
import { keyAsComparison } from "./slips.js";

/** `doubts` are why the usual fix is not made unasked. */
export function choicesOf(fixer: Fixer, doubts: readonly string[]): PlainFix[] {
  const { comparator } = fixer;
  const guesses = [
    ...guessesForConversion(comparator, doubts.includes(DIGITS_AS_TEXT)),
    ...guessesForKind(comparator),
    ...guessesForFormat(comparator),
    ...(fixer.fix() ? [] : guessesForTypo(comparator)),
  ];
  return [
    ...withOtherDefault(fixer),
    ...withMissingElsewhere(fixer),
    ...withLaterKeys(fixer),
    ...withRanking(fixer),
    ...withZeroAsNumber(fixer),
    ...(doubts.includes(OTHER_DIRECTION) ? withOtherDirection(fixer) : []),
    ...guesses.flatMap(({ label, ways }) => offer(fixer, label, [ways, ...fixer.proposals()], "newOrder")),
  ];
}

/** The first `needed` of the proposals are what the label speaks of. */
function offer(fixer: Fixer, label: string, proposals: Proposal[], duty: Duty, needed = 1): PlainFix[] {
  const text = fixer.combine(proposals, duty, needed);
  return text === undefined ? [] : [fixer.asFix(text, label)];
}

function withOtherDefault(fixer: Fixer): PlainFix[] {
  const { comparator } = fixer;
  const labelFor = (text: string, why = "as elsewhere in the file") =>
    `Mend the comparator, with ${text} for missing values, ${why}`;
  const withDefault = (text: string, why?: string) =>
    offer(
      fixer,
      labelFor(text, why),
      [...missingDefaults(comparator, text), ...fixer.proposals()],
      "moveMissing",
    );
  const reads = missingReads(comparator);
  const [key, other] = new Set(reads.values());
  const value = key && !other ? otherDefaultOf(key.name, comparator.fn) : undefined;
  const sibling = value && siblingIn(value);
  const documented = key && !other ? documentedDefaultOf(key.name, comparator.fn) : undefined;
  if (documented) return withDefault(documented, "as its comment says");
  if (!value || !(sibling ?? meansTheSameAt(value, comparator.fn))) return [];
  if (!sibling) return withDefault(textOf(value));
  const operator = value.parent?.type === "LogicalExpression" ? value.parent.operator : "??";
  // A `!` stays unless the other field is known to be there.
  const isThere = !mayBeNone(key.inputs[0].shape.property(sibling));
  const fallbacks = [...reads.keys()].flatMap((read): Change[] => {
    const whole = isThere && read.parent?.type === "TSNonNullExpression" ? read.parent : read;
    return read.type === "MemberExpression" && withCasts(read).parent?.type !== "LogicalExpression"
      ? [becomes(whole, (code) => `${code.inside(read)} ${operator} ${code.operand(read.object)}.${sibling}`)]
      : [];
  });
  return offer(
    fixer,
    labelFor(sibling),
    [[fallbacks], ...booleanAnswers(comparator), ...missingSigns(comparator)],
    "newOrder",
  );
}

/** Missing values at the end where the usual fix does not put them. A run tells which that is. */
function withMissingElsewhere(fixer: Fixer): PlainFix[] {
  const { comparator } = fixer;
  if (!missingAt("last", comparator).length) {
    const label = `Mend the comparator, with ${fixer.missing} values ${fixer.hasDirection ? "at the other end" : "highest"}`;
    return fixer.hasTyingGuard() ? offer(fixer, label, fixer.proposals(-1), "repair", 0) : [];
  }
  const keys = [...new Set(missingReads(comparator).values())];
  const placesIn = (text: string | undefined) => {
    const rewritten = text && graftFunction(comparator.fn, text);
    return rewritten
      ? keys.flatMap((key) => placesOfMissing(comparator.diagnosis.refutation!, rewritten, key))
      : [0];
  };
  const usual = placesIn(fixer.combine(fixer.proposals(), "repair"));
  const endOf = (places: typeof usual) => {
    // A default puts them last only among numbers that are not negative.
    if (places.every((place) => place === 1)) return "last";
    if (places.every((place, at) => place === usual[at])) return undefined;
    if (places.every((place) => place === -1)) return "first";
    return places.every((place, at) => place && place === -usual[at]!) ? "at the other end" : undefined;
  };
  return (["last", "first"] as const).flatMap((rank) => {
    const text = fixer.combine([...missingAt(rank, comparator), ...fixer.proposals()], "moveMissing", 1);
    const end = endOf(placesIn(text));
    return end ? fixer.asFix(text!, `Mend the comparator, with missing values ${end}`) : [];
  });
}

/** Two elements that a guard stops may be meant to go by the keys that they do have. */
function withLaterKeys(fixer: Fixer): PlainFix[] {
  // In a ladder, each flag may be meant to make one group, whatever the later flags say.
  const flags = fixer.comparator.oneSided.length;
  const tie = fixer.guard === "placing" && laterKeys(fixer.comparator);
  const label = `Mend the comparator, and order those that a guard stops ${flags > 2 ? "only by the keys that no guard tests" : "by the other keys"}`;
  const offered = tie
    ? offer(
        fixer,
        label,
        fixer.proposals(1, { ...fixer.comparator, tie, stopsAtFlags: flags > 2 }),
        "repair",
        0,
      )
    : [];
  return offered.filter(({ edits }) => edits[0].text !== fixer.fix()?.edits[0].text);
}

function withRanking(fixer: Fixer): PlainFix[] {
  const ranking = rankingIn(fixer.comparator);
  if (!ranking) return [];
  const { object, call } = ranking;
  const tie: Change[1] = (code) =>
    [code, code.mirrored]
      .map((side) => `${side.operand(object)}.indexOf(${side.of(call.arguments[0])})`)
      .join(" - ");
  const label = `Mend the comparator, and keep the order of ${textOf(object)} among those that are in it`;
  return offer(
    fixer,
    label,
    fixer.proposals(1, { ...fixer.comparator, tie, stopsAtFlags: true }),
    "repair",
    0,
  );
}

function withOtherDirection(fixer: Fixer): PlainFix[] {
  const { comparator } = fixer;
  const turned =
    comparator.diagnosis.fault?.type === "oneParameter"
      ? keyAsComparison(comparator, true)
      : booleanAnswers(comparator, -1).flatMap(([way]) => way);
  const label = `Mend the comparator, ${fixer.hasDirection ? "the other way round" : `with the ${comparator.isDescendingFrom(comparator.fn) ? "least" : "greatest"} first`}`;
  return turned.length ? offer(fixer, label, [[turned], ...missingDefaults(comparator)], "newOrder") : [];
}

/** The usual fixes again, with each test of a number for truth made a test for null. */
function withZeroAsNumber(fixer: Fixer): PlainFix[] {
  const { branches, mirror } = fixer.comparator;
  const numbers = numbersTestedForTruth(fixer.comparator);
  if (!numbers.length) return [];
  const partsOf = (test: Node): Node[] =>
    test.type === "LogicalExpression"
      ? [test.left, test.right].flatMap(partsOf)
      : test.type === "UnaryExpression" && test.operator === "!"
        ? partsOf(test.argument)
        : [test];
  const tests = branches
    .flatMap(({ test }) => partsOf(test))
    .filter((part) => numbers.some((number) => areAlike(number, part) || areMirrored(number, part, mirror)));
  const { fn, diagnosis } = fixer.comparator;
  const strict = new Fixer(fn, diagnosis, new Set(tests));
  const ends = fixer.hasDirection ? ["at one end", "at the other end"] : ["lowest", "highest"];
  return (fixer.hasTyingGuard() ? ends : [""]).flatMap((end, at) => {
    // The guards are to place the missing values, which a default would keep from them.
    const guards = [tyingGuards, oneSidedGuards].flatMap((propose) =>
      propose(strict.comparator, at ? -1 : 1),
    );
    const others = [booleanAnswers, missingSigns, safeReads].flatMap((propose) => propose(strict.comparator));
    const label = `Mend the comparator, with 0 as a number${end && ` and missing values ${end}`}`;
    return offer(strict, label, [...guards, ...others], "newOrder", guards.length);
  });
}
