import { findingsIn } from "./analysis/verdicts/index.js";
import { createRule } from "./reporting/create-rule.js";
import { asFix } from "./reporting/fixes.js";
import { py2KeyEdits } from "./rewrite/runtime-edits.js";
import { explainFinding } from "./wording/explain.js";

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
        data: { explanation: explainFinding(finding) },
        fix() {
          const edits = py2KeyEdits(source, finding.call);
          return edits ? asFix(source, edits) : null;
        },
      });
    }
  },
});
