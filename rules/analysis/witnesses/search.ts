import { Sides } from "../formulas/index.js";
import {
  Answers,
  isRecipe,
  Restart,
  Sample,
  Unknowns,
  type Answer,
  type Picker,
  type Unknown,
} from "../interpreter/index.js";
import { budget, withinBudget } from "../paths/index.js";
import type { Subject } from "../sorts/index.js";
import type { Node } from "../syntax/index.js";
import { ALL_ALIKE, designsFor, designsOf, pairsOf, type Design } from "./designs.js";
import { breachesIn, trusted, type Breach } from "./laws.js";
import { isPlausible, mayTieMatter } from "./plausible.js";
import { decisiveIn, shrunk } from "./shrink.js";
import { witnessOf, type Witness } from "./witness.js";

const STEP_BUDGET = 45_000;
const MAX_RANDOM_DESIGNS = 12;
/** How often one law may be found broken only on values that cannot be, before it is given up. */
const SAME_KEY = "";
const MAX_DOUBTS = 6;

/** What running a comparator on samples has shown. */
export interface Refutation {
  /** The gravest for each key that holds misfits, and for the comparator where none does. */
  witnesses: readonly Witness[];
  unknowns: readonly Unknown[];
  /** The signs that it gave. With no negative one it may be a predicate or a distance. */
  signs: ReadonlySet<number>;
  /** Whether negative numbers, which no witness holds unasked, get a negative answer. */
  mayBeNegative: () => boolean;
  /** Whether it read anything of the elements. */
  isConstant: boolean;
  /** The comparisons that put the greater value first. */
  descending: ReadonlyMap<Node, boolean>;
  /** Whether it put one key in both directions, as under a setting. */
  hasDirection: boolean;
  /** A copy of what it learnt of the unknowns, for running other code on the same samples. */
  frozen: (steps: number) => Unknowns;
}

/**
 * Runs the comparator on sample elements, and looks for a broken law, a misfit or a throw. In one that `isOrder`, no
 * fault takes two keys to show as long as their values are clean.
 */
export function refute(subject: Subject, isOrder = false): Refutation {
  const isSettled = (search: Search) =>
    withinBudget(() => search.run(subject.comparator, { isOrder })) ?? search.result.witnesses.length > 0;
  const spend = budget(STEP_BUDGET);
  const search: Search = new Search(
    new Unknowns(subject, (cost = 1) => spend(search.hasLead ? cost / 3 : cost)),
  );
  if (isSettled(search)) return search.result;
  // Knowing more must not lose a report.
  const blind = new Search(new Unknowns(subject, budget(STEP_BUDGET / 4), true));
  return (isSettled(blind), blind.result);
}

export class Search {
  /** Whether it has seen something that is worth three times the budget. */
  hasLead = false;
  private readonly found = new Map<Unknown | undefined, Witness>();
  private readonly doubts = new Map<string, number>();
  private readonly signs = new Set<number>();
  private readonly descending = new Map<Node, boolean>();
  private readonly directions = new Map<Unknown | undefined, Set<boolean>>();
  /** For each `<`, the pairs of keys that it has held against each other. */
  private readonly crossings = new Map<Node, Set<string>>();
  private readonly outerAnswers = new Map<Unknown, Set<number>>();

  /** For each comparator, the values with which each unknown has been explored. */
  private readonly explored = new Map<Node, Map<Unknown, unknown>>();

  constructor(readonly unknowns: Unknowns) {}

  get result(): Refutation {
    const { signs, descending, unknowns } = this;
    const isConstant =
      signs.size === 1 && unknowns.all.every(({ role, hints }) => role === "element" && !hints.size);
    const isFirm = (witness: Witness) => witness.misfit ?? !this.isBeyondSamples();
    return {
      witnesses: [...this.found.values()].filter(isFirm).sort((a, b) => gravityOf(b) - gravityOf(a)),
      unknowns: unknowns.all,
      signs,
      descending,
      hasDirection: [...this.directions.values()].some(({ size }) => size > 1),
      isConstant,
      mayBeNegative: () => answersNegative(unknowns.frozen(budget(STEP_BUDGET))),
      frozen: (steps) => unknowns.frozen(budget(steps)),
    };
  }

