// Plain fixes that give a call a comparator where it had none, or had a key or a predicate by name.
import { isNone, isOnly, shapeOf, without } from "../../analysis/kinds/index.js";
import { provenanceOf } from "../../analysis/sorts/index.js";
import { commentsIn, dottedName, graft, sourceOf, textOf, uncast } from "../../analysis/syntax/index.js";
import type { Verdict } from "../../analysis/verdicts/index.js";
import { checkRewrite } from "../../analysis/witnesses/index.js";
import { landmarksOf } from "../call-edits.js";
import { quoteAt } from "../file-style.js";
import { comparatorReturning, hasNoOrder, hasNullishOperators, threeWay } from "./dialect.js";
import type { PlainFix } from "./fixes.js";

/** The parameters, in the order of the operands. */
type Names = [string, string];

/** What compares two elements of the kinds that a default sort is shown to get wrong. */
function comparisonOfElements(verdict: Verdict & { type: "default" }, [a, b]: Names): string | undefined {
  const { node } = verdict.call;
  const { element } = verdict.receiver;
  if (verdict.fault?.type === "digits") return `Number(${a}) - Number(${b})`;
  if (verdict.fault?.type === "versions") return `${a}.localeCompare(${b}, undefined, { numeric: true })`;
  const kinds = [...new Set([...(verdict.fault?.kinds ?? []), ...element.kinds])].filter(
    (kind) => !isNone(kind),
  );
  const [kind, ...others] = kinds;
  if (others.length || !/^(number|bigint|date|string)$/.test(kind)) return undefined;
  const fallback = kind === "string" ? quoteAt(node).repeat(2) : kind === "bigint" ? "0n" : "0";
  const isMissing = element.kinds.some(isNone);
  const [x, y] = [a, b].map((name) =>
    isMissing ? `(${name} ${hasNullishOperators(node) ? "??" : "||"} ${fallback})` : name,
  );
  // Dates from JSON are text, which `<` orders too.
  return kind === "number" ? `${x} - ${y}` : threeWay(x, y);
}

/** `rows.sort(sizeOf)` becomes `rows.sort((a, b) => sizeOf(a) - sizeOf(b))`. A predicate is asked both ways. */
function comparisonByCalls(
  { comparator, diagnosis }: Verdict & { type: "comparator" },
  [a, b]: Names,
): string | undefined {
  const name = dottedName(comparator);
  const result = without(shapeOf(uncast(comparator)).result(), isNone);
  if (!name || /^[ab](\.|$)/.test(name)) return undefined;
  const call = (args: string) => `${textOf(uncast(comparator))}(${args})`;
  if (diagnosis.fault?.type === "boolean")
    return `Number(${call(`${a}, ${b}`)}) - Number(${call(`${b}, ${a}`)})`;
  if (result.kinds.includes("boolean") || result.literals || hasNoOrder(result)) return undefined;
  const [x, y] = [a, b].map(call);
  return isOnly(result, "number") ? `${x} - ${y}` : threeWay(x, y);
}

/** The fix, or why there is none. With `isTurned` the greatest come first, and a predicate is true of the element that does. */
export function newComparator(verdict: Verdict, isTurned = false): PlainFix | string {
  const { node, receiver } = verdict.call;
  const source = sourceOf(node);
  const { open, close } = landmarksOf(source, verdict.call);
  const names: Names = isTurned ? ["b", "a"] : ["a", "b"];
  const answer =
    verdict.type === "default"
      ? comparisonOfElements(verdict, names)
      : verdict.type === "comparator" && comparisonByCalls(verdict, names);
  const isCommented = commentsIn(source, open, close).length > 0;
  if (!answer || (isCommented && node.arguments.length)) return "it has no short form in plain JavaScript";
  const text = comparatorReturning(node, answer);
  const comparator = graft(text, node);
  const subject = comparator && {
    comparator,
    element: verdict.receiver.element,
    provenance: provenanceOf(receiver),
  };
  const failure = subject ? checkRewrite(subject, subject.comparator, "newOrder") : "does not parse";
  return failure
    ? `its fix ${failure}`
    : {
        label:
          verdict.type === "comparator" && verdict.diagnosis.fault?.type === "boolean"
            ? `Put an element ${isTurned ? "before" : "after"} another if the function is true of the two`
            : `${answer.includes("numeric") ? "Compare as text, with runs of digits by their value" : "Compare by value"}${isTurned ? ", the greatest first" : ""}`,
        edits: [
          { start: open + 1, end: isCommented ? open + 1 : close, text: isCommented ? `${text} ` : text },
        ],
      };
}
