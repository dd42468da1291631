import { isOneSided, Sides } from "../formulas/index.js";
import { isNamedLikeOnlyOne } from "../guesses/index.js";
import { isOnly, NUMBER } from "../kinds/index.js";
import { ARITHMETIC, compare, COMPARISONS, type Node } from "../syntax/index.js";
import type { Sample } from "./sample.js";
import { fieldNameOf, type Hint, type Unknown } from "./unknown.js";
import type { Unknowns } from "./unknowns.js";
import {
  attemptOf,
  Closure,
  contentAt,
  derived,
  idOf,
  isAcross,
  isPrimitive,
  LazyObject,
  Native,
  plain,
  sized,
  Thrown,
  UNDEFINED,
  Unsupported,
  type Attempt,
  type Value,
} from "./value.js";

/** Two values, one of each element, that an operator has met. */
export interface Comparison {
  node: Node;
  /** "opaque" is a function that cannot be read, and is taken for an order. */
  operator: "-" | "<" | "===" | "==" | "collation" | "collator" | "opaque";
  left: Value;
  right: Value;
}

const KIND_TESTS: Partial<Record<string, Hint>> = {
  string: "isText",
  number: "isNumber",
  boolean: "isBoolean",
  undefined: "undefined",
};

/** One call of the comparator: its operators, and what they note about the values that they meet. */
export class Execution {
  readonly comparisons: Comparison[] = [];
  /** The parses and look-ups that gave NaN or nothing. */
  readonly failures: Attempt[] = [];
  /** The results of unknown calls, to show in a witness. */
  readonly calls: Value[] = [];
  /** The values of one element that passed a test which is likely to hold of one only, as `a.name === "main"` is. */
  readonly singledOut: Value[] = [];
  /** Whether it tested a value that is missing. */
  metNone = false;
  /** Whether a test of one element had the last word, and no comparison of the two. */
  endsAtGuard = false;
  /** Whether it did what only a rewrite's check may guess at, since the guess is the same for old and new. */
  hasGuessed = false;
  readonly unknowns: Unknowns;

  constructor(readonly sample: Sample) {
    this.unknowns = sample.unknowns;
  }

  /** Marks the result of a parse or a look-up of `input`. Only one that fails on a made-up value casts doubt on the run. */
  attempted(result: Value, type: Attempt["type"], input: Value, hasFailed: boolean): Value {
    const { raw, from } = input;
    if (raw == null || raw === "" || !from.length) return result;
    const origin = { type, from };
    if (hasFailed && !(type === "read" && from.length === 1 && this.isListedValue(from[0], raw)))
      this.failures.push(origin);
    return { raw: result.raw, sides: result.sides, from: result.from, unknown: result.unknown, origin };
  }

  /** Whether a type or a literal lists it among the few values that come to the sort. */
  private isListedValue(unknown: Unknown, raw: unknown): boolean {
    const { open, literals } = unknown.shape;
    return (
      !open && !!literals?.includes(raw) && !this.unknowns.subject.provenance.isTested(fieldNameOf(unknown))
    );
  }

  /** Notes a test that a missing value, or a failed parse or look-up, would not pass. */
  test(value: Value, hint: Hint | undefined, isForNaN = false): void {
    if (hint) this.unknowns.learn(value.unknown, hint);
    this.metNone ||= value.raw == null && value.sides !== Sides.Neither;
    const attempt = attemptOf(value);
    if (!attempt || (attempt.isIndirect && !isForNaN)) return;
    this.unknowns.noteTested(idOf(attempt));
    for (const unknown of attempt.from)
      if (unknown.role !== "outer" && (attempt.type === "parse" || !isOnly(unknown.shape, "number")))
        this.unknowns.learn(unknown, "mayFail");
  }

  isTruthy(value: Value): boolean {
    this.test(value, "truthy");
    const { unknown, raw, sides } = value;
    this.endsAtGuard ||= isOneSided({ sides });
    if (raw === true && unknown && sides && isNamedLikeOnlyOne(unknown.name)) this.singledOut.push(value);
    return Boolean(raw);
  }

  isMissing(value: Value, hint: Hint): boolean {
    this.test(value, hint);
    return value.raw == null;
  }

  /** What an operator sees of a value. An unknown object stands for some number. */
  primitive(value: Value): Value {
    const { raw } = value;
    if (isPrimitive(raw) || raw instanceof Date) return value;
    if (raw instanceof LazyObject) {
      const { shape } = raw.unknown;
      if (shape.kinds.includes("list")) this.unknowns.learn(raw.unknown, "list");
      if (!shape.kinds.length && raw.fields.has("length")) this.unknowns.learn(raw.unknown, "text");
      if (shape.kinds.includes("dict")) return derived(Object.prototype.toString.call({}), value);
      const number = this.sample.field(value, "valueOf()", () => NUMBER);
      return (this.unknowns.learn(number.unknown, "sure"), number);
    }
    if (Array.isArray(raw) && raw.every((item) => isPrimitive(item) || item instanceof Date)) return value;
    throw new Unsupported();
  }

