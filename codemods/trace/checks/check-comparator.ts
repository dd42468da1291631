import type { Sighting } from "../sighting.js";
import type { Answers, Pair } from "./answers.js";
import { isPromise, textOf } from "./built-ins.js";
import { elementsAsMet, type Elements } from "./elements.js";
import { findBreach, sortedSample } from "./find-breach.js";
import { host } from "./host.js";
import { idlePair } from "./idle.js";
import type { Breach } from "./judge.js";
import { chainEndedAt } from "./nan-chain.js";
import { isRepeatable, profileOf, type Profile } from "./profile.js";
import { record, type Subject } from "./record.js";
import type { Origin } from "./stack.js";
import { pairInTextOrder } from "./text-order.js";
import { accidentOf } from "./throws.js";
import { Trial } from "./trial.js";

/** How often the calls of a breach are made again before it is believed. */
const REPEATS = 16;
/** What setting up a check is charged, in calls. */
const OVERHEAD = 4;
const UNCHECKED: Sighting<unknown> = { problem: "unchecked", values: [] };

interface Sort extends Subject {
  answers: Answers;
  profile: Profile;
}

/** Records what is wrong with a comparator that has just sorted. `result` is absent if it holds other values. */
export function checkComparator(answers: Answers, result: object | undefined, origin: Origin): void {
  const { compare, calls, voids, trues, falses, met } = answers;
  const profile = profileOf(textOf(compare));
  if (answers.hasInfiniteKey && !profile.hasMetInfinity) {
    profile.hasMetInfinity = true;
    host.noteInfinite?.(nameOf(profile));
  }
  const allowance = voids || trues || falses ? profile.oddAllowance : profile.allowance;
  if (!allowance.admits(calls)) return;
  allowance.spend(OVERHEAD);
  const suspect = { answers, pair: [met[0], met[1]] as Pair };
  const sort = { answers, profile, allowance, origin, suspect };
  if (!isRepeatable(answers)) return checkAnswers(sort);

  const trial = new Trial(compare);
  try {
    checkByTrial(sort, trial, result && elementsAsMet(result, met));
  } catch (error) {
    recordIfAccident(sort, trial, error);
  } finally {
    allowance.spend(trial.cost());
  }
}

const nameOf = ({ code }: Profile) => code.slice(0, 500);

/** Goes only by the calls that the sort itself made. */
function checkAnswers(sort: Sort): void {
  const { calls, trues, falses, met } = sort.answers;
  if (trues && falses && trues + falses === calls)
    record(sort, { problem: "boolean", values: met.slice(0, 2) });
  else if (!recordIfIdle(sort)) record({ ...sort, suspect: undefined }, UNCHECKED);
}

function checkByTrial(sort: Sort, trial: Trial, elements: Elements | undefined): void {
  const { answers, profile } = sort;
  const { breach, inversion, isAllNaN, nanPairs, values } = findBreach(trial, answers, elements);
  if (breach) recordBreach(sort, trial, breach, inversion !== undefined);
  if (breach ? breach.law !== "missing-tie" : isAllNaN && recordIfIdle(sort)) return;

  const { chainAllowance, hintAllowance, code } = profile;
  if (Number.isNaN(answers.firstVoid?.answer) && chainAllowance.admits(answers.calls)) {
    const search = new Trial(answers.compare);
    const ended = chainEndedAt(search, nanPairs, values, code);
    chainAllowance.spend(search.cost());
    if (ended) return record({ ...sort, allowance: chainAllowance }, { problem: "nan-chain", values: ended });
  }
  if (breach || !hintAllowance.admits(answers.calls)) return;
  const search = new Trial(answers.compare);
  const asText = pairInTextOrder(search, sortedSample(search, answers, elements), profile);
  hintAllowance.spend(search.cost());
  if (asText) record({ ...sort, allowance: hintAllowance }, { problem: "text-order", values: asText });
}

function recordBreach(sort: Sort, trial: Trial, { law, calls, values }: Breach, isOutOfOrder: boolean): void {
  const { profile } = sort;
  const problem = law === "missing-tie" && profile.isOneSided ? "antisymmetric" : law;
  const signs = calls.map(([, , answer]) => Math.sign(+answer) || 0);
  const hasNaN = calls.some(([, , answer]) => Number.isNaN(answer));
  const seen = problem === "boolean" ? { problem, values } : { problem, values, signs, hasNaN, isOutOfOrder };
  record(sort, seen, () => {
    for (let round = 0; round < REPEATS && !profile.isUnrepeatable; round++)
      profile.isUnrepeatable = calls.some(([a, b, answer]) => !Object.is(trial.answer(a, b), answer));
    return profile.isUnrepeatable ? UNCHECKED : seen;
  });
}

/** Records a sort that did nothing, if this was one. */
function recordIfIdle(sort: Sort): boolean {
  const { answers, profile } = sort;
  const values = idlePair(answers, profile);
  if (!values) return false;
  const given = answers.firstVoid!.answer;
  const answer = isPromise(given) ? "promise" : given === undefined ? "undefined" : "NaN";
  record(sort, { problem: "nan", answer, comparator: nameOf(profile), values });
  return true;
}

/** An extra call has thrown. The same elements in another order would have thrown in the sort. */
function recordIfAccident(sort: Sort, trial: Trial, thrown: unknown): void {
  const { answers, profile } = sort;
  const pair = trial.pending;
  const error = accidentOf(thrown, profile.code);
  if (!pair || !error || pair[0] === pair[1]) return;
  // A comparator that has only run out of something now throws for the sort's own calls too.
  for (let at = 0; at < answers.met.length; at += 2) trial.answer(answers.met[at], answers.met[at + 1]);
  const suspect = { answers, pair, hasThrown: true };
  record({ ...sort, suspect }, { problem: "throws", cause: "untried pair", error, values: pair });
}
