// What stands around a sort may speak against the repair that is made by default.
import { isMissingTie, type Diagnosis } from "../analysis/faults/index.js";
import type { Unknown } from "../analysis/interpreter/index.js";
import { purposeOf, type SortCall } from "../analysis/sorts/index.js";
import {
  ancestorsOf,
  commentsIn,
  findFunction,
  isFunction,
  lastName,
  sourceOf,
  variableOf,
  type Node,
} from "../analysis/syntax/index.js";
import { lineAboveStart, lineEnd } from "./layout.js";

/** The comments in the statement that holds a node, and on the line above it. */
function commentsAround(node: Node): string {
  const source = sourceOf(node);
  const statement = [node, ...ancestorsOf(node)].find(({ type }) => /Statement$|Declaration$/.test(type));
  const [start, end] = (statement ?? node).range;
  return commentsIn(source, lineAboveStart(source, start), lineEnd(source, end))
    .map(({ value }) => value)
    .join(" ");
}

/** The names of a function, and of those that it stands in. */
const namesAround = (node: Node) =>
  [node, ...ancestorsOf(node)].filter(isFunction).map((fn) => lastName(variableOf(fn) ?? fn));

/** The keys that are missing in a witness, and meet an operator or tie with all. */
function missingKeys({ refutation }: Diagnosis): Unknown[] {
  const adrift = refutation?.witnesses.filter(({ signs, misfit }) => misfit ?? signs.includes(0)) ?? [];
  const isMissing = ({ label }: Unknown) =>
    adrift.some(({ elements }) =>
      elements.some((element) => element.has(label) && element.get(label) == null),
    );
  return refutation?.unknowns.filter(isMissing) ?? [];
}

/** Whether other code in the file reads the field with a default that is neither 0 nor empty. */
function hasOtherDefault({ name, role }: Unknown, comparator: Node): boolean {
  const { text } = sourceOf(comparator);
  const elsewhere = text.slice(0, comparator.range[0]) + text.slice(comparator.range[1]);
  const defaults = elsewhere.matchAll(
    /\.([\w$]+)\s*(?:\?\?|\|\|)\s*(?:[1-9]|-\d|[A-Z][A-Z_]|Infinity|Number\.)/g,
  );
  return role === "field" && [...defaults].some(([, field]) => field === name);
}

/**
 * Why only a person should choose the repair of a comparator, if so. `isPlaced` is whether a guard of its own says
 * where missing values go.
 */
export function misgivingAbout(
  diagnosis: Diagnosis,
  call: SortCall | undefined,
  isPlaced: boolean,
): string | undefined {
  const { fault, refutation, subject } = diagnosis;
  const comparator = findFunction(subject.comparator) ?? subject.comparator;
  const places = [comparator, ...(call ? [call.node] : [])];
  const comments = places.map(commentsAround).join(" ");
  const directions = new Set(refutation?.descending.values());

  if (isMissingTie(fault) && /\b(ties?|same|equal)\b/i.test(comments)) return "a comment speaks of its ties";
  const words = [comments, ...places.flatMap(namesAround)].join(" ");
  if (
    fault?.type === "boolean" &&
    !directions.has(false) &&
    /\b(asc|less|(small|low|old|earli)est first|chrono)|Asc|Less|Before/.test(words)
  )
    return "it puts the greater value first, and a name or a comment says otherwise";
  const keys = refutation?.unknowns.filter(({ role }) => role === "field") ?? [];
  if (
    fault?.type === "oneParameter" &&
    refutation?.signs.has(-1) === false &&
    keys.length === 1 &&
    keys[0].shape.kinds.includes("boolean")
  )
    return "which value of the flag comes first is not clear";

  const missing = isPlaced ? [] : missingKeys(diagnosis);
  if (!missing.length) return undefined;
  if (missing.some((key) => hasOtherDefault(key, comparator)))
    return "the file has another default for the key";
  if (directions.has(false) ? /\b(last|end|bottom|wins?)\b/i.test(comments) : /\btop\b/i.test(comments))
    return "a comment may want missing values at the other end";
  return directions.has(false) && call && purposeOf(call).takesEnd
    ? "missing values would come first, and one end is taken"
    : undefined;
}
