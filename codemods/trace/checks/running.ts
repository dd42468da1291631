import type { Part } from "../../../lib/keys/part.js";
import type { Pair } from "./answers.js";
import type { Origin } from "./stack.js";

/** A sort, native or of our runtime, which is `running.sort` from when it is made until it ends. */
export class RunningSort {
  /** Two keys of different kinds that the runtime has compared during it. */
  mixed: { pair: Pair; part: Part | undefined } | undefined;
  /** Two keys that were both missing. */
  idle: RunningSort["mixed"];
  readonly #outer = running.sort;

  constructor(
    readonly origin: Origin,
    /** That of the first part, in a sort of the runtime. */
    readonly comparator: Part["comparator"],
  ) {
    running.sort = this;
  }

  end(): void {
    running.sort = this.#outer;
  }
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