  /** Judges the comparator on all designs, and again if that has shown something new of its values. */
  run(comparator: Node, { stopsAtFirst = false, isOrder = false } = {}): true {
    const { unknowns } = this;
    for (let version = -1; version !== unknowns.version;) {
      this.explore(comparator);
      for (const notes of [this.found, this.doubts, this.signs]) notes.clear();
      ({ version } = unknowns);
      for (const design of designsOf(
        unknowns,
        isOrder && unknowns.all.every(isClean) ? 0 : MAX_RANDOM_DESIGNS,
      )) {
        this.attempt(design, comparator, (answers) => this.judge(answers, design));
        if (version !== unknowns.version) break;
        if (stopsAtFirst && this.found.size && this.result.witnesses.length) return true;
      }
      // However rare its ties are, a comparator that has only one answer is no order.
      if (this.signs.size === 1 && !this.found.size)
        this.attempt(ALL_ALIKE, comparator, (answers) => this.judge(answers, ALL_ALIKE, true));
    }
    return true;
  }

  /** Runs the comparator on a few neighbours for each unknown, until it shows nothing new of its values. */
  explore(comparator: Node): void {
    const { unknowns } = this;
    const tried = this.explored.get(comparator) ?? new Map<Unknown, unknown>();
    this.explored.set(comparator, tried);
    const glance = (design: Design) =>
      this.attempt(design, comparator, (answers) => {
        const count = design.period ?? design.size;
        for (let x = 0; x < count; x++) {
          // Where all ties, the later keys are read.
          for (const y of 2 * x <= design.size ? [(x + 1) % design.size, x] : [(x + 1) % design.size]) {
            const [forward, backward] = [answers.of(x, y), answers.of(y, x)];
            this.hasLead ||= !!forward && !!backward && isLead(forward, backward);
          }
        }
      });
    while (!glance(ALL_ALIKE));
    for (;;) {
      const next = unknowns.all.find((unknown) => tried.get(unknown) !== unknown.groups);
      const groups = next?.groups;
      if (
        next &&
        designsFor(next, unknowns)
          .filter(({ period }) => period ?? next.role === "outer")
          .every(glance)
      )
        tried.set(next, groups);
      if (!next && !unknowns.isExploring) return;
      if (!next) unknowns.settle();
    }
  }

  /** False if the sample turned out void. */
  private attempt({ pick }: Design, comparator: Node, use: (answers: Answers) => void): boolean {
    try {
      this.unknowns.spend();
      use(new Answers(new Sample(this.unknowns, pick), comparator));
      return true;
    } catch (signal) {
      if (!(signal instanceof Restart)) throw signal;
      this.unknowns.version++;
      return false;
    }
  }

  private judge(answers: Answers, design: Design, takesAnyTie = false): void {
    const { version } = this.unknowns;
    const pairs = pairsOf(design);
    const breaches = breachesIn(answers, pairs);
    if (version !== this.unknowns.version) return;
    for (const [x, y] of pairs) this.observe(trusted(answers, x, y));
    for (const breach of breaches) {
      const key = `${breach.law} ${breach.sign} ${breach.culprit?.id}`;
      const doubts = this.doubts.get(key) ?? 0;
      const known = this.found.get(breach.culprit);
      const isGraver = (other: Parameters<typeof gravityOf>[0]) =>
        !known || gravityOf(other) > gravityOf(known);
      const { run } = breach.law === "tie" ? answers.of(breach.indices[0], breach.indices[1])! : {};
      const skipsKeys = !!run?.endsAtGuard && !run.metNone;
      if (
        (doubts >= MAX_DOUBTS && !takesAnyTie) ||
        !isGraver({ law: breach.law, signs: [breach.sign], skipsKeys })
      )
        continue;
      const witness = this.confirm(answers, breach, takesAnyTie);
      if (witness && isGraver(witness)) this.found.set(breach.culprit, witness);
      else this.doubts.set(key, doubts + 1);
    }
  }

  private confirm(found: Answers, breach: Breach, takesAnyTie: boolean): Witness | undefined {
    const matters = (answers: Answers) =>
      breach.law !== "tie" || takesAnyTie || mayTieMatter(answers.of(breach.indices[0], breach.indices[1])!);
    const answers = matters(found) ? shrunk(found, breach) : undefined;
    const decisive = answers && matters(answers) && decisiveIn(answers, breach);
    if (!decisive || !isPlausible(answers, breach, decisive)) return undefined;
    const witness = witnessOf(answers, breach, decisive);
    // What only the comparator's own tests suggest must do more harm than to meet an operator.
    const { isShown, problem, values } = witness.misfit ?? {};
    const isNaN = problem === "nullable" && values!.every(({ raw }) => raw != null);
    const isHarmless = breach.law === "fit" && problem !== "throws" && (!isShown || isNaN);
    return isHarmless ? undefined : witness;
  }

