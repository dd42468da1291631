import { describeKinds, describeValue, samplesOf, type Kind } from "./analysis/kinds/index.js";
import { verdictsIn } from "./analysis/verdicts/index.js";
import { createRule, methodNameOf } from "./reporting/create-rule.js";
import { SUGGESTION_MESSAGES, suggestionsFor } from "./reporting/suggestions.js";

function exampleFor(kinds: readonly Kind[]): string {
  if (kinds.includes("number") || kinds.includes("bigint")) return "puts 10 before 9";
  if (kinds.includes("list")) return `puts ${samplesOf(["list"]).map(describeValue).join(" before ")}`;
  if (kinds.includes("date")) return "orders dates by the name of their weekday";
  return kinds.includes("dict")
    ? 'ties all objects as "[object Object]"'
    : 'puts null between "mouse" and "owl"';
}

export default createRule({
  name: "no-default-sort",
  meta: {
    type: "problem",
    docs: { description: "Disallow sorting without a comparator where the elements are not all strings" },
    hasSuggestions: true,
    schema: [],
    messages: {
      defaultSort:
        "These elements are {{kinds}}, but with no comparator they are compared as text, which {{example}}.",
      ...SUGGESTION_MESSAGES,
    },
  },
  check(source, context) {
    for (const verdict of verdictsIn(source)) {
      if (verdict.type !== "default" || !verdict.fault) continue;
      const { kinds } = verdict.fault;
      context.report({
        node: methodNameOf(verdict.call),
        messageId: "defaultSort",
        data: { kinds: `of kind ${describeKinds(kinds)}`, example: exampleFor(kinds) },
        suggest: suggestionsFor(source, verdict),
      });
    }
  },
});
