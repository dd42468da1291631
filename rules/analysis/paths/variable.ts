import { Unreadable, type Formula } from "../formulas/index.js";
import { isNone, SAMPLES, type Shape } from "../kinds/index.js";
import type { Node } from "../syntax/index.js";
import { likelySamples, warySamples, type Question } from "./samples.js";

/**
 * A set of pairs of sample values, one for each element, as a bit per pair. A path's knowledge of a term is such
 * a set, so that "not less" and "not equal" add up to "greater" with no rule saying so.
 */
export type Pairs = bigint;

/** A yes-or-no question about one element's value. */
export interface Test {
  /** The question as written. */
  condition: Formula;
  passes: (value: unknown) => boolean;
  /** The code that asks it, of either element. */
  places: Set<Node>;
}

export type Role =
  /** A term that is compared or tested directly. */
  | { type: "term" }
  /** A term's place in a locale's order. */
  | { type: "collation"; settings: readonly Formula[] }
  /** A helper's answer, where the helper is a key order by itself. */
  | { type: "helper" }
  /** An answer about both elements that cannot be looked into. */
  | { type: "opaque" }
  /** A condition that involves neither element. */
  | { type: "free" };

const MAX_VALUES = 32;
/** Something that the paths ask about, with enough sample values to give every combination of answers. */
export class Variable {
  values: readonly unknown[] = [];
  all: Pairs = 0n;
  /** What has been asked of it so far, which decides the samples. */
  readonly asked = new Set<Question>();
  /** Whether its difference is only looked at, and not handed to the sort, which refuses a bigint. */
  mayBeBigint = false;
  readonly constants: unknown[] = [];
  readonly tests = new Map<string, Test>();
  /** The places where an operator orders it. */
  readonly uses: Set<Node | undefined> = new Set();
  private readonly known = new Map<string, Pairs>();

  constructor(
    readonly role: Role,
    /** The formula, over the first element if it was seen that way. */
    public term: Formula,
    readonly shape: Shape,
    /** Whether its samples take in the values that its shape rules out. */
    readonly isWary: boolean,
  ) {}

  get isOrdered(): boolean {
    return this.role.type === "term" ? this.asked.has("-") || this.asked.has("<") : this.role.type !== "free";
  }

  /** Notes a question, and tells whether that changed the samples. */
  note(question: Question | undefined, constants: readonly unknown[] = []): boolean {
    const fresh = constants.filter((value) => !this.constants.includes(value));
    if (this.values.length && !fresh.length && (!question || this.asked.has(question))) return false;
    if (question) this.asked.add(question);
    this.constants.push(...fresh);

    const before = { values: this.values, all: this.all };
    this.values = [...new Set(this.samples())];
    if (this.values.length > MAX_VALUES) throw new Unreadable("tests too many constants");
    this.known.clear();
    // A comparator that asks `===` first takes its missing values to be all alike.
    const isTwoGaps = (a: unknown, b: unknown) => !a && !b && a !== b && (a == null || b == null);
    const showsBoth = this.shape.shown.some(isNone) && this.shape.shown.includes("boolean");
    const ignoresGaps =
      this.asked.has("equal") && !showsBoth && this.constants.every((value) => value != null);
    this.all = this.where(
      "all",
      (a, b) => this.isWary || !(isTwoGaps(a, b) && (ignoresGaps || (this.asked.has("equal") && a == b))),
    );
    return this.all !== before.all || this.values.some((value, at) => !Object.is(value, before.values[at]));
  }

  where(name: string, holds: (a: unknown, b: unknown) => boolean): Pairs {
    let pairs = this.known.get(name);
    if (pairs === undefined) {
      let bits = "";
      for (const a of this.values) for (const b of this.values) bits = (holds(a, b) ? "1" : "0") + bits;
      this.known.set(name, (pairs = BigInt(`0b${bits}`)));
    }
    return pairs;
  }

  has(pairs: Pairs, a: number, b: number): boolean {
    return ((pairs >> BigInt(a * this.values.length + b)) & 1n) === 1n;
  }

  /** The same pairs, with the two elements exchanged. */
  swapped(pairs: Pairs): Pairs {
    return this.where(`swapped ${pairs}`, (a, b) =>
      this.has(pairs, this.values.indexOf(b), this.values.indexOf(a)),
    );
  }

  /** The pairs that its operator puts in this order; 0 takes in those that it cannot order. */
  ordered(sign: number): Pairs {
    const subtracts = this.asked.has("-");
    const read = (value: unknown) =>
      (subtracts && typeof value !== "bigint" ? Number(value) : value) as number;
    return this.where(`order ${sign}`, (a, b) => {
      const [x, y] = [read(a), read(b)];
      return (x < y ? -1 : x > y ? 1 : 0) === sign;
    });
  }

  get identical(): Pairs {
    return this.where("===", (a, b) => a === b);
  }

  private samples(): unknown[] {
    switch (this.role.type) {
      case "collation":
        return SAMPLES.string;
      case "helper":
        return this.isWary ? [0, Infinity] : [0, 1];
      case "free":
        return [false, true];
      case "opaque":
        // Infinity less itself is NaN, which an unknown function may return too.
        return [0, Infinity];
      case "term":
        return this.isWary ? warySamples(this) : likelySamples(this);
    }
  }
}