  private observe(answer: Answer | undefined): void {
    if (answer?.sign === undefined) return;
    const { sign, value, run } = answer;
    this.signs.add(sign);
    for (const unknown of value.sides ? [] : value.from)
      this.outerAnswers.set(unknown, (this.outerAnswers.get(unknown) ?? new Set<number>()).add(sign));
    for (const { node, operator, left, right } of run.comparisons) {
      if (operator !== "<" || !left.sides || !right.sides) continue;
      const sides = left.sides === Sides.A ? [left, right] : [right, left];
      const crossing =
        left.from[0] === right.from[0]
          ? SAME_KEY
          : sides.map(({ from }) => from.map(({ id }) => id).join()).join(" ");
      this.crossings.set(node, (this.crossings.get(node) ?? new Set<string>()).add(crossing));
    }
    const last = run.comparisons.at(-1);
    if (!last || !sign || last.operator[0] === "=") return;
    const [x, y] = [last.left.raw, last.right.raw].map(
      (raw) => (last.operator === "-" && !(raw instanceof Object) ? Number(raw) : raw) as number,
    );
    const isOrdinary =
      x != null &&
      y != null &&
      (typeof x !== "object" || (x as object) instanceof Date) &&
      typeof x === typeof y;
    const isForward = last.left.sides === Sides.A;
    if (last.operator !== "opaque" && !(isOrdinary && (x < y || x > y))) return;
    const isDescending = last.operator === "opaque" ? !isForward : (x < y === isForward) === sign > 0;
    if (!this.descending.has(last.node)) this.descending.set(last.node, isDescending);
    const key = last.left.from.find(({ role }) => role !== "outer");
    this.directions.set(key, (this.directions.get(key) ?? new Set<boolean>()).add(isDescending));
  }

  /** Whether its soundness rests on something that samples know nothing of. */
  private isBeyondSamples(): boolean {
    // `a.end < b.start` with `b.end < a.start` orders intervals, if they do not overlap.
    // A key with a fallback, `a.nick || a.name`, also meets another, but mostly itself.
    const crossings = [...this.crossings.values()].flatMap((met) => (met.has(SAME_KEY) ? [] : [...met]));
    const ordersIntervals = crossings.some((crossing) =>
      crossings.includes(crossing.split(" ").reverse().join(" ")),
    );
    // `Ordering.Less` from a package may be any number. A direction is one name, with both signs.
    const answers = [...this.outerAnswers].filter(([{ shape }]) => !shape.literals).map(([, signs]) => signs);
    return ordersIntervals || answers.length > 1 || answers.some((signs) => !signs.has(1) || !signs.has(-1));
  }
}

function answersNegative(unknowns: Unknowns): boolean {
  const pick: Picker = ({ role, groups: [[plainest]] }, place) =>
    typeof plainest === "number" && role !== "outer" ? -1 - place : plainest;
  const answers = new Answers(new Sample(unknowns, pick), unknowns.subject.comparator);
  return !!withinBudget(() =>
    retrying(() => [answers.of(0, 1), answers.of(1, 0)]).some((answer) => answer?.sign === -1),
  );
}

/** Two answers that contradict each other, a throw, or a guard that ties a missing value with another. */
const isLead = (forward: Answer, backward: Answer) =>
  forward.sign !== -backward.sign! || (!forward.sign && forward.run.endsAtGuard && forward.run.metNone);

/** Whether its values are of one kind, with none missing and no lists. */
function isClean({ groups }: Unknown): boolean {
  const isPlain = (value: unknown) =>
    isRecipe(value)
      ? value.makes !== "list" && !Number.isNaN(value.number)
      : value != null && value !== "" && !Number.isNaN(value);
  return groups.every((group) => group.every((value) => isPlain(value) && typeof value === typeof group[0]));
}

const GRAVITY = { antisymmetric: 6, transitive: 5, tie: 2, fit: 1 };

/** A throw is graver than any wrong order. Of ties, one that skips keys is worst, and V8 only moves one that is answered with -1. */
function gravityOf({
  law,
  signs,
  misfit,
  skipsKeys,
}: Pick<Witness, "law" | "signs"> & Partial<Witness>): number {
  if (misfit?.problem === "throws") return 7;
  return GRAVITY[law] + (skipsKeys ? 2 : Number(law === "tie" && signs[0] < 0));
}

/** A foreign value may lead to code that reads a key for the first time, and shows its kind. */
export function retrying<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (signal) {
    if (signal instanceof Restart) return retrying(step);
    throw signal;
  }
}
