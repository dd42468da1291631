// What stands around a sort may speak against the repair that is made by default.
import { isMissingTie, type Diagnosis } from "../analysis/faults/index.js";
import { partialUseOf } from "../analysis/sorts/index.js";
import { ancestorsOf, commentsIn, sourceOf, type Node } from "../analysis/syntax/index.js";
import { lineAboveStart, lineEnd } from "./layout.js";

/** The comments in the statement that holds a node, and on the line above it. */
function commentsAround(node: Node): string {
  const source = sourceOf(node);
  const [start, end] = (
    [node, ...ancestorsOf(node)].find(({ type }) => /Statement$|Declaration$/.test(type)) ?? node
  ).range;
  return commentsIn(source, lineAboveStart(source, start), lineEnd(source, end))
    .map(({ value }) => value)
    .join(" ");
}

/** Whether a repair would put missing values first. */
function putsMissingFirst({ refutation }: Diagnosis): boolean {
  const { witnesses = [], descending = new Map<Node, boolean>() } = refutation ?? {};
  const isAdrift = witnesses.some(
    ({ elements, signs, misfit }) =>
      (misfit ?? signs.includes(0)) &&
      elements.some((element) => [...element.values()].some((value) => value == null)),
  );
  return isAdrift && [...descending.values()].includes(false);
}

/** Why only a person should choose the repair of a comparator, if so. `call` is the sort, where there is one, and `isPlaced` whether a guard says where missing values go. */
export function misgivingAbout(
  diagnosis: Diagnosis,
  fn: Node,
  call: Node | undefined,
  isPlaced: boolean,
): string | undefined {
  const comments = [fn, call ?? fn].map(commentsAround).join(" ");
  if (isMissingTie(diagnosis.fault) && /\b(ties?|same|equal)\b/i.test(comments))
    return "a comment speaks of its ties";
  if (isPlaced || !putsMissingFirst(diagnosis)) return undefined;
  if (/\b(last|end|bottom)\b/i.test(comments)) return "a comment may want missing values last";
  return call && partialUseOf(call) && partialUseOf(call)!.type !== "last"
    ? "missing values would come first, and the first are taken"
    : undefined;
}
