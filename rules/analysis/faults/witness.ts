import {
  dependsOnlyOn,
  describeTerm,
  globalCalledBy,
  isField,
  overlaps,
  someFormula,
  termId,
} from "../formulas/index.js";
import { Variable, worldsOf, type Facts, type Path, type PathSet } from "../paths/index.js";
import type { Subject } from "../sorts/index.js";
import { hasType } from "../syntax/index.js";
import { expectedValues } from "./expected-values.js";

/** Elements on which a comparator breaks a law. */
export interface Witness {
  law: "reflexive" | "antisymmetric" | "transitive";
  /** Each element, as the values of the terms that matter. */
  elements: Map<string, unknown>[];
  /** The comparator's answers for (x, x); for (x, y) and (y, x); or for (x, y), (y, z) and (x, z). */
  signs: number[];
}

type Signed = Path & { ending: { sign: number } };

/** Which two elements each of a law's paths compares. */
const CALLS = {
  reflexive: [[0, 0]],
  antisymmetric: [
    [0, 1],
    [1, 0],
  ],
  transitive: [
    [0, 1],
    [1, 2],
    [0, 2],
  ],
};

const MAX_PATHS = 150;
const MAX_PATHS_IN_TRIPLES = 30;

/** A witness made only of values that the source gives reason to expect. */
export function findWitness(subject: Subject, pathSet: PathSet): Witness | undefined {
  if (pathSet.variables.filter(({ role }) => role.type === "free").length > 1) return undefined;
  const found = worldsOf(pathSet).map((given) => witnessGiven(subject, pathSet, given));
  return found.every(Boolean) ? found[0] : undefined;
}

function witnessGiven(subject: Subject, pathSet: PathSet, given: Facts): Witness | undefined {
  const isClear = (path: Path): path is Signed =>
    path.ending.type === "sign" &&
    !path.isAside &&
    [...path.facts.keys()].every(({ role }) => role.type !== "opaque") &&
    pathSet.isFeasible(path, given);
  const paths = pathSet.paths
    .filter(isClear)
    .sort((a, b) => a.facts.size - b.facts.size)
    .slice(0, MAX_PATHS);
  const expected = new Map(
    pathSet.variables.map((variable) => [variable, expectedValues(subject, variable)]),
  );

  const realize = (law: Witness["law"], chosen: Signed[]): Witness | undefined => {
    const variables = [...new Set(chosen.flatMap(({ facts }) => [...facts.keys()]))].filter(
      ({ role }) => role.type !== "free",
    );
    const picks = new Map<Variable, number[]>();
    for (const variable of variables) {
      const pairs = chosen.map(
        ({ facts }) => (facts.get(variable) ?? variable.all) & (given.get(variable) ?? variable.all),
      );
      const pick = pickValues(variable, expected.get(variable) ?? [], CALLS[law], pairs);
      if (!pick) return undefined;
      picks.set(variable, pick);
    }
    const isMissing = (variable: Variable) => picks.get(variable)?.some((at) => variable.values[at] == null);
    // Without a missing value, a cycle usually needs a mix of elements that the data may never hold.
    if (law === "transitive" && !variables.some(isMissing)) return undefined;
    if (
      variables.some((one) =>
        variables.some((other) => one !== other && mayContradict(law, chosen, one, other)),
      )
    )
      return undefined;
    if (variables.some((one) => variables.some((other) => differsWhereSame(picks, one, other))))
      return undefined;
    return {
      law,
      elements: elementsOf(picks, CALLS[law].length),
      signs: chosen.map(({ ending }) => ending.sign),
    };
  };

  for (const x of paths) {
    for (const y of paths) {
      const witness = x.ending.sign + y.ending.sign !== 0 && x !== y && realize("antisymmetric", [x, y]);
      if (witness && witness.elements[0].size && !areAlike(witness.elements)) return witness;
    }
  }
  for (const path of paths) {
    const witness =
      path.ending.sign !== 0 && (realize("reflexive", [path]) ?? realize("antisymmetric", [path, path]));
    if (witness) return witness;
  }
  if (
    !pathSet.variables.some((variable) => expected.get(variable)?.some((at) => variable.values[at] == null))
  )
    return undefined;
  const few = paths.slice(0, MAX_PATHS_IN_TRIPLES);
  const [rising, falling] = [
    few.filter(({ ending }) => ending.sign <= 0).sort((a, b) => b.ending.sign - a.ending.sign),
    few.filter(({ ending }) => ending.sign > 0),
  ];
  for (const z of falling) {
    for (const x of rising) {
      for (const y of rising) {
        const witness = realize("transitive", [x, y, z]);
        if (witness) return witness;
      }
    }
  }
  return undefined;
}

