import type { Diagnosis } from "../../analysis/faults/index.js";
import { isOneSided } from "../../analysis/formulas/index.js";
import {
  contains,
  lookUp,
  parametersOf,
  sourceOf,
  textOf,
  wordsIn,
  type FunctionNode,
  type Node,
} from "../../analysis/syntax/index.js";
import { branchesOf, type Branch } from "./branches.js";
import { Mirror } from "./mirror.js";
import type { Printer } from "./printer.js";

/** A comparator that is to be mended, and what the edits need to know of it. */
export interface Comparator {
  fn: FunctionNode;
  diagnosis: Diagnosis;
  branches: readonly Branch[];
  /** Those whose test is of one element. */
  oneSided: readonly Branch[];
  mirror: Mirror;
  /** The name that its second parameter has, or would get. */
  secondName: string;
  /** The answer for two elements that one guard stops. */
  tie: (code: Printer) => string;
  /** Whether two flagged elements get that answer too, and do not go on. */
  stopsAtFlags?: boolean;
  /** Whether the first comparison at or after a node puts the greater value first. */
  isDescendingFrom: (node: Node) => boolean;
}

export function comparatorOf(fn: FunctionNode, diagnosis: Diagnosis): Comparator {
  const [first] = parametersOf(fn);
  const own = first?.type === "Identifier" ? first.name : "";
  const taken = wordsIn(textOf(fn));
  const wanted = [{ a: "b", x: "y", left: "right" }[own], "other", `${own}2`];
  const secondName =
    wanted.find((name) => name && !taken.includes(name) && !lookUp(fn, name)) ?? "otherElement";
  const comparisons = [...(diagnosis.refutation?.descending ?? [])];
  const isDescendingFrom = (node: Node) => {
    const later = comparisons.filter(
      ([at]) => sourceOf(at) === sourceOf(fn) && at.range[0] >= node.range[0] && at.range[1] <= fn.range[1],
    );
    return (later.sort(([a], [b]) => a.range[0] - b.range[0]).at(0) ?? comparisons.at(0))?.[1] ?? false;
  };
  const [branches, mirror] = [branchesOf(fn), new Mirror(fn, secondName)];
  return {
    fn,
    diagnosis,
    branches,
    oneSided: branches.filter(({ test }) => isOneSided({ sides: mirror.sidesOf(test) })),
    mirror,
    secondName,
    tie: () => "0",
    isDescendingFrom,
  };
}

/** Whether a node lies in the comparator itself, and not in a helper. */
export const isOwn = ({ fn }: Comparator, node: Node | undefined): node is Node =>
  !!node && sourceOf(node) === sourceOf(fn) && contains(fn, node);
