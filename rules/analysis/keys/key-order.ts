import { binary, constant, isElement, overlaps } from "../formulas/index.js";
import { Variable, type Facts, type Feasibility, type Pairs, type Path, type Test } from "../paths/index.js";

/** One level of a lexicographic order. `direction` is 1 where the lesser, or the one that fails the test, goes first,
 * and 0 for a split whose groups never meet. */
export type Step =
  | { type: "order"; variable: Variable; direction: number }
  | {
      type: "split";
      variable: Variable;
      test: Test;
      direction: number;
      /** What decides between two that both pass, and between two that both fail. */
      passing: readonly Step[];
      failing: readonly Step[];
      /** Whether the comparator tied the two groups, so that their order is ours. */
      isMended: boolean;
    };

/** How far the signs may stray from those of the order. */
export type Leeway =
  | "none"
  /** Values on which a flag contradicts itself are left out, here and below. */
  | "flags"
  /** A tie may be answered with 1. V8 and JavaScriptCore only ask whether an answer is negative, so they sort the same. */
  | "positiveTies"
  /** A missing sign, a missing tie or a tying guard is read as the order that was meant. */
  | "mend";

export interface Search {
  variables: readonly Variable[];
  isFeasible: Feasibility;
  spend: (steps: number) => void;
  leeway: Leeway;
}

/** The lexicographic order whose signs are those of the paths, if there is one. */
export function keyOrderOf(search: Search, all: readonly Path[], given: Facts): Step[] | undefined {
  const { variables, isFeasible } = search;
  const numbers = new Map(all.map((path, at) => [path, at]));
  const linked = variables.filter((whole) =>
    variables.some((part) => part !== whole && overlaps(part.term, whole.term)),
  );
  // Both sides of a split often come to the same paths in the end, and their order is then found once.
  const known = new Map<string, Step[] | undefined>();
  const stepsIn = (wider: readonly Path[], context: Facts): Step[] | undefined => {
    search.spend(wider.length);
    const paths = wider.filter((path) => isFeasible(path, context));
    const matters = (variable: Variable) =>
      linked.includes(variable) ||
      isElement(variable.term) ||
      paths.some(({ facts }) => facts.get(variable) !== paths[0].facts.get(variable));
    const key = `${paths.map((path) => numbers.get(path)).join()} ${variables.map((variable) => matters(variable) && context.get(variable)).join()}`;
    if (!known.has(key))
      known.set(
        key,
        firstSteps(search, paths, context, (narrower) => stepsIn(paths, narrower)),
      );
    return known.get(key);
  };
  return stepsIn(all, given);
}

