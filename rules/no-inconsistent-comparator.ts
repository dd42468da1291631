import type { Call } from "./analysis/ast.js";
import type { Fault } from "./analysis/comparator/faults.js";
import type { Key } from "./analysis/comparator/key.js";
import { asMessage, explainFault } from "./analysis/explain.js";
import { runtimeCallsIn } from "./analysis/find-calls.js";
import { readWrapped } from "./analysis/runtime-calls.js";
import { commentsIn, type Source } from "./analysis/source.js";
import { verdictsIn } from "./analysis/verdict.js";
import { createRule, methodNameOf } from "./create-rule.js";
import { asFix } from "./rewrite/fixes.js";
import { keyExpressionEdits, standsAlone } from "./rewrite/runtime-edits.js";
import { SUGGESTION_MESSAGES, suggestionsFor } from "./suggestions.js";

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
      if (verdict.type !== "comparator" || verdict.reading.type !== "broken") continue;
      const data = describe(verdict.reading.fault);
      context.report({
        node: methodNameOf(verdict.call),
        messageId: "inconsistent",
        data,
        suggest: suggestionsFor(source, verdict),
      });
    }
    for (const { node, name } of runtimeCallsIn(source)) {
      const reading = name === "cmpToKey" ? readWrapped(source, node) : undefined;
      if (reading?.type !== "broken") continue;
      context.report({
        node: node.callee,
        messageId: "inconsistent",
        data: describe(reading.fault),
        suggest: replaceWrap(source, node, reading.repair),
      });
    }
  },
});
