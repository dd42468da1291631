import { runInNewContext } from "node:vm";
import Decimal from "decimal.js";
import {
  groupby,
  py2Compare,
  py2Key,
  registerType,
  sorted,
  tuple,
  typeName,
} from "eslint-plugin-py2sort/lib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyValue } from "../support/values.js";

const inOrder = (values) => sorted(values, { key: py2Key() });

test("py2Compare is reflexive, antisymmetric and transitive over all kinds", () => {
  fc.assert(
    fc.property(fc.array(anyValue, { minLength: 12, maxLength: 12 }), (values) => {
      const signs = values.map((a) => values.map((b) => py2Compare(a, b)));
      const indices = [...values.keys()];
      const holds = (x, y) =>
        signs[x][y] + signs[y][x] === 0 &&
        indices.every((z) => signs[x][y] > 0 || signs[y][z] > 0 || signs[x][z] <= 0);
      return indices.every((x) => indices.every((y) => holds(x, y)));
    }),
  );
});

test("kinds rank as None, numbers, and then by type name", () => {
  class Zebra {}
  const values = [
    null,
    NaN,
    -1n,
    false,
    0.5,
    new Zebra(),
    new Uint8Array(),
    new Date(0),
    {},
    () => {},
    [],
    new Set(),
    "",
    Symbol(),
    tuple(),
    Zebra,
  ];
  expect(inOrder(values.toReversed())).toEqual(values);
  expect(values.map(typeName).join(" ")).toBe(
    "NoneType float long bool float Zebra bytearray datetime dict function list set str symbol tuple type",
  );
});

test.each([
  [2 ** 53, 2n ** 53n + 1n],
  ["\uff21", "\u{1f332}"],
  ["\ud83c", "\uff21"],
  [new Date(NaN), new Date(-8e15)],
  [new Set([9]), new Set([1, 2])],
  [new Set([3, 1]), new Set([2, 3])],
  [
    { b: 9 },
    new Map([
      ["a", 1],
      ["b", 1],
    ]),
  ],
  [new Int8Array([1, 2]), [1, 3]],
])("%o precedes %o", (a, b) => {
  expect([py2Compare(a, b), py2Compare(b, a)]).toEqual([-1, 1]);
});

test.each([
  [null, undefined],
  [-0, 0],
  [true, 1n],
  [Object("a"), "a"],
  [runInNewContext("[new Date(1), { a: 1 }]"), [new Date(1), { a: 1 }]],
])("%o ties with %o", (a, b) => {
  expect(py2Compare(a, b)).toBe(0);
});

test("an instance orders by the first of registerType, compare, lt and valueOf", () => {
  const classWith = (depth) => {
    class Item {
      constructor(ranks) {
        this.ranks = ranks;
      }
      valueOf() {
        return this.ranks[0];
      }
    }
    if (depth > 0)
      Item.prototype.lt = function (other) {
        return this.ranks[1] < other.ranks[1];
      };
    if (depth > 1) Item.compare = (a, b) => a.ranks[2] - b.ranks[2];
    if (depth > 2) registerType(Item, { compare: (a, b) => a.ranks[3] - b.ranks[3] });
    return Item;
  };
  for (const depth of [0, 1, 2, 3]) {
    const Item = classWith(depth);
    class Special extends Item {}
    expect(py2Compare(new Special([1, 1, 1, 1].with(depth, 0)), new Item([0, 0, 0, 0].with(depth, 1)))).toBe(
      -1,
    );
  }
});

class Printed {
  constructor(text) {
    this.text = text;
  }
  toString() {
    return this.text;
  }
}

test("as a last resort, an instance orders by the primitive that < would see", () => {
  class Itself extends Printed {
    valueOf() {
      return this;
    }
  }
  class Hinted extends Printed {
    valueOf() {
      return 0;
    }
    [Symbol.toPrimitive](hint) {
      return hint === "number" ? -this.text.length : this.text;
    }
  }
  const makers = [Printed, Itself, Hinted, Error].map((Class) => (text) => new Class(text));
  for (const make of [...makers, (text) => new URL(`https://${text}.example`)]) {
    const values = ["bb", "c", "aaa", "dddd"].map(make);
    const positions = (list) => list.map((value) => values.indexOf(value));
    const expected = positions(values.toSorted((a, b) => (a < b ? -1 : +(a > b))));
    expect(expected).not.toEqual([0, 1, 2, 3]);
    expect([positions(inOrder(values)), positions(sorted(values))]).toEqual([expected, expected]);
  }
});

test("instances tie if their conversion throws or they have none, and a strict key refuses them", () => {
  class Refusing extends Printed {
    valueOf() {
      throw new TypeError("no order");
    }
  }
  class Plain {
    valueOf() {
      return this;
    }
  }
  for (const Class of [Refusing, Plain, class {}]) {
    expect(py2Compare(new Class("b"), new Class("a"))).toBe(0);
    expect(() => sorted([new Class("b"), new Class("a")])).toThrow("cannot order");
  }
});

test("instances that only print alike are not equal", () => {
  expect([...groupby([new Printed("a"), new Printed("a")])]).toHaveLength(2);
});

test.each([
  [
    "lt",
    (Class) =>
      (Class.prototype.lt = function (other) {
        return this.n < other.n;
      }),
  ],
  ["compare", (Class) => (Class.compare = (a, b) => a.n - b.n)],
  [
    "valueOf",
    (Class) =>
      (Class.prototype.valueOf = function () {
        return this.n;
      }),
  ],
  [
    "toString",
    (Class) =>
      (Class.prototype.toString = function () {
        return `${this.n}`;
      }),
  ],
])("%s counts though it is added after instances were compared", (_, add) => {
  class Late {}
  class Child extends Late {}
  const [one, two] = [1, 2].map((n) => Object.assign(new Child(), { n }));
  expect(py2Compare(two, one)).toBe(0);
  add(Late);
  expect(py2Compare(two, one)).toBe(1);
});

test("a registered key joins the numbers, and a shared name joins two classes", () => {
  expect(inOrder([new Decimal(10), 11, new Decimal(9)]).map(String)).toEqual(["11", "9", "10"]);
  registerType(Decimal, { key: (decimal) => decimal.toNumber() });
  expect(inOrder([new Decimal(10), 11, new Decimal(9)]).map(String)).toEqual(["9", "10", "11"]);

  class Metres {
    size = 2;
  }
  class Yards {
    size = 1;
  }
  for (const Class of [Metres, Yards])
    registerType(Class, { name: "Length", compare: (a, b) => a.size - b.size });
  expect([py2Compare(new Metres(), new Yards()), typeName(new Yards())]).toEqual([1, "Length"]);
});

test("registerType names a wrong argument", () => {
  expect(() => registerType({}, { key: Number })).toThrow("Class must be a class");
  expect(() => registerType(class {}, {})).toThrow("either key or compare");
  expect(() => registerType(Array, { key: Number })).toThrow("the order of Array is fixed");
});

test("a cyclic or very deep key gets a RangeError that says so", () => {
  const cyclic = () => {
    const list = [];
    list.push({ list });
    return list;
  };
  const nested = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 0);
  expect(py2Compare(nested(1000), nested(1000))).toBe(0);
  for (const make of [cyclic, () => nested(1001)])
    expect(() => inOrder([make(), make()])).toThrow(
      new RangeError("cannot compare a key that is cyclic or nested deeper than 1000 levels"),
    );
});
