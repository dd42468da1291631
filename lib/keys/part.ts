import { checkFunction } from "../arguments.js";
import { compareValues } from "../order/compare.js";
import { PARTS } from "../order/kind.js";
import { compareStrings, signOf } from "../order/primitives.js";

/** Reads what an item is sorted by. */
export type KeyFunction<T> = (item: T) => unknown;

export type Comparator<T> = (a: T, b: T) => number;

/** One level of a key: what to read from an item, and how those values order. */
export interface Part {
  /** Absent when the item is its own key. */
  read: KeyFunction<unknown> | undefined;
  /** 1 ascending, -1 descending. */
  direction: number;
  /** Where None goes, whatever the direction: -1 first, 1 last, 0 where the order puts it. */
  nulls: number;
  /** Whether unorderable values throw, as in Python 3. */
  strict: boolean;
  /** Orders strings in place of code point order. */
  collation: Collation | undefined;
  /** Orders all values. */
  comparator: GivenComparator | undefined;
}

/** A locale's order of strings. */
export interface Collation {
  compare: Comparator<string>;
}

interface GivenComparator {
  /** The argument of `cmpToKey`, whatever it was. */
  given: unknown;
  compare: Comparator<unknown>;
  /** Sorts by a key that includes this comparator. */
  sort(items: unknown[], parts: readonly Part[]): unknown[];
}

export function plainPart(read: KeyFunction<never> | null | undefined, strict: boolean): Part {
  return {
    read: (read ?? undefined) as Part["read"],
    direction: 1,
    nulls: 0,
    strict,
    collation: undefined,
    comparator: undefined,
  };
}

/** The parts of one of our key functions; any other function, or none, is a single part. */
export function partsOf(key: KeyFunction<never> | null | undefined, strict: boolean): readonly Part[] {
  return (key as { [PARTS]?: Part[] } | null | undefined)?.[PARTS] ?? [plainPart(key, strict)];
}

/** The parts of an argument to `py2Key`, `desc` and their like. */
export function partsOfArgument(caller: string, part: KeyFunction<never> | undefined): readonly Part[] {
  if (part !== undefined) checkFunction(caller, "part", part);
  return partsOf(part, false);
}

export function readPart({ read }: Part, item: unknown): unknown {
  return read ? read(item) : item;
}

/** Compares two values that `part` has read. */
export function comparePart(part: Part, a: unknown, b: unknown, depth: number): number {
  if (part.nulls && (a == null || b == null)) return a != null ? -part.nulls : b != null ? part.nulls : 0;
  const x = part.direction < 0 ? b : a;
  const y = part.direction < 0 ? a : b;
  const { comparator, collation } = part;
  if (comparator) {
    // Called as a method, it would get our own object as `this`.
    const { compare } = comparator;
    return signOf(compare(x, y));
  }
  if (typeof x === "string" && typeof y === "string")
    return collation ? collation.compare(x, y) : compareStrings(x, y);
  return compareValues(x, y, part.strict, depth);
}

/** The same parts with the whole order flipped, None included. */
export function reversed(parts: readonly Part[]): Part[] {
  return parts.map((part) => {
    const copy = copyOf(part);
    copy.direction *= -1;
    copy.nulls = 0 - part.nulls;
    return copy;
  });
}

/** For ES2017, a spread would be compiled to `Object.assign`, which is many times slower. */
export function copyOf({ read, direction, nulls, strict, collation, comparator }: Part): Part {
  return { read, direction, nulls, strict, collation, comparator };
}
