import type { Node } from "../ast.js";
import type { Shape } from "../kinds/shape.js";
import type { Provenance } from "../provenance.js";
import type { Source } from "../source.js";
import { Evaluator, type Mismatch } from "./evaluate.js";
import { bare, call, ELEMENT_A, ELEMENT_B, member, termId, type Expr } from "./expr.js";
import { type Leeway, keyOrderOf, type Step } from "./key-order.js";
import { lift } from "./lift.js";
import { Explorer, OverBudget } from "./explorer.js";
import { feasibilityFor, type Facts, type Feasibility, type Path } from "./paths.js";
import { termShape } from "./term-shape.js";
import type { Role, Variable } from "./variable.js";

/** A comparator, and what is known of the elements that it gets. */
export interface Subject {
  source: Source;
  comparator: Node;
  element: Shape;
  provenance: Provenance;
}

/** All the paths through a comparator. */
export interface Walk {
  paths: readonly Path[];
  variables: readonly Variable[];
  mismatches: readonly Mismatch[];
  isFeasible: Feasibility;
  /** What the elements' origin rules out. */
  given: Facts;
  /** What `orderOf` has found so far. */
  orders: Map<Leeway, Order | undefined>;
}

/** The order for each answer to the comparator's one outside condition, or the one order if it has none. */
export type Order =
  | { condition?: undefined; steps: readonly Step[] }
  | { condition: Expr; steps: readonly Step[]; otherwise: readonly Step[] };

export interface Manner {
  /** Takes helpers and compound tests whole, and joins paths: far fewer of them, but too little detail for a report. */
  isCoarse?: boolean;
  mended?: ReadonlySet<Node>;
}

const STEP_BUDGET = 100_000;
const SEARCH_BUDGET = 200_000;
const MAX_SUMMARY_DEPTH = 3;

function budget(steps: number): (cost?: number) => void {
  let left = steps;
  return (cost = 1) => {
    if ((left -= cost) < 0) throw new OverBudget();
  };
}

function withinBudget<Result>(run: () => Result): Result | undefined {
  try {
    return run();
  } catch (signal) {
    if (signal instanceof OverBudget) return undefined;
    throw signal;
  }
}

/** `undefined` if the comparator is past the budget. */
export function walkComparator(subject: Subject, manner: Manner = {}): Walk | undefined {
  const spend = budget(STEP_BUDGET);
  const { source, comparator } = subject;
  const start = () =>
    call(lift({ source, fn: undefined, env: new Map(), spend }, comparator), [ELEMENT_A, ELEMENT_B]);
  return withinBudget(() => walkCall(subject, start, manner, spend, 0));
}

function walkCall(
  subject: Subject,
  start: () => Expr,
  manner: Manner,
  spend: () => void,
  depth: number,
): Walk {
  const { source, element, provenance } = subject;
  const summarize = (helperCall: Expr): Role => {
    if (depth >= MAX_SUMMARY_DEPTH) return { type: "opaque" };
    for (const isCoarse of [false, true]) {
      const walk = walkCall(subject, () => helperCall, { isCoarse }, spend, depth + 1);
      // Its caller may tell a tie from `undefined` or NaN.
      const isPlain = walk.paths.every(
        ({ ending }) => ending.type === "sign" && (ending.sign !== 0 || ending.returned === 0),
      );
      const order = isPlain ? orderOf(walk) : undefined;
      if (order?.steps.length && !order.condition) return { type: "helper", steps: order.steps };
    }
    return { type: "opaque" };
  };

  const explorer = new Explorer();
  const evaluator = new Evaluator(explorer, {
    source,
    spend,
    shapeOf: (term) => termShape(source, element, term),
    mended: manner.mended ?? new Set(),
    summarize: manner.isCoarse ? summarize : undefined,
  });
  let comparatorCall: Expr | undefined;
  const paths = explorer.explore(() => evaluator.end((comparatorCall ??= start())));

  const variables = [...explorer.variables.values()].filter((variable) =>
    paths.some(({ facts }) => facts.has(variable)),
  );
  const unique =
    provenance.distinct && (provenance.distinct === "element" ? ELEMENT_A : member(ELEMENT_A, "0"));
  const distinct = variables.filter(
    ({ role, term }) =>
      role.type === "term" && (termId(term) === unique?.id || (unique && bare(term).type === "element")),
  );
  const given = new Map(distinct.map((variable) => [variable, variable.all & ~variable.identical]));
  const isFeasible = feasibilityFor(variables);
  const mismatches = [...evaluator.mismatches.values()];
  return {
    paths: paths.filter((path) => isFeasible(path, given)),
    variables,
    mismatches,
    isFeasible,
    given,
    orders: new Map(),
  };
}

