import { signOf } from "../../../lib/order/primitives.js";
import type { Compare } from "./answers.js";
import { uptime } from "./built-ins.js";

/** A comparator that takes longer than this for a call is charged by the clock. */
const SECONDS_PER_CALL = 25e-6;
const MAX_SECONDS = 0.5;

/** The extra calls of a comparator after one sort. They throw what it throws, and when time is up. */
export class Trial {
  #calls = 0;
  readonly #start = uptime();

  constructor(readonly compare: Compare) {}

  /** A boolean as it is, and anything else as the number that the sort would make of it. */
  answer(a: unknown, b: unknown): number | boolean {
    if (++this.#calls % 8 === 0 && uptime() - this.#start > MAX_SECONDS) throw new RangeError("out of time");
    const { compare } = this;
    const answer = compare(a, b);
    return typeof answer === "boolean" ? answer : +(answer as number);
  }

  sign(a: unknown, b: unknown): number {
    return signOf(+this.answer(a, b));
  }

  /** In calls. */
  cost(): number {
    return Math.max(this.#calls, (uptime() - this.#start) / SECONDS_PER_CALL);
  }
}
