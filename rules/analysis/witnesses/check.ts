// Runs a rewrite beside the code that it replaces.
import { Sides } from "../formulas/index.js";
import { Answers, isPrimitive, Sample, Unknowns, type Picker, type Unknown } from "../interpreter/index.js";
import { describeValue } from "../kinds/index.js";
import { budget, withinBudget } from "../paths/index.js";
import type { Subject } from "../sorts/index.js";
import { findFunction, textOf, type Node } from "../syntax/index.js";
import { failureOfPort, failureOfRepair, newThrowIn, pairOf, type Duty, type Pair } from "./clauses.js";
import { designsOf, focusOn, holding, isKey, pairsOf, type Design } from "./designs.js";
import { foreignDesigns, guardedDesigns, reachingDesigns } from "./foreign.js";
import { retrying, Search, type Refutation } from "./search.js";

const STEP_BUDGET = 2_000_000;
const MAX_RANDOM_DESIGNS = 4;
export const NO_ORDER_SEEN = "puts nothing in order among the samples";

/**
 * Why the new comparator may not take the old one's place, to complete "The rewrite …". `refutation` is what running
 * the old one has shown, if it has been run.
 */
export function checkRewrite(
  subject: Subject,
  rewritten: Node,
  duty: Duty,
  refutation?: Refutation,
): string | undefined {
  const outcome = withinBudget(() => {
    // The new code must not change what the old one was taken to read, unless it runs what the old one left out.
    const known = duty === "port" || duty === "newOrder" ? undefined : refutation!.frozen(STEP_BUDGET);
    const unknowns = known ?? explored(subject);
    const read = [...unknowns.all];
    const used = read.filter(({ hints }) => hints.size);
    const failure = duty === "port" ? undefined : failureAlone(unknowns, rewritten, duty);
    if (failure || subject.comparator === rewritten) return [failure];
    const isRepair = duty !== "port" && duty !== "newOrder";
    const designs = used.flatMap((unknown) => [
      ...foreignDesigns(unknown, read),
      ...(isRepair ? guardedDesigns(unknown, read) : []),
    ]);
    const reaching =
      duty === "port" ? [] : unknowns.all.flatMap((unknown) => reachingDesigns(unknown, unknowns.all));
    return [
      failureBeside(unknowns.frozen(), rewritten, duty, designs) ??
        failureAmong(reaching, unknowns.frozen(), rewritten, newThrowIn) ??
        (isRepair ? lostSetting(unknowns.frozen(), rewritten) : undefined),
    ];
  });
  return outcome ? outcome[0] : "takes too long to check";
}

/** Where a rewrite puts an element whose `key` the old code found missing: -1 for first, under each outside setting. */
export function placesOfMissing(
  refutation: Refutation,
  rewritten: Node,
  { id }: Unknown,
): (number | undefined)[] {
  const unknowns = refutation.frozen(STEP_BUDGET);
  const key = unknowns.all[id];
  const values = key.groups.flat();
  const answerTo = (version: Node, pick: Picker) =>
    retrying(() => new Answers(new Sample(unknowns, pick), version).of(0, 1));
  // A word that a table lacks is missing too.
  const isMissing = (value: unknown) => {
    const answer = answerTo(
      unknowns.subject.comparator,
      focusOn(key, [value], () => false),
    );
    return (
      value == null ||
      !!answer?.run.comparisons.some(({ left }) => left.raw == null || Object.is(left.raw, NaN))
    );
  };
  const signs = withinBudget(() => {
    const pair = [true, false].map((wanted) => values.filter((value) => isMissing(value) === wanted));
    if (pair.some(({ length }) => !length)) return undefined;
    const pick = focusOn(key, [pair[0].at(-1), pair[1][0]], () => false);
    const settings = unknowns.all
      .filter(({ role, hints }) => role === "outer" && !hints.has("name"))
      .flatMap((outer) => outer.groups.flat().map((value) => holding(pick, outer, value)));
    return [pick, ...settings].map((setting) => answerTo(rewritten, setting)?.sign);
  });
  return signs ?? [undefined];
}

function explored(subject: Subject): Unknowns {
  const search = new Search(new Unknowns(subject, budget(STEP_BUDGET)));
  search.explore(subject.comparator);
  return search.unknowns;
}

