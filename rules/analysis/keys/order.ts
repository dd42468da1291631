import { dependsOnlyOn, termId, type Formula, type FormulaOf } from "../formulas/index.js";
import {
  budget,
  findPaths,
  pathsThrough,
  startingFacts,
  STEP_BUDGET,
  Variable,
  withinBudget,
  type Facts,
  type Pairs,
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
    const inPart = () => {
      const fewer = withoutContradictions(pathSet, facts);
      return fewer && keyOrderOf(search, paths, fewer);
    };
    return withinBudget(() => keyOrderOf(search, paths, facts) ?? (leeway === "none" ? undefined : inPart()));
  };
  const [steps, otherwise] = startingFacts(pathSet).map(stepsGiven);
  if (!conditions.length) return steps && { steps };
  return steps && otherwise && { condition: conditions[0].term, steps, otherwise };
}

/**
 * Drops the unequal values of a flag, or two kinds of missing value, that get one answer whichever comes first, as `null` and `false` do from
 * `a.done !== b.done ? (a.done ? 1 : -1) : 0`. Data that holds them had no order to keep.
 */
function withoutContradictions({ variables, paths }: PathSet, facts: Facts): Facts | undefined {
  const fewer = new Map(facts);
  // To drop the unequal values of `a.at` would make `a.at.getTime()` tie, even where `a.at` is never asked about.
  const standsAlone = (flag: Variable) =>
    !variables.some(
      (part) =>
        part !== flag &&
        part.isOrdered &&
        dependsOnlyOn(part.term, flag.term) &&
        termId(part.term) !== termId(flag.term),
    );
  const flags = variables.filter(({ role, asked }) => role.type === "term" && asked.has("equal"));
  for (const flag of flags.filter(standsAlone)) {
    const answered = (sign: number) =>
      paths.reduce(
        (all, { facts, ending }) =>
          ending.type === "sign" && ending.sign === sign ? all | (facts.get(flag) ?? 0n) : all,
        0n,
      );
    const [before, tied, after] = [-1, 0, 1].map(answered);
    const bothWays = (pairs: Pairs) => pairs & flag.swapped(pairs);
    const lost =
      (bothWays(before & ~tied & ~after) | bothWays(after & ~tied & ~before)) &
      flag.where("unequal flags", (a, b) => a !== b && (!flag.isOrdered || (!a && !b)));
    // What contradicts itself on all unequal values is no flag, but a broken key.
    if (lost && flag.all & ~flag.identical & ~lost) fewer.set(flag, (facts.get(flag) ?? flag.all) & ~lost);
  }
  return variables.some((variable) => fewer.get(variable) !== facts.get(variable)) ? fewer : undefined;
}

/** The steps of each helper's call that was taken whole. */
export const helperSteps = new WeakMap<Role, readonly Step[]>();

/** Paths that take each helper whole: far fewer of them, but with too little detail for a report. */
export function findCoarsePaths(subject: Subject, isWary: boolean): PathSet | undefined {
  const spend = budget(STEP_BUDGET);
  const summarizer =
    (depth: number) =>
    (helperCall: FormulaOf<"call">): Role => {
      for (const summarize of depth < MAX_SUMMARY_DEPTH ? [undefined, summarizer(depth + 1)] : []) {
        const found = pathsThrough(subject, () => helperCall, { spend, summarize, isWary });
        // Its caller may tell a tie from `undefined` or NaN.
        const isPlain = found.paths.every(
          ({ ending }) => ending.type === "sign" && (ending.sign !== 0 || ending.returned === 0),
        );
        const order = isPlain ? (orderOf(found) ?? orderOf(found, "flags")) : undefined;
        if (!order?.steps.length || order.condition) continue;
        const role: Role = { type: "helper" };
        helperSteps.set(role, order.steps);
        return role;
      }
      return { type: "opaque" };
    };
  return findPaths(subject, { spend, summarize: summarizer(0), isWary });
}
