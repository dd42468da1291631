import { mayBeNone, type Shape } from "../kinds/shape.js";
import { bare, dependsOnlyOn, Sides, termId, Unreadable, type Expr } from "./expr.js";
import { Variable, type Pairs, type Role } from "./variable.js";

export type Facts = ReadonlyMap<Variable, Pairs>;

export type Ending =
  | { type: "sign"; sign: number; returned: unknown }
  /** A value of just one element came back as the answer. */
  | { type: "term" }
  | { type: "unreadable"; reason: string };

/** One way through a comparator: what it learnt on the way, and how it ended. */
export interface Path {
  facts: Facts;
  ending: Ending;
}

/** Thrown when a question changes a variable's samples, which voids the paths walked so far. */
const START_OVER = Symbol("start over");

export class OverBudget {}

const MAX_PATHS = 2000;

/** Walks every path by running the comparator again and again, each time with other answers to its questions. */
export class Explorer {
  readonly variables = new Map<string, Variable>();
  /** The facts of the path being walked. */
  facts = new Map<Variable, Pairs>();
  private answers: boolean[] = [];
  private asked = 0;

  variable(key: string, term: Expr, create: () => [Role, Shape]): Variable {
    let variable = this.variables.get(key);
    if (!variable) {
      const [role, shape] = create();
      this.variables.set(key, (variable = new Variable(role, term, shape)));
    }
    if (term.sides === Sides.A && variable.term.sides === Sides.B) variable.term = term;
    return variable;
  }

  note(variable: Variable, ...question: Parameters<Variable["note"]>): void {
    const isNew = !variable.values.length;
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- a signal to `explore`, which needs no stack trace
    if (variable.note(...question) && !isNew) throw START_OVER;
  }

  /** Whether the two elements are among `pairs`. The path splits only if its facts leave that open. */
  ask(variable: Variable, pairs: Pairs): boolean {
    const possible = this.facts.get(variable) ?? variable.all;
    const [yes, no] = [possible & pairs, possible & ~pairs];
    const answer = yes && no ? (this.answers[this.asked++] ??= true) : yes !== 0n;
    this.facts.set(variable, answer ? yes : no);
    return answer;
  }

  explore(run: () => Ending): Path[] {
    let paths: Path[] = [];
    for (;;) {
      this.facts = new Map();
      this.asked = 0;
      const ending = attempt(run);
      if (!ending) {
        paths = [];
        this.answers = [];
        for (const variable of this.variables.values()) variable.uses.clear();
        continue;
      }
      if (paths.push({ facts: this.facts, ending }) > MAX_PATHS) throw new OverBudget();
      const last = this.answers.lastIndexOf(true);
      if (last < 0) return paths;
      this.answers = [...this.answers.slice(0, last), false];
    }
  }
}

function attempt(run: () => Ending): Ending | undefined {
  try {
    return run();
  } catch (signal) {
    if (signal === START_OVER) return undefined;
    if (signal instanceof Unreadable) return { type: "unreadable", reason: signal.reason };
    throw signal;
  }
}

export type Feasibility = (path: Path, context: Facts) => boolean;

/** Tells whether a path can happen in a context, knowing that where `a.x === b.x`, all that depends on `x` ties. */
export function feasibilityFor(variables: readonly Variable[]): Feasibility {
  const links = variables.flatMap((whole) => {
    if (whole.role.type !== "term" || !(whole.asked.has("equal") || whole.constants.length)) return [];
    // Equal None values get past `===` unharmed, so a key that reads inside them must not rely on it.
    const isSafe =
      bare(whole.term).type === "element" ||
      !mayBeNone(whole.shape) ||
      whole.values.some((value) => value == null);
    const isSame = whole.where(
      "same",
      (a, b) => a === b && (whole.asked.has("equal") || whole.constants.includes(a)),
    );
    return variables
      .filter(
        (part) =>
          part !== whole && /^(term|collation)$/.test(part.role.type) && dependsOnlyOn(part.term, whole.term),
      )
      .filter((part) => isSafe || termId(part.term) === termId(whole.term))
      .map((part) => ({ whole, part, isSame }));
  });
  return ({ facts }, context) => {
    const possible = (variable: Variable) =>
      (facts.get(variable) ?? variable.all) & (context.get(variable) ?? variable.all);
    for (const variable of context.keys()) if (!possible(variable)) return false;
    return links.every(
      ({ whole, part, isSame }) => possible(whole) & ~isSame || possible(part) & part.identical,
    );
  };
}
