import { Sides } from "../formulas/index.js";
import type { Breach } from "./laws.js";
import { Trial } from "./trial.js";
import { Unknown } from "./unknown.js";
import { Thing, type Value } from "./value.js";

/** Elements on which a comparator breaks a law. */
export interface Witness {
  law: Breach["law"];
  /** Each element, as the values of the terms that matter. A term is code, with `#` for the element. */
  elements: Map<string, unknown>[];
  /** Each element whole, as far as the comparator read it. */
  samples: unknown[];
  /** The comparator's answers for (x, y) and (y, x); or for (x, y), (y, z) and (x, z). */
  signs: number[];
}

/** A sample as ordinary data. */
function dataOf(raw: unknown): unknown {
  if (Array.isArray(raw)) return raw.map(dataOf);
  if (!(raw instanceof Thing)) return raw;
  const entries = [...raw.fields].map(([name, value]) => [name, dataOf(value.raw)]);
  return Object.assign(
    entries.some(([name]) => name === "0" || name === "1") ? [] : {},
    Object.fromEntries(entries),
  ) as unknown;
}

/** The values that a run has read from an object, or else the value itself. */
function leavesOf(value: Value): Value[] {
  return value.raw instanceof Thing && value.raw.fields.size
    ? [...value.raw.fields.values()].flatMap(leavesOf)
    : [value];
}

export function witnessOf(trial: Trial, breach: Breach, decisive: readonly Unknown[]): Witness {
  const [x, y, z] = breach.indices;
  const isTie = (from: number, to: number) =>
    trial.outcome(from, to)!.sign !== -trial.outcome(to, from)!.sign;
  // Where a missing tie is what closes a cycle, it is the plainer fault to show.
  const untied =
    breach.law === "transitive"
      ? [
          [x, y],
          [y, z],
        ].find(([from, to]) => isTie(from, to))
      : undefined;
  const law = untied ? "antisymmetric" : breach.law;
  const indices = untied ?? breach.indices;
  const calls =
    law === "transitive"
      ? [
          [x, y],
          [y, z],
          [x, z],
        ]
      : [indices, indices.toReversed()];

  const merged = indices.map((index) => {
    const [first, second] = [Sides.A, Sides.B].map((side) => trial.element(index, side));
    if (first.raw instanceof Thing && second.raw instanceof Thing)
      for (const [name, value] of second.raw.fields) first.raw.fields.set(name, value);
    const results = calls.flatMap((pair) =>
      trial.outcome(pair[0], pair[1])!.run.calls.filter(({ sides }) => pair[sides - 1] === index),
    );
    return { sample: dataOf(first.raw), leaves: [first, ...results].flatMap(leavesOf) };
  });
  const all = merged.flatMap(({ leaves }) => leaves.map(({ exact }) => exact!));
  const telling = all.filter((unknown) =>
    decisive.some(
      (other) =>
        other.comesFrom(unknown) ||
        (other === unknown.inputs[0] &&
          other.role !== "element" &&
          !decisive.some((inner) => inner !== other && inner.comesFrom(other))),
    ),
  );
  const ordered = all.filter((unknown) => unknown.has("ordered"));
  const shown = new Set(telling.length ? telling : ordered.length ? ordered : all);
  return {
    law,
    elements: merged.map(
      ({ leaves }) =>
        new Map(
          leaves
            .filter(({ exact }) => shown.has(exact!))
            .map(({ exact, raw }) => [exact!.label, dataOf(raw)]),
        ),
    ),
    samples: merged.map(({ sample }) => sample),
    signs: calls.map(([from, to]) => trial.outcome(from, to)!.sign),
  };
}