function areAlike([x, y]: Witness["elements"]): boolean {
  return x.size === y.size && [...x].every(([term, value]) => y.get(term) === value);
}

/** A sample for each element, such that every call gets a pair that its path allows. */
function pickValues(
  variable: Variable,
  choices: number[],
  calls: number[][],
  pairs: bigint[],
  chosen: number[] = [],
): number[] | undefined {
  const fits = calls.every(
    ([a, b], at) => Math.max(a, b) >= chosen.length || variable.has(pairs[at], chosen[a], chosen[b]),
  );
  if (!fits) return undefined;
  if (chosen.length === calls.length) {
    // `a.name === "default"` and `isRoot(a)` are likely to hold of one element only.
    const isSpecial = (value: unknown) =>
      variable.tests.size > 0 &&
      value != null &&
      (variable.constants.includes(value) || (!isField(variable.term) && Boolean(value)));
    const isRepeated = (at: number) => chosen.length === 1 || chosen.indexOf(at) !== chosen.lastIndexOf(at);
    // `a.x !== b.x` and then `a.x ? 1 : -1` is sound for a flag, which has just one truthy value.
    const mayBeFlag = variable.shape.open && variable.asked.has("equal") && variable.asked.has("truthy");
    const needsTwoTruthy = calls.some(([x, y], at) => {
      const [a, b] = [chosen[x], chosen[y]];
      return a !== b && variable.values[a] && variable.values[b] && variable.has(pairs[at], b, a);
    });
    const isUnlikely =
      (mayBeFlag && needsTwoTruthy) || chosen.some((at) => isSpecial(variable.values[at]) && isRepeated(at));
    return isUnlikely ? undefined : chosen;
  }
  for (const choice of choices) {
    const pick = pickValues(variable, choices, calls, pairs, [...chosen, choice]);
    if (pick) return pick;
  }
  return undefined;
}

/** Whether the values picked for two terms might not be able to hold together, as with `a.s` and `a.s.length`. */
function mayContradict(
  law: Witness["law"],
  chosen: readonly Path[],
  whole: Variable,
  part: Variable,
): boolean {
  if (!overlaps(whole.term, part.term)) return false;
  const isInside = (outer: Variable, inner: Variable) =>
    outer.role.type === "term" && isField(outer.term) && termId(inner.term).includes(termId(outer.term));
  if (!isInside(whole, part))
    return !isInside(part, whole) && (law !== "reflexive" || (whole.tests.size > 0 && part.tests.size > 0));

  const missing = whole.where("missing", (a, b) => a == null || b == null);
  const readsMissing = chosen.some(
    ({ facts }) => facts.has(part) && (facts.get(whole) ?? whole.all) & missing,
  );
  const isPlainField = isField(part.term) && part.role.type === "term";
  // What lies inside a value is open, but `a.flag ? 1 : 0` is settled by `a.flag`.
  const isInner =
    !someFormula(part.term, (inner) => hasType(inner, "conditional", "logical", "unary", "binary")) &&
    !/^(Number|Boolean)$/.test(globalCalledBy(part.term));
  const isLoose =
    isInner &&
    !whole.isOrdered &&
    whole.constants.every((value) => value == null) &&
    (isPlainField || !whole.asked.has("equal"));
  return readsMissing || !(isLoose || (law === "reflexive" && !part.tests.size));
}

/** Whether two elements got one value for `whole` and yet two for something that is read from it. */
function differsWhereSame(picks: Map<Variable, number[]>, whole: Variable, part: Variable): boolean {
  if (whole === part || !whole.asked.has("equal") || !dependsOnlyOn(part.term, whole.term)) return false;
  const [outer, inner] = [picks.get(whole)!, picks.get(part)!];
  return outer.some((value, at) => inner[outer.indexOf(value)] !== inner[at]);
}

function elementsOf(picks: Map<Variable, number[]>, count: number): Witness["elements"] {
  return Array.from({ length: count }, (_, index) => {
    const all = [...picks].map(([variable, pick]) => ({
      variable,
      id: termId(variable.term),
      value: variable.values[pick[index]],
    }));
    type Entry = (typeof all)[number];
    const holds = (outer: Entry, inner: Entry) =>
      outer !== inner && outer.variable.role.type === "term" && inner.id.includes(outer.id);
    // Nothing lies inside a missing value, and one that is there speaks through what is read from it.
    const isShown = (entry: Entry) =>
      !all.some((outer) => holds(outer, entry) && outer.value == null) &&
      (entry.value == null || !all.some((inner) => holds(entry, inner)));
    return new Map(all.filter(isShown).map(({ variable, value }) => [describeTerm(variable.term), value]));
  });
}
