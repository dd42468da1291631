import { changesOrder, isMissingTie } from "../../rules/analysis/faults/index.js";
import { findFunction, type Node, type Source } from "../../rules/analysis/syntax/index.js";
import { findingsIn, verdictsIn, type Finding } from "../../rules/analysis/verdicts/index.js";
import { isDisabled } from "../../rules/reporting/directives.js";
import { siteOfFinding } from "../../rules/reporting/suggestions.js";
import { Planner } from "../../rules/rewrite/plan.js";
import { siteOfCall, type Plan, type SortSite } from "../../rules/rewrite/rewrite.js";
import { explainDiagnosis } from "../../rules/wording/explain.js";
import type { Options } from "./result.js";

/** What the project's ESLint config says of our rules for one file. */
export interface RuleSettings {
  off: ReadonlySet<string>;
  ties: boolean;
}

const isOff = (settings: RuleSettings, rule: string, anchor: Node) =>
  settings.off.has(rule) || isDisabled(rule, anchor);

/** The findings that ESLint would report. */
export function activeFindings(source: Source, settings: RuleSettings): Finding[] {
  return findingsIn(source).filter(
    (finding) =>
      !isOff(settings, finding.rule, finding.anchor) &&
      (settings.ties || !("fault" in finding && "site" in finding && isMissingTie(finding.fault))),
  );
}

/** A plan for each sort call, and for each other place that has a finding. */
export function choosePlans(source: Source, options: Options, settings: RuleSettings): Plan[] {
  const active = new Set(activeFindings(source, settings));
  const findings = new Map<unknown, Finding[]>();
  // An exported comparator has one finding for all the calls of its file.
  const subjectOf = ({ verdict, diagnosis }: SortSite) =>
    diagnosis ? (findFunction(diagnosis.subject.comparator) ?? diagnosis) : verdict;
  for (const finding of findingsIn(source)) {
    const site = siteOfFinding(finding);
    const key = site && (finding.anchor === site.anchor ? finding.anchor : subjectOf(site));
    if (key) findings.set(key, [...(findings.get(key) ?? []), finding]);
  }
  const findingsAt = (site: SortSite) => findings.get(site.anchor) ?? findings.get(subjectOf(site)) ?? [];

  const onlyFaults = options.onlyFaults || options.plain;
  const isTurnedOff = (site: SortSite) => {
    const own = findingsAt(site);
    const rule = site.diagnosis ? "prefer-sort-key" : "no-default-sort";
    return (
      own.some((finding) => !active.has(finding)) ||
      (!(onlyFaults && own.length) && !!site.verdict && isOff(settings, rule, site.anchor))
    );
  };
  const plain = options.plain ? "always" : onlyFaults ? "ifSafer" : options.repair ? "atNeed" : undefined;
  const planner = new Planner(source, { plain, isOff: isTurnedOff });

  const choose = (site: SortSite): Plan => {
    const left = (reason: string): Plan => ({ site, outcome: "left", reason });
    const { verdict } = site;
    if (verdict?.type === "notOurs") return left(verdict.reason);
    if (isTurnedOff(site)) return left(TURNED_OFF);
    // A comparator from another file is reported there.
    const unasked =
      findingsAt(site).length || (site.diagnosis && changesOrder(site.diagnosis))
        ? undefined
        : onlyFaults
          ? "nothing is shown to be wrong with it"
          : whyUnasked(site, options);
    if (unasked) return left(unasked);
    if (site.wrap) return left(`${explainDiagnosis(site.diagnosis!)}; it is inside cmpToKey`);
    const plan = planner.planFor(site);
    if (plan.outcome === "wrapped" && (onlyFaults || !options.wrap)) return left(plan.reason);
    return plan.outcome === "repaired" && !options.repair ? left(`${plan.reason}; repairs are off`) : plan;
  };

  const elsewhere = [...active].flatMap((finding): Plan[] => {
    const site = siteOfFinding(finding);
    if (!site) return [];
    return site.verdict || findingsAt(site).find((other) => active.has(other)) !== finding
      ? []
      : [choose(site)];
  });
  const plans = [
    ...verdictsIn(source)
      .filter((verdict) => !("slip" in verdict))
      .map(siteOfCall)
      .map(choose),
    ...elsewhere,
  ];

  // A comparator that changes for one call changes for all that use it.
  const changed = new Map(
    plans.flatMap((plan) =>
      plan.outcome !== "left" && plan.target.type === "function"
        ? [[plan.target.node as unknown, plan] as const]
        : [],
    ),
  );
  return plans.map((plan) => {
    const shared = plan.outcome === "left" && plan.site.diagnosis && changed.get(subjectOf(plan.site));
    return shared ? { ...shared, site: { ...shared.site, anchor: plan.site.anchor } } : plan;
  });
}

export const TURNED_OFF = "an eslint-disable comment or the ESLint config turns its rule off";

/** Why a sort with no finding is rewritten only under a flag, if it is. */
function whyUnasked({ verdict, diagnosis }: SortSite, options: Options): string | undefined {
  if (diagnosis)
    return options.all || diagnosis.mayBeMixed || diagnosis.fault
      ? undefined
      : "its keys are provably of one kind (see --all)";
  const { type, element } = verdict!.receiver;
  const isUnknown =
    type !== "typedArray" &&
    (element.open || element.kinds.includes("unknown")) &&
    !element.shown.includes("string");
  if (!isUnknown) return "the default sort suits its elements, or any fixed order will do";
  return options.defaultSorts
    ? undefined
    : "a default sort on elements of unknown kind (see --default-sorts)";
}
