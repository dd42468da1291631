import type { TSESLint } from "@typescript-eslint/utils";
import { ancestorsOf, type Node, type Source } from "../analysis/syntax/index.js";
import { joinEdits, type Edit } from "../rewrite/edit.js";
import { editsFor } from "../rewrite/file-edits.js";
import type { Rewrite } from "../rewrite/rewrite.js";
import { scriptsOf } from "../rewrite/scripts.js";

/** ESLint makes ten passes, and in each it skips a fix that overlaps another. */
const SPARE_PASSES = 8;

export function asFix(source: Source, edits: readonly Edit[]): TSESLint.RuleFix {
  const { start, end, text } = joinEdits(source.text, edits);
  return { range: [start, end], text };
}

/**
 * A fix for each rewrite, such that one `eslint --fix` run applies them all. Each stands alone, as an editor needs,
 * unless there are too few passes for that; the calls that share a named comparator have one fix.
 */
export function fixesFor(source: Source, rewrites: readonly Rewrite[]): Map<Rewrite, TSESLint.RuleFix> {
  if (!rewrites.length) return new Map();
  const whole = editsFor(source, rewrites);
  const calls = new Set<Node>(rewrites.map(({ target }) => target.node));
  const nesting = rewrites.reduce(
    (most, { target }) => Math.max(most, ancestorsOf(target.node).filter((above) => calls.has(above)).length),
    0,
  );

  const groups = new Map<unknown, Rewrite[]>();
  for (const rewrite of rewrites) {
    const shared = rewrite.target.node;
    const group = groups.get(shared) ?? [];
    groups.set(shared, group);
    group.push(rewrite);
  }
  const together = () => {
    const fix = asFix(source, whole.edits);
    return new Map(rewrites.map((rewrite) => [rewrite, fix]));
  };
  // Fixes in two scripts of a component would not overlap, and each would bring its own import.
  if (
    groups.size === 1 ||
    whole.imported + whole.removed + nesting > SPARE_PASSES ||
    scriptsOf(source).length > 1
  )
    return together();

  const fixes = new Map<Rewrite, TSESLint.RuleFix>();
  let removed = 0;
  for (const group of groups.values()) {
    const own = editsFor(source, group);
    const fix = asFix(source, own.edits);
    removed += own.removed;
    for (const rewrite of group) fixes.set(rewrite, fix);
  }
  // A helper that several comparators share is unused only once all of them are gone.
  return removed < whole.removed ? together() : fixes;
}
