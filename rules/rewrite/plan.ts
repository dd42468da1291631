import { changesOrder, isBroken, isMissingTie, termsOf, type Fault } from "../analysis/faults/index.js";
import { isSureNumber } from "../analysis/formulas/index.js";
import { isNamedLikeComparator } from "../analysis/guesses/index.js";
import { allParts, hasLiveOptions, mapParts, type Key } from "../analysis/keys/index.js";
import { annotatedShape, describeKinds, isOnly, orElse } from "../analysis/kinds/index.js";
import { isSortArgument, mayCallOwnMethod, purposeOf, resultExpectedOf } from "../analysis/sorts/index.js";
import {
  bindingOf,
  dottedName,
  findFunction,
  isExported,
  parametersOf,
  perSource,
  readsOf,
  sourceOf,
  surviving,
  uncast,
  variableOf,
  withCasts,
  type FunctionNode,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import { IDENTITY_KEY, replacementFor, verdictsIn, type Verdict } from "../analysis/verdicts/index.js";
import { explainDiagnosis } from "../wording/explain.js";
import { mustKeepMethod } from "./call-edits.js";
import { obstacleTo, outgrowsPinnedLine } from "./obstacles.js";
import { obstacleToImporting } from "./reach.js";
import { untrackedNames } from "./removable.js";
import {
  occasionOf,
  type KeyRewrite,
  type Occasion,
  type Plan,
  type Rewrite,
  type Target,
} from "./rewrite.js";

export interface Choices {
  /** Write only plain JavaScript. */
  isPlain?: boolean;
  /** Whether a call is to stay as it is, so that a comparator which it shares must too. */
  isOff?: (occasion: Occasion) => boolean;
}

/** Works out what can be done in one file, whether or not anyone asks for it. */
export class Planner {
  private readonly definitions = new Map<Node, Plan | undefined>();

  constructor(
    private readonly source: Source,
    private readonly choices: Choices = {},
  ) {}

  planFor(occasion: Occasion): Plan {
    return surviving(
      () => this.plan(occasion),
      (reason) => left(occasion, reason),
    );
  }

  private plan(occasion: Occasion): Plan {
    const { verdict, diagnosis, wrap } = occasion;
    if (verdict?.type === "notOurs") return left(occasion, verdict.reason);
    if (verdict?.type === "default") return this.defaultSort(occasion, verdict);
    const { subject, fault } = diagnosis!;
    if (fault?.type === "oneParameter" && verdict?.receiver.type === "unknown")
      return left(
        occasion,
        "its function takes one element, and the receiver may be something that sorts by a key",
      );

    if (fault && verdict && mayCallOwnMethod(verdict.call, verdict.receiver))
      return left(occasion, causeOf(occasion, "the receiver may have the project's own `sort`"));

    const fn = findFunction(subject.comparator);
    const isInline = fn === uncast(subject.comparator);
    // A function of one element is a key as it stands.
    const isNamed = fn && !isInline && fault?.type !== "oneParameter";
    let plan: Plan | undefined;
    if (isNamed || (fn && !verdict && !wrap)) plan = this.definition(occasion, fn);
    else if (fn && isInline && this.choices.isPlain)
      plan = this.keyed(occasion, { type: "function", node: fn });
    else if (verdict ?? wrap)
      plan = this.keyed(
        occasion,
        verdict ? { type: "call", node: verdict.call.node, verdict } : { type: "wrap", node: wrap! },
      );
    plan ??= left(occasion, "the comparator is defined where it cannot be read");
    return plan.outcome === "left" ? this.wrapped(plan) : plan;
  }

  private defaultSort(occasion: Occasion, verdict: Verdict & { type: "default" }): Plan {
    const { fault, call } = verdict;
    const cause = fault && `the default sort compares ${describeKinds(fault.kinds)} elements as text`;
    const because = (why: string) => left(occasion, cause ? `${cause}; ${why}` : why);
    if (purposeOf(call).isCanonical)
      return because(
        "its result is joined, hashed or compared, so something may depend on the order that it has",
      );
    if (fault && !fault.isRepairable) return because("what was meant is not clear");
    const rewrite = this.rewrite(
      occasion,
      { type: "call", node: call.node, verdict },
      IDENTITY_KEY,
      cause ?? "elements that are not strings now sort by value",
    );
    const obstacle = obstacleTo(rewrite);
    return obstacle ? because(obstacle) : rewrite;
  }

  /** A named comparator changes once, where it is defined, for all that use it. */
  private definition(occasion: Occasion, fn: FunctionNode): Plan | undefined {
    if (sourceOf(fn) !== this.source)
      return left(occasion, causeOf(occasion, "it is defined in another file"));
    if (!this.definitions.has(fn)) this.definitions.set(fn, this.planDefinition(occasion, fn));
    const plan = this.definitions.get(fn);
    return (
      plan && {
        ...plan,
        occasion: plan.outcome === "left" ? occasion : { ...plan.occasion, anchor: occasion.anchor },
      }
    );
  }

  private planDefinition(occasion: Occasion, fn: FunctionNode): Plan {
    const users = callsByComparator(this.source).get(fn)?.map(occasionOf) ?? [occasion];
    const faulty = users.find(({ diagnosis }) => changesOrder(diagnosis!));
    if (users.some((user) => this.choices.isOff?.(user)))
      return left(occasion, causeOf(occasion, "it is shared with a call that is to stay as it is"));
    if (parametersOf(fn).length > 2)
      return left(occasion, causeOf(occasion, "it takes more than two arguments"));
    if (mayServeAsTest(fn, faulty?.diagnosis?.fault))
      return left(occasion, causeOf(occasion, "other code may use it as a test"));
    if (promisesOnlySigns(fn, !faulty))
      return left(occasion, causeOf(occasion, "it has a declared type that a key may not fit"));
    if (!faulty && !isOnlySortedBy(fn))
      return left(occasion, "the comparator is shared with code that may use more than its sign");
    const plans = (faulty ? [faulty] : users.slice(0, MAX_USERS)).map((user) =>
      this.keyed(user, { type: "function", node: fn }),
    );
    return plans.find(({ outcome }) => outcome === "left") ?? plans[0];
  }

  private keyed(occasion: Occasion, target: Target): Plan {
    const diagnosis = occasion.diagnosis!;
    const replacement = replacementFor(
      diagnosis,
      target.node,
      target.type === "function" || this.choices.isPlain,
    );
    const { key } = replacement;
    if (!key)
      return left(
        occasion,
        isBroken(diagnosis)
          ? causeOf(occasion, "what was meant is not clear")
          : `the comparator ${replacement.obstacle}`,
      );
    if (
      target.type === "call" &&
      hasLiveOptions(key) &&
      mayCallOwnMethod(target.verdict.call, target.verdict.receiver)
    )
      return left(occasion, causeOf(occasion, "it reads a setting, and the receiver may keep it for later"));
    const hasTail = allParts(key).some(({ order }) => order.type === "comparator");
    const reason = changesOrder(diagnosis)
      ? explainDiagnosis(diagnosis)
      : hasTail
        ? "a key order, with an opaque part in cmpToKey"
        : "a key order";
    const rewrite = this.rewrite(occasion, target, this.choices.isPlain ? asParts(key) : key, reason);
    const obstacle = obstacleTo(rewrite);
    return obstacle ? left(occasion, causeOf(occasion, obstacle)) : rewrite;
  }

  private rewrite(occasion: Occasion, target: Target, key: Key, reason: string): Rewrite & KeyRewrite {
    const { diagnosis } = occasion;
    const outcome = isFaulty(occasion) ? "repaired" : "ported";
    return {
      occasion,
      target,
      key,
      reason,
      outcome,
      changesOrder: !diagnosis || changesOrder(diagnosis),
      isPlain: this.choices.isPlain ?? false,
    };
  }

  /** A sound comparator with no key is kept as it is in `cmpToKey`, where the call can become the runtime's. */
  wrapped(plan: Plan): Plan {
    const { occasion, reason } = plan;
    const { verdict } = occasion;
    if (!verdict || this.choices.isPlain || isFaulty(occasion)) return plan;
    const obstacle = obstacleToImporting(verdict.call.node);
    if (obstacle) return left(occasion, obstacle);
    if (mustKeepMethod(verdict.call))
      return left(occasion, `${reason}, and the call must stay a method call`);
    const rewrite: Rewrite = {
      occasion,
      reason,
      outcome: "wrapped",
      target: { type: "call", node: verdict.call.node, verdict },
    };
    return outgrowsPinnedLine(rewrite) ? left(occasion, `${reason}, and a comment pins its line`) : rewrite;
  }
}

/** Calls of one comparator differ only in what is known of their elements. */
const MAX_USERS = 8;

const left = (occasion: Occasion, reason: string): Plan => ({ occasion, outcome: "left", reason });

/** Whether it gives no order as it stands, so that any rewrite is a repair. */
export function isFaulty({ verdict, diagnosis }: Occasion): boolean {
  return diagnosis ? isBroken(diagnosis) : verdict?.type === "default" && verdict.fault !== undefined;
}

/** Why nothing is done, after what is wrong if anything is. */
function causeOf({ diagnosis }: Occasion, why: string): string {
  return diagnosis && changesOrder(diagnosis)
    ? `${explainDiagnosis(diagnosis)}; ${why}`
    : why.replace(/^it /, "the comparator ");
}

const callsByComparator = perSource((source) => {
  const calls = new Map<Node | undefined, Verdict[]>();
  for (const verdict of verdictsIn(source)) {
    const fn = verdict.type === "comparator" ? findFunction(verdict.comparator) : undefined;
    if (fn && !calls.get(fn)?.push(verdict)) calls.set(fn, [verdict]);
  }
  return calls;
});

/** Whether it is a variable of this file that goes to sorts and nowhere else. */
function isOnlySortedBy(fn: FunctionNode): boolean {
  const name = variableOf(fn);
  const binding = name && bindingOf(name);
  if (!binding || isExported(binding) || untrackedNames(sourceOf(fn)).has(binding.name)) return false;
  return readsOf(name).every((use) => isSortArgument(withCasts(use)));
}

/** Whether its type may be narrower than `number`, as `-1 | 0 | 1` is. With `isWary`, any type in another's hands may. */
function promisesOnlySigns(fn: FunctionNode, isWary: boolean): boolean {
  const name = variableOf(fn);
  const result = orElse(annotatedShape(fn.returnType, fn), () => resultExpectedOf(fn));
  const isDeclared = !!fn.returnType || (name?.type === "Identifier" && !!name.typeAnnotation);
  return isOnly(result, "number") ? isDeclared && !!result.literals : isWary && isDeclared;
}

/** `if (isNewer(x, y))` and `if (compare(x, y) > 0)` count on the very answers that are wrong for a sort. */
function mayServeAsTest(fn: FunctionNode, fault: Fault | undefined): boolean {
  const name = variableOf(fn);
  if (!name || (fault?.type !== "boolean" && !isMissingTie(fault)) || isOnlySortedBy(fn)) return false;
  const isCalled = readsOf(name).some(
    (use) => use.parent?.type === "CallExpression" && !isSortArgument(withCasts(use)),
  );
  return isCalled || (fault?.type === "boolean" && !isNamedLikeComparator(dottedName(name)));
}

/** A key function that the author wrote, as the one part that it reads. */
function asParts(key: Key): Key {
  const terms = key.type === "function" ? termsOf(key.node) : [];
  return terms.length === 1
    ? mapParts(IDENTITY_KEY, (part) => ({
        ...part,
        term: terms[0],
        order: { type: isSureNumber(terms[0]) ? "number" : "plain" },
        variable: undefined,
      }))
    : key;
}
