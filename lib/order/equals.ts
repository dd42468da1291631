import { compareKinds, compareValues, deeper, membersOf, unwrap } from "./compare.js";
import { kindOf } from "./kinds.js";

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
    case "tie": {
      const instance = a as { eq?: (other: unknown) => unknown } | null | undefined;
      return instance == null || a === b || (typeof instance.eq === "function" && Boolean(instance.eq(b)));
    }
    default:
      return compareValues(a, b, false, depth) === 0;
  }
}
