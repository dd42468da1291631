import {
  call,
  ELEMENT_A,
  ELEMENT_B,
  isElement,
  lift,
  member,
  termId,
  termShape,
  type Formula,
  type FormulaOf,
} from "../formulas/index.js";
import { isOnly } from "../kinds/index.js";
import type { Subject } from "../sorts/index.js";
import { belongsTo, findFunction, resolveFunction, type FunctionNode, type Node } from "../syntax/index.js";
import { budget, withinBudget } from "./budget.js";
import { Evaluator, type Mismatch, type Settings } from "./evaluate.js";
import { Explorer } from "./explorer.js";
import { feasibilityFor, type Facts, type Feasibility, type Path } from "./path.js";
import { Variable } from "./variable.js";

/** All the paths through a comparator. */
export interface PathSet {
  paths: readonly Path[];
  variables: readonly Variable[];
  mismatches: readonly Mismatch[];
  /** The comparisons that always tie, and the `||` and `??` whose right side is never reached. */
  idle: readonly Node[];
  isFeasible: Feasibility;
  /** What the elements' origin rules out. */
  given: Facts;
}

export const STEP_BUDGET = 100_000;
/** With `summarize`, helpers and compound tests are taken whole, and paths are joined. */
export type WalkOptions = Partial<Omit<Settings, "shapeOf" | "functionAt">>;

/** `undefined` if the comparator is past the budget. */
export function findPaths(subject: Subject, options: WalkOptions = {}): PathSet | undefined {
  const spend = options.spend ?? budget(STEP_BUDGET);
  const lifted = (node: Node) => lift({ fn: undefined, env: new Map(), spend }, node);
  const start = () =>
    call(lifted(subject.comparator), [ELEMENT_A, ELEMENT_B, ...(subject.extras ?? []).map(lifted)]);
  return withinBudget(() => pathsThrough(subject, start, { ...options, spend }));
}

export function pathsThrough(
  { comparator, element, provenance }: Subject,
  start: () => FormulaOf<"call">,
  options: WalkOptions & Pick<Settings, "spend">,
): PathSet {
  const explorer = new Explorer(options.isWary ?? false);
  const shapeOf = (term: Formula) => termShape(element, term);
  // A port takes in no helper that others share, since the copies would drift.
  const root = resolveFunction(comparator) ?? comparator;
  const known = new Map<Node, FunctionNode | undefined>();
  const find = (node: Node) => {
    const fn = options.isWary ? resolveFunction(node) : findFunction(node);
    return fn && (!options.isWary || belongsTo(fn, root)) ? fn : undefined;
  };
  const functionAt = (node: Node) => (known.has(node) ? known : known.set(node, find(node))).get(node);
  const evaluator = new Evaluator(explorer, {
    mended: new Set(),
    isWary: false,
    ...options,
    shapeOf,
    functionAt,
  });
  let comparatorCall: FormulaOf<"call"> | undefined;
  const paths = explorer.explore(() => evaluator.end((comparatorCall ??= start())));

  const variables = [...explorer.variables.values()].filter((variable) =>
    paths.some(({ facts }) => facts.has(variable)),
  );
  const unique =
    provenance.distinct && (provenance.distinct === "element" ? ELEMENT_A : member(ELEMENT_A, "0"));
  const distinct = variables.filter(
    ({ role, term }) => role.type === "term" && (termId(term) === unique?.id || (unique && isElement(term))),
  );
  // Distinct values may still tie, as two dates or "1" and "01" do, and then a tie-break counts.
  const mayTie = ({ isWary, term, asked }: Variable) =>
    isWary && asked.has("<") && isElement(term) && !isOnly(element, "string") && variables.length > 1;
  const given = new Map(
    distinct
      .filter((variable) => !mayTie(variable))
      .map((variable) => [variable, variable.all & ~variable.identical]),
  );
  const isFeasible = feasibilityFor(variables);
  const idle = [...evaluator.decides].flatMap(([node, decides]) => (decides ? [] : node));
  const mismatches = [...evaluator.mismatches.values()];
  return {
    paths: paths.filter((path) => isFeasible(path, given)),
    variables,
    mismatches,
    idle,
    isFeasible,
    given,
  };
}

/** The facts to start from: with the first outside condition true and then false, if there is one. */
export function startingFacts({ variables, given }: PathSet): Facts[] {
  const condition = variables.find(({ role }) => role.type === "free");
  if (!condition) return [given];
  return [true, false].map((answer) =>
    new Map(given).set(
      condition,
      condition.where(`is ${answer}`, (a, b) => a === answer && b === answer),
    ),
  );
}
