import type { Slip } from "../../rules/analysis/faults/index.js";
import { runtimeCallsIn } from "../../rules/analysis/sorts/index.js";
import { positionOf, sourceOf } from "../../rules/analysis/syntax/index.js";
import type { Finding } from "../../rules/analysis/verdicts/index.js";
import type { Edit } from "../../rules/rewrite/edit.js";
import type { Mend } from "../../rules/rewrite/file-edits.js";
import { obstacleToImporting } from "../../rules/rewrite/reach.js";
import { UNCLEAR } from "../../rules/rewrite/reasons.js";
import { remediesFor } from "../../rules/rewrite/remedies.js";
import { needsRuntime, type Remedy } from "../../rules/rewrite/remedy.js";
import { explainSlip } from "../../rules/wording/slips.js";
import type { CallResult, Options } from "./result.js";
import { typeErrorOf } from "./take-back.js";

export interface Mending {
  /** What becomes of each slip. */
  calls: CallResult[];
  mends: Mend[];
}

/** Repairs the slips whose intent is plain, and says why each other is left. `otherEdits` gives those that are made anyway. */
export function mendSlips(
  findings: readonly Finding[],
  options: Options,
  otherEdits: () => readonly Edit[],
): Mending {
  const mending: Mending = { calls: [], mends: [] };
  let taken: Edit[] | undefined;
  for (const { slip } of findings.filter((finding) => "slip" in finding)) {
    taken ??= [...otherEdits()];
    const { line } = positionOf(slip.anchor);
    const fault = explainSlip(slip)
      .replace(/^[A-Z]/, (letter) => letter.toLowerCase())
      .replace(/\.$/, "");
    const remedy = remediesFor(slip).at(0);
    const obstacle = remedy ? obstacleTo(slip, remedy, options, taken) : UNCLEAR;
    if (!remedy || obstacle) {
      mending.calls.push({ line, outcome: "left", reason: `${fault}; ${obstacle}`, broken: true });
      continue;
    }
    taken.push(...remedy.edits((name) => name));
    mending.calls.push({ line, outcome: "repaired", reason: fault, changesOrder: true });
    mending.mends.push(mendOf(slip, remedy));
  }
  return mending;
}

const mendOf =
  ({ anchor }: Slip, remedy: Remedy): Mend =>
  (imports) =>
    remedy.edits(imports.namesAt(anchor));

function obstacleTo(
  slip: Slip,
  remedy: Remedy,
  options: Options,
  taken: readonly Edit[],
): string | undefined {
  if (remedy.doubt) return remedy.doubt;
  if (!options.repair) return "repairs are off";
  const unreached =
    needsRuntime(remedy) &&
    (options.plain && !runtimeCallsIn(sourceOf(slip.anchor)).length
      ? "its repair needs the runtime"
      : obstacleToImporting(slip.anchor));
  const overlaps = (edit: Edit) => taken.some(({ start, end }) => start < edit.end && edit.start < end);
  if (unreached) return unreached;
  return remedy.edits((name) => name).some(overlaps)
    ? "another rewrite changes the same code"
    : typeErrorOf(sourceOf(slip.anchor), mendOf(slip, remedy), options);
}
