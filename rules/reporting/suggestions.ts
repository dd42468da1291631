import type { TSESLint } from "@typescript-eslint/utils";
import { allParts, mapParts, type Key, type Part } from "../analysis/keys/index.js";
import { isNone, type Shape } from "../analysis/kinds/index.js";
import { commentsIn, isFunction, sourceOf, uncast, type Source } from "../analysis/syntax/index.js";
import { IDENTITY_KEY, replacementFor, type Finding, type Verdict } from "../analysis/verdicts/index.js";
import { landmarksOf } from "../rewrite/call-edits.js";
import { editsFor } from "../rewrite/file-edits.js";
import { plainComparator } from "../rewrite/plain-comparator.js";
import { planFor } from "../rewrite/plan.js";
import { placeOf } from "../rewrite/print-key.js";
import { asFix } from "./fixes.js";

export const SUGGESTION_MESSAGES = {
  usePy2Key: "Sort with py2Key, in Python 2's order.",
  useNullsLast: "Sort with py2Key, with null and undefined last.",
  useComparator: "Use the comparator `{{comparator}}`.",
};

type Suggestion = TSESLint.SuggestionReportDescriptor<keyof typeof SUGGESTION_MESSAGES>;

/** The ways to give a call a sound order: `py2Key`, the same with nulls last, and plain JavaScript. */
export function suggestionsFor(finding: Finding): Suggestion[] {
  const source = sourceOf(finding.anchor);
  const verdict = "verdict" in finding ? finding.verdict : "site" in finding && finding.site.verdict;
  if (!verdict) return [];
  return [...keySuggestions(source, verdict), ...plainSuggestions(source, verdict)];
}

function shapeOf(verdict: Verdict, part: Part | undefined): Shape {
  return part?.variable?.shape ?? verdict.receiver.element;
}

/** Whether the part reads from something that may be missing, and so is None then. */
function readsMissing(verdict: Verdict, part: Part): boolean {
  const mixedKeys = verdict.type === "comparator" ? verdict.diagnosis.mixedKeys : [];
  return (
    part.hasGroupOfNone === true ||
    mixedKeys.some(({ problem, variable }) => problem === "throws" && variable === part.variable)
  );
}

function keySuggestions(source: Source, verdict: Verdict): Suggestion[] {
  const plan = planFor(source, verdict);
  if (plan.outcome !== "ported" && plan.outcome !== "repaired") return [];
  const { key } = plan;
  const leadsWithNone = (part: Part) =>
    !part.isDescending &&
    !part.hasNullsLast &&
    (readsMissing(verdict, part) || shapeOf(verdict, part).shown.some(isNone));
  const suggest = (messageId: Suggestion["messageId"], chosen: Key): Suggestion => ({
    messageId,
    fix: () => asFix(source, editsFor(source, [{ ...plan, key: chosen }]).edits),
  });
  if (key.type !== "parts" || key.reverse !== false || !key.parts.some(leadsWithNone))
    return [suggest("usePy2Key", key)];
  const withNullsLast = mapParts(key, (part) =>
    leadsWithNone(part) ? { ...part, hasNullsLast: true } : part,
  );
  return [suggest("usePy2Key", key), suggest("useNullsLast", withNullsLast)];
}

function plainSuggestions(source: Source, verdict: Verdict): Suggestion[] {
  const key = keyIn(verdict);
  const argument = verdict.call.node.arguments.at(0);
  const { open, close } = landmarksOf(source, verdict.call);
  const isInline = verdict.type === "default" || (argument !== undefined && isFunction(uncast(argument)));
  if (
    !key ||
    !isInline ||
    commentsIn(source, open, close).length ||
    allParts(key).some((part) => readsMissing(verdict, part))
  )
    return [];
  const comparator = plainComparator(
    placeOf(source, verdict.call.node, argument),
    key,
    shapeOf(verdict, allParts(key).at(0)),
  );
  return comparator
    ? [
        {
          messageId: "useComparator",
          data: { comparator },
          fix: () => ({ range: [open + 1, close], text: comparator }),
        },
      ]
    : [];
}

function keyIn(verdict: Verdict): Key | undefined {
  if (verdict.type !== "comparator")
    return verdict.type === "default" && verdict.fault?.isRepairable ? IDENTITY_KEY : undefined;
  return replacementFor(verdict.diagnosis, verdict.call.node).key;
}
