import { isPromise } from "./built-ins.js";

export type Compare = (a: unknown, b: unknown) => unknown;
export type Pair = [unknown, unknown];

const MAX_MET = 8;

/** What a comparator answered during one sort. Watching it costs no extra call. */
export class Answers {
  calls = 0;
  /** The values of the first few calls. */
  readonly met: unknown[] = [];
  /** A value that ties with everything is likely to be in the last tie. */
  tiedA: unknown;
  tiedB: unknown;
  /** How many answers were NaN, `undefined` or a promise, all of which the sort takes for a tie. */
  voids = 0;
  firstVoid: { pair: Pair; answer: unknown } | undefined;
  trues = 0;
  falses = 0;
  /** Whether it gave an infinite answer for values that are not themselves numbers. */
  hasInfiniteKey = false;
  /** The values of a call that threw, or whose answer the sort cannot make a number of. */
  failed: Pair | undefined;

  constructor(readonly compare: Compare) {}

  /** The comparator to sort with. Its answers pass through untouched, for the sort to convert. */
  watched(): Compare {
    const { compare, met } = this;
    return (a, b) => {
      let answer;
      try {
        answer = compare(a, b);
      } catch (error) {
        this.failed = [a, b];
        throw error;
      }
      if (this.calls++ < MAX_MET) met.push(a, b);
      if (answer === 0) {
        this.tiedA = a;
        this.tiedB = b;
      } else if (typeof answer !== "number" || answer - answer !== 0) this.#noteOdd(a, b, answer);
      return answer;
    };
  }

  #noteOdd(a: unknown, b: unknown, answer: unknown): void {
    if (answer === true) this.trues++;
    else if (answer === false) this.falses++;
    else if (typeof answer === "bigint" || typeof answer === "symbol") this.failed = [a, b];
    else if (answer === Infinity || answer === -Infinity) this.hasInfiniteKey ||= typeof a !== "number";
    else if (answer === undefined || answer !== answer || isPromise(answer)) {
      this.voids++;
      this.firstVoid ??= { pair: [a, b], answer };
    }
  }
}
