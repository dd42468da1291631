import { chainOf } from "../inheritance.js";
import { Operator, type Kind } from "./kind.js";

type Operand = Record<"lt" | "gt" | "eq", (other: unknown) => unknown>;

/** Python's `a < b`, or undefined where that falls to the order that the two inherit. */
export function askLt(a: unknown, b: unknown, kind: Kind, other: Kind): boolean | undefined {
  const hasLt = kind.operators & Operator.Lt;
  const hasGt = other.operators & Operator.Gt;
  // A built-in type has both operators, so its subclass inherits the one that it does not define.
  const isBuiltIn = !kind.serial;
  const isReflected = isOfSubclass(b, a) ? hasGt || isBuiltIn : !hasLt && !isBuiltIn;
  if (isReflected) return hasGt ? !!(b as Operand).gt(a) : undefined;
  return hasLt ? !!(a as Operand).lt(b) : undefined;
}

/** Python's `a == b`, or undefined if neither has an `eq`. */
export function askEq(a: unknown, b: unknown, kind: Kind, other: Kind): boolean | undefined {
  const hasEq = kind.operators & Operator.Eq;
  if (other.operators & Operator.Eq && (!hasEq || isOfSubclass(b, a))) return !!(b as Operand).eq(a);
  return hasEq ? !!(a as Operand).eq(b) : undefined;
}

/** Python asks the right operand first if its class derives from that of the left. */
function isOfSubclass(right: unknown, left: unknown): boolean {
  const derived = Object.getPrototypeOf(right) as object | null;
  const base = Object.getPrototypeOf(left) as object;
  return derived !== base && chainOf(derived).includes(base);
}
