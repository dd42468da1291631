import { Sides } from "../formulas/index.js";
import {
  comesFrom,
  hasHint,
  isOfOneVariant,
  isRecipe,
  LazyObject,
  type Answers,
  type Unknown,
  type Value,
} from "../interpreter/index.js";
import { Code, type Kind } from "../kinds/index.js";
import { contains, findFunction, sourceOf, type Node } from "../syntax/index.js";
import { callsOf, misfitIn, sentinelFor, type Breach } from "./laws.js";
import { isShown, kindOfValue, type Misfit } from "./misfit.js";

/** Elements on which a comparator was run, and failed. */
export interface Witness {
  law: Breach["law"];
  /** Each element, as the values of the terms that matter. A term is code, with `#` for the element. */
  elements: Map<string, unknown>[];
  /** Each element whole, as far as the comparator read it. */
  samples: unknown[];
  /** The comparator's answers for (x, y) and (y, x); or for (x, y), (y, z) and (x, z). */
  signs: number[];
  /** For a tie: whether it stopped short of keys that should have decided, and whether a flag stopped it. */
  skipsKeys: boolean;
  stopsAtFlag: boolean;
  misfit: (Misfit & { isShown: boolean; kinds: Kind[] }) | undefined;
}

/** A sample as ordinary data. */
function dataOf(raw: unknown): unknown {
  if (Array.isArray(raw)) return raw.map(dataOf);
  if (!(raw instanceof LazyObject)) return raw;
  const entries = [...raw.fields].map(([name, value]) => [name, dataOf(value.raw)]);
  return Object.assign(
    entries.some(([name]) => name === "0" || name === "1") ? [] : {},
    Object.fromEntries(entries),
  ) as unknown;
}

/** The values that a run has read from an object, or else the value itself. */
function leavesOf(value: Value): Value[] {
  return value.raw instanceof LazyObject && value.raw.fields.size
    ? [...value.raw.fields.values()].flatMap(leavesOf)
    : [value];
}

/** Gives one copy of an element what was read only from the other. */
function merge(into: unknown, from: unknown): void {
  if (!(into instanceof LazyObject && from instanceof LazyObject) || into === from) return;
  for (const [name, value] of from.fields)
    if (into.fields.has(name)) merge(into.fields.get(name)!.raw, value.raw);
    else into.fields.set(name, value);
}

/** Where a missing tie is what closes a cycle, it is the plainer fault to show. */
function plainest(answers: Answers, breach: Breach): Breach {
  const isUntied = ([x, y]: number[]) => answers.of(x, y)!.sign !== -answers.of(y, x)!.sign!;
  const untied = breach.law === "transitive" ? callsOf(breach).find(isUntied) : undefined;
  return untied ? { ...breach, law: "antisymmetric", indices: untied } : breach;
}

