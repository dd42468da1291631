import { changesOrder, isMissingTie } from "../analysis/faults/index.js";
import { isUnconverted, type Unknown } from "../analysis/interpreter/index.js";
import { needsKeyFunction } from "../analysis/keys/index.js";
import {
  belongsTo,
  commentsIn,
  findFunction,
  perSource,
  sourceOf,
  surviving,
  uncast,
  type FunctionNode,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import { verdictsIn, type Verdict } from "../analysis/verdicts/index.js";
import { mustKeepMethod } from "./call-edits.js";
import { isOnlySortedBy, mayBeCalledElsewhere, promisesOnlySigns } from "./callers.js";
import { outgrowsPinnedLine } from "./obstacles.js";
import { hasOwnResultType } from "./plain/slips.js";
import { doubtsAbout, inFactory, isMisused, planFix } from "./plan-fix.js";
import { planIdentityKey, planKey } from "./plan-key.js";
import { obstacleToImporting } from "./reach.js";
import { causeOf, isFaulty, left, obstacleAtCall } from "./reasons.js";
import { siteOfCall, type Plan, type Rewrite, type SortSite, type Target } from "./rewrite.js";

export interface Choices {
  /** When a fault gets a plain edit: always, where that is safer or no key serves, only where none serves, or never. */
  plain?: "always" | "ifSafer" | "atNeed" | undefined;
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

  private plan(site: SortSite): Plan {
    const { verdict, diagnosis, wrap } = site;
    const obstacle = obstacleAtCall(site);
    if (obstacle) return left(site, causeOf(site, obstacle));
    const made = this.choices.plain && !doubtsAbout(site).length && inFactory(site);
    if (made && this.choices.plain === "always") return this.plan(made);
    const fn = diagnosis && findFunction(diagnosis.subject.comparator);
    const isInline = fn && fn === uncast(diagnosis.subject.comparator) && (verdict ?? wrap);
    const isDefinition = fn && !isInline && !(verdict && isMisused(site, diagnosis));
    const atCall: Target | undefined = verdict
      ? { type: "call", node: verdict.call.node, verdict }
      : wrap && { type: "wrap", node: wrap };
    const plan = isDefinition
      ? this.definition(site, fn)
      : atCall
        ? this.rewritten(site, atCall)
        : left(site, "the comparator is defined where it cannot be read");
    if (plan.outcome !== "left") return plan;
    const mended = made && this.plan(made);
    if (mended && mended.outcome !== "left") return mended;
    return (isDefinition && atCall && this.movedToCall(site, fn, atCall)) || this.wrapped(plan);
  }

  /** A comparator that stays one has no short form for a loop or a missing owner, so its only call takes the key. */
  private movedToCall(site: SortSite, fn: FunctionNode, target: Target): Plan | undefined {
    const { diagnosis } = site;
    const mayMove = this.choices.plain !== "always" && target.type === "call" && !changesOrder(diagnosis!);
    const moved =
      mayMove && isOnlySortedBy(fn) && belongsTo(fn, diagnosis!.subject.comparator) && planKey(site, target);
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
      return because("other code may count on its answers, so a person must choose the fix");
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
    const doubt = !isAsked && doubtsAbout(site).at(0);
    if (doubt) return left(site, causeOf(site, `${doubt}, so a person must choose the fix`));

    const edited =
      plain === "always" || (plain === "ifSafer" && isEditSafer(site)) ? planFix(site) : undefined;
    if (edited && (plain === "always" || edited.outcome !== "left")) return edited;
    const keyed = diagnosis ? planKey(site, target) : planIdentityKey(site, target);
    const hasFault = diagnosis ? changesOrder(diagnosis) : verdict?.type === "default" && verdict.fault;
    const instead = keyed.outcome === "left" && plain && hasFault ? (edited ?? planFix(site)) : undefined;
    return instead && instead.outcome !== "left" ? instead : keyed;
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

/**
 * Whether a key would change more than the fault asks: around comments; and where nothing is shown to be missing or
 * mixed, for a mere missing tie, and for numbers that no operator converts, among which a key would set "7" apart.
 */
function isEditSafer({ diagnosis, verdict }: SortSite): boolean {
  if (!diagnosis) return verdict?.type === "default" && verdict.fault?.type === "numbers";
  const isBareNumber = (key: Unknown) =>
    isUnconverted(key) && typeof key.groups[0][0] === "number" && key.name !== "length";
  const { fault, mixedKeys, refutation, subject } = diagnosis;
  const hasComments = commentsIn(sourceOf(subject.comparator), ...subject.comparator.range).length > 0;
  return (
    hasComments || (!mixedKeys.length && (isMissingTie(fault) || !!refutation?.unknowns.some(isBareNumber)))
  );
}

/** Calls of one comparator differ only in what is known of their elements. */
const MAX_USERS = 8;

const callsByComparator = perSource((source) => {
  const calls = new Map<Node | undefined, Verdict[]>();
  for (const verdict of verdictsIn(source)) {
    const fn = verdict.type === "comparator" ? findFunction(verdict.comparator) : undefined;
    if (fn && !calls.get(fn)?.push(verdict)) calls.set(fn, [verdict]);
  }
  return calls;
});