  /** The value as a number, which for text is a parse. `parse` is given where the code asks for one. */
  number(given: Value, parse?: (raw: never) => unknown): Value {
    const { unknowns } = this;
    if (!parse) unknowns.learn(given.unknown, "number");
    else if (given.unknown?.role !== "outer" && typeof given.raw !== "boolean")
      unknowns.learn(given.unknown, "digits");
    const value = this.primitive(given);
    const isText = typeof value.raw === "string" || Array.isArray(value.raw);
    const isParsed = isText && (parse !== undefined || this.mayHoldDigits(given));
    if (isParsed) unknowns.learn(value.from, "digits");
    const result = derived((parse ?? Number)(value.raw as never), value);
    result.origin = attemptOf(value);
    const hasFailed = isParsed && Number.isNaN(result.raw);
    return isParsed || (value.unknown && !isText)
      ? this.attempted(result, "parse", value, hasFailed)
      : result;
  }

  /** Whether text under an arithmetic operator may be meant as a number: a field that is typed as text is not. */
  private mayHoldDigits({ raw, unknown, origin }: Value): boolean {
    if (raw instanceof LazyObject || origin?.type === "word") return false;
    if (!unknown) return !Array.isArray(raw) || raw.length < 2;
    const isDeclared = unknown.shape.shown.some(
      (kind) => kind === "string" || kind === "list" || kind === "unknown",
    );
    return (
      !isDeclared ||
      unknown.role === "call" ||
      this.unknowns.subject.provenance.mayBeDigits(fieldNameOf(unknown))
    );
  }

  text(given: Value): Value {
    const value = this.primitive(given);
    return sized(derived(String(value.raw), value));
  }

  unary(node: Node, operator: string, value: Value): Value {
    const { raw } = value;
    const isBigint = typeof raw === "bigint";
    switch (operator) {
      case "!":
        return derived(!this.isTruthy(value), value);
      case "void":
        return UNDEFINED;
      case "typeof": {
        this.unknowns.learn(value.unknown, "kinded");
        const type = raw instanceof Closure || raw instanceof Native ? "function" : typeof raw;
        return { ...derived(type, value), origin: { type: "typeof", subject: value } };
      }
      case "+":
        if (isBigint) throw new Thrown(node, value);
        return this.number(value, Number);
      case "-":
        return this.binary(node, "*", value, plain(isBigint ? -1n : -1));
      case "~":
        return this.binary(node, "^", value, plain(isBigint ? -1n : -1));
      default:
        throw new Unsupported();
    }
  }

  binary(node: Node, operator: string, left: Value, right: Value): Value {
    if (!(operator in COMPARISONS)) return this.arithmetic(node, operator, left, right);
    const isOrder = operator[0] === "<" || operator[0] === ">";
    const holds = isOrder
      ? this.order(node, operator, left, right)
      : this.equality(node, operator, left, right);
    return derived(holds, left, right);
  }

  private arithmetic(node: Node, operator: string, left: Value, right: Value): Value {
    const isText = ({ raw }: Value) => typeof raw === "string" || raw instanceof Date || Array.isArray(raw);
    if (operator === "+" && (isText(left) || isText(right)))
      return sized(derived(`${this.text(left).raw as string}${this.text(right).raw as string}`, left, right));

    const apply = ARITHMETIC[operator];
    if (operator === "-") this.noteComparison(node, operator, left, right);
    // Cross products order points that lie in one half-plane, and samples know nothing of that.
    if (operator === "*" && isAcross(left, right) && !left.from.some((input) => right.from.includes(input)))
      this.hasGuessed = true;
    const bigints = [left, right].filter(({ raw }) => typeof raw === "bigint");
    if (bigints.length === 1) throw new Thrown(node, bigints[0] === left ? right : left);
    if (!apply || (bigints.length && /\*\*|<<|>>/.test(operator))) throw new Unsupported();
    const [x, y] = bigints.length ? bigints : [this.number(left), this.number(right)];
    const result = sized(derived(apply(x.raw as number, y.raw as number), x, y));
    const attempt = attemptOf(x) ?? attemptOf(y);
    result.origin = attempt && { type: attempt.type, from: attempt.from, isIndirect: true };
    return result;
  }

