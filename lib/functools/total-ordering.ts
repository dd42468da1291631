import { checkFunction } from "../arguments.js";
import { defineHidden, ownerOfMethod } from "../inheritance.js";
import { NO_PRIMITIVE, primitiveOf } from "../order/conversion.js";

type Operator = "lt" | "le" | "gt" | "ge";
type Ordered = Record<Operator | "eq", (other: unknown) => boolean>;

interface Comparisons<T> {
  lt(other: T): boolean;
  le(other: T): boolean;
  gt(other: T): boolean;
  ge(other: T): boolean;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only this signature adds to another's instances
type WithComparisons<T> = new (...args: any[]) => Comparisons<T>;

const OPERATORS: Operator[] = ["lt", "le", "gt", "ge"];

/** Derives whichever of `lt`, `le`, `gt` and `ge` a class lacks, from one of them, as Python does. Also a decorator. */
export function totalOrdering<Class extends abstract new (...args: never[]) => object>(
  Class: Class,
  _context?: unknown,
): Class & WithComparisons<InstanceType<Class>> {
  checkFunction("totalOrdering", "Class", Class);
  const prototype = Class.prototype as Partial<Ordered>;
  const has = (name: string) => ownerOfMethod(prototype, name);
  const root = OPERATORS.find(has);
  if (!root) throw new TypeError(`totalOrdering: ${Class.name} must define one of lt, le, gt and ge`);

  for (const name of OPERATORS) {
    if (has(name)) continue;
    const sameSide = name[0] === root[0];
    const includesEqual = name[1] === "e";
    const isNegation = !sameSide && name[1] !== root[1];
    const value = function (this: Ordered, other: unknown): boolean {
      const holds = Boolean(this[root](other)) === sameSide;
      if (isNegation) return holds;
      return includesEqual ? holds || isEqual(this, other) : holds && !isEqual(this, other);
    };
    defineHidden(prototype, name, value);
  }
  return Class as Class & WithComparisons<InstanceType<Class>>;
}

/** Without an `eq`, an instance equals only itself, unless it stands for a primitive, as one of String does. */
function isEqual(instance: Ordered, other: unknown): boolean {
  if (ownerOfMethod(instance, "eq")) return Boolean(instance.eq(other));
  const value = primitiveOf(instance, ["valueOf"]);
  return value === NO_PRIMITIVE ? instance === other : value === primitiveOf(other as object, ["valueOf"]);
}
