import type { Node } from "../ast.js";
import { isOnly, type Shape } from "../kinds/shape.js";
import { globalName, resolveFunction } from "../scope.js";
import type { Source } from "../source.js";
import {
  bare,
  binary,
  constant,
  isCondition,
  isOneSided,
  Sides,
  someExpr,
  Unreadable,
  type Expr,
} from "./expr.js";
import {
  enumValue,
  alternativesOf,
  differenceIn,
  dateDifferenceOf,
  collationOf,
  fixedValue,
  isStable,
} from "./operands.js";
import type { Explorer } from "./explorer.js";
import type { Ending } from "./paths.js";
import { compare, COMPARISONS, isPair, positiveForm, Questions } from "./questions.js";
import { runFunction, type Machine } from "./run-function.js";
import type { Role } from "./variable.js";
import { FormulaCache } from "./formula-cache.js";

/** What a path knows of a value: all of it, only its sign, or only that it is falsy. */
interface Known {
  value: unknown;
  precision: "exact" | "sign" | "falsy";
}

/** An operator whose operands should have been one term over `a` and `b`, and are not. */
export interface Mismatch {
  whole: Expr;
  left: Expr;
  right: Expr;
}

export interface Settings {
  source: Source;
  shapeOf: (term: Expr) => Shape;
  spend: () => void;
  mended: ReadonlySet<Node>;
  /** If given, a helper's call is one question and not many, and so is a compound test of one element. */
  summarize?: ((helperCall: Expr) => Role) | undefined;
}

class ReturnsTerm {}

const MAX_CALL_DEPTH = 8;
const exact = (value: unknown): Known => ({ value, precision: "exact" });
const signed = (value: number): Known => ({ value, precision: "sign" });

/** Works out formulas along one path, asking a question wherever the answer depends on the elements. */
export class Evaluator implements Machine {
  readonly mismatches = new Map<string, Mismatch>();
  readonly cache = new FormulaCache();
  readonly source: Source;
  readonly spend: () => void;
  readonly mended: ReadonlySet<Node>;
  private readonly questions: Questions;
  private known = new Map<Expr, Known>();
  private depth = 0;

  constructor(
    private readonly explorer: Explorer,
    private readonly settings: Settings,
  ) {
    ({ source: this.source, spend: this.spend, mended: this.mended } = settings);
    this.questions = new Questions(explorer, settings.shapeOf);
  }