/** On the kinds that the source shows, it must be an order, and by no key of its own. */
function failureAlone(unknowns: Unknowns, rewritten: Node, duty: Duty): string | undefined {
  const { comparator } = unknowns.subject;
  const read = [...unknowns.all];
  const search = new Search(unknowns);
  search.run(rewritten, { stopsAtFirst: true });
  const { witnesses, signs } = search.result;
  if (witnesses.length)
    return witnesses[0].misfit?.problem === "throws" ? "can still throw" : "is still no order";
  if (!signs.has(1) || !signs.has(-1)) return NO_ORDER_SEEN;
  // A tie-break that the old code has, but never reached, is none.
  const written = textOf(findFunction(comparator) ?? comparator).split(/[^\w$]/);
  const isInvented = (unknown: Unknown) =>
    !read.includes(unknown) && isOwnKey(unknown) && !written.includes(unknown.name);
  const invented = duty === "newOrder" ? undefined : unknowns.all.find(isInvented);
  return invented && `orders by \`${invented.label.replaceAll("#", "a")}\`, which the comparator does not`;
}

/** On those kinds and on `foreign` ones, it must keep what its duty says of the old answers. */
function failureBeside(
  unknowns: Unknowns,
  rewritten: Node,
  duty: Duty,
  foreign: Design[],
): string | undefined {
  let hasRun = false;
  const failure = failureAmong(
    [...designsOf(unknowns, MAX_RANDOM_DESIGNS), ...foreign],
    unknowns,
    rewritten,
    (pair) => {
      hasRun ||= pair.old.every(({ thrown }) => !thrown);
      return duty === "port" ? failureOfPort(pair) : failureOfRepair(pair, duty);
    },
  );
  return failure ?? (hasRun || duty === "newOrder" ? undefined : "cannot be run beside it");
}

/** `isUp && x > y ? 1 : -1` has lost a direction, and not a tie. */
function lostSetting(unknowns: Unknowns, rewritten: Node): string | undefined {
  const isLost = (design: Design) =>
    retrying(() => {
      const [before, after] = oldAndNew(unknowns, rewritten, design);
      return pairsOf(design).every((pair) => before.of(...pair)?.sign && after.of(...pair)?.sign === 0);
    });
  const settings = unknowns.all.filter(({ role, groups }) => role === "outer" && groups.flat().length > 1);
  return settings.some((setting) =>
    setting.groups.flat().some((value) => isLost({ size: 4, pick: focusOn(setting, [value], isKey) })),
  )
    ? "puts nothing in order under some setting"
    : undefined;
}

/** The answers of both versions on one sample. */
function oldAndNew(unknowns: Unknowns, rewritten: Node, { pick }: Design): Answers[] {
  const sample = new Sample(unknowns, pick);
  return [unknowns.subject.comparator, rewritten].map((version) => new Answers(sample, version));
}

/** The first pair that fails a clause, with its values. */
function failureAmong(
  designs: readonly Design[],
  unknowns: Unknowns,
  rewritten: Node,
  clause: (pair: Pair) => string | undefined,
): string | undefined {
  const failureIn = (design: Design) => {
    const [before, after] = oldAndNew(unknowns, rewritten, design);
    for (const [x, y] of pairsOf(design)) {
      const pair = x < y ? pairOf(before, after, x, y) : undefined;
      const failure = pair && clause(pair);
      if (failure) return `${failure}${exampleOf(before.sample, x, y)}`;
    }
    return undefined;
  };
  for (const design of designs) {
    const failure = retrying(() => failureIn(design));
    if (failure) return failure;
  }
  return undefined;
}

/** A field, and not what a conversion or a look-up makes of one. */
const isOwnKey = ({ role, name }: Unknown) => role === "field" && !name.endsWith("()");

/** The first field that the two elements differ in, or both lack. */
function exampleOf(sample: Sample, x: number, y: number): string {
  for (const [unknown, chosen] of sample.choices) {
    const { label, role } = unknown;
    const values = [x, y].map((index) => chosen.get(`${index}`));
    const isTelling =
      chosen.has(`${x}`) && chosen.has(`${y}`) && (values[0] !== values[1] || values[0] == null);
    if (role === "outer" || !isTelling) continue;
    const drawn = [x, y].map((index) => sample.draw(unknown, `${index}`, Sides.A).raw);
    const shown = drawn.map((raw) =>
      isPrimitive(raw) || raw instanceof Date ? describeValue(raw) : "an object",
    );
    return ` with ${shown.join(" and ")} as \`${label.replaceAll("#", "a")}\``;
  }
  return "";
}
