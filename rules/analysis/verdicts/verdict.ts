import {
  diagnose,
  findDefaultSortFault,
  keyGivenToNative,
  type DefaultSortFault,
  type Diagnosis,
  type Slip,
} from "../faults/index.js";
import { ELEMENT_A } from "../formulas/index.js";
import { isQueryBuilder } from "../guesses/index.js";
import type { Key } from "../keys/index.js";
import { ANY, isOnly, orElse, shapeOf } from "../kinds/index.js";
import {
  elementOf,
  isFunctionArgument,
  provenanceOf,
  receiverOf,
  sortCallsIn,
  type Receiver,
  type SortCall,
} from "../sorts/index.js";
import {
  definitionOf,
  findFunction,
  hasType,
  isFunction,
  mayUseRuntime,
  perSource,
  resolveFunction,
  returnedBy,
  runtimeName,
  someNode,
  sourceOf,
  surviving,
  uncast,
  type Node,
} from "../syntax/index.js";

/** All that the analysis has to say about one call. */
export type Verdict = { call: SortCall; receiver: Receiver } & (
  | { type: "notOurs"; reason: string; slip?: Slip }
  | { type: "default"; fault: DefaultSortFault | undefined }
  | { type: "comparator"; comparator: Node; diagnosis: Diagnosis }
);

/** The key of a sort by the elements themselves. */
export const IDENTITY_KEY: Key = {
  type: "parts",
  reverse: false,
  parts: [
    { term: ELEMENT_A, guards: [], order: { type: "plain" }, isDescending: false, hasNullsLast: false },
  ],
};

/** A verdict for each sort call in a file, in source order. */
export const verdictsIn = perSource((source) =>
  sortCallsIn(source).map((call) =>
    surviving(
      () => verdictOf(call),
      (reason): Verdict => ({ call, receiver: { type: "unknown", element: ANY }, type: "notOurs", reason }),
    ),
  ),
);

function verdictOf(call: SortCall): Verdict {
  const receiver = receiverOf(call);
  const notOurs = (reason: string): Verdict => ({ call, receiver, type: "notOurs", reason });
  const args = call.node.arguments;
  if (receiver.type === "other") return notOurs("the receiver is not an array");
  const slip = keyGivenToNative(call, receiver);
  if (slip) return { call, receiver, type: "notOurs", reason: "it is given a key, and no comparator", slip };
  if (args.some(({ type }) => type === "SpreadElement")) return notOurs("the arguments are spread");
  if (args.length > 1 || call.node.typeArguments) return notOurs("an array's sort takes no such arguments");

  const comparator = args.at(0);
  if (
    !comparator ||
    (hasType(uncast(comparator), "Identifier", "UnaryExpression") && isOnly(shapeOf(comparator), "undefined"))
  ) {
    const fault = receiver.type === "typedArray" ? undefined : findDefaultSortFault(call, receiver.element);
    return { call, receiver, type: "default", fault };
  }
  const made = uncast(comparator);
  if (isRewritten(made)) return notOurs("it already sorts by a key");
  const isSequence = receiver.type !== "unknown" || (call.method === "toSorted" && made.type !== "Literal");
  if (!isSequence && !isFunctionArgument(comparator))
    return notOurs("nothing shows that the argument is a function");

  if (
    receiver.type === "unknown" &&
    isQueryBuilder(call.receiver) &&
    resolveFunction(comparator)?.params.length === 1
  ) {
    return notOurs("the receiver may be a query that sorts by a key function");
  }

  const fn = findFunction(comparator);
  const subject = {
    comparator,
    element: fn ? orElse(receiver.element, () => elementOf(fn)) : receiver.element,
    provenance: provenanceOf(call.receiver),
  };
  return { call, receiver, type: "comparator", comparator, diagnosis: diagnose(subject) };
}

/** Whether a comparator is made by `keyToCmp`, or is written with `py2Compare`. */
export function isRewritten(comparator: Node): boolean {
  const made = definitionOf(comparator);
  if (!made || !mayUseRuntime(sourceOf(made))) return false;
  if (!isFunction(made)) return made.type === "CallExpression" && runtimeName(made.callee) === "keyToCmp";
  const calls = (node: Node) => node.type === "CallExpression" && runtimeName(node.callee) === "py2Compare";
  return returnedBy(made).length === 1 && someNode(made, calls);
}
