import { Sides, termId, Unreadable, type Formula, type FormulaOf } from "../formulas/index.js";
import { ANY, isOnly, type Shape } from "../kinds/index.js";
import { compare, type Node } from "../syntax/index.js";
import { Explorer } from "./explorer.js";
import type { Operator } from "./samples.js";
import { Variable, type Pairs, type Role } from "./variable.js";

/** The sign of an answer. Whether a tie is really NaN is asked only if the comparator goes on to tell the two apart. */
export interface Sign {
  value: number;
  isNaN?: (() => boolean) | undefined;
  /** The variable that it is the difference of. */
  subtracted?: Variable | undefined;
}

/** The questions that a path can ask about terms. */
export class Questions {
  /** The test of the `if` that is being decided. */
  branch: Node | undefined;

  /** The relations that the current path has asked about each term. */
  private relations = new Map<Variable, Set<Pairs | "equal">>();

  constructor(
    private readonly explorer: Explorer,
    private readonly shapeOf: (term: Formula) => Shape,
  ) {}

  startPath(): void {
    this.branch = undefined;
    this.relations = new Map();
  }

  /** Whether a value of one element, or of neither, is truthy. */
  isTruthy(term: Formula): boolean {
    if (term.sides === Sides.Neither) {
      const variable = this.explorer.variable(`free ${term.id}`, term, () => [{ type: "free" }, ANY]);
      this.explorer.note(variable, undefined);
      return this.explorer.ask(variable, variable.where("true", Boolean));
    }
    const variable = this.variableOf(term);
    this.explorer.note(variable, "truthy");
    return this.test(variable, term.sides, "truthy", term, Boolean);
  }

  /** `term operator value`, or with `isFlipped` the other way round. */
  comparesTo(
    condition: Formula,
    term: Formula,
    operator: string,
    value: unknown,
    isFlipped = false,
  ): boolean {
    const variable = this.variableOf(term);
    const isLoose = value == null && operator.length === 2;
    this.explorer.note(
      variable,
      /^[<>]/.test(operator) ? "bound" : undefined,
      isLoose ? [null, undefined] : [value],
    );
    const passes = (own: unknown) =>
      isFlipped ? compare(operator, value, own) : compare(operator, own, value);
    return this.test(
      variable,
      term.sides,
      `${isFlipped} ${operator} ${typeof value} ${String(value)}`,
      condition,
      passes,
    );
  }

  /** `a.x < b.x`, `b.x === a.x` and their like. */
  relates(whole: FormulaOf<"binary">): boolean {
    const { left, right } = whole;
    const isForward = left.sides === Sides.A;
    const variable = this.variableOf(isForward ? left : right);
    const isOrder = /^[<>]/.test(whole.operator);
    this.explorer.note(variable, isOrder ? "<" : "equal");
    if (isOrder) variable.uses.add(whole.node);
    const holds = (a: unknown, b: unknown) =>
      isForward ? compare(whole.operator, a, b) : compare(whole.operator, b, a);
    const pairs = variable.where(`${isForward} ${whole.operator}`, holds);

    // The last of `<`, `>` and `===` needs no asking, unless its author means to catch NaN and mixed kinds.
    const asked = this.relations.get(variable) ?? new Set();
    const isLast = asked.size === 2 && asked.add(isOrder ? pairs : "equal").size === 3;
    this.relations.set(variable, asked.add(isOrder ? pairs : "equal"));
    const isOpen = !isOnly(variable.shape, "string") && asked.has("equal");
    const known = this.explorer.facts.get(variable) ?? 0n;
    const isForced = !(known & (whole.operator.startsWith("!") ? pairs : ~pairs));
    if (isLast && isOpen && isForced && this.explorer.turnsAside(variable))
      return whole.operator.startsWith("!");

    return this.explorer.ask(variable, pairs);
  }

  /** The sign of `left - right`, or of a library's three-way comparison with `<`. */
  difference(whole: Formula, left: Formula, right: Formula, operator: "-" | "<" = "-"): Sign {
    const isForward = left.sides === Sides.A;
    const variable = this.variableOf(isForward ? left : right);
    this.explorer.note(variable, operator);
    variable.uses.add(whole.node);
    const sign = this.sign(variable, isForward);
    if (operator === "-") return { ...sign, subtracted: variable };
    const isNaN = () => {
      throw new Unreadable("tells 0 from the NaN that a library may give for two missing values");
    };
    return sign.value ? sign : { value: 0, isNaN };
  }

  /** The sign of `left.localeCompare(right, ...settings)`, or of a collator's answer. */
  collation(
    whole: Formula,
    operator: Operator,
    left: Formula,
    right: Formula,
    settings: readonly Formula[],
  ): Sign {
    const isForward = left.sides === Sides.A;
    const term = isForward ? left : right;
    const key = `collation ${termId(term)} ${settings.map(({ id }) => id).join()}`;
    const variable = this.explorer.variable(key, term, () => [
      { type: "collation", settings },
      this.shapeOf(term),
    ]);
    this.explorer.note(variable, operator);
    variable.uses.add(whole.node);
    return this.sign(variable, isForward);
  }

  /** The sign of a formula over both elements, taken as a whole. */
  outcome(whole: Formula, role: () => Role): Sign {
    const variable = this.explorer.variable(`outcome ${whole.id}`, whole, () => [role(), ANY]);
    this.explorer.note(variable, "-");
    return this.sign(variable, true);
  }

  private sign(variable: Variable, isForward: boolean): Sign {
    const sign = [-1, 1].find((sign) => this.explorer.ask(variable, variable.ordered(sign)));
    if (sign) return { value: isForward ? sign : -sign };
    const givesNaN = (a: unknown, b: unknown) =>
      variable.asked.has("-") && Number.isNaN(Number(a) - Number(b));
    return { value: 0, isNaN: () => this.explorer.ask(variable, variable.where("NaN", givesNaN)) };
  }

  private variableOf(term: Formula): Variable {
    return this.explorer.variable(termId(term), term, () => [{ type: "term" }, this.shapeOf(term)]);
  }

  private test(
    variable: Variable,
    side: Sides,
    name: string,
    condition: Formula,
    passes: (value: unknown) => boolean,
  ): boolean {
    const known = variable.tests.get(name);
    const place = this.branch ?? (condition.type === "local" ? undefined : condition.node);
    if (known?.condition.sides !== Sides.A)
      variable.tests.set(name, { condition, passes, places: known?.places ?? new Set() });
    if (place) variable.tests.get(name)!.places.add(place);
    return this.explorer.ask(
      variable,
      variable.where(`${side} ${name}`, (a, b) => passes(side === Sides.A ? a : b)),
    );
  }
}
