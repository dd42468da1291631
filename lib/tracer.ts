import type { Rules } from "./order/rules.js";

/**
 * What `py2sort --trace` gives the runtime, to learn where Python 2's order had to decide. The order itself calls it,
 * so here a part can be known only by its rules.
 */
export interface Tracer {
  /** Calls `run` with parts that it can watch. `entry` is the function that the program called. */
  sort<Receiver, Result>(
    entry: (...args: never[]) => unknown,
    receiver: Receiver,
    parts: readonly Rules[],
    run: (receiver: Receiver, parts: never) => Result,
  ): Result;
  /** Two keys are about to be compared. */
  compared(a: unknown, b: unknown, part?: Rules): void;
  /** Marks a comparator as the runtime's own, so that no native sort with it is taken for the program's. */
  own<Compare extends object>(compare: Compare): Compare;
}

/** The number in the name changes with `Tracer`, since the trace and the runtime may be of different versions. */
export interface TracedSort {
  py2sort1?: Tracer;
}

/** The trace has replaced the native sort in each realm before any program runs, so that is where it can be found. */
export const tracer = ([].sort as TracedSort).py2sort1;

/** For each comparator that the runtime makes and hands to a native sort. */
export const internal = <T>(compare: (a: T, b: T) => number): typeof compare =>
  tracer ? tracer.own(compare) : compare;