/** Finds a step that decides every pair that it tells apart, and puts it before the steps for the pairs that it ties. */
function firstSteps(
  search: Search,
  paths: readonly Path[],
  context: Facts,
  stepsIn: (context: Facts) => Step[] | undefined,
): Step[] | undefined {
  const { variables, isFeasible, leeway } = search;
  const mends = leeway === "mend";
  const sign = commonSign(paths);
  if (sign === 0 || !paths.length) return [];

  const within = (variable: Variable, pairs: Pairs) =>
    new Map(context).set(variable, (context.get(variable) ?? variable.all) & pairs);
  const signWithin = (variable: Variable, pairs: Pairs) => {
    const narrower = within(variable, pairs);
    search.spend(paths.length);
    return commonSign(paths.filter((path) => isFeasible(path, narrower)));
  };
  const directionOf = (before?: number, after?: number) => {
    if (before === undefined || after === undefined) return 0;
    return mends || before === -after ? Math.sign(after - before) : 0;
  };

  for (const variable of variables.filter((candidate) => paths.some(({ facts }) => facts.has(candidate)))) {
    for (const [name, test] of testsOf(variable)) {
      const pairs = (a: boolean, b: boolean) =>
        variable.where(`${a} ${b} ${name}`, (x, y) => test.passes(x) === a && test.passes(y) === b);
      const [before, after] = [
        signWithin(variable, pairs(false, true)),
        signWithin(variable, pairs(true, false)),
      ];
      const isMended = mends && before === 0 && after === 0 && isGuard(variable, test);
      const direction = isMended ? (test.passes(variable.values[0]) ? -1 : 1) : directionOf(before, after);
      const isPossible = (a: boolean, b: boolean) =>
        paths.some((path) => isFeasible(path, within(variable, pairs(a, b))));
      // Earlier steps may have set the two groups apart already, and the test only chooses what comes next.
      const isChoice =
        !direction &&
        !isPossible(true, false) &&
        !isPossible(false, true) &&
        isPossible(true, true) &&
        isPossible(false, false);
      if (!direction && !isChoice) continue;
      const [passing, failing] = [true, false].map((both) => stepsIn(within(variable, pairs(both, both))));
      if (!passing || !failing) continue;

      const split: Step = { type: "split", variable, test, direction, passing, failing, isMended };
      if (isMended && (direction > 0 ? failing : passing).length) continue;
      return factored(split, isPossible(true, true), isPossible(false, false));
    }

    // Where the author singles out a value of another kind, the operator's own idea of its place is not the key's.
    const isApart = (a: unknown, b: unknown) =>
      variable.constants.includes(a) && (a == null ? b != null : typeof a !== typeof b);
    const apart = within(
      variable,
      variable.where("apart", (a, b) => isApart(a, b) || isApart(b, a)),
    );
    if (paths.some((path) => isFeasible(path, apart))) continue;
    const direction =
      variable.isOrdered &&
      directionOf(signWithin(variable, variable.ordered(-1)), signWithin(variable, variable.ordered(1)));
    const rest = direction && stepsIn(within(variable, variable.ordered(0)));
    if (direction && rest) return [{ type: "order", variable, direction }, ...rest];
  }
  const isTie = mends || isSameConstant(context) || (leeway === "positiveTies" && sign === 1);
  return sign !== undefined && isTie ? [] : undefined;
}

function commonSign(paths: readonly Path[]): number | undefined {
  const signs = new Set(paths.map(({ ending }) => (ending.type === "sign" ? ending.sign : undefined)));
  return signs.size === 1 ? [...signs][0] : undefined;
}

/** Which of two copies of one constant comes first cannot be seen in the result. */
function isSameConstant(context: Facts): boolean {
  return [...context].some(([variable, pairs]) => {
    const same = variable.where("constant", (a, b) => a === b && a !== 0 && variable.constants.includes(a));
    return variable.role.type === "term" && isElement(variable.term) && !(pairs & ~same);
  });
}

function testsOf({ tests, constants, term }: Variable): [string, Test][] {
  const isNone: Test = {
    condition: binary(term, "==", constant(null)),
    passes: (value) => value == null,
    places: new Set(),
  };
  const hasBoth = constants.includes(null) && constants.includes(undefined);
  return hasBoth ? [["None", isNone], ...tests] : [...tests];
}

/** Whether a test sets None apart from ordinary values. */
function isGuard({ values }: Variable, { passes }: Test): boolean {
  return values[0] == null && values.every((value) => !value || passes(value) !== passes(values[0]));
}

/** Moves the steps that both sides of a split end in to after it. */
function factored(split: Step & { type: "split" }, mayBothPass: boolean, mayBothFail: boolean): Step[] {
  const passing = [...(mayBothPass ? split.passing : split.failing)];
  const failing = [...(mayBothFail ? split.failing : split.passing)];
  const shared: Step[] = [];
  while (
    passing.length &&
    failing.length &&
    isSameStep(passing[passing.length - 1], failing[failing.length - 1])
  ) {
    shared.unshift(...passing.splice(-1));
    failing.pop();
  }
  return [{ ...split, passing, failing }, ...shared];
}

function isSameStep(a: Step, b: Step, flip = 1): boolean {
  if (a.variable !== b.variable || a.direction !== b.direction * flip) return false;
  if (a.type === "order" || b.type === "order") return a.type === b.type;
  const isSameTest = a.variable.values.every((value) => a.test.passes(value) === b.test.passes(value));
  return isSameTest && areSameSteps(a.passing, b.passing, flip) && areSameSteps(a.failing, b.failing, flip);
}

/** With `flip` -1, whether one is the other in reverse. */
export function areSameSteps(a: readonly Step[], b: readonly Step[], flip = 1): boolean {
  return a.length === b.length && a.every((step, at) => isSameStep(step, b[at], flip));
}
