import type { Origin } from "./call-site.js";

/** A sort that has begun and not yet ended. */
export interface RunningSort {
  origin: Origin;
}

export const running = {
  /** The innermost one. */
  sort: undefined as RunningSort | undefined,
  /** While the trace itself is at work, the sorts that it sets off are not watched. */
  isChecking: false,
};

/** Runs a check. Nothing that goes wrong in it, such as an error from a comparator, reaches the program. */
export function checking(check: () => void): void {
  const { sort } = running;
  running.sort = undefined;
  running.isChecking = true;
  try {
    check();
  } catch {
    // This sort goes unjudged.
  } finally {
    running.sort = sort;
    running.isChecking = false;
  }
}
