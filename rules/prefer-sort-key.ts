import { verdictsIn } from "./analysis/verdicts/index.js";
import { createRule } from "./reporting/create-rule.js";
import { isDisabled } from "./reporting/directives.js";
import { fixesFor } from "./reporting/fixes.js";
import { Planner } from "./rewrite/plan.js";
import { siteOfCall, type SortSite, type Plan, type Rewrite } from "./rewrite/rewrite.js";

export default createRule<Plan["outcome"] | "reordered", [{ all?: boolean }?]>({
  name: "prefer-sort-key",
  meta: {
    type: "suggestion",
    docs: { description: "Require a key in place of a comparator wherever the keys may be mixed" },
    fixable: "code",
    schema: [
      {
        type: "object",
        properties: {
          all: { type: "boolean", description: "Also report sorts whose keys are provably of one kind." },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ all: false }],
    messages: {
      ported:
        "Sort by a key: `py2Key` keeps every order that was well defined, and gives one where kinds mix.",
      reordered:
        "Sort by a key. The fix changes the order, with missing values first, then numbers, then text: {{reason}}.",
      wrapped: "Sort by a key: {{reason}}, so `cmpToKey` keeps it as it is.",
      repaired: "Sort by a key. That changes the order, so it is not done unasked: {{reason}}.",
      left: "Sort by a key. This call has no automatic fix: {{reason}}.",
    },
  },
  check(source, context) {
    const all = context.options[0]?.all ?? false;
    // One fix may cover several calls, and must leave out those whose report ESLint will drop.
    const isOff = ({ anchor }: SortSite) => isDisabled("prefer-sort-key", anchor);
    const planner = new Planner(source, { isOff });
    const plans = verdictsIn(source)
      .filter((verdict) => verdict.type === "comparator" && (all || verdict.diagnosis.mayBeMixed))
      .map((verdict) => planner.planFor(siteOfCall(verdict)));
    const isFixed = (plan: Plan): plan is Rewrite =>
      (plan.outcome === "ported" || plan.outcome === "wrapped") && !isOff(plan.site);

    let fixes: ReturnType<typeof fixesFor> | undefined;
    for (const plan of plans) {
      context.report({
        node: plan.site.anchor,
        messageId: plan.outcome === "ported" && plan.changesOrder ? "reordered" : plan.outcome,
        data: { reason: plan.reason },
        fix: () =>
          isFixed(plan) ? ((fixes ??= fixesFor(source, plans.filter(isFixed))).get(plan) ?? null) : null,
      });
    }
  },
});
