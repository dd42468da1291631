import type { Diagnosis } from "../analysis/faults/index.js";
import { standsAlone, withoutReverse, type Key } from "../analysis/keys/index.js";
import { cached, sourceOf, type Call, type FunctionNode, type Node } from "../analysis/syntax/index.js";
import { methodNameOf, type Verdict } from "../analysis/verdicts/index.js";
import { keyedCallEdits, landmarksOf, wrappedCallEdits } from "./call-edits.js";
import { isLinePinned } from "./comments.js";
import { bodyEdits, canBecomeValue, type Comparisons } from "./comparator-edits.js";
import { py2Comparisons } from "./comparisons.js";
import { replace, type Edit } from "./edit.js";
import { laidOut, lineStart, lineWidthOf } from "./layout.js";
import { placeOf } from "./place.js";
import { printKey, printKeyAsComparator, type NameOf } from "./print-key.js";

/** What a plan is for: a sort call, or a comparator that stands elsewhere. */
export interface SortSite {
  anchor: Node;
  verdict?: Verdict | undefined;
  diagnosis?: Diagnosis | undefined;
  wrap?: Call | undefined;
}

/** The code that a key takes the place of. */
export type Target =
  | { type: "call"; node: Call; verdict: Verdict }
  /** A function, which stays a comparator for those that use it. */
  | { type: "function"; node: FunctionNode }
  | { type: "wrap"; node: Call };

export interface KeyRewrite {
  outcome: "ported" | "repaired";
  target: Target;
  key: Key;
  changesOrder: boolean;
}

/** A small edit in plain JavaScript. */
export interface PlainRewrite {
  outcome: "repaired";
  target: Target;
  edits: Edit[];
  changesOrder: true;
}

export type Rewrite = { site: SortSite; reason: string } & (
  KeyRewrite | PlainRewrite | { outcome: "wrapped"; target: Target & { type: "call" } }
);
export type Plan = Rewrite | { site: SortSite; outcome: "left"; reason: string };

export const siteOfCall = (verdict: Verdict): SortSite => ({
  anchor: methodNameOf(verdict.call),
  verdict,
  diagnosis: verdict.type === "comparator" ? verdict.diagnosis : undefined,
});

/** The code that a rewrite drops. */
export function droppedBy({ target }: KeyRewrite): Node | undefined {
  return target.type === "function" ? target.node : target.node.arguments.at(0);
}

/** A rewrite as it reads where no name of the runtime needs an alias. */
export interface Draft {
  /** `undefined` if its key cannot be written in the form that its target needs. */
  edits: Edit[] | undefined;
  /** What it takes from the runtime. */
  names: ReadonlySet<Parameters<NameOf>[0]>;
}

export const draftOf = cached((rewrite: Rewrite): Draft => {
  const names = new Set<Parameters<NameOf>[0]>();
  return { edits: written(rewrite, (name) => (names.add(name), name)), names };
});

/** The edits for one rewrite, with the names that the runtime has in its file. */
export function editsOf(rewrite: Rewrite, nameOf: NameOf): Edit[] | undefined {
  const { edits, names } = draftOf(rewrite);
  return [...names].every((name) => nameOf(name) === name) ? edits : written(rewrite, nameOf);
}

function written(rewrite: Rewrite, nameOf: NameOf): Edit[] | undefined {
  const { target, site } = rewrite;
  const source = sourceOf(target.node);
  if (rewrite.outcome === "wrapped") return wrappedCallEdits(source, rewrite.target.verdict, nameOf);
  if ("edits" in rewrite) return rewrite.edits;
  const { key } = rewrite;
  const place = placeOf(target.node, droppedBy(rewrite), site.verdict?.call.receiver);
  const comparisons: Comparisons = (part, shape) => py2Comparisons(part, shape, () => nameOf("py2Compare"));

  switch (target.type) {
    case "wrap": {
      const printed =
        standsAlone(key) && printKey({ ...place, dropped: target.node.range }, withoutReverse(key), nameOf);
      return printed ? [replace(target.node, laidOut(source, printed.key, target.node.range[0]))] : undefined;
    }
    case "function": {
      const { node } = target;
      const inside = { ...place, dropped: node.range };
      if (!canBecomeValue(node, key)) return bodyEdits(inside, node, key, comparisons);
      const room = lineWidthOf(source) - (node.range[0] - lineStart(source, node.range[0]));
      return [replace(node, laidOut(source, printKeyAsComparator(inside, key, nameOf, room), node.range[0]))];
    }
    case "call": {
      const { open, close } = landmarksOf(source, target.verdict.call);
      const inside = { ...place, dropped: [open, close] as const };
      return keyedCallEdits(inside, target.verdict, key, nameOf, isLinePinned(source, open));
    }
  }
}

/** The code whose names may be left unused. A function that stays keeps its parameters. */
export function droppedCodeOf(rewrite: KeyRewrite): Node {
  const { target, key } = rewrite;
  if (target.type === "wrap") return target.node;
  return target.type === "function" && !canBecomeValue(target.node, key)
    ? target.node.body
    : droppedBy(rewrite)!;
}
