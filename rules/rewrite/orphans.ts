import { isSortArgument } from "../analysis/sorts/index.js";
import {
  ancestorsOf,
  belongsTo,
  bindingOf,
  contains,
  isExported,
  isPropertyName,
  nameOf,
  nextToken,
  resolveFunction,
  runtimeName,
  walk,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import type { Edit } from "./edit.js";
import { lineEnd, lineStart, startsLine } from "./layout.js";
import { removableAt, siblingsOf, statementOf, untrackedNames } from "./removable.js";

/** Removes the declarations that only the dropped comparators used. `keptNames` are those that the new keys mention. */
export function orphansOf(source: Source, dropped: readonly Node[], keptNames: ReadonlySet<string>): Edit[] {
  const gone = new Set(dropped);
  const orphans: Node[] = [];
  const isGone = (use: Node) => [use, ...ancestorsOf(use)].some((above) => gone.has(above));
  const inUse = new Set<Node>();
  for (const root of gone) {
    if (orphans.includes(root)) inUse.clear();
    walk(root, (use) => {
      const found = removableAt(use);
      if (!found || inUse.has(found.node) || isGone(found.node) || keptNames.has(found.name)) return;
      const uses = found.uses();
      const isUnused = uses.every((other) => contains(found.node, other) || isGone(other));
      if (!isUnused || untrackedNames(source).has(found.name)) inUse.add(found.node);
      else if (uses.includes(use)) {
        orphans.push(found.node);
        gone.add(found.node);
      }
    });
  }

  const removed = new Set(orphans);
  const outermost = orphans.filter((node) => !ancestorsOf(node).some((above) => removed.has(above)));
  const found = new Map<Node, Edit>();
  for (const node of outermost) {
    const siblings = siblingsOf(node);
    const whole = siblings.every((sibling) => removed.has(sibling)) ? statementOf(node) : node;
    const [start, end] =
      whole === statementOf(node) ? statementRange(source, whole) : entryRange(node, siblings, removed);
    found.set(whole, { start, end, text: "" });
  }
  // Two neighbours may both claim the blank line between them.
  const ordered = [...found.values()].sort((a, b) => a.start - b.start);
  ordered.forEach((edit, at) => (edit.start = Math.max(edit.start, ordered[at - 1]?.end ?? 0)));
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

/** A statement with its lines and one of the blank lines around it. */
function statementRange(source: Source, statement: Node): [number, number] {
  const { text } = source;
  const [start] = statement.range;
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

  if (!startsLine(source, start) || nextToken(source, end) < lineEnd(source, end)) return [start, end];
  end = lineEnd(source, end);

  const from = lineStart(source, start);
  const afterBreak = (position: number) =>
    position + (/^(\r\n|\r|\n)?/.exec(text.slice(position, position + 2))?.[0].length ?? 0);
  const to = afterBreak(end);
  const before = text.slice(Math.max(0, from - 200), from);
  const hasGapAbove = /(^|[{>]|\n[ \t]*)\r?\n$|^$/.test(before);
  const nextLine = text.slice(to, lineEnd(source, to));
  // The runtime's import takes the place of a file's first.
  const isReplaced = statement.type === "ImportDeclaration" && statement === source.ast.body[0];
  if (hasGapAbove && !isReplaced && !nextLine.trim() && to < text.length)
    return [from, afterBreak(lineEnd(source, to))];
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
      if (!binding) {
        const method =
          use.type === "MemberExpression" &&
          use.object.type === "ThisExpression" &&
          !keptNames.has(`.${nameOf(use)}`) &&
          resolveFunction(use);
        const found = method && removableAt(use);
        if (found) gone.add(found.node);
        else if (method && belongsTo(method, dropped)) stranded ??= nameOf(use);
        return;
      }
      const { node, name } = binding.defs[0];
      if (
        keptNames.has(binding.name) ||
        contains(root, name) ||
        (root === dropped && node === dropped.parent) ||
        isExported(binding)
      )
        return;
      if (
        !binding.references.every(
          ({ init, identifier }) =>
            init || mayGo(identifier) || (contains(node, identifier) && !contains(node, dropped)),
        )
      )
        return;
      if (removableAt(use)) gone.add(node);
      else if (!runtimeName(use)) stranded ??= binding.name;
    });
  }
  return stranded;
}
