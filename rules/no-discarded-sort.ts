import { findingsIn } from "./analysis/verdicts/index.js";
import { createRule } from "./reporting/create-rule.js";
import { REMEDY_MESSAGES, suggestRemedies } from "./reporting/slips.js";
import { explainSlip } from "./wording/slips.js";

export default createRule({
  name: "no-discarded-sort",
  meta: {
    type: "problem",
    docs: { description: "Disallow sorting a copy that is never used" },
    hasSuggestions: true,
    schema: [],
    messages: { discarded: "{{explanation}}", ...REMEDY_MESSAGES },
  },
  check(source, context) {
    for (const finding of findingsIn(source)) {
      if (finding.rule !== "no-discarded-sort") continue;
      context.report({
        node: finding.anchor,
        messageId: "discarded",
        data: { explanation: explainSlip(finding.slip) },
        suggest: suggestRemedies(finding.slip),
      });
    }
  },
});
