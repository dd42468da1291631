import { asOrderingCall, isFreshArray, partialUseOf, runtimeCallsIn } from "./analysis/sorts/index.js";
import { surviving, type Node } from "./analysis/syntax/index.js";
import { methodNameOf, verdictsIn } from "./analysis/verdicts/index.js";
import { createRule } from "./reporting/create-rule.js";
import { asFix } from "./reporting/fixes.js";
import {
  orderingOfCall,
  orderingOfVerdict,
  partialSortEdits,
  partialSortName,
  type Ordering,
} from "./rewrite/partial-edits.js";

const WANTED = { first: "its first item", last: "its last item", head: "its first few items" };

export default createRule({
  name: "prefer-partial-sort",
  meta: {
    type: "suggestion",
    docs: {
      description: "Prefer `min`, `max`, `nsmallest` or `nlargest` to sorting a copy for a few of its items",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      wholeSort: "This sorts a whole copy only to take {{wanted}}. `{{name}}` needs one pass.",
      usePartialSort: "Use `{{name}}`.",
    },
  },
  check(source, context) {
    const checkUse = (call: Node, node: Node, orderingOf: () => Ordering | undefined) => {
      const use = partialUseOf(call);
      if (!use) return;
      const ordering = surviving(orderingOf, () => undefined);
      const name = partialSortName(use, ordering?.isReversed ?? false);
      const edits = ordering && partialSortEdits(source, use, ordering);
      context.report({
        node,
        messageId: "wholeSort",
        data: { name, wanted: WANTED[use.type] },
        suggest: edits
          ? [{ messageId: "usePartialSort", data: { name }, fix: () => asFix(source, edits) }]
          : [],
      });
    };

    for (const verdict of verdictsIn(source)) {
      const { call } = verdict;
      const isCopy =
        verdict.type !== "notOurs" && (call.method === "toSorted" || isFreshArray(call.receiver));
      if (isCopy) checkUse(call.node, methodNameOf(call), () => orderingOfVerdict(source, verdict));
    }
    for (const { node, name } of runtimeCallsIn(source)) {
      const call = name === "sorted" || name === "sort" ? asOrderingCall(node) : undefined;
      if (call && (name === "sorted" || isFreshArray(call.items)))
        checkUse(node, node.callee, () => orderingOfCall(call));
    }
  },
});
