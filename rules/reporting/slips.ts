import type { TSESLint } from "@typescript-eslint/utils";
import type { Slip } from "../analysis/faults/index.js";
import { sourceOf } from "../analysis/syntax/index.js";
import { missingPackage } from "../project/runtime.js";
import { obstacleToImporting } from "../rewrite/reach.js";
import { editsOfRemedy, remediesFor } from "../rewrite/remedies.js";
import { needsRuntime } from "../rewrite/remedy.js";
import { asFix } from "./fixes.js";

export const REMEDY_MESSAGES = { remedy: "{{title}}.{{needs}}" };

/** A suggestion for each remedy whose import can arrive. */
export function suggestRemedies(slip: Slip): TSESLint.SuggestionReportDescriptor<"remedy">[] {
  const source = sourceOf(slip.anchor);
  return remediesFor(slip)
    .filter((remedy) => !needsRuntime(remedy) || !obstacleToImporting(slip.anchor))
    .map((remedy) => {
      const missing = needsRuntime(remedy) && missingPackage(source.filename, source.importFrom);
      return {
        messageId: "remedy",
        data: {
          title: remedy.title,
          needs: missing ? ` This needs ${missing} installed under "dependencies".` : "",
        },
        fix: () => asFix(source, editsOfRemedy(slip, remedy)),
      };
    });
}
