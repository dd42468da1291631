import { Sides } from "../formulas/index.js";
import { isNamedLikeOnlyOne } from "../guesses/index.js";
import { isAmong, NUMBER } from "../kinds/index.js";
import { compare, COMPARISONS } from "../syntax/index.js";
import { Unknown, type Hint } from "./unknown.js";
import {
  Abandoned,
  BuiltIn,
  derived,
  idOf,
  isOurs,
  isPrimitive,
  Lambda,
  plain,
  Thing,
  type Value,
} from "./value.js";
import { Study, World } from "./world.js";

/** One call of the comparator: the operators, and what they note about the values that they meet. */
export class Run {
  /** The parses and look-ups that gave NaN or nothing. */
  readonly failures: string[] = [];
  /** Whether a test held that is likely to hold of one element only, such as `a.name === "main"`. */
  isSingledOut = false;
  /** Whether it ordered something that was worked out, and not just fields. */
  isComputed = false;
  /** Whether it read a value that is missing. */
  metNone = false;
  /** The unknowns behind two different values that were put in order. */
  readonly toldApart: Unknown[] = [];
  /** For each `<` between different terms of the two elements, those of the first and those of the second. */
  readonly crossings: string[] = [];
  /** The results of unknown calls, to show in a witness. */
  readonly calls: Value[] = [];
  readonly study: Study;

  constructor(
    readonly world: World,
    readonly spend: () => void,
  ) {
    this.study = world.study;
  }

  /** Marks the result of a parse or a look-up. Only one that fails on a sample casts doubt on the run. */
  probed(value: Value, operation: string, input: Value, hasFailed: boolean): Value {
    const { raw, from } = input;
    if (raw == null || !from.length) return value;
    const probe = { operation, from };
    if (hasFailed) this.failures.push(idOf(probe));
    return { raw: value.raw, sides: value.sides, from: value.from, exact: value.exact, probe };
  }

  /** Notes a test that a missing value, or a failed parse or look-up, would not pass. */
  test({ exact, probe }: Value, hint: Hint | undefined, isForNaN = false): void {
    if (hint) this.study.learn(exact, hint);
    if (!probe || (probe.isIndirect && !isForNaN)) return;
    this.study.noteTested(idOf(probe));
    for (const unknown of probe.from) if (unknown.role !== "outer") this.study.learn(unknown, "odd");
  }

  isTruthy(value: Value): boolean {
    this.test(value, "truthy");
    const { exact, raw } = value;
    if (raw == null && exact) this.metNone = true;
    if (raw === true && exact && value.sides && (exact.role === "call" || isNamedLikeOnlyOne(exact.name)))
      this.isSingledOut = true;
    return Boolean(raw);
  }

  isMissing(value: Value, hint: Hint = "none"): boolean {
    this.test(value, hint);
    this.metNone ||= value.raw == null && value.exact !== undefined;
    return value.raw == null;
  }

  /** What an operator sees of a value. An unknown object stands for some number. */
  primitive(value: Value): Value {
    const { raw } = value;
    if (raw instanceof Thing && !raw.unknown.shape.kinds.some((kind) => isAmong(kind, "dict", "list")))
      return this.world.field(value, "valueOf()", () => NUMBER);
    if (isOurs(raw) || (Array.isArray(raw) && !raw.every(isPrimitive))) throw new Abandoned();
    if (!isPrimitive(raw) && !Array.isArray(raw) && !(raw instanceof Date)) throw new Abandoned();
    return value;
  }

  /** The value as a number, which for text is a parse. */
  number(given: Value, parse: (raw: never) => number = Number, isExplicit = false): Value {
    if (!isExplicit) this.study.learn(given.exact, "number");
    else if (given.exact?.role !== "outer" && typeof given.raw !== "boolean")
      this.study.learn(given.exact, "digits");
    const value = this.primitive(given);
    const isText = typeof value.raw === "string" || Array.isArray(value.raw);
    if (isText) this.study.learn(value.from, "digits");
    const number = parse(value.raw as never);
    const result = derived(number, value);
    result.probe = value.probe;
    return isText || value.exact
      ? this.probed(result, "parse", value, isText && Number.isNaN(number))
      : result;
  }

