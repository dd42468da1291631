// Plans an edit in plain JavaScript.
import { changesOrder, diagnose, type Diagnosis } from "../analysis/faults/index.js";
import { comparatorMadeBy, isSortArgument } from "../analysis/sorts/index.js";
import {
  cached,
  findFunction,
  fixedValueOf,
  hasType,
  sourceOf,
  uncast,
  withCasts,
  type FunctionNode,
  type Node,
} from "../analysis/syntax/index.js";
import { mayBeCalledElsewhere, promisesOnlySigns } from "./callers.js";
import { misgivingAboutDefault, misgivingsAbout, OTHER_DIRECTION, UNCLEAR_FLAG } from "./misgivings.js";
import { choicesOf } from "./plain/choices.js";
import { Fixer, type PlainFix } from "./plain/fixes.js";
import { newComparator } from "./plain/new-comparator.js";
import { hasOwnResultType } from "./plain/slips.js";
import { causeOf, faultOf, isKey, left, MAY_TAKE_KEY, obstacleAtCall, UNCLEAR } from "./reasons.js";
import type { Plan, SortSite, Target } from "./rewrite.js";

/** The plain fixes that an editor offers, the likeliest first. */
export function plainFixesFor(given: SortSite): PlainFix[] {
  const site = inFactory(given) ?? given;
  const { verdict, diagnosis } = site;
  const obstacle = obstacleAtCall(given);
  if (obstacle && obstacle !== UNCLEAR && obstacle !== MAY_TAKE_KEY) return [];
  const fn = diagnosis && ownFunction(site, diagnosis);
  if (!fn)
    return verdict && (!diagnosis || isMisused(site, diagnosis))
      ? (diagnosis?.fault?.type === "boolean" || doubtsAbout(site).includes(OTHER_DIRECTION)
          ? [false, true]
          : [false]
        )
          .map((isTurned) => newComparator(verdict, isTurned))
          .filter((fix) => typeof fix !== "string")
      : [];
  const fixer = fixerOf(fn, diagnosis);
  return promisesOnlySigns(fn, false) && !hasOwnResultType(fn)
    ? []
    : [fixer.fix() ?? [], choicesOf(fixer, [given, site].flatMap(doubtsAbout))].flat();
}

const madeBy = cached(({ subject }: Diagnosis): Diagnosis | undefined => {
  const [made, other] = comparatorMadeBy(subject.comparator);
  const own =
    made && !other && sourceOf(made) === sourceOf(subject.comparator)
      ? diagnose({ ...subject, comparator: made })
      : undefined;
  return own && changesOrder(own) ? own : undefined;
});

/** The site of the one function that a factory of this file makes, if that is faulty whatever the factory is given. */
export function inFactory({ anchor, diagnosis }: SortSite): SortSite | undefined {
  const own = diagnosis && changesOrder(diagnosis) ? madeBy(diagnosis) : undefined;
  return own && { anchor, diagnosis: own };
}

/** The reasons why only a person should choose a repair. */
export const doubtsAbout = cached((site: SortSite): string[] => {
  const { diagnosis, verdict } = site;
  if (verdict?.type === "default")
    return [(verdict.fault && misgivingAboutDefault(verdict.call)) ?? []].flat();
  if (!diagnosis || !changesOrder(diagnosis)) return [];
  const fn = ownFunction(site, diagnosis);
  const fixer = fn && fixerOf(fn, diagnosis);
  return [fixer?.doubt ?? [], misgivingsAbout(diagnosis, verdict?.call, fixer?.guard)].flat();
});

export const isDirectionInDoubt = (site: SortSite): boolean =>
  doubtsAbout(site).some((doubt) => doubt === OTHER_DIRECTION || doubt === UNCLEAR_FLAG);

/** The comparator, where it is a function of this file that a fix may edit. */
function ownFunction(site: SortSite, diagnosis: Diagnosis): FunctionNode | undefined {
  const { comparator } = diagnosis.subject;
  const fn = findFunction(comparator);
  return fn && sourceOf(fn) === sourceOf(site.anchor) && !isMisused(site, diagnosis) ? fn : undefined;
}

/** Whether it is a sound function for another job, so that the fault lies with the call: a key, or a predicate that others use. */
export function isMisused(site: SortSite, diagnosis: Diagnosis): boolean {
  const { comparator } = diagnosis.subject;
  const fn = findFunction(comparator);
  if (fn === uncast(comparator)) return false;
  if (diagnosis.fault?.type !== "boolean") return isKey(diagnosis);
  // `columns[0].sorter` is mended where its list is written.
  const rootOf = (node: Node): Node => (node.type === "MemberExpression" ? rootOf(node.object) : node);
  const isShared = fn
    ? sourceOf(fn) !== sourceOf(site.anchor) || mayBeCalledElsewhere(fn)
    : fixedValueOf(rootOf(uncast(comparator)))?.type !== "ArrayExpression";
  return isSortArgument(withCasts(comparator)) && isShared;
}

export function planFix(site: SortSite): Plan {
  const { verdict, diagnosis } = site;
  const fn = diagnosis && ownFunction(site, diagnosis);
  const fixer = fn && fixerOf(fn, diagnosis);
  const isNew = verdict && (!diagnosis || isMisused(site, diagnosis));
  const fix = fixer
    ? fixer.fix()
    : isNew
      ? newComparator(verdict)
      : diagnosis?.fault?.type === "notFunction"
        ? UNCLEAR
        : "the call names no single function of this file to edit";
  if (typeof fix !== "object") return left(site, causeOf(site, fix ?? whyUnfixed(diagnosis!, fixer!)));
  const target: Target = fn
    ? { type: "function", node: fn }
    : { type: "call", node: verdict!.call.node, verdict: verdict! };
  return {
    site,
    target,
    outcome: "repaired",
    edits: fix.edits,
    changesOrder: true,
    reason: faultOf(site)!,
  };
}

const fixers = new WeakMap<Diagnosis, Fixer>();

const fixerOf = (fn: FunctionNode, diagnosis: Diagnosis) =>
  fixers.get(diagnosis) ?? fixers.set(diagnosis, new Fixer(fn, diagnosis)).get(diagnosis)!;

function whyUnfixed({ fault, mixedKeys }: Diagnosis, { failure }: Fixer): string {
  if (mixedKeys.some(({ misfit }) => misfit.problem === "mixed")) return "mixed kinds need the runtime";
  return failure && !hasType(fault, "mismatch", "unreachable") ? `the likely fix ${failure}` : UNCLEAR;
}
