import { diagnose, type Fault } from "./analysis/faults/index.js";
import type { Key } from "./analysis/keys/index.js";
import { runtimeCallsIn, wrappedSubject } from "./analysis/sorts/index.js";
import { commentsIn, type Call, type Source } from "./analysis/syntax/index.js";
import { replacementFor, verdictsIn } from "./analysis/verdicts/index.js";
import { createRule, methodNameOf } from "./reporting/create-rule.js";
import { asFix } from "./reporting/fixes.js";
import { SUGGESTION_MESSAGES, suggestionsFor } from "./reporting/suggestions.js";
import { keyExpressionEdits, standsAlone } from "./rewrite/runtime-edits.js";
import { asMessage, explainFault } from "./wording/explain.js";

const describe = (fault: Fault) => ({
  explanation: asMessage(explainFault(fault), "witness" in fault ? fault.witness : undefined),
});

function replaceWrap(source: Source, wrap: Call, repair: Key | undefined) {
  if (
    !repair ||
    !standsAlone(repair) ||
    wrap.arguments.length > 1 ||
    commentsIn(source, ...wrap.range).length
  )
    return [];
  return [
    { messageId: "usePy2Key" as const, fix: () => asFix(source, keyExpressionEdits(source, wrap, repair)) },
  ];
}

export default createRule({
  name: "no-inconsistent-comparator",
  meta: {
    type: "problem",
    docs: { description: "Disallow comparators that provably are not a consistent order" },
    hasSuggestions: true,
    schema: [],
    messages: { inconsistent: "{{explanation}}", ...SUGGESTION_MESSAGES },
  },
  check(source, context) {
    for (const verdict of verdictsIn(source)) {
      if (verdict.type !== "comparator" || !verdict.diagnosis.fault) continue;
      const data = describe(verdict.diagnosis.fault);
      context.report({
        node: methodNameOf(verdict.call),
        messageId: "inconsistent",
        data,
        suggest: suggestionsFor(source, verdict),
      });
    }
    for (const { node, name } of runtimeCallsIn(source)) {
      const subject = name === "cmpToKey" ? wrappedSubject(node) : undefined;
      const diagnosis = subject && diagnose(subject);
      if (!diagnosis?.fault) continue;
      context.report({
        node: node.callee,
        messageId: "inconsistent",
        data: describe(diagnosis.fault),
        suggest: replaceWrap(source, node, replacementFor(diagnosis, node).key),
      });
    }
  },
});
