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
  const goesFirst = kind !== other && isOfSubclass(b, a);
  if (goesFirst ? reflected || !kind.serial : !direct && kind.serial) return call(b, reflected, a);
  return call(a, direct, b);
}

function call(self: unknown, operator: number, other: unknown): boolean | undefined {
  return operator ? !!(self as Operand)[METHODS[operator >> 1]](other) : undefined;
}

/** Python asks the right operand first if its class derives from that of the left. */
function isOfSubclass(right: unknown, left: unknown): boolean {
  return chainOf(Object.getPrototypeOf(right) as object).indexOf(Object.getPrototypeOf(left) as object) > 0;
}
