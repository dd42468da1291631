import { runInNewContext } from "node:vm";
import { tuple } from "eslint-plugin-py2sort/lib";
import fc from "fast-check";

fc.configureGlobal({ seed: 27, numRuns: 300 });

class Money {
  constructor(cents) {
    this.cents = cents;
  }
  valueOf() {
    return this.cents;
  }
}
class Euro extends Money {}
class Version {
  constructor(number) {
    this.number = number;
  }
  lt(other) {
    return this.number < other.number;
  }
}
class Beta extends Version {}
class Nightly extends Beta {
  lt(other) {
    return super.lt(other);
  }
  eq(other) {
    return this.number === other.number;
  }
}
class Score {
  constructor(number) {
    this.number = number;
  }
  gt(other) {
    return this.number > other.number;
  }
}
class Label {
  constructor(number) {
    this.number = number;
  }
  toString() {
    if (this.number < 0) throw new RangeError("no text");
    return `#${this.number}`;
  }
}
class Plain {}
class Stack extends Array {}

const small = fc.integer({ min: -2, max: 2 });
export const UNITS = ["a", "b", "\0", "\xff", "\u0100", "\ud83c", "\udf32", "\ue000", "\uffff", "\u{1f332}"];
const strings = fc.array(fc.constantFrom(...UNITS), { maxLength: 3 }).map((units) => units.join(""));

const scalar = fc.oneof(
  fc.constantFrom(
    null,
    undefined,
    true,
    false,
    NaN,
    -0,
    Infinity,
    -Infinity,
    0.5,
    2 ** 53,
    2n ** 53n + 1n,
    Symbol("s"),
    Plain,
    () => {},
  ),
  small,
  small.map(BigInt),
  strings,
  fc.oneof(small, strings).map(Object),
  fc.oneof(small, fc.constant(NaN)).map((time) => new Date(time)),
  fc
    .tuple(fc.constantFrom(Money, Euro, Version, Beta, Nightly, Score, Label, Plain), small)
    .map(([Class, number]) => new Class(number)),
  fc.uint8Array({ maxLength: 2, max: 1 }),
  fc.constantFrom(
    ...runInNewContext("[[1], { a: 1 }, new Date(1), new Set([1]), new Map([[1, 2]]), new Float32Array(1)]"),
  ),
);

/** Values of every kind, drawn from few enough that they often tie. */
export const anyValue = fc.letrec((tie) => {
  const items = fc.array(tie("value"), { maxLength: 2 });
  return {
    value: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: scalar, weight: 6 },
      items,
      items.map((list) => tuple(...list)),
      items.map((list) => Stack.from(list)),
      items.map((list) => new Set(list)),
      items.map((list) => ({ ...list })),
      items.map((list) => new Map(list.map((item) => [item, list[0]]))),
    ),
  };
}).value;
