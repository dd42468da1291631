import { internal, tracer } from "../tracer.js";
import { NO_PRIMITIVE, primitiveOf } from "./conversion.js";
import { NONE, NUMBER, Operator, type Kind } from "./kind.js";
import { kindOf } from "./kind-of.js";
import { ask } from "./operators.js";
import { compareNumbers, compareStrings, signOf, type Sign } from "./primitives.js";
import { compareNone, PYTHON_2, type Rules } from "./rules.js";

const MAX_DEPTH = 1000;

/** Two items of lists that tie and yet are not equal. As in Python, they end the comparison of the lists in a tie. */
const UNEQUAL = NaN as Sign;

/** An opaque key brings its own order, so that this one need know nothing of keys. */
export interface SelfOrdered {
  compareTo(other: this, depth: number): Sign;
}

/** Python 2's `cmp`, made total: None, then numbers, then everything else by type name. */
export function py2Compare(a: unknown, b: unknown): Sign {
  if (tracer) tracer.compared(a, b);
  return compareValues(a, b, PYTHON_2, 0);
}

/** The name that Python 2 gives the type of `value`, and by which it ranks against other types. */
export function typeName(value: unknown): string {
  const plain = unwrap(value);
  if (typeof plain === "boolean") return "bool";
  if (typeof plain === "bigint") return "long";
  const kind = kindOf(plain);
  return kind.shape === "number" && Number.isInteger(Number(plain)) ? "int" : kind.name;
}

/** What a boxed primitive, or an instance registered with a `key`, stands for. */
export function unwrap(value: unknown, depth = 0): unknown {
  const read = typeof value === "object" && kindOf(value).unwrap;
  return read ? unwrap(read(value as never), deeper(depth)) : value;
}

export function deeper(depth: number): number {
  if (depth < MAX_DEPTH) return depth + 1;
  throw new RangeError(`cannot compare a key that is cyclic or nested deeper than ${MAX_DEPTH} levels`);
}

export function compareKinds(a: Kind, b: Kind): Sign {
  if (a === b) return 0;
  // Kinds may come from the other copy of the runtime, so they are told apart by content.
  const rank = ({ name, serial }: Kind) =>
    serial ? 2 : name === NONE.name ? 0 : name === NUMBER.name ? 1 : 2;
  return signOf(rank(a) - rank(b) || compareStrings(a.name, b.name) || a.serial - b.serial);
}

/** Under strict rules, throws wherever Python 3's `<` would. It is kept small, so that callers can inline it. */
export function compareValues(a: unknown, b: unknown, rules: Rules, depth: number): Sign {
  if (typeof a === "number" && typeof b === "number") return compareNumbers(a, b);
  if (typeof a !== "string" || typeof b !== "string") return compareByKind(a, b, rules, depth);
  return rules.collation ? signOf(rules.collation.compare(a, b)) : compareStrings(a, b);
}

function compareByKind(a: unknown, b: unknown, rules: Rules, depth: number): Sign {
  // Inside a list Python 3 first skips equal items, so they need no order.
  if (a === b && (!rules.strict || depth)) return 0;

  const kind = kindOf(a);
  const other = kindOf(b);
  if (kind.unwrap || other.unwrap) return compareValues(unwrap(a), unwrap(b), rules, depth);
  if (rules.nulls && (a == null || b == null)) return signOf(compareNone(rules, a, b));
  const across = compareKinds(kind, other);
  if (across) return rules.strict ? refuse(a, b) : across;

  return kind.operators || other.operators
    ? compareByOperators(a, b, kind, other, rules, depth)
    : compareByShape(a, b, kind, rules, depth);
}

/** Orders two values of one group, of which at least one has an `lt`, `gt` or `eq`. */
function compareByOperators(
  a: unknown,
  b: unknown,
  kind: Kind,
  other: Kind,
  rules: Rules,
  depth: number,
): Sign {
  // In a list, equality is asked first. A subclass of a built-in type inherits it.
  let isEqual = depth ? ask(a, Operator.Eq, b, kind, other) : undefined;
  if (depth && isEqual === undefined && !kind.serial)
    isEqual = compareByShape(a, b, kind, PYTHON_2, depth) === 0;
  if (isEqual) return 0;
  if (isLess(a, b, kind, other, rules, depth)) return -1;
  if (isLess(b, a, other, kind, rules, depth)) return 1;
  return isEqual === false && kind.shape !== "tie" ? UNEQUAL : 0;
}

function isLess(a: unknown, b: unknown, kind: Kind, other: Kind, rules: Rules, depth: number): boolean {
  const answer = ask(a, Operator.Lt, b, kind, other);
  return answer === undefined ? compareByShape(a, b, kind, rules, depth) < 0 : answer;
}

/** Orders two values of one group, without regard to their operators. */
export function compareByShape(a: unknown, b: unknown, kind: Kind, rules: Rules, depth: number): Sign {
  const { strict } = rules;
  switch (kind.shape) {
    case "number":
      return compareNumbers((a as number).valueOf(), (b as number).valueOf());
    case "string":
      return compareValues((a as string).valueOf(), (b as string).valueOf(), rules, depth);
    case "date":
      return compareNumbers((a as Date).getTime(), (b as Date).getTime());
    case "list":
      return compareLists(a as unknown[], b as unknown[], rules, depth);
    case "key":
      return (a as SelfOrdered).compareTo(b as SelfOrdered, deeper(depth));
    case "custom": {
      if (kind.compare) return signOf(kind.compare(a as never, b as never));
      const x = primitiveOf(a as object);
      const y = primitiveOf(b as object);
      if (strict && (x === NO_PRIMITIVE || y === NO_PRIMITIVE)) refuse(a, b);
      return compareValues(x, y, PYTHON_2, depth);
    }
    case "set":
    case "dict": {
      const x = membersOf(a as object, kind, deeper(depth));
      const y = membersOf(b as object, kind, depth + 1);
      const sign = signOf(x.length - y.length) || compareLists(x, y, PYTHON_2, depth);
      return strict && kind.shape === "dict" && (sign !== 0 || !depth) ? refuse(a, b) : sign;
    }
    default:
      return strict && !(depth && a == null) ? refuse(a, b) : 0;
  }
}

function compareLists(a: unknown[], b: unknown[], rules: Rules, depth: number): Sign {
  const inner = deeper(depth);
  for (let index = 0; index < a.length && index < b.length; index++) {
    const sign = compareValues(a[index], b[index], rules, inner);
    // Only an outer list needs to tell `UNEQUAL` from a tie.
    if (sign !== 0) return depth ? sign : sign || 0;
  }
  return signOf(a.length - b.length);
}

/** A set's members in order, or a dict's keys in order, each followed by its value. */
export function membersOf(container: object, kind: Kind, depth: number): unknown[] {
  const compare = internal((a, b) => compareValues(a, b, PYTHON_2, depth));
  if (kind.shape === "set") {
    // The native sort would move `undefined` last, where None belongs first.
    return Array.from(container as Set<unknown>, (member = null) => member).sort(compare);
  }
  const isMap = Symbol.toStringTag in container && Symbol.iterator in container;
  const entries = isMap ? [...(container as Map<unknown, unknown>)] : Object.entries(container);
  const members: unknown[] = [];
  for (const entry of entries.sort(internal((a, b) => compare(a[0], b[0]) || compare(a[1], b[1]))))
    members.push(...entry);
  return members;
}

export function refuse(a: unknown, b: unknown): never {
  throw new TypeError(
    `cannot order '${typeName(a)}' and '${typeName(b)}'; use { key: py2Key(...) } to order mixed values as Python 2 does`,
  );
}
