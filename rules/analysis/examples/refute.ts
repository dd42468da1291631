import { Sides } from "../formulas/index.js";
import { isEntryName, isLikelyTie, isNamedLikeComparison, isNamedLikeIdentifier } from "../guesses/index.js";
import { isNone } from "../kinds/index.js";
import { budget, withinBudget } from "../paths/index.js";
import type { Provenance, Subject } from "../sorts/index.js";
import { breachesIn, type Breach } from "./laws.js";
import { decisiveIn, shrunk } from "./shrink.js";
import { Trial, type Outcome, type Setting } from "./trial.js";
import { Learnt, Unknown, type Hint } from "./unknown.js";
import { witnessOf, type Witness } from "./witness.js";
import { ownersIn, Study, World } from "./world.js";

const STEP_BUDGET = 60_000;
const ELEMENTS = 6;
const MAX_ROUNDS = 24;
/** A witness counts once this many rounds in a row have shown nothing new about the values. */
const CALM_ROUNDS = 2;
const MAX_SHRINKS = 6;

/** What running a comparator on samples has shown. */
export interface Refutation {
  witness: Witness | undefined;
  /** Whether it ever gave a negative number, as neither a predicate nor a distance does. */
  isThreeWay: boolean;
  /** Whether it gives one answer for all elements. */
  isConstant: boolean;
}

/** A small generator with a fixed seed, so that a report never comes and goes. */
function seededRandom(): (below: number) => number {
  let state = 1;
  return (below) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
}

/** Runs the comparator on sample elements, and looks for a broken law. */
export function refute(subject: Subject, admitsUntested: boolean): Refutation {
  const study = new Study({ admitsUntested, isExploring: true, isTested: subject.provenance.isTested });
  const seen = new Evidence();
  const setting: Setting = {
    subject,
    study,
    spend: budget(STEP_BUDGET),
    definitions: new Map(),
    onAnswer: (outcome) => seen.add(outcome),
  };
  const random = seededRandom();
  const found = new Map<Breach["law"], Witness>();
  let shrinks = 0;
  let calm = 0;

  const round = () => {
    const trial = new Trial(setting, new World(study, new Map(), random));
    trial.world.isSpread = calm === 0;
    if (study.allowance.isExploring) {
      for (let x = 0; x < ELEMENTS; x++) for (const y of [x, (x + 1) % ELEMENTS]) trial.outcome(x, y);
      if (calm === 0) return;
      study.stopExploring();
      throw new Learnt();
    }
    for (const breach of breachesIn(trial, subject.provenance, ELEMENTS)) {
      if (found.has(breach.law) || shrinks++ >= MAX_SHRINKS * (breach.law === "tie" ? 1 : 2)) continue;
      const small = shrunk(setting, trial, breach);
      const decisive = small && decisiveIn(setting, small, breach);
      if (!small || !decisive || mayBeImpossible(study, decisive, admitsUntested)) continue;
      if (decisive.some((unknown) => isFlagTakenForNumber(unknown, small, breach))) continue;
      if (breach.law !== "tie" || mayTieMatter(subject.provenance, small, breach, seen))
        found.set(breach.law, witnessOf(small, breach, decisive));
    }
  };
  const isDone = () =>
    (!study.allowance.isExploring &&
      calm >= (seen.signs.size ? Math.min(study.candidateCount() + 1, MAX_ROUNDS) : 1)) ||
    (calm >= CALM_ROUNDS && (found.has("antisymmetric") || found.has("transitive")));
  withinBudget(() => {
    while (!isDone()) {
      setting.spend();
      try {
        round();
        calm++;
      } catch (signal) {
        if (!(signal instanceof Learnt)) throw signal;
        found.clear();
        calm = shrinks = 0;
      }
    }
  });
  const witness = seen.isBeyondSamples()
    ? undefined
    : (found.get("antisymmetric") ?? found.get("transitive") ?? found.get("tie"));
  return {
    witness,
    isThreeWay: seen.signs.has(-1),
    isConstant: seen.signs.size === 1 && study.unknowns.size === 1 && !study.unknowns.get("element")?.version,
  };
}

/** What the runs show taken together. */
class Evidence {
  readonly signs = new Set<number>();
  private readonly crossings = new Set<string>();
  private readonly outerAnswers = new Map<Unknown, Set<number>>();

  add({ sign, answer, run }: Outcome): void {
    this.signs.add(sign);
    for (const crossing of run.crossings) this.crossings.add(crossing);
    for (const unknown of answer.sides ? [] : answer.from)
      this.outerAnswers.set(unknown, (this.outerAnswers.get(unknown) ?? new Set<number>()).add(sign));
  }

