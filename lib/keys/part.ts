import { checkKey } from "../arguments.js";
import { compareValues } from "../order/compare.js";
import { PARTS } from "../order/kind.js";
import { signOf } from "../order/primitives.js";
import { compareNone, type Rules } from "../order/rules.js";

/** Reads what an item is sorted by. */
export type KeyFunction<T> = (item: T) => unknown;

export type Comparator<T> = (a: T, b: T) => number;

/** One level of a key: what to read from an item, and how those values order. */
export interface Part extends Rules {
  /** Absent when the item is its own key. */
  read: KeyFunction<unknown> | undefined;
  /** 1 ascending, -1 descending. */
  direction: number;
  /** Orders all values. */
  comparator: GivenComparator | undefined;
}

interface GivenComparator {
  /** The argument of `cmpToKey`, whatever it was. */
  given: unknown;
  compare: Comparator<unknown>;
  /** Sorts by a key that includes this comparator. */
  sort(items: unknown[], parts: readonly Part[], target: unknown[]): void;
}

export function plainPart(read: KeyFunction<never> | undefined, strict: boolean): Part {
  return {
    read: read as Part["read"],
    direction: 1,
    nulls: 0,
    strict,
    collation: undefined,
    comparator: undefined,
  };
}

/** The parts of one of our key functions. */
export function ownParts(key: KeyFunction<never> | undefined): readonly Part[] | undefined {
  return (key as { [PARTS]?: Part[] } | undefined)?.[PARTS];
}

/** The parts of a `key` option. A plain function, or none, is a single part, which is strict. */
export function partsOf(key: KeyFunction<never> | undefined): readonly Part[] {
  return ownParts(key) || [plainPart(key, true)];
}

/** The part for a plain function that is given to `py2Key`, `desc` or their like. */
export function partOfArgument(caller: string, read: KeyFunction<never> | undefined): Part {
  checkKey(caller, "part", read);
  return plainPart(read, false);
}

export function readPart({ read }: Part, item: unknown): unknown {
  return read ? read(item) : item;
}

/** Compares two values that `part` has read. */
export function comparePart(part: Part, a: unknown, b: unknown, depth = 0): number {
  // Two numbers that differ are the common case, and this much is small enough to be inlined.
  if (typeof a === "number" && typeof b === "number" && part.comparator === undefined) {
    const sign = +(a > b) - +(a < b);
    if (sign !== 0) return sign * part.direction;
    if (a === b) return 0;
  }
  return part.direction < 0 ? compareAscending(part, b, a, depth) : compareAscending(part, a, b, depth);
}

function compareAscending(part: Part, a: unknown, b: unknown, depth: number): number {
  if (part.comparator === undefined) return compareValues(a, b, part, depth);
  if (part.nulls && (a == null || b == null)) return compareNone(part, a, b);
  // Called as a method, it would get our own object as `this`.
  const { compare } = part.comparator;
  return signOf(compare(a, b));
}

/** The same parts with the whole order flipped, None included. */
export function reversed(parts: readonly Part[]): Part[] {
  const copies = copiesOf(parts);
  for (const copy of copies) copy.direction *= -1;
  return copies;
}

/** `map` would give another form of array, and V8 would then convert every list of parts to that. */
export function copiesOf(parts: readonly Part[]): Part[] {
  const copies = [...parts];
  for (let level = 0; level < copies.length; level++) copies[level] = copyOf(parts[level]);
  return copies;
}

/** For ES2017, a spread would be compiled to `Object.assign`, which is many times slower. */
export function copyOf({ read, direction, nulls, strict, collation, comparator }: Part): Part {
  return { read, direction, nulls, strict, collation, comparator };
}
