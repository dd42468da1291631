import { chainOf } from "../inheritance.js";
import { compareByShape, compareKinds, compareValues, deeper, membersOf, unwrap } from "./compare.js";
import { NO_PRIMITIVE, primitiveOf } from "./conversion.js";
import { Operator } from "./kind.js";
import { kindOf } from "./kind-of.js";
import { ask } from "./operators.js";
import { PYTHON_2 } from "./rules.js";

/** Python's `==`. Unlike a tie in the order, it tells apart functions, symbols and instances with no order. */
export function equals(left: unknown, right: unknown, depth = 0): boolean {
  if (left === right) return true;
  const a = unwrap(left);
  const b = unwrap(right);
  const kind = kindOf(a);
  const other = kindOf(b);
  if (a === b) return true;
  // An `eq` is seldom ready for a stranger, such as null, so it meets only its own group and its relatives.
  if (compareKinds(kind, other))
    return !!(kind.operators & other.operators) && areRelated(a, b) && !!ask(a, Operator.Eq, b, kind, other);
  const answer = ask(a, Operator.Eq, b, kind, other);
  if (answer !== undefined) return answer;

  const allEqual = (x: ArrayLike<unknown>, y: ArrayLike<unknown>) =>
    x.length === y.length && Array.from(x).every((item, index) => equals(item, y[index], deeper(depth)));
  switch (kind.shape) {
    case "list":
      return allEqual(a as unknown[], b as unknown[]);
    case "set":
    case "dict":
      return allEqual(membersOf(a as object, kind, depth), membersOf(b as object, kind, depth));
    case "tie":
      return a == null;
    case "custom":
      if ((kind.operators | other.operators) & Operator.Lt) return compareValues(a, b, PYTHON_2, depth) === 0;
      // Two things may print alike and yet differ, as errors do: text gives an order, but no equality.
      if (!kind.compare && primitiveOf(a as object, ["valueOf"]) === NO_PRIMITIVE) return false;
  }
  return compareByShape(a, b, kind, PYTHON_2, depth) === 0;
}

function areRelated(a: unknown, b: unknown): boolean {
  return chainOf(a as object).pop() === chainOf(b as object).pop();
}
