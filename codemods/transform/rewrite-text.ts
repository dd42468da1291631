import { changesOrder } from "../../rules/analysis/faults/index.js";
import { positionOf, sourceFrom, type Source } from "../../rules/analysis/syntax/index.js";
import { mayHaveFindings, severityOf } from "../../rules/analysis/verdicts/index.js";
import { missingPackage } from "../../rules/project/runtime.js";
import { applyEdits } from "../../rules/rewrite/edit.js";
import { editsFor } from "../../rules/rewrite/file-edits.js";
import { isFaulty } from "../../rules/rewrite/reasons.js";
import { draftOf, type Plan } from "../../rules/rewrite/rewrite.js";
import { explainFinding } from "../../rules/wording/explain.js";
import { activeFindings, choosePlans, TURNED_OFF, type RuleSettings } from "./choose.js";
import { mendSlips } from "./mend-slips.js";
import { checkSyntax, parseFile } from "./parse.js";
import type { CallResult, FileResult, Options } from "./result.js";
import { withoutTypeErrors } from "./take-back.js";

/** What the project's own tools say of one file. */
export interface Surroundings extends Partial<RuleSettings> {
  importFrom?: string | undefined;
  limits?: Source["limits"];
}

/** Rewrites the sorts in one file's text, or with `report` lists what is wrong with them. */
export async function rewriteText(
  file: string,
  marked: string,
  options: Options,
  around: Surroundings = {},
  passesLeft = 3,
): Promise<FileResult> {
  const unchanged: FileResult = { file, status: "unchanged", calls: [] };
  if (!mayHaveFindings(marked) || /\.d\.[cm]?ts$/.test(file)) return unchanged;
  const mark = marked.startsWith("\uFEFF") ? "\uFEFF" : "";
  const text = marked.slice(mark.length);
  const { notes, ...tree } = await parseFile(file, text, options.types);
  const source = sourceFrom(tree, file, text, options.importFrom ?? around.importFrom);
  source.limits = around.limits;
  const settings = { off: around.off ?? new Set<string>(), ties: around.ties ?? true };

  if (options.report) {
    const findings = activeFindings(source, settings).map((finding) => {
      const { line, column } = positionOf(finding.anchor);
      return {
        line,
        column: column + 1,
        rule: `py2sort/${finding.rule}`,
        severity: severityOf(finding),
        message: explainFinding(finding),
      };
    });
    return { ...unchanged, notes, findings };
  }
  const plans = withoutTypeErrors(source, choosePlans(source, options, settings), options);
  const rewrites = plans.filter((plan) => plan.outcome !== "left");
  const slips = mendSlips(activeFindings(source, settings), options, () => editsFor(source, rewrites).edits);
  const { edits, imported, isGone } = editsFor(source, rewrites, slips.mends);
  const listed = plans.filter(({ outcome, site }) => outcome !== "left" || !isGone(site.anchor));
  const calls = [...listed.map(resultOf), ...slips.calls].sort((a, b) => a.line - b.line);
  if (!rewrites.length && !slips.mends.length) return { ...unchanged, notes, calls };

  const output = applyEdits(text, edits);
  await checkSyntax(file, output).catch((cause: Error) => {
    throw new Error(`its rewrite would not parse, which is a fault in py2sort (${cause.message})`, { cause });
  });
  const missingDependency =
    imported || rewrites.some((rewrite) => draftOf(rewrite).names.size)
      ? missingPackage(file, source.importFrom)
      : undefined;
  const result: FileResult = {
    file,
    status: "changed",
    notes,
    calls,
    missingDependency,
    output: mark + output,
  };
  // A repair may uncover another fault, or a comparator that can be ported, and a second run must find nothing to do.
  if (passesLeft === 1 || !calls.some(({ outcome }) => outcome === "repaired")) return result;
  const next = await rewriteText(file, mark + output, options, around, passesLeft - 1);
  return {
    ...result,
    calls: withoutMended(calls, next.calls),
    output: next.output ?? result.output,
    missingDependency: next.missingDependency ?? missingDependency,
  };
}

/** A sort that was left is no longer broken if its fault lay in a helper which has been repaired. */
function withoutMended(calls: CallResult[], later: readonly CallResult[]): CallResult[] {
  const reasons = later.filter(({ broken }) => broken).map(({ reason }) => reason);
  const isStillBroken = ({ broken, reason }: CallResult) => broken && reasons.includes(reason);
  if (calls.filter(isStillBroken).length < reasons.length) return calls;
  return calls.map((call) =>
    call.broken && !isStillBroken(call)
      ? { line: call.line, outcome: "left", reason: "another repair in the file mends it" }
      : call,
  );
}

function resultOf(plan: Plan): CallResult {
  const { site, outcome, reason } = plan;
  const { anchor, verdict, diagnosis } = site;
  const isReported = isFaulty(site) || !verdict || (diagnosis && changesOrder(diagnosis));
  return {
    line: positionOf(anchor).line,
    outcome,
    reason,
    ...("changesOrder" in plan && plan.changesOrder ? { changesOrder: true } : {}),
    ...(outcome === "left" && isReported && reason !== TURNED_OFF ? { broken: true } : {}),
  };
}
