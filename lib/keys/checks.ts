import { sharedState } from "../shared-state.js";
import type { Part } from "./part.js";

/** `setComparatorChecks` leaves its check here, so that a bundle without it carries none of that code. */
export const checks = /* @__PURE__ */ sharedState<{
  beforeSort: ((receiver: object, parts: readonly Part[]) => void) | undefined;
}>("checks.1", { beforeSort: undefined });
