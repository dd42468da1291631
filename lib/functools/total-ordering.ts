import { checkFunction } from "../arguments.js";
import { defineHidden, propertyOf } from "../inheritance.js";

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

/** Derives whichever of `lt`, `le`, `gt` and `ge` a class lacks, from `eq` and one of them. Also a decorator. */
export function totalOrdering<Class extends abstract new (...args: never[]) => object>(
  Class: Class,
  _context?: unknown,
): Class & WithComparisons<InstanceType<Class>> {
  checkFunction("totalOrdering", "Class", Class);
  const prototype = Class.prototype as Partial<Ordered>;
  const has = (name: string) => typeof propertyOf(prototype, name) === "function";
  const root = OPERATORS.find(has);
  if (!root) throw new TypeError(`totalOrdering: ${Class.name} must define one of lt, le, gt and ge`);
  if (!has("eq")) throw new TypeError(`totalOrdering: ${Class.name} must define eq`);

  for (const name of OPERATORS) {
    if (has(name)) continue;
    const sameSide = name[0] === root[0];
    const includesEqual = name[1] === "e";
    const value = function (this: Ordered, other: unknown): boolean {
      return this.eq(other) ? includesEqual : Boolean(this[root](other)) === sameSide;
    };
    defineHidden(prototype, name, value);
  }
  return Class as Class & WithComparisons<InstanceType<Class>>;
}
