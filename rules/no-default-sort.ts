import { findingsIn } from "./analysis/verdicts/index.js";
import { createRule } from "./reporting/create-rule.js";
import { SUGGESTION_MESSAGES, suggestionsFor } from "./reporting/suggestions.js";
import { explainDefaultSort } from "./wording/default-sort.js";

export default createRule({
  name: "no-default-sort",
  meta: {
    type: "problem",
    docs: { description: "Disallow sorting without a comparator where the elements are not all strings" },
    hasSuggestions: true,
    schema: [],
    messages: { defaultSort: "{{explanation}}", ...SUGGESTION_MESSAGES },
  },
  check(source, context) {
    for (const finding of findingsIn(source)) {
      if (finding.rule !== "no-default-sort") continue;
      context.report({
        node: finding.anchor,
        messageId: "defaultSort",
        data: { explanation: explainDefaultSort(finding.fault) },
        suggest: suggestionsFor(finding),
      });
    }
  },
});
