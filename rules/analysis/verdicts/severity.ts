import { isMissingTie, takesNullForZero } from "../faults/index.js";
import type { Finding } from "./findings.js";

/** A wrong order or a throw is an error. What only moves ties, or counts null as 0, is a warning. */
export function severityOf(finding: Finding): "error" | "warning" {
  if (!("site" in finding)) return "error";
  const { fault, mixedKeys } = finding.site.diagnosis;
  const isMild =
    "mixedKey" in finding
      ? mixedKeys.every(takesNullForZero)
      : isMissingTie(fault) && !fault!.witness!.skipsKeys;
  return isMild ? "warning" : "error";
}
