import { uncast, type Node } from "./ast.js";
import { ELEMENT_A } from "./comparator/expr.js";
import type { Key } from "./comparator/key.js";
import { readComparator, type Reading } from "./comparator/read.js";
import { findDefaultSortFault, type DefaultSortFault } from "./default-sort.js";
import { sortCallsIn, type SortCall } from "./find-calls.js";
import { shapeOf } from "./kinds/shape-of.js";
import { isOnly } from "./kinds/shape.js";
import { provenanceOf } from "./provenance.js";
import { isQueryBuilder, isFunctionArgument, receiverOf, type Receiver } from "./receiver.js";
import { perSource, type Source } from "./source.js";
import { runtimeName } from "./runtime-names.js";
import { resolveFunction } from "./scope.js";

/** All that the analysis has to say about one call. */
export type Verdict = { call: SortCall; receiver: Receiver } & (
  | { type: "notOurs"; reason: string }
  | { type: "default"; fault: DefaultSortFault | undefined }
  | { type: "comparator"; comparator: Node; reading: Reading }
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
export const verdictsIn = perSource((source) => sortCallsIn(source).map((call) => verdictOf(source, call)));

function verdictOf(source: Source, call: SortCall): Verdict {
  const receiver = receiverOf(source, call);
  const notOurs = (reason: string): Verdict => ({ call, receiver, type: "notOurs", reason });
  const args = call.node.arguments;
  if (receiver.type === "other") return notOurs("the receiver is not an array");
  if (args.some(({ type }) => type === "SpreadElement")) return notOurs("the arguments are spread");
  if (args.length > 1 || call.node.typeArguments) return notOurs("an array's sort takes no such arguments");

  const comparator = args.at(0);
  if (
    !comparator ||
    (/^(Identifier|UnaryExpression)$/.test(uncast(comparator).type) &&
      isOnly(shapeOf(source, comparator), "undefined"))
  ) {
    const fault =
      receiver.type === "typedArray" ? undefined : findDefaultSortFault(source, call, receiver.element);
    return { call, receiver, type: "default", fault };
  }
  const made = uncast(comparator);
  if (made.type === "CallExpression" && runtimeName(source, made.callee) === "keyToCmp")
    return notOurs("it already sorts by a key");
  const isSequence = receiver.type !== "unknown" || (call.method === "toSorted" && made.type !== "Literal");
  if (!isSequence && !isFunctionArgument(source, comparator))
    return notOurs("nothing shows that the argument is a function");

  if (
    receiver.type === "unknown" &&
    isQueryBuilder(call.receiver) &&
    resolveFunction(source, comparator)?.params.length === 1
  ) {
    return notOurs("the receiver may be a query that sorts by a key function");
  }

  const subject = {
    source,
    comparator,
    element: receiver.element,
    provenance: provenanceOf(source, call.receiver),
  };
  return { call, receiver, type: "comparator", comparator, reading: readComparator(subject, call.node) };
}
