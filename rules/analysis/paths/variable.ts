import { bare, bareAs, methodOf, someFormula, Unreadable, type Formula } from "../formulas/index.js";
import { isNamedLikeDate } from "../guesses/index.js";
import { isNone, isOnly, type Shape } from "../kinds/index.js";
import { hasType, type Node } from "../syntax/index.js";

/**
 * A set of pairs of sample values, one for each element, as a bit per pair. A path's knowledge of a term is such
 * a set, so that "not less" and "not equal" add up to "greater" with no rule saying so.
 */
export type Pairs = bigint;

export type Operator = "-" | "<" | "localeCompare" | "collator";

/** A yes-or-no question about one element's value. */
export interface Test {
  /** The question as written. */
  condition: Formula;
  passes: (value: unknown) => boolean;
}

/** A place where an operator orders the term. */
export interface Use {
  operator: Operator;
  node: Node | undefined;
  /** The answers about other terms that every path to here shares. */
  guards: Set<string>;
  /** What a path to here leaves possible. */
  pairs: Pairs;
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

const MAX_VALUES = 24;
const MAX_LITERALS = 8;
const LETTERS = ["a", "b", "c"];
const DATES = ["2001", "2002", "2003", "2001"].map((year) => new Date(`${year}-01-01`));
/** Something that the paths ask about, with enough sample values to give every combination of answers. */
export class Variable {
  values: readonly unknown[] = [];
  all: Pairs = 0n;
  /** What has been asked of it so far, which decides the samples. */
  readonly asked = new Set<Operator | "equal" | "truthy" | "bound">();
  readonly constants: unknown[] = [];
  readonly tests = new Map<string, Test>();
  readonly uses: Map<Node | undefined, Use> = new Map();
  private readonly known = new Map<string, Pairs>();

  constructor(
    readonly role: Role,
    /** The formula, over the first element if it was seen that way. */
    public term: Formula,
    readonly shape: Shape,
  ) {}

  get isOrdered(): boolean {
    return this.role.type === "term" ? this.asked.has("-") || this.asked.has("<") : this.role.type !== "free";
  }

  /** Notes a question, and tells whether that changed the samples. */
  note(
    question: Operator | "equal" | "truthy" | "bound" | undefined,
    constants: readonly unknown[] = [],
  ): boolean {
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
      (a, b) => !(isTwoGaps(a, b) && (ignoresGaps || (this.asked.has("equal") && a == b))),
    );
    return this.all !== before.all || this.values.some((value, at) => value !== before.values[at]);
  }

  where(name: string, holds: (a: unknown, b: unknown) => boolean): Pairs {
    let pairs = this.known.get(name);
    if (pairs === undefined) {
      const bits = this.values.flatMap((a) => this.values.map((b) => (holds(a, b) ? "1" : "0")));
      this.known.set(name, (pairs = BigInt(`0b${bits.reverse().join("")}`)));
    }
    return pairs;
  }

  has(pairs: Pairs, a: number, b: number): boolean {
    return ((pairs >> BigInt(a * this.values.length + b)) & 1n) === 1n;
  }

  /** The pairs that its operator puts in this order; 0 takes in those that it cannot order. */
  ordered(sign: number): Pairs {
    const subtracts = this.asked.has("-");
    return this.where(`order ${sign}`, (a, b) => {
      const [x, y] = (subtracts ? [Number(a), Number(b)] : [a, b]) as number[];
      return (x < y ? -1 : x > y ? 1 : 0) === sign;
    });
  }

  get identical(): Pairs {
    return this.where("===", (a, b) => a === b);
  }

  private samples(): unknown[] {
    switch (this.role.type) {
      case "collation":
        return LETTERS;
      case "helper":
        return [0, 1];
      case "free":
        return [false, true];
      case "opaque":
        // Infinity less itself is NaN, which an unknown function may return too.
        return [0, Infinity];
      case "term":
        return this.termSamples();
    }
  }

  private termSamples(): unknown[] {
    const { asked, constants, shape } = this;
    const core = bare(this.term);
    const isFlag = isOnly(shape, "boolean") || (shape.open && core.type === "call");
    if (asked.size === 1 && asked.has("truthy") && !constants.length) return [isFlag ? false : null, true];

    const isTested = asked.has("truthy") && !(isOnly(shape, "boolean") && !hasType(core, "member", "lookup"));
    const nones = [null, undefined].filter(
      (none) => (isTested || constants.includes(none)) && !(none === undefined && core.type === "element"),
    );
    const named = constants.filter((value) => value != null);
    const literals = shape.open ? [] : (shape.literals ?? []);
    const types = new Set(literals.map((value) => typeof value));
    const areComparable = types.size === 1 && !(types.has("string") && asked.has("-"));
    if (literals.length > 1 && literals.length <= MAX_LITERALS && areComparable)
      return [...nones, ...literals, ...named];

    // Two equal dates are not `===`. Without types, a date-like name is enough to allow for that.
    const mayBeObject = shape.kinds.some((kind) => kind === "date" || kind === "instance" || kind === "list");
    const isDate = mayBeObject || (shape.open && core.type === "member" && isNamedLikeDate(core.name));
    const twins = isDate && asked.has("equal") && this.isOrdered ? DATES : [];
    if (isOnly(shape, "date", "null", "undefined") && !named.length)
      return [...nones, ...(twins.length ? twins : DATES.slice(0, 3))];

    const needsNeighbours = this.isOrdered || asked.has("bound");
    const isText =
      !asked.has("-") &&
      (isOnly(shape, "string", "null", "undefined") ||
        (named.length > 0 && named.every((value) => typeof value === "string")));
    if (isText) {
      const neighbours = needsNeighbours ? named.map((value) => `${value as string} `) : [];
      return [...nones, ...LETTERS, "", ...named, ...neighbours];
    }
    const lowest = lowestInteger(core);
    const numbers = named.filter((value) => typeof value === "number");
    const gap = lowest === undefined ? 0.5 : 1;
    const neighbours = needsNeighbours
      ? numbers.flatMap((value) => [value - gap, value + gap, value + 2 * gap])
      : [];
    const infinite = someFormula(this.term, (inner) =>
      inner.type === "constant"
        ? Math.abs(Number(inner.value)) === Infinity
        : inner.type === "member" && inner.name.endsWith("_INFINITY"),
    );
    const plain = [1, 2, 3, 0, -1, ...neighbours, ...(infinite ? [Infinity] : [])].filter(
      (value) => value >= (lowest ?? -Infinity),
    );
    return [...nones, ...plain, ...named, ...twins];
  }
}

/** For a length or an index, the least value that it can have. */
function lowestInteger(term: Formula): number | undefined {
  if (bareAs(term, "member")?.name === "length") return 0;
  return /^(indexOf|lastIndexOf|findIndex)$/.test(methodOf(term)?.name ?? "") ? -1 : undefined;
}
