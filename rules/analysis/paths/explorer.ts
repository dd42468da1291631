import { Sides, Unreadable, type Formula } from "../formulas/index.js";
import type { Shape } from "../kinds/index.js";
import { OverBudget } from "./budget.js";
import type { Ending, Facts, Path } from "./path.js";
import { Variable, type Pairs, type Role } from "./variable.js";

/** A question has changed a variable's samples, which voids the paths walked so far. */
class StartOver {}

/** The path has reached a join point, where it waits for the others. */
class Cut {}

/** A path at a point where others may join it. */
interface Arrival {
  route: boolean[];
  state: readonly unknown[];
  facts: Facts;
}

const MAX_PATHS = 2000;

/** Walks every path by running the comparator again and again, each time with other answers to its questions. */
export class Explorer {
  readonly variables = new Map<string, Variable>();
  /** The facts of the path being walked. */
  facts = new Map<Variable, Pairs>();
  private answers: boolean[] = [];
  private asked = 0;
  /** How many questions had been asked when the path turned aside. */
  private asideAt: number | undefined;
  /** For each join point settled so far, the facts of the paths that go on from it, by their route. */
  private joins: Map<string, Facts>[] = [];
  private joinsPassed = 0;
  private arrivals: Arrival[] = [];

  constructor(private readonly isWary: boolean) {}

  variable(key: string, term: Formula, create: () => [Role, Shape]): Variable {
    let variable = this.variables.get(key);
    if (!variable) {
      const [role, shape] = create();
      this.variables.set(key, (variable = new Variable(role, term, shape, this.isWary)));
    }
    if (term.sides === Sides.A && variable.term.sides === Sides.B) variable.term = term;
    return variable;
  }

  note(variable: Variable, ...question: Parameters<Variable["note"]>): void {
    const isNew = !variable.values.length;
    if (variable.note(...question) && !isNew) throw new StartOver();
  }

  /** Whether the two elements are among `pairs`. The path splits only if its facts leave that open. */
  ask(variable: Variable, pairs: Pairs): boolean {
    const possible = this.facts.get(variable) ?? variable.all;
    const [yes, no] = [possible & pairs, possible & ~pairs];

    const answer = yes && no ? (this.answers[this.asked++] ??= true) : yes !== 0n;
    this.facts.set(variable, answer ? yes : no);
    return answer;
  }

  /**
   * Splits off a path for two values that are neither less, greater nor equal, and tells whether this is that path.
   * If it comes straight to an answer it is dropped, as a matter of mixed kinds. Otherwise the author has an order for
   * such values, and a key must give it to those that tie.
   */
  turnsAside(variable: Variable): boolean {
    if ((this.answers[this.asked++] ??= true)) return false;
    this.facts.set(variable, variable.all & variable.ordered(0));
    this.asideAt ??= this.asked;
    return true;
  }

  /**
   * Marks a point from which the run depends on nothing but `state` and the facts. Paths that meet here go on as
   * one, so that a dozen keys with two ways to tie make a dozen steps and not thousands of paths.
   */
  join(state: readonly unknown[]): void {
    // Other paths may be about to go on as this one.
    this.asideAt &&= -1;
    const route = this.answers.slice(0, this.asked);
    const settled = this.joins.at(this.joinsPassed++);
    if (!settled) this.arrivals.push({ route, state, facts: this.facts });
    const facts = settled?.get(route.join());
    if (!facts) throw new Cut();
    this.facts = new Map(facts);
  }

  explore(run: () => Ending): Path[] {
    for (;;) {
      try {
        return this.exploreAll(run);
      } catch (signal) {
        if (!(signal instanceof StartOver)) throw signal;
        for (const variable of this.variables.values()) variable.uses.clear();
      }
    }
  }

  /** Follows the paths from one join point to the next, until all have ended. */
  private exploreAll(run: () => Ending): Path[] {
    const paths: Path[] = [];
    this.joins = [];
    for (let routes: boolean[][] = [[]]; routes.length;) {
      this.arrivals = [];
      for (const route of routes) {
        this.answers = route;
        do this.follow(run, paths);
        while (this.turn(route.length));
      }
      const survivors = merged(this.arrivals);
      this.joins.push(new Map(survivors.map(({ route, facts }) => [route.join(), facts])));
      routes = survivors.map(({ route }) => route);
    }
    return paths;
  }

  private follow(run: () => Ending, paths: Path[]): void {
    if (paths.length + this.arrivals.length >= MAX_PATHS) throw new OverBudget();
    this.facts = new Map();
    this.answers = [...this.answers];
    this.asked = this.joinsPassed = 0;
    this.asideAt = undefined;
    try {
      const ending = run();
      if (this.asideAt !== this.asked)
        paths.push({ facts: this.facts, ending, isAside: this.asideAt !== undefined });
    } catch (signal) {
      if (signal instanceof Unreadable)
        paths.push({ facts: this.facts, ending: { type: "unreadable", reason: signal.reason } });
      else if (!(signal instanceof Cut)) throw signal;
    }
  }

  /** Takes the other branch at the last question that has one left, keeping the first `fixed` answers. */
  private turn(fixed: number): boolean {
    const last = this.answers.lastIndexOf(true);
    if (last >= fixed) this.answers = [...this.answers.slice(0, last), false];
    return last >= fixed;
  }
}

/** Two paths whose facts differ in one variable are exactly one path, with the pairs of both. */
function merged(arrivals: readonly Arrival[]): Arrival[] {
  const kept: Arrival[] = [];
  for (const arrival of arrivals) {
    const pairsIn = ({ facts }: Arrival, variable: Variable) => facts.get(variable) ?? variable.all;
    const differences = (other: Arrival) =>
      [...new Set([...other.facts.keys(), ...arrival.facts.keys()])].filter(
        (variable) => pairsIn(other, variable) !== pairsIn(arrival, variable),
      );
    const isSameState = ({ state }: Arrival) =>
      state.length === arrival.state.length && state.every((value, at) => value === arrival.state[at]);
    const twin = kept.slice(-16).find((other) => isSameState(other) && differences(other).length <= 1);
    if (!twin) {
      kept.push(arrival);
      continue;
    }
    for (const variable of differences(twin))
      twin.facts = new Map(twin.facts).set(variable, pairsIn(twin, variable) | pairsIn(arrival, variable));
  }
  return kept;
}
