import { isBroken } from "../../rules/analysis/faults/index.js";
import { maySort } from "../../rules/analysis/sorts/index.js";
import { sourceFrom, type Source } from "../../rules/analysis/syntax/index.js";
import { methodNameOf, verdictsIn, type Verdict } from "../../rules/analysis/verdicts/index.js";
import { isDisabled } from "../../rules/reporting/directives.js";
import { applyEdits } from "../../rules/rewrite/edit.js";
import { editsFor } from "../../rules/rewrite/file-edits.js";
import { planFor, type Plan } from "../../rules/rewrite/plan.js";
import { checkSyntax, parseFile } from "./parse.js";
import type { CallResult, FileResult, Options } from "./result.js";

/** Rewrites the sorts in one file's text. */
export async function rewriteText(file: string, marked: string, options: Options): Promise<FileResult> {
  if (!maySort(marked) || /\.d\.[cm]?ts$/.test(file)) return { file, status: "unchanged", calls: [] };
  const mark = marked.startsWith("\uFEFF") ? "\uFEFF" : "";
  const text = marked.slice(mark.length);
  const { note, ...tree } = await parseFile(file, text, options.types);
  const source = sourceFrom(tree, file, text, options.importFrom);

  const plans = verdictsIn(source).map((verdict) => chosenPlan(source, verdict, options));
  const calls = plans.map(resultOf).sort((a, b) => a.line - b.line);
  const rewrites = plans.filter((plan) => plan.outcome !== "left");
  if (!rewrites.length) return { file, status: "unchanged", message: note, calls };

  const output = applyEdits(text, editsFor(source, rewrites).edits);
  await checkSyntax(file, output).catch((cause: Error) => {
    throw new Error(`its rewrite would not parse, which is a fault in py2sort (${cause.message})`, { cause });
  });
  return { file, status: "changed", message: note, calls, output: mark + output };
}

/** The plan for a call if the `port` config reports it, or a flag asks for it. */
function chosenPlan(source: Source, verdict: Verdict, options: Options): Plan {
  const left = (reason: string): Plan => ({ verdict, outcome: "left", reason });
  if (verdict.type === "notOurs") return planFor(source, verdict);
  const lines = [methodNameOf(verdict.call), verdict.call.node].map(({ loc }) => loc.start.line);
  if (rulesFor(verdict).some((rule) => lines.some((line) => isDisabled(source, rule, line))))
    return left("an eslint-disable comment covers it");

  if (verdict.type === "default" && !verdict.fault) {
    const { type, element } = verdict.receiver;
    const isUnknown =
      type !== "typedArray" &&
      (element.open || element.kinds.includes("unknown")) &&
      !element.shown.includes("string");
    if (!isUnknown) return left("the default sort suits its elements");
    if (!options.defaultSorts)
      return left("a default sort on elements of unknown kind (see --default-sorts)");
  }
  const isSound = verdict.type === "comparator" && !verdict.diagnosis.fault && !verdict.diagnosis.mayBeMixed;
  if (isSound && !options.all) return left("its keys are provably of one kind (see --all)");
  const plan = planFor(source, verdict);
  return plan.outcome === "repaired" && !options.repair ? left(`${plan.reason}; repairs are off`) : plan;
}

/** The rules that would report the call. */
function rulesFor(verdict: Verdict): string[] {
  if (verdict.type !== "comparator") return ["no-default-sort"];
  const { fault, mixedKeys } = verdict.diagnosis;
  return [
    "prefer-sort-key",
    ...(fault ? ["no-inconsistent-comparator"] : []),
    ...(mixedKeys.length ? ["no-mixed-sort"] : []),
  ];
}

function resultOf(plan: Plan): CallResult {
  const { verdict, outcome, reason } = plan;
  const isFaulty =
    verdict.type === "comparator" ? isBroken(verdict.diagnosis) : verdict.type === "default" && verdict.fault;
  const { line } = methodNameOf(verdict.call).loc.start;
  return {
    line,
    outcome,
    reason,
    ...("key" in plan && plan.changesOrder ? { changesOrder: true } : {}),
    ...(outcome === "left" && isFaulty && !reason.includes("eslint-disable") ? { broken: true } : {}),
  };
}
