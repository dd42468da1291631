import { signOf } from "../../../lib/order/primitives.js";
import type { Compare, Pair } from "./answers.js";
import { host } from "./host.js";

/** A comparator that takes longer than this for a call is charged by the clock. */
const SECONDS_PER_CALL = 25e-6;
const MAX_SECONDS = 0.5;

/** The extra calls of a comparator after one sort. They throw what it throws, and when time is up. */
export class Trial {
  #calls = 0;
  readonly #start = host.seconds();
  /** The values of the latest call, unless it has returned. */
  pending: Pair | undefined;

  constructor(readonly compare: Compare) {}

  /** A boolean as it is, and anything else as the number that the sort would make of it. */
  answer(a: unknown, b: unknown): number | boolean {
    if (++this.#calls % 8 === 0 && host.seconds() - this.#start > MAX_SECONDS)
      throw new RangeError("out of time");
    const { compare } = this;
    this.pending = [a, b];
    const answer = compare(a, b);
    this.pending = undefined;
    return typeof answer === "boolean" ? answer : +(answer as number);
  }

  sign(a: unknown, b: unknown): number {
    return signOf(+this.answer(a, b));
  }

  /** In calls. */
  cost(): number {
    return Math.max(this.#calls, (host.seconds() - this.#start) / SECONDS_PER_CALL);
  }
}
