import type { TSESLint } from "@typescript-eslint/utils";
import { isFunction, uncast } from "./analysis/ast.js";
import { allParts, mapParts, type Key } from "./analysis/comparator/key.js";
import { isNone } from "./analysis/kinds/shape.js";
import { commentsIn, type Source } from "./analysis/source.js";
import type { Verdict } from "./analysis/verdict.js";
import { landmarksOf } from "./rewrite/call-edits.js";
import { editsFor } from "./rewrite/file-edits.js";
import { asFix } from "./rewrite/fixes.js";
import { plainComparator } from "./rewrite/plain-comparator.js";
import { planFor } from "./rewrite/plan.js";
import { placeOf } from "./rewrite/print-key.js";

export const SUGGESTION_MESSAGES = {
  usePy2Key: "Sort with py2Key, in Python 2's order.",
  useNullsLast: "Sort with py2Key, with null and undefined last.",
  useComparator: "Use the comparator `{{comparator}}`.",
};

type Suggestion = TSESLint.SuggestionReportDescriptor<keyof typeof SUGGESTION_MESSAGES>;

/** The ways to give a call a sound order: `py2Key`, the same with nulls last, and plain JavaScript. */
export function suggestionsFor(source: Source, verdict: Verdict): Suggestion[] {
  const plan = planFor(source, verdict);
  if (plan.outcome !== "ported" && plan.outcome !== "repaired") return [];
  const fix = (key: Key) => () => asFix(source, editsFor(source, [{ ...plan, key }]).edits);
  const { key } = plan;
  const suggestions: Suggestion[] = [{ messageId: "usePy2Key", fix: fix(key) }];

  const throwing =
    verdict.type === "comparator"
      ? verdict.reading.mixedKeys.filter(({ problem }) => problem === "throws")
      : [];
  const shapeOf = (part = allParts(key).at(0)) => part?.variable?.shape ?? verdict.receiver.element;
  const withNullsLast = mapParts(key, (part) => {
    const hasNone =
      part.hasGroupOfNone ||
      shapeOf(part).shown.some(isNone) ||
      throwing.some(({ variable }) => variable === part.variable);
    const leadsWithNone = !part.isDescending && key.type === "parts" && key.reverse === false;
    return hasNone && leadsWithNone && !part.hasNullsLast ? { ...part, hasNullsLast: true } : part;
  });
  if (allParts(withNullsLast).some((part, at) => part !== allParts(key)[at])) {
    suggestions.push({ messageId: "useNullsLast", fix: fix(withNullsLast) });
  }

  const argument = verdict.call.node.arguments.at(0);
  const { open, close } = landmarksOf(source, verdict.call);
  const isReplaceable =
    (!argument || isFunction(uncast(argument))) && !commentsIn(source, open, close).length;
  const isWhole = !throwing.length && !allParts(key).some((part) => part.hasGroupOfNone);
  const comparator =
    isReplaceable && isWhole && plainComparator(placeOf(source, verdict.call.node, argument), key, shapeOf());
  if (comparator)
    suggestions.push({
      messageId: "useComparator",
      data: { comparator },
      fix: () => ({ range: [open + 1, close], text: comparator }),
    });
  return suggestions;
}
