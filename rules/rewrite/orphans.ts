import type { TSESTree } from "@typescript-eslint/utils";
import { ancestorsOf, contains, isFunction, uncast, walk, type Node } from "../analysis/ast.js";
import { bindingOf, isExported, isReassigned, resolveFunction, type Binding } from "../analysis/scope.js";
import { commentsIn, isComponent, nextToken, perSource, textOf, type Source } from "../analysis/source.js";
import type { Edit } from "./edit.js";
import { commentsAbove, scriptsOf } from "./import-place.js";
import { lineEnd, lineStart, startsLine } from "./layout.js";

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
  const inUse = new Set<Binding>();
  for (const [root, cause] of causes) {
    if (root !== cause) inUse.clear();
    walk(root, (use) => {
      const binding = bindingOf(source, use);
      const declaration =
        binding &&
        !inUse.has(binding) &&
        !keptNames.has(binding.name) &&
        removableDeclaration(source, binding);
      if (
        !declaration ||
        isGone(declaration) ||
        !binding.references.some(({ identifier }) => identifier === use)
      )
        return;
      const isUnused = binding.references.every(
        ({ identifier }) => contains(declaration, identifier) || isGone(identifier),
      );
      if (!isUnused || untrackedNames(source).has(binding.name)) return void inUse.add(binding);
      orphans.push(declaration);
      causes.set(declaration, cause);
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

function removableDeclaration(source: Source, binding: Binding): Node | undefined {
  const [{ node }, ...more] = binding.defs;
  if (more.length || isExported(binding) || isReassigned(binding)) return undefined;
  if (node.type === "ImportSpecifier") {
    // An import of a value may be there for what loading its module does.
    const isType = binding.references.every((use) => use.isTypeReference && !use.isValueReference);
    return isType && siblingsOf(node).every(({ type }) => type === "ImportSpecifier") ? node : undefined;
  }
  if (!/Block|Program|Script/.test(statementOf(node).parent?.type ?? "")) return undefined;
  if (/^(FunctionDeclaration|TSTypeAliasDeclaration|TSInterfaceDeclaration)$/.test(node.type))
    return binding.defs[0].type === "Parameter" ? undefined : node;
  const value =
    node.type === "VariableDeclarator" && node.id.type === "Identifier" && node.init
      ? uncast(node.init)
      : undefined;
  const isInert =
    value &&
    (isFunction(value) ||
      resolveFunction(source, value) ||
      (value.type === "UnaryExpression" ? value.argument : value).type === "Literal");
  return isInert ? node : undefined;
}

/** The words in markup and decorators, where scope analysis may miss a reference. */
const untrackedNames = perSource((source) => {
  const edges = isComponent(source)
    ? [0, ...scriptsOf(source).flatMap(({ range }) => range), source.text.length]
    : [];
  const pieces = edges.flatMap((start, at) => (at % 2 ? [] : source.text.slice(start, edges[at + 1])));
  walk(source.ast, (node) => {
    if (node.type === "Decorator") pieces.push(textOf(source, node));
  });
  return new Set(pieces.join(" ").match(/[\p{ID_Continue}$]+/gu));
});

function statementOf(node: Node): Node {
  return node.type === "VariableDeclarator" || node.type === "ImportSpecifier" ? node.parent : node;
}

function siblingsOf(node: Node): Node[] {
  const list = statementOf(node);
  return list.type === "VariableDeclaration"
    ? list.declarations
    : list.type === "ImportDeclaration"
      ? list.specifiers
      : [node];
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
