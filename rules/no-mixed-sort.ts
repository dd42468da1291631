import { verdictsIn } from "./analysis/verdicts/index.js";
import { createRule, methodNameOf } from "./reporting/create-rule.js";
import { SUGGESTION_MESSAGES, suggestionsFor } from "./reporting/suggestions.js";
import { asMessage, explainMixedKey } from "./wording/explain.js";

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
    for (const verdict of verdictsIn(source)) {
      const mixedKey = verdict.type === "comparator" ? verdict.diagnosis.mixedKeys.at(0) : undefined;
      if (!mixedKey) continue;
      context.report({
        node: methodNameOf(verdict.call),
        messageId: "mixedKey",
        data: { explanation: asMessage(explainMixedKey(mixedKey), mixedKey.witness) },
        suggest: suggestionsFor(source, verdict),
      });
    }
  },
});
