import { Sides } from "../formulas/index.js";
import type { Node } from "../syntax/index.js";
import type { Execution } from "./execution.js";
import { Interpreter } from "./interpreter.js";
import type { Sample } from "./sample.js";
import { isPrimitive, Thrown, Unsupported, type Value } from "./value.js";

/** How one call of the comparator ended. A throw has no sign. */
export type Answer = { run: Execution } & (
  { sign: number; value: Value; thrown?: undefined } | { sign?: undefined; value?: undefined; thrown: Thrown }
);

/** A comparator's answers for the elements of one sample, each worked out when it is first asked for. */
export class Answers {
  private readonly interpreter: Interpreter;
  private readonly known = new Map<number, Answer | undefined>();

  constructor(
    readonly sample: Sample,
    readonly comparator: Node,
  ) {
    this.interpreter = new Interpreter(sample);
  }

  /** `undefined` if the run cannot be followed. */
  of(x: number, y: number): Answer | undefined {
    const id = 1024 * x + y;
    if (!this.known.has(id)) this.known.set(id, this.compare(x, y));
    return this.known.get(id);
  }

  private compare(x: number, y: number): Answer | undefined {
    const { interpreter, sample, comparator } = this;
    try {
      const value = interpreter.compare(comparator, [sample.element(x, Sides.A), sample.element(y, Sides.B)]);
      const { run } = interpreter;
      // The sort converts the answer with unary plus.
      if (typeof value.raw === "bigint") return { run, thrown: new Thrown(comparator, value) };
      return isPrimitive(value.raw) ? { run, value, sign: Math.sign(Number(value.raw)) || 0 } : undefined;
    } catch (signal) {
      if (signal instanceof Thrown) return { run: interpreter.run, thrown: signal };
      // A bigint that is divided by zero, or a stack that overflows, owes more to the sample than to the code.
      if (signal instanceof Unsupported || signal instanceof RangeError) return undefined;
      throw signal;
    }
  }
}