  /** Follows the current path through a call of the comparator. */
  end(comparatorCall: Expr): Ending {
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

  holds(wrapped: Expr): boolean {
    this.spend();
    const expr = bare(wrapped);
    const { type, name, operands } = expr;
    if (type === "constant") return Boolean(expr.value);
    if (type === "unary" && name === "!") return !this.holds(operands[0]);
    const comparison = type === "binary" && name in COMPARISONS ? this.comparison(expr) : undefined;
    if (comparison !== undefined) return comparison;

    const isWhole =
      expr.sides === Sides.Neither || (isOneSided(expr) && this.settings.summarize !== undefined);
    if (type === "logical" && name !== "??" && !isWhole) {
      return this.holds(operands[0])
        ? name === "||" || this.holds(operands[1])
        : name === "||" && this.holds(operands[1]);
    }
    if (this.isGlobalCall(expr, "Boolean")) return this.holds(operands[1]);
    if (expr.sides === Sides.Both) return Boolean(this.evaluate(expr).value);
    const { condition, isNegated } = positiveForm(wrapped);
    return this.questions.isTruthy(condition) !== isNegated;
  }

  /** `undefined` for a comparison that is best asked as a whole. */
  private comparison(expr: Expr): boolean | undefined {
    const { name, operands, sides } = expr;
    const [left, right] = operands;
    if (sides === Sides.Both) {
      if (isPair(left, right) && !isCondition(left)) return this.questions.relates(expr, left, right);
      if (this.isMismatch(expr, left, right)) return Boolean(this.opaque(expr).value);
      const [x, y] = [this.evaluate(left), this.evaluate(right)];
      const isZero = (known: Known) => known.precision === "exact" && known.value === 0;
      const isClear = (one: Known, other: Known) =>
        one.precision === "exact" || (one.precision === "sign" && isZero(other));
      if (!isClear(x, y) || !isClear(y, x))
        throw new Unreadable("looks at the size of a difference, not just its sign");
      return compare(name, x.value, y.value);
    }

    if (/^[<>]/.test(name)) this.isMismatch(expr, left, right);
    const [x, y] = [this.fixed(left), this.fixed(right)];
    if (x && y) return compare(name, x.value, y.value);
    const fixed = x ?? y;
    if (!fixed || sides === Sides.Neither) return undefined;
    const term = x ? right : left;
    const {
      type,
      name: operator,
      operands: [subject],
    } = bare(term);
    if (type === "unary" && operator === "typeof" && fixed.value === "undefined" && /^[!=]/.test(name)) {
      return this.questions.comparesTo(expr, subject, name.padEnd(3, "="), undefined);
    }
    return this.questions.comparesTo(expr, term, name, fixed.value, x !== undefined);
  }

  private evaluate(wrapped: Expr): Known {
    this.spend();
    const expr = bare(wrapped);
    let known = this.known.get(expr);
    if (!known) this.known.set(expr, (known = this.compute(expr, wrapped)));
    return known;
  }

  private compute(expr: Expr, wrapped: Expr): Known {
    const { type, name, operands, sides } = expr;
    const fixed = this.fixed(expr);
    if (fixed) return exact(fixed.value);
    if (isCondition(expr) || (type === "binary" && name in COMPARISONS)) return exact(this.holds(expr));
    if (type === "conditional") {
      const test = bare(operands[0]);
      if (this.settings.summarize && test.type === "call" && this.isOpaqueCall(test))
        return this.opaque(expr);
      return this.evaluate(operands[this.holds(test) ? 1 : 2]);
    }
    if (type === "logical") return this.logical(expr);
    if (type === "unary" && (name === "-" || name === "+")) {
      // An opaque comparator need not be antisymmetric, so its negation is not the same as swapping its arguments.
      if (bare(operands[0]).type === "call" && this.isOpaqueCall(bare(operands[0]))) return this.opaque(expr);
      return this.scaled(this.evaluate(operands[0]), exact(name === "-" ? -1 : 1));
    }
    const result = type === "binary" ? this.arithmetic(expr) : type === "call" ? this.call(expr) : undefined;
    if (result) return result;
    if (sides === Sides.Both) return this.opaque(expr);

    const shape = this.settings.shapeOf(wrapped);
    if (isOnly(shape, "boolean")) return exact(this.holds(wrapped));
    if (sides !== Sides.Neither) throw new ReturnsTerm();
    if (!isOnly(shape, "number") || !shape.literals?.every((value) => value === 1 || value === -1)) {
      throw new Unreadable("depends on a value that is not provably a boolean or ±1");
    }
    return exact(this.questions.isTruthy(binary(wrapped, "<", constant(0))) ? -1 : 1);
  }

  private logical({ name, operands: [left, right] }: Expr): Known {
    if (name === "??") {
      const known = this.evaluate(left);
      if (known.precision === "exact") return known.value == null ? this.evaluate(right) : known;
      if (this.fixed(right)?.value === 0 && !Number.isNaN(known.value)) return known;
      throw new Unreadable("falls back with `??`");
    }
    if (this.holds(left) === (name === "&&")) return this.evaluate(right);
    return name === "||" || bare(left).sides === Sides.Both
      ? this.evaluate(left)
      : { value: NaN, precision: "falsy" };
  }

  private arithmetic(expr: Expr): Known | undefined {
    const [left, right] = expr.operands;
    const { name } = expr;
    if (name === "*" || name === "/") {
      const [x, y] = [this.evaluate(left), this.evaluate(right)];
      return name === "*"
        ? this.scaled(x, y)
        : y.precision === "exact" && y.value
          ? this.scaled(x, exact(1 / Number(y.value)))
          : undefined;
    }
    if (name !== "-" && name !== "+") return undefined;

    const [minuend, subtrahend] = differenceIn(expr, this.settings.shapeOf) ?? [];
    if (minuend && subtrahend) {
      if (isPair(minuend, subtrahend) && !this.isTest(minuend))
        return signed(this.questions.difference(expr, minuend, subtrahend));
      if (this.isMismatch(expr, minuend, subtrahend)) return undefined;
    }

    const [x, y] = [this.evaluate(left), this.evaluate(right)];
    if (typeof x.value === "string" || typeof y.value === "string") return undefined;
    const isZero = ({ precision, value }: Known) => precision !== "falsy" && value === 0;
    const isExact = x.precision === "exact" && y.precision === "exact";
    if (!isExact && !isZero(x) && !isZero(y)) throw new Unreadable("adds up differences");
    return {
      value: Number(x.value) + Number(y.value) * (name === "-" ? -1 : 1),
      precision: isExact ? "exact" : "sign",
    };
  }

  private fixed(expr: Expr): { value: unknown } | undefined {
    return fixedValue(this.source, expr) ?? enumValue(expr, this.settings.shapeOf);
  }

  private scaled(x: Known, y: Known): Known {
    const precision = [x, y].find((known) => known.precision !== "exact")?.precision ?? "exact";
    return { value: Number(x.value) * Number(y.value), precision };
  }

  private call(expr: Expr): Known | undefined {
    const [, argument] = expr.operands;
    if (this.isGlobalCall(expr, "Number")) return this.scaled(this.evaluate(argument), exact(1));
    if (this.isGlobalCall(expr, "Math.sign")) return exact(Math.sign(Number(this.evaluate(argument).value)));
    const dates = dateDifferenceOf(expr);
    if (dates && isPair(...dates)) return signed(this.questions.difference(expr, ...dates));
    const collation = collationOf(this.source, expr, this.settings.shapeOf);
    if (collation) {
      const { operator, left, right, settings } = collation;
      if (isPair(left, right)) return signed(this.questions.collation(expr, operator, left, right, settings));
      this.isMismatch(expr, left, right);
      return undefined;
    }
    const { summarize } = this.settings;
    if (expr.sides !== Sides.Both || this.isOpaqueCall(expr)) return undefined;
    return summarize ? signed(this.questions.outcome(expr, () => summarize(expr))) : this.inline(expr);
  }

  /** Runs the called function, if it can be found. */
  private inline({ operands: [callee, ...args] }: Expr, isOutermost = false): Known | undefined {
    const closure = this.closureOf(callee);
    if (!closure || args.some(({ node }) => node?.type === "SpreadElement")) return undefined;
    if (++this.depth > MAX_CALL_DEPTH) throw new Unreadable("is recursive");
    const join =
      isOutermost && this.settings.summarize ? (state: readonly unknown[]) => this.join(state) : undefined;
    const result = runFunction(this, closure.fn, args, closure.env, join);
    const alternatives = join ? alternativesOf(result) : [result];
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

  private closureOf(
    wrapped: Expr,
  ): (Partial<Expr["closure"]> & Pick<NonNullable<Expr["closure"]>, "fn">) | undefined {
    const { type, node, operands, closure } = bare(wrapped);
    if (closure) return closure;
    if (type === "conditional") return this.closureOf(operands[this.holds(operands[0]) ? 1 : 2]);
    if (type === "call") {
      // A factory runs once, so only what stays the same from then on may be read again in a key.
      const factory = this.closureOf(operands[0]);
      const made = factory && bare(runFunction(this, factory.fn, operands.slice(1), factory.env)).closure;
      return made && [...made.env.values()].every((held) => isStable(this.source, held)) ? made : undefined;
    }
    const isOutside = node && !someExpr(bare(wrapped), (inner) => inner.type === "local");
    const fn = isOutside && resolveFunction(this.source, node);
    return fn ? { fn } : undefined;
  }

  private isOpaqueCall(expr: Expr): boolean {
    if (
      expr.sides !== Sides.Both ||
      this.isGlobalCall(expr, "Number") ||
      this.isGlobalCall(expr, "Math.sign")
    )
      return false;
    return !collationOf(this.source, expr, this.settings.shapeOf) && !this.closureOf(expr.operands[0]);
  }

  private isGlobalCall({ type, operands }: Expr, name: string): boolean {
    const callee = type === "call" && operands.length === 2 ? operands[0].node : undefined;
    return callee !== undefined && operands[0].type !== "local" && globalName(this.source, callee) === name;
  }

  /** Whether a value is settled by a test that other parts of the comparator may make too. */
  private isTest(term: Expr): boolean {
    const { type, operands } = bare(term);
    const isRank =
      type === "conditional" && operands.slice(1).every((branch) => bare(branch).type === "constant");
    return isCondition(term) || (isRank && this.settings.summarize !== undefined);
  }

  /** Notes operands that are one-sided and yet no pair. */
  private isMismatch(whole: Expr, left: Expr, right: Expr): boolean {
    const isPlain = (operand: Expr) => isOneSided(operand) && !this.isTest(operand);
    if (!isPlain(left) || !isPlain(right)) return false;
    this.mismatches.set(whole.id, { whole, left, right });
    return true;
  }

  private opaque(expr: Expr): Known {
    return signed(this.questions.outcome(expr, () => ({ type: "opaque" })));
  }
}
