import { chainOf } from "../inheritance.js";
import { Operator, type Kind } from "./kind.js";

type Operand = Record<string, (other: unknown) => unknown>;

/** In the order of their bits. */
const METHODS = ["lt", "gt", "eq"];

/** Python's `a < b` or `a == b`, or undefined where no method answers, and what the two inherit has to. */
export function ask(
  a: unknown,
  operator: Operator.Lt | Operator.Eq,
  b: unknown,
  kind: Kind,
  other: Kind,
): boolean | undefined {
  const direct = kind.operators & operator;
  const reflected = other.operators & (operator === Operator.Lt ? Operator.Gt : operator);
  // A built-in type, whose serial is 0, has every operator: its subclass inherits those that it does not define.
  if (isOfSubclass(b, a) ? reflected || !kind.serial : !direct && kind.serial) return call(b, reflected, a);
  return call(a, direct, b);
}

function call(self: unknown, operator: number, other: unknown): boolean | undefined {
  return operator ? !!(self as Operand)[METHODS[operator >> 1]](other) : undefined;
}

/** Python asks the right operand first if its class derives from that of the left. */
function isOfSubclass(right: unknown, left: unknown): boolean {
  const derived = Object.getPrototypeOf(right) as object | null;
  const base = Object.getPrototypeOf(left) as object;
  return derived !== base && chainOf(derived).includes(base);
}
