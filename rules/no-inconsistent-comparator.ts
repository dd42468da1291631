import { isMissingTie } from "./analysis/faults/index.js";
import { findingsIn } from "./analysis/verdicts/index.js";
import { createRule } from "./reporting/create-rule.js";
import { SUGGESTION_MESSAGES, suggestionsFor } from "./reporting/suggestions.js";
import { explainFinding } from "./wording/explain.js";

export default createRule<"inconsistent" | keyof typeof SUGGESTION_MESSAGES, [{ ties?: boolean }?]>({
  name: "no-inconsistent-comparator",
  meta: {
    type: "problem",
    docs: { description: "Disallow comparators that provably are not a consistent order" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          ties: {
            type: "boolean",
            description: "Report a comparator whose only fault is that it does not answer 0 for a tie.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ ties: true }],
    messages: { inconsistent: "{{explanation}}", ...SUGGESTION_MESSAGES },
  },
  check(source, context) {
    const ties = context.options[0]?.ties ?? true;
    for (const finding of findingsIn(source)) {
      if (
        finding.rule !== "no-inconsistent-comparator" ||
        (!ties && "fault" in finding && isMissingTie(finding.fault))
      )
        continue;
      context.report({
        node: finding.anchor,
        messageId: "inconsistent",
        data: { explanation: explainFinding(finding) },
        suggest: suggestionsFor(finding),
      });
    }
  },
});
