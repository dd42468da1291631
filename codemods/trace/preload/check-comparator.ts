import type { Sighting } from "../sighting.js";
import type { Allowance } from "./allowance.js";
import type { Answers } from "./answers.js";
import { isPromise, textOf } from "./built-ins.js";
import type { Origin } from "./call-site.js";
import { elementsOf } from "./elements.js";
import { findBreach } from "./find-breach.js";
import { idlePair } from "./idle.js";
import { addLine, isJournalFull } from "./journal.js";
import type { Breach } from "./judge.js";
import { isMock, profileOf, type Profile } from "./profile.js";
import { record } from "./record.js";
import { show } from "./show.js";
import { Trial } from "./trial.js";

/** How often the calls of a breach are made again before it is believed. */
const REPEATS = 16;
/** What setting up a check is charged, in calls. */
const OVERHEAD = 4;

/** One sort that has ended. */
interface Subject {
  answers: Answers;
  profile: Profile;
  allowance: Allowance;
  origin: Origin;
}

/** Records what is wrong with a comparator that has just sorted. `result` is absent if it holds other values. */
export function checkComparator(answers: Answers, result: object | undefined, origin: Origin): void {
  const { compare, calls, voids, trues, falses, firstVoid } = answers;
  const profile = profileOf(textOf(compare));
  if (answers.hasInfiniteKey && !profile.hasMetInfinity && !isJournalFull()) {
    profile.hasMetInfinity = true;
    addLine({ infinite: nameOf(profile) }, false);
  }
  const allowance = voids || trues || falses ? profile.oddAllowance : profile.allowance;
  if (!allowance.admits(calls)) return;
  allowance.spend(OVERHEAD);
  const subject = { answers, profile, allowance, origin };
  // One more promise might be one more unhandled rejection.
  if (profile.isUnrepeatable || isMock(compare) || isPromise(firstVoid?.answer)) return checkAnswers(subject);

  const trial = new Trial(compare);
  try {
    const { breach, inversion, isAllNaN } = findBreach(trial, answers, result && elementsOf(result));
    if (breach) recordBreach(subject, trial, breach, inversion !== undefined);
    else if (isAllNaN) recordIfIdle(subject);
  } finally {
    allowance.spend(trial.cost());
  }
}

const nameOf = ({ code }: Profile) => code.slice(0, 500);

/** Goes only by the calls that the sort itself made. */
function checkAnswers(subject: Subject): void {
  const { answers, profile, allowance, origin } = subject;
  const { calls, trues, falses, met } = answers;
  if (trues && falses && trues + falses === calls) {
    const describe = (): Sighting => ({ problem: "boolean", values: show(met.slice(0, 2), profile.code) });
    record(origin, allowance, "boolean", describe);
  } else if (!recordIfIdle(subject))
    record(origin, allowance, "unchecked", () => ({ problem: "unchecked", values: [] }));
}

function recordBreach(subject: Subject, trial: Trial, breach: Breach, isOutOfOrder: boolean): void {
  const { profile, allowance, origin } = subject;
  const { calls } = breach;
  const law = breach.law === "missing-tie" && profile.isOneSided ? "antisymmetric" : breach.law;
  record(origin, allowance, `${law} ${isOutOfOrder}`, () => {
    for (let round = 0; round < REPEATS; round++) {
      profile.isUnrepeatable = calls.some(([a, b, answer]) => !Object.is(trial.answer(a, b), answer));
      if (profile.isUnrepeatable) return { problem: "unchecked", values: [] };
    }
    const values = show(breach.values, profile.code);
    if (law === "boolean") return { problem: law, values };
    const signs = calls.map(([, , answer]) => Math.sign(+answer) || 0);
    const hasNaN = calls.some(([, , answer]) => Number.isNaN(answer));
    return { problem: law, values, signs, hasNaN, isOutOfOrder };
  });
}

/** Records a sort that did nothing, if this was one. */
function recordIfIdle({ answers, profile, allowance, origin }: Subject): boolean {
  const pair = idlePair(answers, profile.code);
  if (!pair) return false;
  const { answer } = answers.firstVoid!;
  record(origin, allowance, "nan", () => ({
    problem: "nan",
    answer: isPromise(answer) ? "promise" : answer === undefined ? "undefined" : "NaN",
    comparator: nameOf(profile),
    values: show(pair, profile.code),
  }));
  return true;
}