export function witnessOf(answers: Answers, found: Breach, decisive: readonly Unknown[]): Witness {
  const breach = plainest(answers, found);
  const calls = callsOf(breach);
  const elements = breach.indices.map((index) => {
    const [first, second] = [Sides.A, Sides.B].map((side) => answers.sample.element(index, side));
    merge(first.raw, second.raw);
    const results = calls.flatMap((pair) =>
      answers.of(...pair)!.run.calls.filter(({ sides }) => pair[sides - 1] === index),
    );
    return { sample: dataOf(first.raw), leaves: [first, ...results].flatMap(leavesOf) };
  });
  // Where an operator holds one key against another, both are part of the example.
  const unmatched = calls
    .flatMap((pair) => answers.of(...pair)!.run.comparisons)
    .flatMap(({ left, right }) =>
      left.unknown && right.unknown && left.unknown !== right.unknown ? [left.unknown, right.unknown] : [],
    );
  const shown = termsToShow(
    elements.flatMap(({ leaves }) => leaves.map(({ unknown }) => unknown!)),
    [...decisive, ...unmatched],
  );
  const valueOf = ({ unknown, raw }: Value) => {
    const sentinel = sentinelFor(unknown!, raw, answers);
    return sentinel ? new Code(sentinel.label) : dataOf(raw);
  };
  const misfit = misfitIn(answers, found);
  // A test for a piece of text, or against a bound, leaves the rest of it to order by.
  const isLaterKey = (unknown: Unknown) =>
    hasHint(unknown, "ordered") &&
    !isOfOneVariant(unknown) &&
    (unknown.pieces.size > 0 ||
      hasHint(unknown, "compared") ||
      !decisive.some(
        (guard) =>
          comesFrom(unknown, guard) || (unknown.role !== "element" && guard.inputs.includes(unknown)),
      ));
  const { run } = answers.of(...calls[0])!;
  const wasCompared = (unknown: Unknown) => run.comparisons.some(({ left }) => left.from.includes(unknown));
  const stopsAtFlag =
    !run.metNone &&
    !run.failures.length &&
    run.endsAtGuard &&
    run.unknowns.all.some((unknown) => isLaterKey(unknown) && !wasCompared(unknown));
  return {
    law: breach.law,
    elements: elements.map(({ leaves }) => {
      const own = leaves.filter(({ unknown }) => shown.has(unknown!));
      // Beside one that lacks an object, what is read inside that object tells that it is there.
      const inside = leaves.filter(({ unknown }) =>
        [...shown].some((owner) => owner.role !== "element" && comesFrom(unknown!, owner)),
      );
      if (leaves[0].raw === null && leaves[0].unknown!.role === "element") return new Map([["#", null]]);
      return new Map(
        (own.length ? own : inside.slice(0, 1)).map((leaf) => [leaf.unknown!.label, valueOf(leaf)]),
      );
    }),
    samples: elements.map(({ sample }) => sample),
    signs: calls.map((pair) => answers.of(...pair)!.sign ?? NaN),
    skipsKeys:
      breach.law === "tie" &&
      (stopsAtFlag || endsChainEarly(answers.comparator, run.comparisons.at(-1)?.node)),
    stopsAtFlag,
    misfit: misfit && { ...misfit, isShown: isShown(misfit), kinds: misfit.values.map(kindOfValue) },
  };
}

/** Whether the last comparison was made by a comparator that others follow, as in `chain(byTeam, byName)`. */
function endsChainEarly(comparator: Node, last: Node | undefined): boolean {
  const links =
    comparator.type === "CallExpression"
      ? comparator.arguments.flatMap((link) => findFunction(link) ?? [])
      : [];
  return (
    !!last && links.slice(0, -1).some((link) => sourceOf(link) === sourceOf(last) && contains(link, last))
  );
}

/** Those that matter, and the fields of an object that matters; or else the keys; or else all. */
function termsToShow(all: readonly Unknown[], decisive: readonly Unknown[]): Set<Unknown> {
  const isLeaf = (other: Unknown) =>
    other.role !== "element" && !decisive.some((inner) => inner !== other && comesFrom(inner, other));
  const telling = all.filter((unknown) =>
    decisive.some((other) => comesFrom(other, unknown) || (other === unknown.inputs[0] && isLeaf(other))),
  );
  const ordered = all.filter((unknown) => hasHint(unknown, "ordered"));
  const chosen = telling.length ? telling : ordered.length ? ordered : all;
  // What is only handed to a call has a made-up value, and the call's result tells more.
  const isHandedOn = (unknown: Unknown) =>
    (unknown.role === "element" || unknown.groups.flat().every(isRecipe)) &&
    !ordered.includes(unknown) &&
    chosen.some(({ role, inputs }) => role === "call" && inputs.includes(unknown));
  const isUnread = ({ role, groups }: Unknown) =>
    role === "element" && isRecipe(groups[0][0]) && chosen.some((other) => other.role !== role);
  return new Set(chosen.filter((unknown) => !isHandedOn(unknown) && !isUnread(unknown)));
}
