import { findingsIn } from "./analysis/verdicts/index.js";
import { createRule } from "./reporting/create-rule.js";
import { SUGGESTION_MESSAGES, suggestionsFor } from "./reporting/suggestions.js";
import { explainFinding } from "./wording/explain.js";

export default createRule({
  name: "no-mixed-sort",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow comparators over keys that are mixed, nullable or unfit for their operator",
    },
    hasSuggestions: true,
    schema: [],
    messages: { mixedKey: "{{explanation}}", ...SUGGESTION_MESSAGES },
  },
  check(source, context) {
    for (const finding of findingsIn(source)) {
      if (finding.rule !== "no-mixed-sort") continue;
      context.report({
        node: finding.anchor,
        messageId: "mixedKey",
        data: { explanation: explainFinding(finding) },
        suggest: suggestionsFor(finding),
      });
    }
  },
});
