import {
  changesOrder,
  isBroken,
  isMissingTie,
  holdsTextForValues,
  type Diagnosis,
} from "../analysis/faults/index.js";
import {
  allParts,
  hasLiveOptions,
  needsKeyFunction,
  withOptionalLinks,
  type Key,
} from "../analysis/keys/index.js";
import { describeKinds } from "../analysis/kinds/index.js";
import { isFreshArray, isSortArgument, mayCallOwnMethod, purposeOf } from "../analysis/sorts/index.js";
import {
  belongsTo,
  findFunction,
  fixedValueOf,
  parametersOf,
  perSource,
  sourceOf,
  surviving,
  uncast,
  withCasts,
  type FunctionNode,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import { IDENTITY_KEY, replacementFor, verdictsIn, type Verdict } from "../analysis/verdicts/index.js";
import { explainDiagnosis } from "../wording/explain.js";
import { mustKeepMethod } from "./call-edits.js";
import { isExpectedToFail, isOnlySortedBy, mayBeCalledElsewhere, promisesOnlySigns } from "./callers.js";
import { misgivingAbout } from "./misgivings.js";
import { obstacleTo, outgrowsPinnedLine } from "./obstacles.js";
import { Fixer, type PlainFix } from "./plain/fixes.js";
import { newComparator } from "./plain/new-comparator.js";
import { hasOwnResultType } from "./plain/slips.js";
import { obstacleToImporting } from "./reach.js";
import {
  siteOfCall,
  type KeyRewrite,
  type SortSite,
  type Plan,
  type Rewrite,
  type Target,
} from "./rewrite.js";

export interface Choices {
  /** When a fault gets a plain edit: always, for a mere missing tie and where no key serves, only where none serves, or never. */
  plain?: "always" | "forTies" | "atNeed" | undefined;
  /** Whether a person will choose and read the rewrite, so that it may rest on a guess. */
  isAsked?: boolean;
  /** Whether a call is to stay as it is, so that a comparator which it shares must too. */
  isOff?: (site: SortSite) => boolean;
}

/** Works out what can be done in one file, whether or not anyone asks for it. */
export class Planner {
  private readonly definitions = new Map<Node, Plan>();

  constructor(
    private readonly source: Source,
    private readonly choices: Choices = {},
  ) {}

  planFor(site: SortSite): Plan {
    return surviving(
      () => this.plan(site),
      (reason) => left(site, reason),
    );
  }

  /** The plain fixes that an editor offers, the likeliest first. */
  plainFixesFor(site: SortSite): PlainFix[] {
    const { verdict, diagnosis } = site;
    const obstacle = obstacleAtCall(site);
    if (obstacle && obstacle !== UNCLEAR) return [];
    const fn = diagnosis && this.ownFunction(diagnosis);
    if (!fn)
      return verdict && (!diagnosis || this.isMisused(diagnosis))
        ? [newComparator(verdict)].filter((fix) => typeof fix !== "string")
        : [];
    const fixer = fixerOf(fn, diagnosis);
    return promisesOnlySigns(fn, false) && !hasOwnResultType(fn)
      ? []
      : [fixer.fix() ?? [], fixer.choices()].flat();
  }

  private plan(site: SortSite): Plan {
    const { verdict, diagnosis, wrap } = site;
    const obstacle = obstacleAtCall(site);
    if (obstacle) return left(site, causeOf(site, obstacle));
    const fn = diagnosis && findFunction(diagnosis.subject.comparator);
    const isInline = fn && fn === uncast(diagnosis.subject.comparator) && (verdict ?? wrap);
    const isDefinition = fn && !isInline && !(verdict && this.isMisused(diagnosis));
    const atCall: Target | undefined = verdict
      ? { type: "call", node: verdict.call.node, verdict }
      : wrap && { type: "wrap", node: wrap };
    const plan = isDefinition
      ? this.definition(site, fn)
      : atCall
        ? this.rewritten(site, atCall)
        : left(site, "the comparator is defined where it cannot be read");
    if (plan.outcome !== "left") return plan;
    return (isDefinition && atCall && this.movedToCall(site, fn, atCall)) || this.wrapped(plan);
  }

  /** A comparator that stays one has no short form for a loop or a missing owner, so its only call takes the key. */
  private movedToCall(site: SortSite, fn: FunctionNode, target: Target): Plan | undefined {
    const { diagnosis } = site;
    const mayMove = this.choices.plain !== "always" && target.type === "call" && !changesOrder(diagnosis!);
    const moved =
      mayMove &&
      isOnlySortedBy(fn) &&
      belongsTo(fn, diagnosis!.subject.comparator) &&
      this.keyed(site, target);
    return moved && "key" in moved && needsKeyFunction(moved.key) ? moved : undefined;
  }

  /** A named comparator changes once, where it is defined, for all that use it. */
  private definition(site: SortSite, fn: FunctionNode): Plan {
    if (sourceOf(fn) !== this.source) return left(site, causeOf(site, "it is defined in another file"));
    if (!this.definitions.has(fn)) this.definitions.set(fn, this.planDefinition(site, fn));
    const plan = this.definitions.get(fn)!;
    return {
      ...plan,
      site: plan.outcome === "left" ? site : { ...plan.site, anchor: site.anchor },
    };
  }

  private planDefinition(site: SortSite, fn: FunctionNode): Plan {
    const users = callsByComparator(this.source).get(fn)?.map(siteOfCall) ?? [site];
    const faulty = users.find(({ diagnosis }) => changesOrder(diagnosis!));
    const because = (why: string) => left(site, causeOf(site, why));
    if (users.some((user) => this.choices.isOff?.(user)))
      return because("it is shared with a call that is to stay as it is");
    if (faulty && !this.choices.isAsked && mayBeCalledElsewhere(fn))
      return because("other code may count on its answers, so only an editor offers a fix");
    if (
      promisesOnlySigns(fn, !faulty) &&
      !(faulty && hasOwnResultType(fn) && this.choices.plain === "always")
    )
      return because("it has a declared type that a rewrite may not fit");
    if (!faulty && !isOnlySortedBy(fn))
      return left(site, "the comparator is shared with code that may use more than its sign");
    const plans = (faulty ? [faulty] : users.slice(0, MAX_USERS)).map((user) =>
      this.rewritten(user, { type: "function", node: fn }),
    );
    return plans.find(({ outcome }) => outcome === "left") ?? plans[0];
  }

  /** A key or a plain edit, whichever is asked for and passes. */
  private rewritten(site: SortSite, target: Target): Plan {
    const { diagnosis, verdict } = site;
    const { plain, isAsked } = this.choices;
    const doubt = diagnosis && changesOrder(diagnosis) && !isAsked && this.doubtAbout(diagnosis, verdict);
    if (doubt) return left(site, causeOf(site, `${doubt}, so only an editor offers a fix`));

    const isMereTie = isMissingTie(diagnosis?.fault) && !diagnosis!.mixedKeys.length;
    const edited = plain === "always" || (plain === "forTies" && isMereTie) ? this.edited(site) : undefined;
    if (edited && (plain === "always" || edited.outcome !== "left")) return edited;
    const keyed = diagnosis ? this.keyed(site, target) : this.defaultSort(site, target);
    const hasFault = diagnosis ? changesOrder(diagnosis) : verdict?.type === "default" && verdict.fault;
    const instead = keyed.outcome === "left" && plain && hasFault ? (edited ?? this.edited(site)) : undefined;
    return instead && instead.outcome !== "left" ? instead : keyed;
  }

  private doubtAbout(diagnosis: Diagnosis, verdict: Verdict | undefined): string | undefined {
    const fn = this.ownFunction(diagnosis);
    const fixer = fn && fixerOf(fn, diagnosis);
    return fixer?.doubt ?? misgivingAbout(diagnosis, verdict?.call, fixer?.hasPlacingGuard ?? false);
  }

  /** The comparator, where it is a function of this file that a fix may edit. */
  private ownFunction(diagnosis: Diagnosis): FunctionNode | undefined {
    const { comparator } = diagnosis.subject;
    const fn = findFunction(comparator);
    return fn && sourceOf(fn) === this.source && !this.isMisused(diagnosis) ? fn : undefined;
  }

  /** Whether it is a sound function for another job, so that the fault lies with the call: a key, or a predicate that others use. */
  private isMisused(diagnosis: Diagnosis): boolean {
    const { comparator } = diagnosis.subject;
    const fn = findFunction(comparator);
    const isOthers = !fn || sourceOf(fn) !== this.source || mayBeCalledElsewhere(fn);
    const isPredicate =
      diagnosis.fault?.type === "boolean" && isOthers && isSortArgument(withCasts(comparator));
    return fn !== uncast(comparator) && (isKey(diagnosis) || isPredicate);
  }

  private edited(site: SortSite): Plan {
    const { verdict, diagnosis } = site;
    const fn = diagnosis && this.ownFunction(diagnosis);
    const fixer = fn && fixerOf(fn, diagnosis);
    const isNew = verdict && (!diagnosis || this.isMisused(diagnosis));
    const fix = fixer
      ? fixer.fix()
      : isNew
        ? newComparator(verdict)
        : diagnosis?.fault?.type === "notFunction"
          ? UNCLEAR
          : "it is not written here, so there is nothing to edit";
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

  private defaultSort(site: SortSite, target: Target): Plan {
    const rewrite = keyRewrite(
      site,
      target,
      IDENTITY_KEY,
      faultOf(site) ?? "elements that are not strings now sort by value",
    );
    const obstacle = obstacleTo(rewrite);
    return obstacle ? left(site, causeOf(site, obstacle)) : rewrite;
  }

  private keyed(site: SortSite, target: Target): Plan {
    const diagnosis = site.diagnosis!;
    const because = (why: string) => left(site, causeOf(site, why));
    if (target.type === "function" && parametersOf(target.node).length > 2)
      return because("it takes more than two arguments");
    // The key would keep two flagged elements from the later keys, as the comparator does.
    if (diagnosis.fault?.witness?.skipsKeys && diagnosis.fault.type === "law")
      return because("it needs a plain edit first");
    if (holdsTextForValues(diagnosis)) return because(UNCLEAR);
    const replacement = replacementFor(diagnosis, target.node, target.type === "function");
    const { key } = replacement;
    if (!key)
      return isBroken(diagnosis) ? because(UNCLEAR) : left(site, `the comparator ${replacement.obstacle}`);
    if (
      target.type === "call" &&
      hasLiveOptions(key) &&
      mayCallOwnMethod(target.verdict.call, target.verdict.receiver)
    )
      return because("it reads a setting, and the receiver may keep it for later");
    const hasTail = allParts(key).some(({ order }) => order.type === "comparator");
    const reason =
      faultOf(site) ?? (hasTail ? "a key order, with an opaque part in cmpToKey" : "a key order");
    const rewrite = keyRewrite(site, target, withOptionalLinks(key, diagnosis.subject), reason);
    const obstacle = obstacleTo(rewrite);
    return obstacle ? because(obstacle) : rewrite;
  }

  /** A sound comparator with no key is kept as it is in `cmpToKey`, where the call can become the runtime's. */
  wrapped(plan: Plan): Plan {
    const { site, reason } = plan;
    const { verdict } = site;
    if (verdict?.type !== "comparator" || this.choices.plain === "always" || isFaulty(site)) return plan;
    const obstacle = obstacleToImporting(verdict.call.node);
    if (obstacle) return left(site, obstacle);
    if (mustKeepMethod(verdict.call)) return left(site, `${reason}, and the call must stay a method call`);
    const rewrite: Rewrite = {
      site,
      reason,
      outcome: "wrapped",
      target: { type: "call", node: verdict.call.node, verdict },
    };
    return outgrowsPinnedLine(rewrite) ? left(site, `${reason}, and a comment pins its line`) : rewrite;
  }
}

const UNCLEAR = "what was meant is not clear";

const isKey = ({ fault, subject }: Diagnosis) =>
  fault?.type === "oneParameter" && (findFunction(subject.comparator)?.params.length ?? 1) === 1;

/** Why nothing at all may be done to a call, if nothing may. */
function obstacleAtCall({ verdict, diagnosis }: SortSite): string | undefined {
  const comparator = diagnosis && changesOrder(diagnosis) && diagnosis.subject.comparator;
  if (comparator && [comparator, findFunction(comparator)].some((node) => node && isExpectedToFail(node)))
    return "a comment expects the compiler to refuse it";
  if (!verdict || verdict.type === "notOurs") return verdict?.reason;
  const { call, receiver } = verdict;
  if (verdict.type === "default") {
    if (purposeOf(call).isCanonical)
      return "its result is joined, hashed or compared, so something may depend on the order that it has";
    return verdict.fault && !verdict.fault.isRepairable ? UNCLEAR : undefined;
  }
  if (
    isKey(diagnosis!) &&
    receiver.type === "unknown" &&
    !isFreshArray(fixedValueOf(call.receiver) ?? call.receiver)
  )
    return "the receiver may be something that sorts by a key";
  return diagnosis!.fault && mayCallOwnMethod(call, receiver)
    ? "the receiver may have the project's own `sort`"
    : undefined;
}

const fixers = new WeakMap<Diagnosis, Fixer>();

const fixerOf = (fn: FunctionNode, diagnosis: Diagnosis) =>
  fixers.get(diagnosis) ?? fixers.set(diagnosis, new Fixer(fn, diagnosis)).get(diagnosis)!;

function whyUnfixed({ mixedKeys }: Diagnosis, { failure }: Fixer): string {
  if (mixedKeys.some(({ misfit }) => misfit.problem === "mixed")) return "mixed kinds need the runtime";
  return failure ? `the likely fix ${failure}` : UNCLEAR;
}

function keyRewrite(site: SortSite, target: Target, key: Key, reason: string): Rewrite & KeyRewrite {
  const { diagnosis } = site;
  const outcome = isFaulty(site) ? "repaired" : "ported";
  return { site, target, key, reason, outcome, changesOrder: !diagnosis || changesOrder(diagnosis) };
}

/** Calls of one comparator differ only in what is known of their elements. */
const MAX_USERS = 8;

const left = (site: SortSite, reason: string): Plan => ({ site, outcome: "left", reason });

/** Whether it gives no order as it stands, so that any rewrite is a repair. */
export function isFaulty({ verdict, diagnosis }: SortSite): boolean {
  return diagnosis ? isBroken(diagnosis) : verdict?.type === "default" && verdict.fault !== undefined;
}

/** What is wrong, if anything is. */
function faultOf({ verdict, diagnosis }: SortSite): string | undefined {
  if (diagnosis) return changesOrder(diagnosis) ? explainDiagnosis(diagnosis) : undefined;
  const fault = verdict?.type === "default" ? verdict.fault : undefined;
  return fault && `the default sort compares ${describeKinds(fault.kinds)} elements as text`;
}

/** Why nothing is done, after what is wrong if anything is. */
function causeOf(site: SortSite, why: string): string {
  const fault = faultOf(site);
  return fault ? `${fault}; ${why}` : site.diagnosis ? why.replace(/^it /, "the comparator ") : why;
}

const callsByComparator = perSource((source) => {
  const calls = new Map<Node | undefined, Verdict[]>();
  for (const verdict of verdictsIn(source)) {
    const fn = verdict.type === "comparator" ? findFunction(verdict.comparator) : undefined;
    if (fn && !calls.get(fn)?.push(verdict)) calls.set(fn, [verdict]);
  }
  return calls;
});
