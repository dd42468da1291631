import { propertyOf } from "../inheritance.js";
import { compareKinds, compareValues, deeper, membersOf, unwrap } from "./compare.js";
import { NO_PRIMITIVE, primitiveOf } from "./conversion.js";
import { kindOf } from "./kind-of.js";
import { PYTHON_2 } from "./rules.js";

/** Python's `==`. Unlike a tie in the order, it tells apart functions, symbols and instances with no order. */
export function equals(left: unknown, right: unknown, depth = 0): boolean {
  if (left === right) return true;
  const a = unwrap(left, 0);
  const b = unwrap(right, 0);
  const kind = kindOf(a);
  if (compareKinds(kind, kindOf(b))) return false;

  const allEqual = (x: ArrayLike<unknown>, y: ArrayLike<unknown>) =>
    x.length === y.length && Array.from(x).every((item, index) => equals(item, y[index], deeper(depth)));
  switch (kind.shape) {
    case "list":
      return allEqual(a as unknown[], b as unknown[]);
    case "set":
    case "dict":
      return allEqual(membersOf(a as object, kind, depth), membersOf(b as object, kind, depth));
    case "tie":
      return isSameInstance(a, b);
    case "custom":
      // Two things may print alike and yet differ, as errors do: text gives an order, but no equality.
      if (!kind.compare && primitiveOf(a as object, ["valueOf"]) === NO_PRIMITIVE)
        return isSameInstance(a, b);
  }
  return compareValues(a, b, PYTHON_2, depth) === 0;
}

function isSameInstance(a: unknown, b: unknown): boolean {
  if (a == null || a === b) return true;
  const eq = propertyOf(Object(a) as object, "eq");
  return typeof eq === "function" && Boolean(eq.call(a, b));
}