  text(given: Value): Value {
    const value = this.primitive(given);
    return derived(String(value.raw), value);
  }

  unary(operator: string, value: Value): Value {
    switch (operator) {
      case "!":
        return derived(!this.isTruthy(value), value);
      case "void":
        return plain(undefined);
      case "typeof": {
        this.study.learn(value.exact, "kinded");
        const type = derived(
          value.raw instanceof Lambda || value.raw instanceof BuiltIn ? "function" : typeof value.raw,
          value,
        );
        subjects.set(type, value);
        return type;
      }
      case "+":
        return this.number(value, Number, true);
      case "-":
        return this.binary("*", value, plain(typeof value.raw === "bigint" ? -1n : -1));
      case "~":
        return this.binary("^", value, plain(-1));
      default:
        throw new Abandoned();
    }
  }

  binary(operator: string, left: Value, right: Value): Value {
    if (operator in COMPARISONS)
      return derived(
        /^[<>]/.test(operator) ? this.order(operator, left, right) : this.equality(operator, left, right),
        left,
        right,
      );
    const isText = (value: Value) =>
      typeof value.raw === "string" || value.raw instanceof Date || Array.isArray(value.raw);
    if (operator === "+" && (isText(left) || isText(right)))
      return sized(derived((this.text(left).raw as string) + (this.text(right).raw as string), left, right));

    const apply = ARITHMETIC[operator];
    const isBigint = typeof left.raw === "bigint" || typeof right.raw === "bigint";
    // Cross products order points that lie in one half-plane, and samples know nothing of that.
    const isCrossProduct =
      operator === "*" && isAcross(left, right) && !left.from.some((unknown) => right.from.includes(unknown));
    if (
      !apply ||
      isCrossProduct ||
      (isBigint && (typeof left.raw !== typeof right.raw || !/^[-+*]$/.test(operator)))
    )
      throw new Abandoned();
    const [x, y] = isBigint ? [left, right] : [this.number(left), this.number(right)];
    if (operator === "-" && isAcross(left, right)) this.noteOrder(left, right);
    const probe = x.probe ?? y.probe;
    const result = derived(apply(x.raw as number, y.raw as number), x, y);
    result.probe = probe && { operation: probe.operation, from: probe.from, isIndirect: true };
    return result;
  }

  /** Notes two values that are put in order. */
  noteOrder(left: Value, right: Value): void {
    for (const { exact, raw, from } of [left, right]) {
      this.study.learn(exact ?? from, "ordered");
      if (left.raw !== right.raw) this.toldApart.push(...from);
      this.isComputed ||= !exact || exact.role === "call";
      this.metNone ||= raw == null;
    }
  }

  private order(operator: string, left: Value, right: Value): boolean {
    if (isAcross(left, right)) {
      this.noteOrder(left, right);
      const [overA, overB] = (left.sides === Sides.A ? [left, right] : [right, left]).map(({ from }) =>
        from.map(({ id }) => id).join(),
      );
      if (overA !== overB) this.crossings.push(`${overA} ${overB}`);
    }
    for (const [value, bound] of [
      [left, right],
      [right, left],
    ]) {
      if (typeof bound.raw === "number" && !bound.from.length) this.study.learn(value.exact, "number");
      if (bound.sides || !value.sides || typeof bound.raw !== "number" || !Number.isFinite(bound.raw))
        continue;
      if (value.sides === Sides.Both) this.noteTolerance(value, Math.abs(bound.raw));
      else this.noteConstant(value, bound.raw, "ordered");
    }
    return compare(operator, this.primitive(left).raw, this.primitive(right).raw);
  }

