import { isCollation } from "../built-ins/index.js";
import {
  argumentOf,
  argumentOfGlobal,
  bare,
  bareAs,
  binary,
  constant,
  fixedValue,
  FormulaCache,
  isCondition,
  isOneSided,
  isPair,
  isSureNumber,
  negated,
  operandsOf,
  outcomesOf,
  runFunction,
  Sides,
  someFormula,
  sureKindOf,
  Unreadable,
  type Bare,
  type Closure,
  type Formula,
  type FormulaOf,
  type Machine,
} from "../formulas/index.js";
import { isOnly, type Shape } from "../kinds/index.js";
import { compare, COMPARISONS, type FunctionNode, type Node } from "../syntax/index.js";
import { Explorer } from "./explorer.js";
import { keyComparisonOf, type KeyComparison } from "./library.js";
import { collationOf, differenceIn, enumValue, isStable, isTieBreak } from "./operands.js";
import type { Ending } from "./path.js";
import { Questions, type Sign } from "./questions.js";
import type { Role } from "./variable.js";

/** What a path knows of a value: all of it, only its sign, or only that it is falsy. */
interface Known extends Omit<Sign, "value"> {
  value: unknown;
  precision: "exact" | "sign" | "falsy";
  /** Set on the answer of a function that cannot be read. */
  mayBeNone?: boolean;
}

/** An operator whose operands should have been one term over `a` and `b`, and are not. */
export interface Mismatch {
  whole: Formula;
  left: Formula;
  right: Formula;
}

export interface Settings {
  shapeOf: (term: Formula) => Shape;
  /** The function that an expression is, if it is to be read. */
  functionAt: (node: Node) => FunctionNode | undefined;
  /** Whether types and annotations count for nothing. */
  isWary: boolean;
  spend: () => void;
  mended: ReadonlySet<Node>;
  /** If given, a helper's call is one question and not many, and so is a compound test of one element. */
  summarize?: ((helperCall: FormulaOf<"call">) => Role) | undefined;
}

class ReturnsTerm {}

const MAX_CALL_DEPTH = 8;
const exact = (value: unknown): Known => ({ value, precision: "exact" });
const signed = (sign: Sign): Known => ({ ...sign, precision: "sign" });
const settled = (known: Known): Known => (known.isNaN?.() ? { ...known, value: NaN } : known);

/** Works out formulas along one path, asking a question wherever the answer depends on the elements. */
export class Evaluator implements Machine {
  readonly mismatches = new Map<string, Mismatch>();
  /** For each comparison and each tie-break that a path has come to, whether any path lets it decide. */
  readonly decides: Map<Node, boolean> = new Map();
  readonly cache = new FormulaCache();

  readonly spend: () => void;
  readonly mended: ReadonlySet<Node>;
  readonly provesLoops: boolean;
  private readonly questions: Questions;
  private known = new Map<Formula, Known>();
  private depth = 0;

  constructor(
    private readonly explorer: Explorer,
    private readonly settings: Settings,
  ) {
    ({ spend: this.spend, mended: this.mended, isWary: this.provesLoops } = settings);
    this.questions = new Questions(explorer, settings.shapeOf);
  }

  /** Follows the current path through a call of the comparator. */
  end(comparatorCall: FormulaOf<"call">): Ending {
    this.known = new Map();
    this.depth = 0;
    this.questions.startPath();
    try {
      const { value } = this.inline(comparatorCall, true) ?? this.evaluate(comparatorCall);
      return { type: "sign", sign: Math.sign(Number(value)) || 0, returned: value };
    } catch (signal) {
      if (signal instanceof ReturnsTerm) return { type: "term" };
      throw signal;
    }
  }

