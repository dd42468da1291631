import { Sides } from "../formulas/index.js";
import type { Provenance } from "../sorts/index.js";
import { Trial } from "./trial.js";
import { Thing } from "./value.js";

/** Elements of a trial that break a law together. */
export interface Breach {
  /** "tie" is a pair that should tie, and gets one answer whichever comes first. */
  law: "tie" | "antisymmetric" | "transitive";
  indices: number[];
}

/** Whether where the elements come from rules out that both are in the list. */
function areExclusive(trial: Trial, { distinct }: Provenance, x: number, y: number): boolean {
  const identityOf = (index: number) => {
    const element = trial.element(index, Sides.A);
    const { raw } = element;
    if (distinct === "first")
      return raw instanceof Thing
        ? trial.world.field(element, "0").raw
        : Array.isArray(raw)
          ? (raw[0] as unknown)
          : raw;
    return raw;
  };
  // Copies of one primitive have no order to lose.
  return Object.is(identityOf(x), identityOf(y));
}

/** The order of two elements, with a missing tie read as a tie; or how the two break a law; or nothing. */
function relationOf(
  trial: Trial,
  provenance: Provenance,
  x: number,
  y: number,
): number | Breach["law"] | undefined {
  if (areExclusive(trial, provenance, x, y)) return undefined;
  const [forward, backward] = [trial.outcome(x, y), trial.outcome(y, x)];
  if (!forward || !backward) return undefined;
  if (forward.sign === -backward.sign) return forward.sign;
  const isLikeItself = (index: number) => trial.outcome(index, index)?.sign === forward.sign;
  if (forward.sign !== backward.sign || !isLikeItself(x) || !isLikeItself(y)) return "antisymmetric";
  return forward.run.isSingledOut && backward.run.isSingledOut ? undefined : "tie";
}

/** Whether x ≤ y and y ≤ z, and yet z < x. */
function isIntransitive(
  relation: (x: number, y: number) => ReturnType<typeof relationOf>,
  [x, y, z]: number[],
): boolean {
  const isAtMost = (found: ReturnType<typeof relationOf>) => found === "tie" || found === 0 || found === -1;
  return relation(x, z) === 1 && isAtMost(relation(x, y)) && isAtMost(relation(y, z));
}

export function breaks(trial: Trial, provenance: Provenance, { law, indices }: Breach): boolean {
  const relation = (x: number, y: number) => relationOf(trial, provenance, x, y);
  return law === "transitive" ? isIntransitive(relation, indices) : relation(indices[0], indices[1]) === law;
}

/** One breach of each law, among the first `count` elements. */
export function breachesIn(trial: Trial, provenance: Provenance, count: number): Breach[] {
  const indices = Array.from({ length: count }, (_, at) => at);
  const table = indices.map((x) =>
    indices.map((y) => (x === y ? undefined : relationOf(trial, provenance, x, y))),
  );
  const pairs = indices.flatMap((x) => indices.map((y) => [x, y]));
  const pairFor = (law: Breach["law"]) => ({ law, indices: pairs.find(([x, y]) => table[x][y] === law) });
  const triple = pairs
    .filter(([x, z]) => table[x][z] === 1)
    .flatMap(([x, z]) => indices.map((y) => [x, y, z]))
    .find((three) => isIntransitive((x, y) => table[x][y], three));
  const found = [pairFor("antisymmetric"), { law: "transitive" as const, indices: triple }, pairFor("tie")];
  return found.filter((breach): breach is Breach => breach.indices !== undefined);
}
