import { sideEffectIn } from "../keys/index.js";
import { findPaths, type PathSet } from "../paths/index.js";
import type { Subject } from "../sorts/index.js";
import type { Node } from "../syntax/index.js";
import { evidentFault, faultOnPaths, type Fault } from "./faults.js";
import { findMixedKeys, mayBeMixed, type MixedKey } from "./mixed-key.js";

/** What is wrong with a comparator. */
export interface Diagnosis {
  subject: Subject;
  fault: Fault | undefined;
  mixedKeys: readonly MixedKey[];
  mayBeMixed: boolean;
  /** Its paths, with what it evidently meant mended. */
  pathSet: PathSet | undefined;
  effect: Node | undefined;
}

export function diagnose(subject: Subject): Diagnosis {
  const evident = evidentFault(subject.comparator);
  const mended = evident && "statements" in evident ? evident.statements : new Set<Node>();
  const pathSet = findPaths(subject, { mended });
  const mixedKeys = pathSet ? findMixedKeys(subject, pathSet) : [];
  const effect = sideEffectIn(subject.comparator, mended);
  const fault = evident ?? (pathSet && !effect ? faultOnPaths(subject, pathSet) : undefined);
  return {
    subject,
    fault,
    mixedKeys,
    mayBeMixed: mixedKeys.length > 0 || mayBeMixed(pathSet),
    pathSet,
    effect,
  };
}

/** Whether it gives no order even where no kinds mix, so that any rewrite is a repair. */
export function isBroken({ fault, mixedKeys }: Diagnosis): boolean {
  return fault !== undefined || mixedKeys.some(({ problem }) => problem === "throws" || problem === "unfit");
}

/** Whether a key in its place gives another order, on data that the source shows. */
export function changesOrder({ fault, mixedKeys }: Diagnosis): boolean {
  return fault !== undefined || mixedKeys.length > 0;
}