  holds(wrapped: Formula, place?: Node): boolean {
    if (place) {
      this.questions.branch = place;
      const holds = this.holds(wrapped);
      this.questions.branch = undefined;
      return holds;
    }
    this.spend();
    const formula = bare(wrapped);
    if (formula.type === "constant") return Boolean(formula.value);
    if (formula.type === "unary" && formula.operator === "!") return !this.holds(formula.argument);
    const comparison =
      formula.type === "binary" && formula.operator in COMPARISONS ? this.comparison(formula) : undefined;
    if (comparison !== undefined) return comparison;

    const isWhole =
      formula.sides === Sides.Neither || (isOneSided(formula) && this.settings.summarize !== undefined);
    if (formula.type === "logical" && formula.operator !== "??" && !isWhole) {
      const { operator, left, right } = formula;
      const goesOn = this.holds(left) === (operator === "&&");
      if (isTieBreak(formula)) this.tally(formula, goesOn);
      return goesOn ? this.holds(right) : operator === "||";
    }
    const converted = argumentOfGlobal("Boolean", formula);
    if (converted) return this.holds(converted);
    const isSign =
      formula.type === "conditional" &&
      [formula.consequent, formula.alternate].every((branch) => bareAs(branch, "constant"));
    if (formula.sides === Sides.Both || isSign) return Boolean(this.evaluate(formula).value);
    // `x !== y` is asked as `x === y`, so that both spellings are about one variable.
    const isNegated = formula.type === "binary" && formula.operator.startsWith("!");
    return this.questions.isTruthy(isNegated ? negated(formula) : wrapped) !== isNegated;
  }

  /** `undefined` for a comparison that is best asked as a whole. */
  private comparison(formula: FormulaOf<"binary">): boolean | undefined {
    const { operator: name, left, right, sides } = formula;
    const [x, y] = [this.fixed(left), this.fixed(right)];
    if (x && y) return compare(name, x.value, y.value);
    if (sides === Sides.Both) {
      if (isPair(left, right) && !isCondition(left)) {
        const holds = this.questions.relates(formula);
        if (!name.startsWith("=")) this.tally(formula, holds);
        return holds;
      }
      if (this.isMismatch(formula, left, right)) return Boolean(this.opaque(formula).value);
      const [x, y] = [left, right].map((side) => settled(this.lookedAt(side, /^[<>]/.test(name))));
      const isZero = (known: Known) => known.precision === "exact" && known.value === 0;
      const isClear = (one: Known, other: Known) =>
        one.precision === "exact" || (one.precision === "sign" && isZero(other));
      if (!isClear(x, y) || !isClear(y, x))
        throw new Unreadable("looks at the size of a difference, not just its sign");
      return compare(name, x.value, y.value);
    }

    if (/^[<>]/.test(name)) this.isMismatch(formula, left, right);
    const fixed = x ?? y;
    if (!fixed || sides === Sides.Neither) return undefined;
    const term = x ? right : left;
    const subject = argumentOf("typeof", term);
    if (subject && fixed.value === "undefined" && /^[!=]/.test(name)) {
      return this.questions.comparesTo(formula, subject, name.padEnd(3, "="), undefined);
    }
    return this.questions.comparesTo(formula, term, name, fixed.value, x !== undefined);
  }

  private evaluate(wrapped: Formula): Known {
    this.spend();
    const formula = bare(wrapped);
    let known = this.known.get(formula);
    if (!known) this.known.set(formula, (known = this.compute(formula, wrapped)));
    return known;
  }

  private compute(formula: Bare, wrapped: Formula): Known {
    const { type, sides } = formula;
    const fixed = this.fixed(formula);
    if (fixed) return exact(fixed.value);
    if (isCondition(formula) || (type === "binary" && formula.operator in COMPARISONS))
      return exact(this.holds(formula));
    if (type === "conditional") {
      if (this.settings.summarize && this.isOpaqueCall(formula.test)) return this.opaque(formula);
      return this.evaluate(this.holds(bare(formula.test)) ? formula.consequent : formula.alternate);
    }
    if (type === "logical") return this.logical(formula);
    if (type === "unary" && (formula.operator === "-" || formula.operator === "+")) {
      // An opaque comparator need not be antisymmetric, so its negation is not the same as swapping its arguments.
      if (this.isOpaqueCall(formula.argument)) return this.opaque(formula);
      return this.scaled(this.evaluate(formula.argument), exact(formula.operator === "-" ? -1 : 1));
    }
    const result =
      type === "binary" ? this.arithmetic(formula) : type === "call" ? this.call(formula) : undefined;
    if (result && (result.precision === "sign" || type === "call") && sides === Sides.Both)
      this.tally(formula, Boolean(result.value));
    if (result) return result;
    if (sides === Sides.Both) return this.opaque(formula);

    const shape = this.settings.shapeOf(wrapped);
    const { isWary } = this.settings;
    if (isWary ? sureKindOf(wrapped) === "boolean" : isOnly(shape, "boolean"))
      return exact(this.holds(wrapped));
    if (sides !== Sides.Neither) throw new ReturnsTerm();
    const values = isWary
      ? outcomesOf(wrapped).map((outcome) => outcome && this.fixed(outcome)?.value)
      : isOnly(shape, "number") && shape.literals;
    if (!values || !values.every((value) => value === 1 || value === -1))
      throw new Unreadable("depends on a value that is not provably a boolean or ±1");
    return exact(this.questions.isTruthy(binary(wrapped, "<", constant(0))) ? -1 : 1);
  }

