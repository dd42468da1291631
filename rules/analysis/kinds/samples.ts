import type { Kind } from "./shape.js";

/** Three ordinary values of each kind, in order. The walk, the search for a witness and the check of a rewrite all start here. */
export const SAMPLES = {
  undefined: [undefined],
  null: [null],
  boolean: [false, true],
  number: [1, 2, 3],
  bigint: [1n, 2n, 3n],
  string: ["a", "b", "c"],
  date: [2001, 2002, 2003].map((year) => new Date(Date.UTC(year, 0))),
  list: [[9], [10]],
  dict: [{}],
  /** Text whose order as text is not its order as numbers. */
  digits: ["2", "9", "10"],
  version: ["1.2.0", "1.9.0", "1.10.0"],
} satisfies Partial<Record<Kind | "digits" | "version", unknown[]>>;

/** The values of a kind that a test for truth, a default or a sign treats apart. */
export const EDGES = { number: [0, -1], string: [""], bigint: [0n] } satisfies Partial<
  Record<Kind, unknown[]>
>;
