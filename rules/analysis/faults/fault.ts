import type { Witness } from "../examples/index.js";
import type { Formula } from "../formulas/index.js";
import type { Node } from "../syntax/index.js";

/** Why a comparator is provably broken. */
export type Fault =
  | {
      type:
        "async" | "random" | "oneParameter" | "factory" | "boolean" | "bigint" | "neverNegative" | "constant";
    }
  | { type: "notFunction"; kinds: string }
  /** `mended` is the code whose results the author meant to count. */
  | { type: "missingReturn" | "unreachable"; mended: ReadonlySet<Node> }
  /** A tie-break that never decides. */
  | { type: "deadKey"; node: Node; mended: ReadonlySet<Node> }
  | { type: "mismatch"; left: Formula; right: Formula }
  | { type: "law"; witness: Witness };

/** Whether its only fault is an answer other than 0 for a tie. */
export const isMissingTie = (fault: Fault | undefined): boolean =>
  fault?.type === "law" && fault.witness.law === "tie";
