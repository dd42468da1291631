import { mixedStrictKey } from "./analysis/faults/index.js";
import { describeTerm } from "./analysis/formulas/index.js";
import { describeKinds } from "./analysis/kinds/index.js";
import { asOrderingCall, runtimeCallsIn } from "./analysis/sorts/index.js";
import { createRule } from "./reporting/create-rule.js";
import { asFix } from "./reporting/fixes.js";
import { py2KeyEdits } from "./rewrite/runtime-edits.js";

export default createRule({
  name: "require-py2-key",
  meta: {
    type: "problem",
    docs: { description: "Require `py2Key` where this library's strict functions get mixed keys" },
    fixable: "code",
    schema: [],
    messages: {
      mixedKey:
        "The key `{{key}}` may be {{kinds}}, on which `{{name}}` throws a TypeError. `py2Key` orders them as Python 2 does.",
    },
  },
  check(source, context) {
    for (const { node, name } of runtimeCallsIn(source)) {
      const call = asOrderingCall(node);
      const mixed = call && mixedStrictKey(call);
      if (!call || !mixed) continue;
      context.report({
        node: node.callee,
        messageId: "mixedKey",
        data: { name, key: describeTerm(mixed.term, "item"), kinds: describeKinds(mixed.kinds) },
        fix() {
          const edits = py2KeyEdits(source, call);
          return edits ? asFix(source, edits) : null;
        },
      });
    }
  },
});