  private tally({ node }: Formula, decides: boolean): void {
    if (node) this.decides.set(node, decides || this.decides.get(node) === true);
  }

  private logical(formula: FormulaOf<"logical">): Known {
    const { left, right, node } = formula;
    const name = node && this.mended.has(node) ? "||" : formula.operator;

    if (name === "??") {
      const known = this.evaluate(left);
      if (known.precision === "exact" && known.value == null)
        return (this.tally(formula, true), this.evaluate(right));
      const mayBeNone =
        known.mayBeNone ||
        someFormula(left, (link) => link.type === "member" && link.optional && isCollation(link.name));
      if (known.precision === "falsy" || (mayBeNone && this.fixed(right)?.value !== 0))
        throw new Unreadable("falls back with `??`");
      if (isTieBreak(formula)) this.tally(formula, false);
      return known;
    }
    const goesOn = this.holds(left) === (name === "&&");
    if (isTieBreak(formula)) this.tally(formula, goesOn);
    if (goesOn) return this.evaluate(right);
    return name === "||" || (left.sides === Sides.Both && !bareAs(left, "logical"))
      ? this.evaluate(left)
      : { value: NaN, precision: "falsy" };
  }

  private arithmetic(formula: FormulaOf<"binary">): Known | undefined {
    const { operator: name, left, right } = formula;
    if (name === "*" || name === "/") {
      const [x, y] = [this.evaluate(left), this.evaluate(right)];
      return name === "*"
        ? this.scaled(x, y)
        : y.precision === "exact" && y.value
          ? this.scaled(x, exact(1 / Number(y.value)))
          : undefined;
    }
    if (name !== "-" && name !== "+") return undefined;

    const [minuend, subtrahend] = differenceIn(formula, this.settings.shapeOf) ?? [];
    if (minuend && subtrahend) {
      if (isPair(minuend, subtrahend) && !this.isTest(minuend))
        return signed(this.questions.difference(formula, minuend, subtrahend));
      if (this.isMismatch(formula, minuend, subtrahend)) return undefined;
    }

    const [x, y] = [left, right].map((side) => settled(this.evaluate(side)));
    if (typeof x.value === "string" || typeof y.value === "string") return undefined;
    const isZero = ({ precision, value }: Known) => precision !== "falsy" && value === 0;
    const isExact = x.precision === "exact" && y.precision === "exact";
    if (!isExact && !isZero(x) && !isZero(y)) throw new Unreadable("adds up differences");
    return {
      value: Number(x.value) + Number(y.value) * (name === "-" ? -1 : 1),
      precision: isExact ? "exact" : "sign",
    };
  }

  private fixed(formula: Formula): { value: unknown } | undefined {
    return fixedValue(formula) ?? enumValue(formula, this.settings.shapeOf);
  }

  private scaled(x: Known, y: Known): Known {
    const precision = [x, y].find((known) => known.precision !== "exact")?.precision ?? "exact";
    const isNaN = () => x.isNaN?.() === true || y.isNaN?.() === true;
    return {
      value: Number(x.value) * Number(y.value),
      precision,
      isNaN,
      subtracted: x.subtracted ?? y.subtracted,
    };
  }

  /** Evaluates what `Number` or `<` then reads, which they do of a bigint too. */
  private lookedAt(formula: Formula, takesBigint = true): Known {
    const known = this.evaluate(formula);
    if (known.subtracted && takesBigint) known.subtracted.mayBeBigint = true;
    return known;
  }