  noteTolerance({ from }: Value, gap: number): void {
    if (gap) for (const unknown of from) this.study.note(unknown, unknown.tolerances, gap);
  }

  private equality(operator: string, left: Value, right: Value): boolean {
    for (const [value, other] of [
      [left, right],
      [right, left],
    ]) {
      const isFixed =
        !other.from.length || (!other.sides && (value.sides !== Sides.Neither || other === right));
      if (!isFixed || !value.from.length) continue;
      if (value.sides) this.study.learn(other.exact, typeof value.raw === "string" ? "text" : "identity");
      const subject = subjects.get(value);
      if (subject) this.test(subject, KIND_TESTS[String(other.raw)], other.raw === "undefined");
      else if (other.raw == null)
        this.isMissing(value, operator.length === 2 ? "none" : other.raw === null ? "null" : "undefined");
      else if (isPrimitive(other.raw) && value.sides !== Sides.Both) this.noteConstant(value, other.raw);
    }
    // `x !== x` is a test for NaN.
    if (left.probe && left.probe === right.probe) this.test(left, undefined, true);
    const isLoose =
      operator.length === 2 &&
      left.raw != null &&
      right.raw != null &&
      isPrimitive(left.raw) !== isPrimitive(right.raw);
    const [x, y] = isLoose ? [this.primitive(left), this.primitive(right)] : [left, right];
    const isEqual = compare(`=${operator.slice(1)}`, x.raw, y.raw);
    const [own, fixed] = left.sides ? [left, right] : [right, left];
    const isOneOfMany =
      !own.exact?.shape.literals && !subjects.has(own) && !own.probe?.operation.startsWith("find");
    if (
      isEqual &&
      !fixed.sides &&
      own.sides &&
      own.sides !== Sides.Both &&
      fixed.raw != null &&
      typeof fixed.raw !== "boolean" &&
      isOneOfMany
    )
      this.isSingledOut = true;
    return isEqual === operator.startsWith("=");
  }

  /** Notes a constant that a value of one element is held against. */
  noteConstant(value: Value, constant: unknown, hint?: Hint): void {
    const { exact, from, probe } = value;
    if (probe && /^(find|length)/.test(probe.operation)) return this.test(value, undefined);
    if (hint) this.study.learn(exact, hint);
    // What was only folded or converted may still equal it.
    const targets = exact
      ? [exact]
      : from.length === 1 &&
          (typeof constant === "string" || (probe?.operation === "parse" && !probe.isIndirect))
        ? from
        : [];
    for (const unknown of targets) this.study.note(unknown, unknown.constants, constant);
  }
}

/** For the result of a `typeof`, the value that it is about. */
const subjects = new WeakMap<Value, Value>();

const KIND_TESTS: Partial<Record<string, Hint>> = {
  string: "isText",
  number: "isNumber",
  boolean: "isBoolean",
  undefined: "undefined",
};

const ARITHMETIC: Partial<Record<string, (x: number, y: number) => number>> = {
  "+": (x, y) => x + y,
  "-": (x, y) => x - y,
  "*": (x, y) => x * y,
  "/": (x, y) => x / y,
  "%": (x, y) => x % y,
  "**": (x, y) => x ** y,
  "&": (x, y) => x & y,
  "|": (x, y) => x | y,
  "^": (x, y) => x ^ y,
  "<<": (x, y) => x << y,
  ">>": (x, y) => x >> y,
  ">>>": (x, y) => x >>> y,
};

/** Whether one is a value of the first element and the other of the second. */
export const isAcross = (left: Value, right: Value): boolean =>
  left.sides + right.sides === Sides.Both && left.sides * right.sides > 0;

export const MAX_SIZE = 1000;

/** The value, unless it has grown too large to go on with. */
export function sized(value: Value): Value {
  const { raw } = value;
  if ((typeof raw === "string" || Array.isArray(raw)) && raw.length > MAX_SIZE) throw new Abandoned();
  return value;
}
