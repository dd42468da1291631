import { describeTerm } from "./analysis/comparator/print.js";
import { runtimeCallsIn } from "./analysis/find-calls.js";
import { describeKinds } from "./analysis/kinds/describe.js";
import { asOrderingCall, mixedStrictKey } from "./analysis/runtime-calls.js";
import { createRule } from "./create-rule.js";
import { asFix } from "./rewrite/fixes.js";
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
      const call = asOrderingCall(source, node);
      const mixed = call && mixedStrictKey(source, call);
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
