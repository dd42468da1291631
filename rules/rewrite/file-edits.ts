import type { TSESTree } from "@typescript-eslint/utils";
import {
  ancestorsOf,
  commentsIn,
  commentText,
  firstIndex,
  isTypeComment,
  wordsIn,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import { callEdits, landmarksOf } from "./call-edits.js";
import type { Edit } from "./edit.js";
import { Imports } from "./imports.js";
import { indentAt, LINE_WIDTH } from "./layout.js";
import { orphansOf } from "./orphans.js";
import type { Rewrite } from "./plan.js";
import { placeOf, printKey, type PrintedKey } from "./print-key.js";

export interface FileEdits {
  edits: Edit[];
  /** How many names they import, and how many declarations they remove. */
  imported: number;
  removed: number;
}

/** All the edits for some of a file's calls: the calls themselves, the import, and what is left unused. */
export function editsFor(source: Source, wanted: readonly Rewrite[]): FileEdits {
  const imports = new Imports(source);
  const rewrites = withoutNested(wanted);
  const keys = new Map<Rewrite, PrintedKey>();
  for (const rewrite of rewrites) {
    if (rewrite.outcome === "wrapped") continue;
    const { node } = rewrite.verdict.call;
    const room = LINE_WIDTH - indentAt(source, node.callee.range[1]).length - "    key: ,".length;
    keys.set(
      rewrite,
      printKey(placeOf(source, node, node.arguments.at(0)), rewrite.key, imports.namesAt(node), room),
    );
  }

  const printed = (key: PrintedKey) => `${key.key} ${key.reverse ?? ""}`;
  const keptNames = new Set([...keys.values()].map(printed).flatMap(wordsIn));
  const dropped = [...keys.keys()].flatMap(({ verdict }) => verdict.call.node.arguments);
  const orphans = orphansOf(source, dropped, keptNames);
  const inherited = new Map<Node | undefined, TSESTree.Comment[]>();
  for (const { cause, comments } of orphans)
    inherited.set(cause, [...(inherited.get(cause) ?? []), ...comments]);

  const gone = orphans.map(({ edit }) => edit);
  const isGone = ({ range }: Node) =>
    (gone[firstIndex(gone, ({ end }) => end >= range[1])]?.start ?? Infinity) <= range[0];
  const calls = rewrites.flatMap((rewrite) => {
    const { call } = rewrite.verdict;
    if (isGone(call.node)) return [];
    const key = keys.get(rewrite);
    const { open, close } = landmarksOf(source, call);
    let copied = key ? printed(key) : "";
    const isCopied = (comment: TSESTree.Comment) => {
      const text = commentText(source, comment);
      if (!copied.includes(text)) return false;
      // The cast of `b` goes with `b`, where that of `a` stays.
      if (!isTypeComment(comment)) copied = copied.replace(text, "");
      return true;
    };
    const comments = key
      ? [...(inherited.get(call.node.arguments.at(0)) ?? []), ...commentsIn(source, open, close)]
      : [];
    return callEdits(
      source,
      rewrite,
      imports.namesAt(call.node),
      key,
      comments.filter((comment) => !isCopied(comment)),
    );
  });
  return { edits: [...imports.edits(), ...calls, ...gone], imported: imports.size, removed: orphans.length };
}

/** A call inside a comparator that is being replaced goes with it. */
function withoutNested(rewrites: readonly Rewrite[]): Rewrite[] {
  const replaced = new Set<Node>(
    rewrites.flatMap(({ outcome, verdict }) => (outcome === "wrapped" ? [] : verdict.call.node.arguments)),
  );
  return rewrites.filter(
    ({ verdict }) => !ancestorsOf(verdict.call.node).some((above) => replaced.has(above)),
  );
}
