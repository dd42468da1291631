import type { Formula, FormulaOf } from "../formulas/index.js";
import {
  budget,
  findPaths,
  pathsThrough,
  STEP_BUDGET,
  Variable,
  withinBudget,
  worldsOf,
  type Facts,
  type PathSet,
  type Role,
} from "../paths/index.js";
import type { Subject } from "../sorts/index.js";
import { keyOrderOf, type Leeway, type Step } from "./key-order.js";

/** The order for each answer to the comparator's one outside condition, or the one order if it has none. */
export type Order =
  | { condition?: undefined; steps: readonly Step[] }
  | { condition: Formula; steps: readonly Step[]; otherwise: readonly Step[] };

const SEARCH_BUDGET = 200_000;

const MAX_SUMMARY_DEPTH = 3;
const known = new WeakMap<PathSet, Partial<Record<Leeway, Order>>>();

/** The key order that the paths spell out. */
export function orderOf(pathSet: PathSet, leeway: Leeway = "none"): Order | undefined {
  const orders = known.get(pathSet) ?? {};
  if (!(leeway in orders))
    known.set(pathSet, Object.assign(orders, { [leeway]: searchOrder(pathSet, leeway) }));
  return orders[leeway];
}

function searchOrder(pathSet: PathSet, leeway: Leeway): Order | undefined {
  const { variables, isFeasible, paths } = pathSet;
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
    const flags = withFlags(pathSet, facts);
    return withinBudget(
      () => keyOrderOf(search, paths, facts) ?? (flags && keyOrderOf(search, paths, flags)),
    );
  };
  const [steps, otherwise] = worldsOf(pathSet).map(stepsGiven);
  if (!conditions.length) return steps && { steps };
  return steps && otherwise && { condition: conditions[0].term, steps, otherwise };
}

/** `a.done !== b.done` followed by `a.done ? 1 : -1` shows a flag, unless some path needs it to be more. */
function withFlags({ variables, paths, isFeasible }: PathSet, facts: Facts): Facts | undefined {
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

/** The steps of each helper's call that was taken whole. */
export const helperSteps = new WeakMap<Role, readonly Step[]>();

/** Paths that take each helper whole: far fewer of them, but with too little detail for a report. */
export function findCoarsePaths(subject: Subject): PathSet | undefined {
  const spend = budget(STEP_BUDGET);
  const summarizer =
    (depth: number) =>
    (helperCall: FormulaOf<"call">): Role => {
      for (const summarize of depth < MAX_SUMMARY_DEPTH ? [undefined, summarizer(depth + 1)] : []) {
        const found = pathsThrough(subject, () => helperCall, { spend, summarize });
        // Its caller may tell a tie from `undefined` or NaN.
        const isPlain = found.paths.every(
          ({ ending }) => ending.type === "sign" && (ending.sign !== 0 || ending.returned === 0),
        );
        const order = isPlain ? orderOf(found) : undefined;
        if (!order?.steps.length || order.condition) continue;
        const role: Role = { type: "helper" };
        helperSteps.set(role, order.steps);
        return role;
      }
      return { type: "opaque" };
    };
  return findPaths(subject, { spend, summarize: summarizer(0) });
}
