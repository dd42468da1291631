import { findingsIn } from "./analysis/verdicts/index.js";
import { createRule } from "./reporting/create-rule.js";
import { REMEDY_MESSAGES, suggestRemedies } from "./reporting/slips.js";
import { explainSlip } from "./wording/slips.js";

export default createRule({
  name: "no-array-comparison",
  meta: {
    type: "problem",
    docs: { description: "Disallow `<` and `>` between arrays of numbers, which compare as text" },
    hasSuggestions: true,
    schema: [],
    messages: { asText: "{{explanation}}", ...REMEDY_MESSAGES },
  },
  check(source, context) {
    for (const finding of findingsIn(source)) {
      if (finding.rule !== "no-array-comparison") continue;
      context.report({
        node: finding.anchor,
        messageId: "asText",
        data: { explanation: explainSlip(finding.slip) },
        suggest: suggestRemedies(finding.slip),
      });
    }
  },
});
