import { isElement, someFormula, termShape, type Formula } from "../analysis/formulas/index.js";
import { allParts, conditionOf, type Key } from "../analysis/keys/index.js";
import { ANY, isOnly } from "../analysis/kinds/index.js";
import {
  commentsIn,
  isFunction,
  nextToken,
  sourceOf,
  textOf,
  uncast,
  wordsIn,
} from "../analysis/syntax/index.js";
import { checkKey } from "./check.js";
import { hasPinnedComment, isLinePinned } from "./comments.js";
import { lineEnd, lineStart, spansLines } from "./layout.js";
import { strandedBy } from "./orphans.js";
import { obstacleToImporting } from "./reach.js";
import { draftOf, droppedBy, droppedCodeOf, type KeyRewrite, type Rewrite } from "./rewrite.js";

/** How much longer than its comparator a key may be: as a factor, and in characters for the call and for each part. */
const SLACK = { factor: 1.3, call: 60, part: 15 };
/** A comparator that stays one gains less, so it may only grow by a `py2Compare(Number(…), Number(…))` for each part. */
const COMPARATOR_SLACK = { factor: 1, call: 0, part: 28 };

/** A repair gains more than a port does. */
const REPAIR_SLACK = 1.5;

const bareCode = (code: string) => code.replace(/\/\/.*|\/\*[^]*?\*\/|[\s\p{Cc}]+/gu, "");

/** Why a key should not be written after all, if it should not. */
export function obstacleTo(rewrite: Rewrite & KeyRewrite): string | undefined {
  const { target, changesOrder } = rewrite;
  const source = sourceOf(target.node);
  const dropped = droppedBy(rewrite);
  const unreached = obstacleToImporting(target.node);
  if (unreached) return unreached;

  const { edits, names } = draftOf(rewrite);
  if (!edits) return "it has no key that can stand where it does";
  if (!names.size) return "it needs nothing from the runtime";
  if (!names.has("py2Key") && indexesIterable(rewrite))
    return "it takes an item by a pattern, which an index may not do";
  const written = edits.map(({ text }) => text).join(" ");
  const original = dropped ? textOf(dropped) : "";
  if ((source.limits?.ecmaVersion ?? Infinity) < 2020 && /\?[.?]/.test(written) && !/\?[.?]/.test(original))
    return "it would need `?.` or `??`, which the project's ESLint does not parse";

  const [start, end] =
    target.type === "call"
      ? [target.verdict.call.receiver.range[1], target.node.range[1]]
      : target.node.range;
  const hasComments = commentsIn(source, start, end).length > 0;
  const keepsComments = commentsIn(source, start, end).every((comment) => {
    const text = bareCode(comment.value.replaceAll("/", ""));
    const count = (code: string) => bareCode(code.replaceAll("/", "")).split(text).length - 1;
    return (
      comment.range[1] <= edits[0].start ||
      comment.range[0] >= edits.at(-1)!.end ||
      !text ||
      (count(written) > 0 && (rewrite.key.type !== "choice" || count(written) === 1))
    );
  });
  if (
    hasPinnedComment(source, start, end, written) ||
    (hasComments && !keepsComments) ||
    (hasComments && outdatesComment(rewrite))
  )
    return "it has a comment that cannot move";
  if (
    isLinePinned(source, start) &&
    (spansLines(source, start, end) || /[\r\n]/.test(written) || outgrowsPinnedLine(rewrite))
  )
    return "it has a comment that pins its line";
  const hasDirection = conditionOf(rewrite.key) !== undefined;
  if (!changesOrder && ((!names.has("py2Key") && hasDirection) || repeatsParts(rewrite.key)))
    return "it is easier to read than its key";
  const slack = names.has("py2Key") ? SLACK : COMPARATOR_SLACK;
  const replaced = names.has("py2Key")
    ? original
    : edits.map((edit) => source.text.slice(edit.start, edit.end)).join("");
  const room =
    slack.factor * bareCode(replaced).length + slack.call + slack.part * allParts(rewrite.key).length;
  if (
    bareCode(written).length > (changesOrder ? REPAIR_SLACK : 1) * room &&
    (target.type === "function" || isFunction(dropped && uncast(dropped)))
  )
    return "it is easier to read than its key";
  const stranded = dropped && strandedBy(droppedCodeOf(rewrite), new Set(wordsIn(written)));
  if (stranded) return `it has the only use of \`${stranded}\`, which a key would leave unused`;
  const failure = checkKey(rewrite);
  return failure && `it stays, since its key ${failure}`;
}

/** A repair drops the parameters and any guard that ties, so no part of its key is what a comment on those is about. */
function outdatesComment(rewrite: Rewrite & KeyRewrite): boolean {
  const dropped = droppedBy(rewrite);
  const fn = dropped && uncast(dropped);
  if (!rewrite.changesOrder || !isFunction(fn)) return false;
  const dropsGuard = rewrite.site.diagnosis?.fault?.type === "law" && /\breturn 0\b/.test(textOf(fn));
  const end = dropsGuard ? fn.range[1] : nextToken(sourceOf(fn), (fn.params.at(-1) ?? fn).range[1]);
  return commentsIn(sourceOf(fn), fn.range[0], end).length > 0;
}

/** A comparator that stays one writes `[x] = a.tags` as `a.tags[0]`, which is not the same on a Set or on text. */
function indexesIterable({ key, site, changesOrder }: Rewrite & KeyRewrite): boolean {
  const isList = (owner: Formula) => {
    const shape = termShape(site.diagnosis?.subject.element ?? ANY, owner);
    // Only a rewrite that says it changes the order may trust a type, or take an element with a pattern for an entry.
    return changesOrder && (isOnly(shape, "list") || (isElement(owner) && !shape.kinds.length));
  };
  return allParts(key)
    .flatMap(({ term, guards }) => [term, ...guards])
    .some((formula) => someFormula(formula, (inner) => inner.type === "item" && !isList(inner.object)));
}

/** Whether both sides of a choice would spell out the same several terms, as where only the first has a direction. */
function repeatsParts(key: Key): boolean {
  if (key.type !== "choice") return false;
  return key.parts.filter(({ term }) => key.otherwise.some((other) => other.term.id === term.id)).length > 1;
}

/** Whether the project's formatter would break a line that a linter's comment holds for. */
export function outgrowsPinnedLine(rewrite: Rewrite): boolean {
  const { node } = rewrite.target;
  const source = sourceOf(node);
  const width = source.limits?.lineWidth;
  if (!width || !isLinePinned(source, node.range[0])) return false;
  const growth = (draftOf(rewrite).edits ?? []).reduce(
    (sum, { start, end, text }) => sum + text.length - (end - start),
    0,
  );
  const end = lineEnd(source, node.range[0]);
  return (
    (commentsIn(source, node.range[1], end).at(0)?.range[0] ?? end) -
      lineStart(source, node.range[0]) +
      growth >
    width
  );
}
