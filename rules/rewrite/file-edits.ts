import { ancestorsOf, firstIndex, wordsIn, type Node, type Source } from "../analysis/syntax/index.js";
import type { Edit } from "./edit.js";
import { Imports } from "./imports.js";
import { orphansOf } from "./orphans.js";
import { draftOf, droppedBy, droppedCodeOf, editsOf, type Rewrite } from "./rewrite.js";

export interface FileEdits {
  edits: Edit[];
  /** How many names they import, and how many declarations they remove. */
  imported: number;
  removed: number;
  /** Whether a node goes with a declaration that is removed. */
  isGone: (node: Node) => boolean;
}

/** The edits that repair a slip, with names from the file's imports. */
export type Mend = (imports: Imports) => Edit[];

/** All the edits for some of a file's rewrites: the code itself, the import, and what is left unused. */
export function editsFor(source: Source, wanted: readonly Rewrite[], mends: readonly Mend[] = []): FileEdits {
  const imports = new Imports(source);
  const rewrites = withoutNested([
    ...new Map(wanted.map((rewrite) => [rewrite.target.node, rewrite])).values(),
  ]);
  const keyed = rewrites.filter((rewrite) => "key" in rewrite).filter(droppedBy);
  const keptNames = new Set(
    keyed.flatMap((rewrite) => draftOf(rewrite).edits!.flatMap(({ text }) => wordsIn(text))),
  );
  const gone = orphansOf(source, keyed.map(droppedCodeOf), keptNames);
  const isGone = ({ range }: Node) =>
    (gone[firstIndex(gone, ({ end }) => end >= range[1])]?.start ?? Infinity) <= range[0];
  const own = rewrites.flatMap((rewrite) =>
    isGone(rewrite.target.node) ? [] : editsOf(rewrite, imports.namesAt(rewrite.target.node))!,
  );
  const mended = mends.flatMap((mend) => mend(imports));
  return {
    edits: [...imports.edits(), ...mended, ...own, ...gone],
    imported: imports.size,
    removed: gone.length,
    isGone,
  };
}

/** A call inside a comparator that is being replaced goes with it. */
function withoutNested(rewrites: readonly Rewrite[]): Rewrite[] {
  const replaced = new Set(
    rewrites.map((rewrite) =>
      "key" in rewrite ? droppedBy(rewrite) : rewrite.target.type === "function" && rewrite.target.node,
    ),
  );
  return rewrites.filter(({ target }) => !ancestorsOf(target.node).some((above) => replaced.has(above)));
}
