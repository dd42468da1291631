import type { Formula } from "../formulas/index.js";
import type { Node } from "../syntax/index.js";
import type { Witness } from "../witnesses/index.js";

/** Why a comparator is provably broken. `witness` is how a run showed it, where the code can be run. */
export type Fault = { witness?: Witness | undefined } & (
  | {
      type:
        | "async"
        | "array"
        | "random"
        | "oneParameter"
        | "factory"
        | "boolean"
        | "bigint"
        | "neverNegative"
        | "constant";
    }
  | { type: "notFunction"; kinds: string }
  /** `mended` is the code whose results the author meant to count. */
  | { type: "missingReturn" | "unreachable"; mended: ReadonlySet<Node> }
  /** A tie-break that never decides. */
  | { type: "deadKey"; node: Node; mended: ReadonlySet<Node> }
  /** A tie-break that runs only for the very same date object. */
  | { type: "datesByIdentity"; node: Node }
  /** Methods such as `getTime` that are compared, and not called. */
  | { type: "uncalled"; methods: Node[] }
  | { type: "mismatch"; whole: Formula; left: Formula; right: Formula }
  | { type: "law"; witness: Witness }
);

/** A witness that a key holds values which its operator cannot order, or which cannot be read. */
export type MixedKey = Witness & { misfit: NonNullable<Witness["misfit"]> };

/** Whether its only fault is an answer other than 0 for a tie. */
export const isMissingTie = (fault: Fault | undefined): boolean =>
  fault?.type === "law" && fault.witness.law === "tie";

/** Whether it breaks no law, and all that it shows is that null stands where 0 does. */
export const takesNullForZero = ({ law, misfit }: MixedKey): boolean =>
  law === "fit" && misfit.kinds.includes("null") && (misfit.operator === "-" || misfit.operator === "<");
