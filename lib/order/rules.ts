/** How a part bends Python 2's order. The rules reach the items of lists and tuples too. */
export interface Rules {
  /** Whether unorderable values throw, as in Python 3. */
  strict: boolean;
  /** Where None goes among the values: 1 last, -1 first, 0 where the order or a comparator puts it. */
  nulls: number;
  /** Orders strings in place of code point order. */
  collation: Collation | undefined;
}

/** A locale's order of strings. */
export interface Collation {
  compare: (a: string, b: string) => number;
  /** By UTF-16 unit, a guess at that order. It saves comparisons, and never decides a result. */
  roughWeights(): Uint16Array;
}

export const PYTHON_2: Rules = { strict: false, nulls: 0, collation: undefined };

/** The order of two values of which at least one is None. */
export function compareNone({ nulls }: Rules, a: unknown, b: unknown): number {
  return a != null ? -nulls : b != null ? nulls : 0;
}
