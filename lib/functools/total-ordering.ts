import { checkFunction } from "../arguments.js";
import { registry } from "../order/registry.js";

type Operator = "lt" | "le" | "gt" | "ge";
type Ordered = Record<Operator | "eq", (other: unknown) => boolean>;

const OPERATORS: Operator[] = ["lt", "le", "gt", "ge"];

/** Derives whichever of `lt`, `le`, `gt` and `ge` a class lacks, from `eq` and one of them. Also a decorator. */
export function totalOrdering<Class extends abstract new (...args: never[]) => object>(
  Class: Class,
  _context?: unknown,
): Class {
  checkFunction("totalOrdering", "Class", Class);
  const prototype = Class.prototype as Partial<Ordered>;
  const root = OPERATORS.find((name) => typeof prototype[name] === "function");
  if (!root) throw new TypeError(`totalOrdering: ${Class.name} must define one of lt, le, gt and ge`);
  if (typeof prototype.eq !== "function") throw new TypeError(`totalOrdering: ${Class.name} must define eq`);

  for (const name of OPERATORS) {
    if (typeof prototype[name] === "function") continue;
    const sameSide = name[0] === root[0];
    const includesEqual = name[1] === "e";
    const value = function (this: Ordered, other: unknown): boolean {
      return this.eq(other) ? includesEqual : Boolean(this[root](other)) === sameSide;
    };
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
  // Instances may have been compared while the class had no `lt`.
  registry.kinds = new WeakMap();
  return Class;
}