  /** Whether its soundness rests on something that samples know nothing of. */
  isBeyondSamples(): boolean {
    // `a.end < b.start` with `b.end < a.start` orders intervals, if they do not overlap.
    const ordersIntervals = [...this.crossings].some((crossing) =>
      this.crossings.has(crossing.split(" ").reverse().join(" ")),
    );
    // `Ordering.Less` from a package may be any number. A direction is one name, with both signs.
    const answers = [...this.outerAnswers].filter(([{ shape }]) => !shape.literals).map(([, signs]) => signs);
    return ordersIntervals || answers.length > 1 || answers.some((signs) => !signs.has(1) || !signs.has(-1));
  }
}

/** Whether the samples that matter might not be able to hold together in real data. */
function mayBeImpossible(study: Study, decisive: readonly Unknown[], admitsUntested: boolean): boolean {
  const leaves = decisive.filter(
    (unknown) =>
      !decisive.some((inner) => inner !== unknown && inner.role === "field" && inner.comesFrom(unknown)),
  );
  // `isFolder(a)` and `isFile(a)` are never both true, and `hasRank(a)` says something about `rank(a)`.
  const flags = leaves.filter((unknown) => typeof study.groupsOf(unknown)[0][0] === "boolean");
  const isLinked = (call: Unknown, other: Unknown) =>
    call !== other &&
    call.role === "call" &&
    !/^(has|get|indexOf)$/.test(call.name) &&
    !isNamedLikeComparison(call.name) &&
    !call.comesFrom(other) &&
    call.inputs.some((input) => other.comesFrom(input));
  // A flag may vouch for a field that its type calls optional.
  const isUntestedNone = ({ shape, hints }: Unknown) =>
    admitsUntested &&
    shape.shown.some(isNone) &&
    !["truthy", "none", "null", "undefined"].some((hint) => hints.has(hint as Hint));
  // `a.graph().isNested()`, with no `b.graph()`, asks about something that both share.
  const isShared = ({ role, inputs: [owner] }: Unknown) =>
    role === "field" && owner.role === "field" && owner.sides !== Sides.Both && owner.sides !== Sides.Neither;
  return (
    flags.length > 1 ||
    leaves.some(isShared) ||
    leaves.some((call) => leaves.some((other) => isLinked(call, other))) ||
    (leaves.length > 1 && leaves.some(isUntestedNone))
  );
}

/** `a.on !== b.on ? (a.on ? -1 : 1) : …` fails on 1 and 2, but nothing there says that `on` is more than a flag. */
function isFlagTakenForNumber(unknown: Unknown, trial: Trial, { indices }: Breach): boolean {
  if (!unknown.has("truthy") || unknown.has("text") || unknown.shape.kinds.length || unknown.constants.size)
    return false;
  const [samples] = trial.world.study.groupsOf(unknown);
  const chosen = trial.world.choices.get(unknown)!;
  const truthy = new Set(
    ownersIn(chosen)
      .map((owner) => samples[chosen.get(owner)!])
      .filter((sample) => sample && typeof sample !== "object"),
  );
  const runs = indices.flatMap((x) =>
    indices.flatMap((y) => (x === y ? [] : (trial.outcome(x, y)?.run ?? []))),
  );
  return truthy.size > 1 && !runs.some(({ toldApart }) => toldApart.some((told) => told.comesFrom(unknown)));
}

/** Whether two elements are likely ever to tie, and the answer that they get to move them. */
function mayTieMatter(
  provenance: Provenance,
  trial: Trial,
  { indices: [x, y] }: Breach,
  seen: Evidence,
): boolean {
  const { sign, run } = trial.outcome(x, y)!;
  const isKey = (unknown: Unknown) => unknown.role !== "outer" && unknown.has("ordered");
  const keys = [...trial.world.choices.keys()].filter(isKey);
  const isDistinct = ({ name, role }: Unknown) =>
    role === "field" &&
    (isNamedLikeIdentifier(name) ||
      provenance.hasDistinct(name) ||
      (provenance.isFromCollection && isEntryName(name)));
  if (seen.signs.size === 1 || !keys.length) return true;
  if (keys.some(isDistinct) && !run.metNone) return false;
  return (
    sign < 0 ||
    isLikelyTie(
      [...trial.world.study.unknowns.values()].filter(isKey).map(({ name }) => name),
      run.isComputed,
      run.metNone,
    )
  );
}