/** The key order that the paths spell out. */
export function orderOf(walk: Walk, leeway: Leeway = "none"): Order | undefined {
  if (!walk.orders.has(leeway)) walk.orders.set(leeway, searchOrder(walk, leeway));
  return walk.orders.get(leeway);
}

function searchOrder(walk: Walk, leeway: Leeway): Order | undefined {
  const { variables, isFeasible, paths } = walk;
  const conditions = variables.filter(({ role }) => role.type === "free");
  if (conditions.length > 1 || paths.some(({ ending }) => ending.type !== "sign")) return undefined;

  // What is asked only of values that do not compare is an order for mixed kinds, which a key would replace.
  const isAskedOnlyAside = (variable: Variable) => {
    const asking = paths.filter(({ facts }) => facts.has(variable));
    return asking.length > 0 && asking.every(({ isAside }) => isAside);
  };
  if (variables.some(isAskedOnlyAside)) return undefined;

  const search = { variables, isFeasible, leeway, spend: budget(SEARCH_BUDGET) };
  const stepsGiven = (facts: Facts) => {
    const flags = withFlags(walk, facts);
    return withinBudget(
      () => keyOrderOf(search, paths, facts) ?? (flags && keyOrderOf(search, paths, flags)),
    );
  };
  const [steps, otherwise] = worldsOf(walk).map(stepsGiven);
  if (!conditions.length) return steps && { steps };
  return steps && otherwise && { condition: conditions[0].term, steps, otherwise };
}

/** The facts to start from: with the first outside condition true and then false, if there is one. */
export function worldsOf({ variables, given }: Walk): Facts[] {
  const condition = variables.find(({ role }) => role.type === "free");
  if (!condition) return [given];
  return [true, false].map((answer) =>
    new Map(given).set(
      condition,
      condition.where(`is ${answer}`, (a, b) => a === answer && b === answer),
    ),
  );
}

/** `a.done !== b.done` followed by `a.done ? 1 : -1` shows a flag, unless some path needs it to be more. */
function withFlags({ variables, paths, isFeasible }: Walk, facts: Facts): Facts | undefined {
  const isFlag = ({ asked, constants, shape }: Variable) =>
    shape.open && asked.size === 2 && asked.has("equal") && asked.has("truthy") && !constants.length;
  const narrower = new Map(facts);
  for (const flag of variables.filter(isFlag)) {
    narrower.set(
      flag,
      (facts.get(flag) ?? flag.all) & flag.where("flags", (a, b) => (!a || a === 1) && (!b || b === 1)),
    );
  }
  const keepsPaths = paths.every((path) => isFeasible(path, narrower) || !isFeasible(path, facts));
  return variables.some(isFlag) && keepsPaths ? narrower : undefined;
}

/** Why the walk shows no order, to complete "The comparator …". */
export function obstacleIn(walk: Walk | undefined): string {
  if (!walk) return "has too many paths to follow";
  for (const { ending } of walk.paths) if (ending.type === "unreadable") return ending.reason;
  if (walk.variables.some(({ role }) => role.type === "opaque"))
    return "relies on code that cannot be seen into";
  return "is not provably an order by keys";
}