  private call(formula: FormulaOf<"call">): Known | undefined {
    const [converted, ofSign] = [argumentOfGlobal("Number", formula), argumentOfGlobal("Math.sign", formula)];
    if (converted) return this.scaled(this.lookedAt(converted), exact(1));
    const known = ofSign && this.evaluate(ofSign);
    if (known) return { ...exact(Math.sign(Number(known.value))), isNaN: known.isNaN };
    const keys = keyComparisonOf(formula);
    if (keys) return this.byKeys(formula, keys);
    const collation = collationOf(formula, this.settings.shapeOf);
    if (collation) {
      const { operator, left, right, settings } = collation;
      if (isPair(left, right))
        return signed(this.questions.collation(formula, operator, left, right, settings));
      this.isMismatch(formula, left, right);
      return undefined;
    }
    const { summarize } = this.settings;
    if (formula.sides !== Sides.Both || this.isOpaqueCall(formula)) return undefined;
    return summarize
      ? signed(this.questions.outcome(formula, () => summarize(formula)))
      : this.inline(formula);
  }

  private byKeys(whole: Formula, { orders, left, right }: KeyComparison): Known | undefined {
    if (!isPair(left, right)) return undefined;
    if (orders in COMPARISONS) return exact(this.holds(binary(left, orders, right)));
    const operator = orders === "-" || isSureNumber(left) ? "-" : "<";
    return signed(this.questions.difference(whole, left, right, operator));
  }

  /** Runs the called function, if it can be found. */
  private inline({ callee, args }: FormulaOf<"call">, isOutermost = false): Known | undefined {
    const closure = this.closureOf(callee);
    if (!closure || args.some(({ node }) => node?.type === "SpreadElement")) return undefined;
    if (++this.depth > MAX_CALL_DEPTH) throw new Unreadable("is recursive");
    const join =
      isOutermost && this.settings.summarize ? (state: readonly unknown[]) => this.join(state) : undefined;
    const result = runFunction(this, closure.fn, args, closure.env, join);
    const alternatives = join ? operandsOf("||", result) : [result];
    const decisive = alternatives
      .slice(0, -1)
      .find((operand) => (join?.([result, operand]), this.holds(operand)));
    const known = this.evaluate(decisive ?? alternatives[alternatives.length - 1]);
    this.depth--;
    return known;
  }

  private join(state: readonly unknown[]): void {
    this.explorer.join(state);
    // What was worked out for one path need not hold for those that have joined it.
    this.known = new Map();
  }

  private closureOf(wrapped: Formula): Closure | undefined {
    const formula = bare(wrapped);
    if (formula.type === "function") return formula.closure;
    if (formula.type === "conditional")
      return this.closureOf(this.holds(formula.test) ? formula.consequent : formula.alternate);
    if (formula.type === "call") {
      // A factory runs once, so only what stays the same from then on may be read again in a key.
      const factory = this.closureOf(formula.callee);
      const made =
        factory && bareAs(runFunction(this, factory.fn, formula.args, factory.env), "function")?.closure;
      return made && [...(made.env?.values() ?? [])].every(isStable) ? made : undefined;
    }
    const fn =
      formula.node &&
      !someFormula(formula, ({ type }) => type === "local") &&
      this.settings.functionAt(formula.node);
    return fn ? { fn } : undefined;
  }

  private isOpaqueCall(wrapped: Formula): boolean {
    const made = bareAs(wrapped, "call");
    if (made?.sides !== Sides.Both || argumentOfGlobal("Number", made) || argumentOfGlobal("Math.sign", made))
      return false;
    return (
      !keyComparisonOf(made) && !collationOf(made, this.settings.shapeOf) && !this.closureOf(made.callee)
    );
  }

  /** Whether a value is settled by a test that other parts of the comparator may make too. */
  private isTest(term: Formula): boolean {
    const choice = bareAs(term, "conditional");
    const isRank = choice && bareAs(choice.consequent, "constant") && bareAs(choice.alternate, "constant");
    return isCondition(term) || (isRank !== undefined && this.settings.summarize !== undefined);
  }

  /** Notes operands that are one-sided and yet no pair. */
  private isMismatch(whole: Formula, left: Formula, right: Formula): boolean {
    const isPlain = (operand: Formula) => isOneSided(operand) && !this.isTest(operand);
    if (!isPlain(left) || !isPlain(right)) return false;
    this.mismatches.set(whole.id, { whole, left, right });
    return true;
  }

  private opaque(formula: Formula): Known {
    return { ...signed(this.questions.outcome(formula, () => ({ type: "opaque" }))), mayBeNone: true };
  }
}
