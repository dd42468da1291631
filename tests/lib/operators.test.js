// Classes with an lt, gt or eq. Which method is asked first is replayed from CPython, in tests/oracle/.
import { groupby, py2Compare, py2Key, sorted, tuple, typeName } from "eslint-plugin-py2sort/lib";
import { expect, test } from "vitest";

class Task {
  constructor(rank, name) {
    Object.assign(this, { rank, name });
  }
  lt(other) {
    return this.rank < other.rank;
  }
}
class Named extends Task {
  eq(other) {
    return this.rank === other.rank && this.name === other.name;
  }
}
class Folded extends String {
  lt(other) {
    return this.toLowerCase() < other.toLowerCase();
  }
}
const runs = (items, key) => Array.from(groupby(items, { key }), ([, run]) => run.length);

test.each([
  [String, "str", String],
  [Number, "int", Number],
  [Date, "datetime", Number],
  [Set, "set", (n) => [n]],
  [Array, "list", String],
])("lt counts on a subclass of %o, which is still a %s", (Base, name, content) => {
  class Backwards extends Base {
    lt(other) {
      return this.position > other.position;
    }
  }
  for (const count of [2, 100]) {
    const items = Array.from({ length: count }, (_, position) =>
      Object.assign(new Backwards(content(position)), { position }),
    );
    for (const key of [undefined, py2Key(), (item) => [0, item]])
      expect(sorted(items, { key }).map((item) => item.position)).toEqual([...items.keys()].reverse());
    expect(typeName(items[0])).toBe(name);
  }
});

test("a subclass of String sorts among strings, and a frozen one of Array among tuples", () => {
  expect(sorted(["c", new Folded("B"), null, 1, new Folded("a")], { key: py2Key() }).map(String)).toEqual([
    "null",
    "1",
    "a",
    "B",
    "c",
  ]);
  class ByLength extends Array {
    lt(other) {
      return this.length < other.length;
    }
  }
  expect(sorted([tuple(1, 2), Object.freeze(ByLength.of(9))]).map(String)).toEqual(["9", "1,2"]);
});

test("a subclass that adds an operator sorts with a base that has valueOf", () => {
  class Money extends Task {}
  class Cents {
    constructor(rank) {
      this.rank = rank;
    }
    valueOf() {
      return this.rank;
    }
  }
  class Bonus extends Cents {
    gt(other) {
      return this.rank > other.rank;
    }
  }
  expect(sorted([new Bonus(3), new Cents(2), new Bonus(1)]).map(Number)).toEqual([1, 2, 3]);
  expect(() => sorted([new Money(1), new Bonus(2)])).toThrow("cannot order");
});

test.each([3, 100])("tuples stop at items that tie and are not equal (%i rows)", (count) => {
  const order = (make, key) =>
    sorted(
      Array.from({ length: count }, (_, at) => [0, make(at), -at]),
      { key },
    ).map((row) => 0 - row[2]);
  const given = [...Array(count).keys()];
  for (const key of [undefined, py2Key()]) {
    expect(order((at) => new Named(1, at), key)).toEqual(given);
    expect(order((at) => [new Named(1, at)], key)).toEqual(given);
    expect(order(() => new Named(1, "same"), key)).toEqual(given.toReversed());
    expect(order((at) => new Task(1, at), key)).toEqual(given.toReversed());
  }
  expect(py2Compare([new Named(1, "a")], [new Named(1, "b")])).toBe(0);
});

test("in a tuple, equal items need no order, and a subclass of String is equal by its text", () => {
  class Colour {
    constructor(name) {
      this.name = name;
    }
    eq(other) {
      return this.name === other.name;
    }
  }
  const numbers = (...items) => sorted(items.map((item, at) => [item, 2 - at])).map(([, n]) => n);
  expect(numbers(new Colour("red"), new Colour("red"))).toEqual([1, 2]);
  expect(() => numbers(new Colour("red"), new Colour("blue"))).toThrow("cannot order");
  expect([numbers(new Folded("a"), new Folded("a")), numbers(new Folded("a"), new Folded("A"))]).toEqual([
    [1, 2],
    [2, 1],
  ]);

  class Shade extends Colour {}
  expect(runs([new Colour("red"), new Shade("red"), null, new Colour("red"), new Named(1, "red")])).toEqual([
    2, 1, 1, 1,
  ]);
});

test("groupby takes a tie by lt for equality only where there is no eq", () => {
  expect(runs([new Task(1, "a"), new Task(1, "b"), new Task(2, "b")])).toEqual([2, 1]);
  expect(runs([[new Named(1, "a")], [new Named(1, "a")], [new Named(1, "b")]])).toEqual([2, 1]);
  expect(runs([new Named(1, "a"), new Named(1, "a"), new Named(1, "b")], py2Key())).toEqual([2, 1]);
  expect(runs([new Folded("a"), "a", new Folded("A")])).toEqual([2, 1]);
});
