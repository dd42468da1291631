import { isFunction, returnedBy, uncast, type Node } from "../ast.js";
import { resolveFunction } from "../scope.js";
import { textOf } from "../source.js";
import { sideEffectIn } from "./effects.js";
import { evidentFault, faultOnPaths, type Fault } from "./faults.js";
import { keyOf, mapParts, type Key } from "./key.js";
import { findMixedKeys, mayBeMixed, withOptionalLink, type MixedKey } from "./mixed-key.js";
import { portableKey } from "./portable.js";
import { obstacleIn, orderOf, walkComparator, type Subject, type Walk } from "./walk.js";
import type { Leeway } from "./key-order.js";

/** What a comparator turns out to be. A reason completes "The comparator …". */
export type Reading = { mixedKeys: readonly MixedKey[]; mayBeMixed: boolean } & (
  | { type: "key"; key: Key }
  | { type: "opaque"; reason: string }
  /** A key order, on keys that its operator gets wrong; `repair` orders them as Python 2 does. */
  | { type: "unfit"; repair: Key | undefined }
  | { type: "broken"; fault: Fault; repair: Key | undefined }
);

/** Reads a comparator whose key, if it has one, is to be written at `place`. */
export function readComparator(subject: Subject, place: Node): Reading {
  const { source, comparator } = subject;
  const evident = evidentFault(source, comparator);
  const mended = evident && "statements" in evident ? evident.statements : new Set<Node>();
  const walk = walkComparator(subject, { mended });
  const mixedKeys = walk ? findMixedKeys(subject, walk) : [];
  const facts = { mixedKeys, mayBeMixed: mixedKeys.length > 0 || mayBeMixed(walk) };

  const effect = sideEffectIn(source, comparator, mended);
  let obstacle = effect && `has a side effect, \`${/.{0,40}/.exec(textOf(source, effect))?.[0]}\``;
  const keyFrom = (candidate: Walk | undefined, leeway?: Leeway): Key | undefined => {
    const order = candidate && !effect ? orderOf(candidate, leeway) : undefined;
    const key = order && keyOf(order);
    const written = key && portableKey(source, key, place);
    if (typeof written !== "string") return written;
    obstacle ??= written;
    return undefined;
  };
  const broken = (fault: Fault): Reading => {
    const repair =
      isMendable(fault) && !effect
        ? (keyFrom(walk, "mend") ?? keyFunctionIn(subject, fault, walk))
        : undefined;
    return { ...facts, type: "broken", fault, repair: repair && fitted(repair, mixedKeys) };
  };
  if (evident) return broken(evident);

  const fault = walk && !effect ? faultOnPaths(subject, walk) : undefined;
  if (fault) return broken(fault);
  const isAllOpaque = walk?.variables.every(({ role }) => role.type === "opaque") && walk.paths.length > 1;
  const coarse = () => (effect || isAllOpaque ? undefined : walkComparator(subject, { isCoarse: true }));
  const key = keyFrom(walk) ?? keyFrom(walk, "positiveTies") ?? keyFrom(coarse());
  const changesOrder = mixedKeys.some(({ problem }) => problem === "throws" || problem === "unfit");
  if (changesOrder) return { ...facts, type: "unfit", repair: key && fitted(key, mixedKeys) };
  if (key) return { ...facts, type: "key", key };
  const isUnseen =
    uncast(comparator).type !== "ConditionalExpression" && !resolveFunction(source, comparator);
  return {
    ...facts,
    type: "opaque",
    reason: obstacle ?? (isUnseen ? "is defined where it cannot be read" : obstacleIn(walk)),
  };
}

function isMendable({ type }: Fault): boolean {
  return type !== "async" && type !== "random" && type !== "notFunction" && type !== "mismatch";
}

/** A function of one element that returns something other than a sign is a key function. */
function keyFunctionIn(
  { source, comparator }: Subject,
  fault: Fault,
  walk: Walk | undefined,
): Key | undefined {
  const fn = resolveFunction(source, comparator);
  const returnsTerm = walk?.paths.some(({ ending }) => ending.type === "term");
  return fault.type === "oneParameter" &&
    (!fn || (fn.params.length === 1 && returnsTerm && !returnedBy(fn).some(isFunction)))
    ? { type: "function", node: uncast(comparator) }
    : undefined;
}

/** Makes a key safe on missing owners. Plain objects have no order that their author could have meant. */
function fitted(key: Key, mixedKeys: readonly MixedKey[]): Key | undefined {
  if (mixedKeys.some(({ problem, kinds }) => problem === "unfit" && kinds.includes("dict"))) return undefined;
  return mapParts(key, (part) => {
    const found = mixedKeys.find(({ variable }) => variable.term.id === part.variable?.term.id);
    if (found?.problem === "throws") return { ...part, term: withOptionalLink(part.term, found) };
    // `numeric` would read an array of one item as that item.
    return found?.problem === "unfit" && !found.kinds.includes("string")
      ? { ...part, order: { type: "plain" } }
      : part;
  });
}
