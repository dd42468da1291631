import type { TSESTree } from "@typescript-eslint/utils";
import { isSortArgument } from "../analysis/sorts/index.js";
import {
  ancestorsOf,
  bindingOf,
  commentsIn,
  contains,
  isExported,
  isPropertyName,
  nextToken,
  walk,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import type { Edit } from "./edit.js";
import { commentsAbove } from "./import-place.js";
import { lineEnd, lineStart, startsLine } from "./layout.js";
import { removableAt, siblingsOf, statementOf, untrackedNames } from "./removable.js";

export interface Orphan {
  edit: Edit;
  /** The comments that go with it, which the caller must keep. */
  comments: TSESTree.Comment[];
  /** The dropped comparator that led to it. */
  cause: Node;
}

/** The declarations that only the dropped comparators used. `keptNames` are those that the new keys mention. */
export function orphansOf(
  source: Source,
  dropped: readonly Node[],
  keptNames: ReadonlySet<string>,
): Orphan[] {
  const causes = new Map(dropped.map((node) => [node, node]));
  const orphans: Node[] = [];
  const isGone = (use: Node) => causes.has(use) || ancestorsOf(use).some((above) => causes.has(above));
  const inUse = new Set<Node>();
  for (const [root, cause] of causes) {
    if (root !== cause) inUse.clear();
    walk(root, (use) => {
      const found = removableAt(use);
      if (!found || inUse.has(found.node) || isGone(found.node) || keptNames.has(found.name)) return;
      const uses = found.uses();
      const isUnused = uses.every((other) => contains(found.node, other) || isGone(other));
      if (!isUnused || untrackedNames(source).has(found.name)) inUse.add(found.node);
      else if (uses.includes(use)) {
        orphans.push(found.node);
        causes.set(found.node, cause);
      }
    });
  }

  const removed = new Set(orphans);
  const outermost = orphans.filter((node) => !ancestorsOf(node).some((above) => removed.has(above)));
  const found = new Map<Node, Orphan>();
  for (const node of outermost) {
    const siblings = siblingsOf(node);
    const whole = siblings.every((sibling) => removed.has(sibling)) ? statementOf(node) : node;
    const [start, end] =
      whole === statementOf(node) ? statementRange(source, whole) : entryRange(node, siblings, removed);
    found.set(whole, {
      edit: { start, end, text: "" },
      comments: commentsIn(source, start, end),
      cause: causes.get(node)!,
    });
  }
  // Two neighbours may both claim the blank line between them.
  const ordered = [...found.values()].sort((a, b) => a.edit.start - b.edit.start);
  ordered.forEach(({ edit }, at) => (edit.start = Math.max(edit.start, ordered[at - 1]?.edit.end ?? 0)));
  return ordered;
}

/** An entry of a list, with the comma after it, or before it if nothing that stays follows. */
function entryRange(node: Node, siblings: readonly Node[], removed: ReadonlySet<Node>): [number, number] {
  const index = siblings.indexOf(node);
  const isFollowed = siblings.slice(index).some((sibling) => !removed.has(sibling));
  return isFollowed
    ? [node.range[0], siblings[index + 1].range[0]]
    : [siblings[index - 1].range[1], node.range[1]];
}

/** A statement with its comments, its lines and one of the blank lines around it. */
function statementRange(source: Source, statement: Node): [number, number] {
  const { text } = source;
  const start = (commentsAbove(source, statement).at(0) ?? statement).range[0];
  let end = statement.range[1];
  if (
    /[([`+\-/<]/.test(text.charAt(nextToken(source, end))) &&
    !text.startsWith("</", nextToken(source, end))
  ) {
    // The semicolon keeps the next line from continuing the one before.
    const isNeeded =
      text[end - 1] === ";" && !/[;{]\s*$|^\s*$/.test(text.slice(Math.max(0, start - 200), start));
    if (isNeeded) return [start, end - 1];
  }
  const trailing = commentsIn(source, end, lineEnd(text, end));
  if (!startsLine(source, start) || nextToken(source, end) < lineEnd(text, end)) return [start, end];
  end = lineEnd(text, trailing.at(-1)?.range[1] ?? end);
  if (nextToken(source, statement.range[1]) < end) return [start, statement.range[1]];

  const from = lineStart(text, start);
  const afterBreak = (position: number) =>
    position + (/^(\r\n|\r|\n)?/.exec(text.slice(position, position + 2))?.[0].length ?? 0);
  const to = afterBreak(end);
  const before = text.slice(Math.max(0, from - 200), from);
  const hasGapAbove = /(^|[{>]|\n[ \t]*)\r?\n$|^$/.test(before);
  const nextLine = text.slice(to, lineEnd(text, to));
  if (hasGapAbove && !nextLine.trim() && to < text.length) return [from, afterBreak(lineEnd(text, to))];
  const blankAbove = /(?<=\n)[ \t]*\r?\n$/.exec(before)?.[0].length ?? 0;
  return [to === text.length || /^\s*\}/.test(nextLine) ? from - blankAbove : from, to];
}

/** A name that would be left unused without `dropped`, and whose declaration cannot go with it. */
export function strandedBy(dropped: Node, keptNames: ReadonlySet<string>): string | undefined {
  const gone = new Set([dropped]);
  // Other comparators may be dropped as well.
  const mayGo = (use: Node) =>
    [use, ...ancestorsOf(use)].some((above) => gone.has(above) || isSortArgument(above));
  let stranded: string | undefined;
  for (const root of gone) {
    walk(root, (use) => {
      const binding = isPropertyName(use) ? undefined : bindingOf(use);
      if (!binding) return void (removableAt(use) && gone.add(removableAt(use)!.node));
      const { node, name } = binding.defs[0];
      if (keptNames.has(binding.name) || contains(root, name) || isExported(binding)) return;
      if (
        !binding.references.every(
          ({ init, identifier }) =>
            init || mayGo(identifier) || (contains(node, identifier) && !contains(node, dropped)),
        )
      )
        return;
      if (removableAt(use)) gone.add(node);
      else stranded ??= binding.name;
    });
  }
  return stranded;
}
