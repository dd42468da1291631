import { findingsIn } from "./analysis/verdicts/index.js";
import { createRule } from "./reporting/create-rule.js";
import { asFix } from "./reporting/fixes.js";
import { editsOfRemedy, remediesFor } from "./rewrite/remedies.js";
import { explainSlip } from "./wording/slips.js";

export default createRule({
  name: "require-py2-key",
  meta: {
    type: "problem",
    docs: { description: "Require `py2Key` where this library's strict functions get mixed keys" },
    fixable: "code",
    schema: [],
    messages: {
      mixedKey: "{{explanation}}",
    },
  },
  check(source, context) {
    for (const finding of findingsIn(source)) {
      if (finding.rule !== "require-py2-key") continue;
      context.report({
        node: finding.anchor,
        messageId: "mixedKey",
        data: { explanation: explainSlip(finding.slip) },
        fix() {
          const remedy = remediesFor(finding.slip).at(0);
          return remedy ? asFix(source, editsOfRemedy(finding.slip, remedy)) : null;
        },
      });
    }
  },
});
