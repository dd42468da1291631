import type { Formula } from "../formulas/index.js";
import type { Kind } from "../kinds/index.js";
import type { KeyedCall, OrderingCall, SortCall } from "../sorts/index.js";
import type { Call, FunctionNode, Having, Node } from "../syntax/index.js";

/** A key function, and the call that gets it. `library` is set where that is one of lodash's kind. */
export interface GivenKey {
  key: Node;
  /** The name of what it is given to. */
  taker: string;
  library?: KeyedCall;
}

/** What is wrong with code that orders, other than a comparator's own logic. Most are habits from Python. */
export type Slip = { anchor: Node } & (
  | {
      /** A key of this library or Python's options, given to the native sort. */
      type: "keyAsComparator" | "options";
      call: SortCall;
      key: Node | undefined;
      reverse: Node | undefined;
      /** Whether those two are all that the call gives, and of a kind that the runtime takes. */
      isWellFormed: boolean;
    }
  /** `isOrder` tells whether it would sort as a comparator. */
  | ({ type: "comparatorAsKey"; isOrder: boolean } & GivenKey)
  | ({ type: "commaKey"; fn: FunctionNode; tuple: Having<Node, "SequenceExpression"> } & GivenKey)
  | ({ type: "arrayKey"; fn: FunctionNode; tuple: Node; library: KeyedCall } & GivenKey)
  /** A key of several kinds, which lodash ties and the runtime's strict functions throw on. */
  | {
      type: "mixedKey";
      taker: string;
      strict: OrderingCall | undefined;
      term: Formula;
      kinds: readonly Kind[];
    }
  /** `isSure` tells whether both sides are known to be arrays, and neither to hold text. */
  | { type: "arrayComparison"; node: Having<Node, "BinaryExpression">; isSure: boolean }
  | {
      type: "discarded";
      /** The sort, and the whole expression whose value is dropped. */
      sort: Call;
      dropped: Node;
      /** What is sorted, where the result holds just its elements. */
      original: Node | undefined;
    }
);

export type SlipOf<Type extends Slip["type"]> = Slip & { type: Type };
