import { isOneSided, Sides } from "../formulas/index.js";
import { isNamedLikeCategory } from "../guesses/index.js";
import {
  hasHint,
  idOf,
  LazyObject,
  standInFor,
  type Answer,
  type Answers,
  type Unknown,
} from "../interpreter/index.js";
import { compare } from "../syntax/index.js";
import { misfitOf, type Misfit } from "./misfit.js";

/** Elements of a sample that break a law together. */
export interface Breach {
  /** "tie" is a pair that should tie, and gets one answer whichever comes first. "fit" is a misfit that breaks no other. */
  law: "tie" | "antisymmetric" | "transitive" | "fit";
  indices: number[];
  /** For a tie, the answer that it gets. Otherwise 0. */
  sign: number;
  /** The unknown whose values are misfits in it, if any are. */
  culprit: Unknown | undefined;
}

type Relation = number | "tie" | "antisymmetric" | undefined;

/** An answer that owes nothing to what samples only make up. */
export function trusted(answers: Answers, x: number, y: number): Answer | undefined {
  const answer = answers.of(x, y);
  if (!answer || answer.run.hasGuessed) return undefined;
  const { run, value } = answer;
  // A NaN that is written out says "these have no order", and is there for a caller that looks for it.
  if (value && Number.isNaN(value.raw) && !value.from.length) return undefined;
  // Parsing or indexing that fails is no fault, unless the comparator shows that it expects that.
  if (!run.failures.every((attempt) => run.unknowns.tested.has(idOf(attempt)))) return undefined;
  // Nothing says where a constant from elsewhere stands in the order.
  const ordersStandIn = run.comparisons.some(
    ({ operator, left, right }) =>
      operator[0] !== "=" &&
      [left, right].some((side) => side.unknown && sentinelFor(side.unknown, side.raw, answers)),
  );
  return ordersStandIn ? undefined : answer;
}

/** The constant from elsewhere that a value stands for, if it does. */
export function sentinelFor(unknown: Unknown, raw: unknown, { sample }: Answers): Unknown | undefined {
  if (!hasHint(unknown, "marked")) return undefined;
  return sample.unknowns.all.find(
    (outer) => hasHint(outer, "sentinel") && standInFor(outer, typeof raw) === raw,
  );
}

/** Copies of one primitive have no order to lose, and two entries never have one name. */
function areExclusive({ sample }: Answers, x: number, y: number): boolean {
  const [first, second] = [x, y].map((index) => {
    const element = sample.element(index, Sides.A);
    const { raw } = element;
    if (sample.unknowns.subject.provenance.distinct !== "first") return raw;
    return raw instanceof LazyObject
      ? sample.field(element, "0", (own) => own).raw
      : Array.isArray(raw)
        ? (raw[0] as unknown)
        : raw;
  });
  return Object.is(first, second);
}

const isOnlyOne = ({ run }: Answer) =>
  run.singledOut.some(({ from }) => !from.some(({ name }) => isNamedLikeCategory(name)));

/** A run has not found two elements alike if it returns the key of one, has told them apart, or reverses them unread. */
function findsAlike({ run, value, sign }: Answer): boolean {
  if (value && isOneSided(value)) return false;
  if (run.endsAtGuard) return true;
  const last = run.comparisons.at(-1);
  if (!last) return sign! > 0 || value?.sides === Sides.Both;
  return last.operator !== "<" || !["<", ">"].some((order) => compare(order, last.left.raw, last.right.raw));
}

/** The order of two elements, or how they break a law. */
function relationOf(answers: Answers, x: number, y: number): Relation {
  if (areExclusive(answers, x, y)) return undefined;
  const [forward, backward] = [trusted(answers, x, y), trusted(answers, y, x)];
  if (forward?.sign === undefined || backward?.sign === undefined) return undefined;
  if (forward.sign === -backward.sign) return forward.sign;
  const isLikeItself = (index: number) => trusted(answers, index, index)?.value?.raw === forward.value.raw;
  const isTie = forward.sign === backward.sign && findsAlike(forward) && isLikeItself(x) && isLikeItself(y);
  if (!isTie) return "antisymmetric";
  return isOnlyOne(forward) && isOnlyOne(backward) ? undefined : "tie";
}

const isAtMost = (found: Relation) => found === "tie" || found === 0 || found === -1;

/** Whether x ≤ y and y ≤ z, and yet z < x. */
function isIntransitive(relation: (x: number, y: number) => Relation, [x, y, z]: number[]): boolean {
  return relation(x, z) === 1 && isAtMost(relation(x, y)) && isAtMost(relation(y, z));
}

/** The calls that show a breach: (x, y) and (y, x); or (x, y), (y, z) and (x, z). */
export function callsOf({ law, indices: [x, y, z] }: Pick<Breach, "law" | "indices">): [number, number][] {
  if (law === "transitive")
    return [
      [x, y],
      [y, z],
      [x, z],
    ];
  return law === "fit"
    ? [[x, y]]
    : [
        [x, y],
        [y, x],
      ];
}

export function misfitIn(answers: Answers, breach: Pick<Breach, "law" | "indices">): Misfit | undefined {
  for (const [x, y] of callsOf(breach)) {
    const answer = trusted(answers, x, y);
    const misfit = answer && misfitOf(answer);
    if (misfit) return misfit;
  }
  return undefined;
}

const tieSign = (answers: Answers, law: Breach["law"], [x, y]: number[]) =>
  law === "tie" ? answers.of(x, y)!.sign! : 0;

export function breaks(answers: Answers, breach: Breach): boolean {
  const { law, indices, culprit } = breach;
  const relation = (x: number, y: number) => relationOf(answers, x, y);
  const isBroken =
    law === "fit" ||
    (law === "transitive" ? isIntransitive(relation, indices) : relation(indices[0], indices[1]) === law);
  return (
    isBroken &&
    breach.sign === tieSign(answers, law, indices) &&
    misfitIn(answers, breach)?.unknown === culprit
  );
}

/** Among these calls, one breach of each law with each culprit. The gravest come first. */
export function breachesIn(answers: Answers, pairs: [number, number][]): Breach[] {
  const table: Relation[][] = [];
  for (const [x, y] of pairs) (table[x] ??= [])[y] = relationOf(answers, x, y);
  const triples: number[][] = [];
  for (const [x, z] of pairs)
    if (table[x][z] === 1)
      for (let y = 0; y < table.length; y++)
        if (isAtMost(table[x][y]) && isAtMost(table[y][z])) triples.push([x, y, z]);

  const found = new Map<string, Breach>();
  const add = (law: Breach["law"], all: number[][]) => {
    for (const indices of all) {
      const misfit = misfitIn(answers, { law, indices });
      if (!misfit && law === "fit") continue;
      const sign = tieSign(answers, law, indices);
      const key = `${law} ${sign} ${misfit?.unknown.id} ${misfit?.problem}`;
      if (!found.has(key)) found.set(key, { law, indices, sign, culprit: misfit?.unknown });
    }
  };
  add(
    "antisymmetric",
    pairs.filter(([x, y]) => table[x][y] === "antisymmetric"),
  );
  add("transitive", triples);
  add(
    "tie",
    pairs.filter(([x, y]) => table[x][y] === "tie"),
  );
  add(
    "fit",
    pairs.map((pair) => pair.toReversed()),
  );
  return [...found.values()];
}