  /** Notes two values that are put in order or matched, if they are the two elements' own or stand in for those. */
  noteComparison(node: Node, operator: Comparison["operator"], left: Value, right: Value): void {
    const { unknowns } = this;
    if (isAcross(left, right)) unknowns.operators.add(node);
    else if (!unknowns.operators.has(node)) return;
    for (const value of [left, right]) {
      const { unknown, from, raw } = value;
      if (operator[0] === "=") unknowns.learn(unknown, "matched");
      else unknowns.learn(unknown ?? from, "ordered");
      if (operator[0] !== "=" && unknown?.hints.has("bounded")) unknowns.learn(unknown, "compared");
      if (Array.isArray(raw) && operator === "<")
        for (const at of raw.keys()) unknowns.learn(contentAt(value, `${at}`).from, "spelt");
    }
    this.endsAtGuard = false;
    this.comparisons.push({ node, operator, left, right });
  }

  private order(node: Node, operator: string, left: Value, right: Value): boolean {
    this.noteComparison(node, "<", left, right);
    this.noteBound(left, right);
    this.noteBound(right, left);
    return compare(operator, this.primitive(left).raw, this.primitive(right).raw);
  }

  private noteBound(value: Value, bound: Value): void {
    if (bound.sides || typeof bound.raw !== "number") return;
    if (!bound.from.length) this.unknowns.learn(value.unknown, "number");
    else if (value.sides) this.unknowns.learn(value.unknown, "bounded");
    if (!Number.isFinite(bound.raw) || (!value.sides && bound.from.length)) return;
    if (value.sides === Sides.Both) this.noteTolerance(value, Math.abs(bound.raw));
    else this.noteConstant(value, bound.raw, "ordered");
  }

  noteTolerance({ from }: Value, gap: number): void {
    if (gap) for (const unknown of from) this.unknowns.note(unknown, unknown.tolerances, gap);
  }

  private equality(node: Node, operator: string, left: Value, right: Value): boolean {
    const isLoose = operator.length === 2;
    this.noteComparison(node, isLoose ? "==" : "===", left, right);
    // Of two outer values, the right one is more likely the constant.
    const [value, fixed] = left.sides || (!right.sides && left.from.length) ? [left, right] : [right, left];
    const isFixed = !fixed.sides && value.from.length > 0 && !this.unknowns.operators.has(node);
    if (isFixed) this.noteMatch(value, fixed, isLoose);
    // `x !== x` is a test for NaN.
    if (left.origin && left.origin === right.origin) this.test(left, undefined, true);

    const converts =
      isLoose && left.raw != null && right.raw != null && isPrimitive(left.raw) !== isPrimitive(right.raw);
    const [x, y] = converts ? [this.primitive(left), this.primitive(right)] : [left, right];
    const isEqual = compare(isLoose ? "==" : "===", x.raw, y.raw);
    if (isEqual && isFixed && singlesOut(value, fixed)) this.singledOut.push(value);
    return isEqual === (operator[0] === "=");
  }

  /** Notes that a value is matched against one that is the same for all elements. */
  private noteMatch(value: Value, fixed: Value, isLoose: boolean): void {
    if (value.sides && fixed.unknown) {
      this.unknowns.learn(fixed.unknown, "sentinel");
      this.unknowns.learn(value.unknown, "marked");
      if (typeof value.raw === "string") this.unknowns.learn(fixed.unknown, "text");
    }
    if (value.origin?.type === "typeof")
      this.test(value.origin.subject, KIND_TESTS[String(fixed.raw)], fixed.raw === "undefined");
    else if (fixed.raw == null) this.test(value, isLoose ? "none" : `${fixed.raw}`);
    else if (isPrimitive(fixed.raw) && value.sides !== Sides.Both) this.noteConstant(value, fixed.raw);
    // `a.n - b.n === 1` knows how far apart its values lie, and samples do not.
    else if (typeof fixed.raw === "number" && fixed.raw)
      this.hasGuessed ||= /^(-|opaque)$/.test(this.comparisons.at(-1)?.operator ?? "");
  }

  /** Notes a constant that a value of one element is held against. */
  private noteConstant(value: Value, constant: unknown, hint?: Hint): void {
    const { unknown, from } = value;
    const attempt = attemptOf(value);
    if (attempt?.type === "find" || attempt?.type === "length") return this.test(value, undefined);
    if (hint) this.unknowns.learn(unknown, hint);
    // What was only folded or converted may still equal it.
    const isConverted = typeof constant === "string" || (attempt?.type === "parse" && !attempt.isIndirect);
    const target = unknown ?? (from.length === 1 && isConverted ? from[0] : undefined);
    if (target) this.unknowns.note(target, target.constants, constant);
  }
}

/** `a.name === "main"` does, but not a test of a kind, an index, a count, a flag or one of a type's few values. */
function singlesOut({ sides, unknown, origin }: Value, { raw }: Value): boolean {
  const isOfMany = origin?.type !== "typeof" && origin?.type !== "find" && !unknown?.shape.literals;
  return sides !== Sides.Neither && sides !== Sides.Both && isOfMany && !!raw && raw !== true;
}
