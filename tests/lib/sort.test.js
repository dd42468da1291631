import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import {
  attrgetter,
  cmpToKey,
  collated,
  desc,
  keyToCmp,
  nullsLast,
  numeric,
  py2Compare,
  py2Key,
  registerType,
  sort,
  sorted,
  toSorted,
} from "eslint-plugin-py2sort/lib";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { anyValue } from "../support/values.js";

test("sorting is stable both ways", () => {
  fc.assert(
    fc.property(fc.array(anyValue, { maxLength: 60, size: "max" }), fc.boolean(), (values, reverse) => {
      const indices = [...values.keys()];
      const expected = indices.toSorted(
        (a, b) => (reverse ? -1 : 1) * py2Compare(values[a], values[b]) || a - b,
      );
      expect(sorted(indices, { key: py2Key((index) => values[index]), reverse })).toEqual(expected);
    }),
  );
});

test("cmpToKey gives the native result, even for an inconsistent comparator", () => {
  const answers = fc.func(fc.constantFrom(-1, 0, 1, NaN, true, undefined, "-1"));
  fc.assert(
    fc.property(
      fc.array(fc.option(fc.nat(20), { nil: undefined }), { maxLength: 80, size: "max" }),
      answers,
      (items, cmp) => {
        expect(sorted(items, { key: cmpToKey(cmp) })).toEqual(items.toSorted(cmp));
        expect(
          sorted(items, {
            key: py2Key(
              (n) => n % 2,
              cmpToKey(cmp, (n) => n >> 1),
            ),
          }),
        ).toEqual(items.toSorted((a, b) => (a % 2) - (b % 2) || Number(cmp(a >> 1, b >> 1))));
      },
    ),
    { numRuns: 100 },
  );
  expect(sorted([10, 9, 1], { key: cmpToKey(undefined) })).toEqual([1, 10, 9]);
});

test("a throwing key or comparator leaves the array unchanged", () => {
  fc.assert(
    fc.property(
      fc.array(fc.nat(5), { minLength: 2, maxLength: 80, size: "max" }),
      fc.nat(),
      (items, when) => {
        const failing =
          (read, limit) =>
          (...args) => {
            if (limit-- === 0) throw new Error("stop");
            return read(...args);
          };
        const keys = [
          failing((n) => n, when % items.length),
          py2Key(
            () => 0,
            failing((n) => n, when % items.length),
          ),
          cmpToKey(failing((a, b) => a - b, when % (items.length - 1))),
        ];
        for (const key of keys) {
          const array = [...items];
          expect(() => sort(array, { key })).toThrow("stop");
          expect(array).toEqual(items);
        }
      },
    ),
  );
});

test.each([3, 30, 3000])(
  "a part runs once per element, and a later one only on ties (%i elements)",
  (count) => {
    const items = Array.from({ length: count }, (_, at) => (at * 7919) % count);
    const [first, second] = [vi.fn((n) => Math.max(n, 1)), vi.fn((n) => -n)];
    expect(sorted(items, { key: py2Key(first, second) }).slice(0, 3)).toEqual([1, 0, 2]);
    expect([first.mock.calls.length, second.mock.calls.flat().sort()]).toEqual([count, [0, 1]]);
  },
);

test("undefined elements and holes go last both ways, and reach no key", () => {
  for (const reverse of [false, true]) {
    const array = Object.assign(new Array(5), { 1: undefined, 2: { n: 2 }, 4: { n: 1 } });
    expect(Object.entries(sort(array, { key: (item) => item.n, reverse }))).toEqual([
      ["0", { n: reverse ? 2 : 1 }],
      ["1", { n: reverse ? 1 : 2 }],
      ["2", undefined],
    ]);
  }
  expect(sorted([null, undefined], { key: (item) => item.n })).toEqual([null, undefined]);
});

test.each([
  ["desc", desc(), false, ["b", 2, 1, null]],
  ["nullsLast", nullsLast(), false, [1, 2, "b", null]],
  ["nullsLast of desc", nullsLast(desc()), false, ["b", 2, 1, null]],
  ["desc of nullsLast", desc(nullsLast()), false, ["b", 2, 1, null]],
  ["reverse of nullsLast", nullsLast(), true, [null, "b", 2, 1]],
  ["numeric", numeric(), false, [null, -1n, "8", new Date(9), "10", "x"]],
  ["collated", collated(), false, [null, 1, "a", "B", "c"]],
  ["natural order", collated(undefined, "en", { numeric: true }), false, ["a9", "a10"]],
  ["a collator", collated(undefined, new Intl.Collator("sv")), false, ["z", "ä"]],
])("%s", (_, part, reverse, expected) => {
  const key = py2Key(part);
  expect(sorted(expected.toReversed(), { key, reverse })).toEqual(expected);
  expect(expected.toReversed().sort(keyToCmp(key, { reverse }))).toEqual(expected);
});

test.each([1, 30])("collated and nullsLast reach the items of a tuple (%i copies)", (copies) => {
  const people = [
    ["de Vries", "Émile"],
    ["de Vries", "Zoë"],
    ["de Vries", null],
    ["Zola", "a"],
    [null, "a"],
  ];
  const expected = people.flatMap(([last, first]) => Array(copies).fill({ last, first }));
  for (const read of [attrgetter("last", "first"), (row) => [[row.last], row.first]]) {
    const key = nullsLast(collated(read, "en"));
    expect(sorted(expected.toReversed(), { key })).toEqual(expected);
    expect(expected.toReversed().sort(keyToCmp(key))).toEqual(expected);
  }
});

test("an operator refuses an opaque key, which py2Compare orders", () => {
  for (const key of [py2Key(), cmpToKey((a, b) => a - b)]) {
    expect(() => key(1) < key(2)).toThrow(/opaque.*py2Compare/);
    expect(py2Compare(key(1), key(2))).toBe(-1);
  }
});

test.each([5, 100])(
  "as in the native sort, a key that changes the array does not change the result (%i)",
  (count) => {
    const ascending = [...Array(count).keys()];
    for (const items of [ascending, ascending.toReversed(), ascending.map((n) => (n * 7) % count)]) {
      for (const run of [sort, sorted, toSorted]) {
        const array = [...items];
        expect(run(array, { key: (n) => (array.fill(-1).pop(), n) })).toEqual(ascending);
      }
    }
  },
);

test("an opaque key may sit inside a strict one", () => {
  const rows = [
    { id: 1, value: "a" },
    { id: 1, value: null },
    { id: 0, value: 5 },
  ];
  expect(sorted(rows, { key: (row) => [row.id, py2Key()(row.value)] })).toEqual(rows.toReversed());
});

test("a receiver with a sort of its own gets a comparator, and a bare cmp untouched", () => {
  expect(sort(new Int8Array([1, 3, 2]), { key: py2Key(), reverse: true })).toEqual(new Int8Array([3, 2, 1]));
  const receiver = { sort: (given) => ({ given }) };
  const order = { age: -1 };
  expect(sort(receiver, { key: cmpToKey(order) }).given).toBe(order);
  expect(sort(receiver, { key: py2Key((row) => row.n) }).given({ n: "a" }, { n: 1 })).toBe(1);
});

describe.each([
  ["sort", sort],
  ["toSorted", toSorted],
])("%s", (method, run) => {
  const own = { [method]: (compare) => ({ answer: compare(2, 1), compare }) };

  test.each([
    ["on the instance", () => Object.assign([], own)],
    ["on a prototype that is an array", () => Object.setPrototypeOf([], Object.assign([], own))],
    ["further up the chain", () => Object.setPrototypeOf([], Object.create(Object.assign([], own)))],
    ["on a prototype that is no array", () => Object.setPrototypeOf([], own)],
    [
      "in another realm",
      () => Object.setPrototypeOf(runInNewContext("[]"), Object.assign(runInNewContext("[]"), own)),
    ],
    ["in a collection", () => own],
  ])("a method of its own gets a comparator: %s", (_, make) => {
    const cmp = (a, b) => a - b;
    expect(run(make(), { key: py2Key(), reverse: true }).answer).toBe(-1);
    expect(run(make(), { key: cmpToKey(cmp) }).compare).toBe(cmp);
  });

  test.each([
    ["an array", () => [3, 10, 2]],
    ["a subclass", () => class extends Array {}.of(3, 10, 2)],
    ["an array of another realm", () => runInNewContext("[3, 10, 2]")],
    ["a typed array", () => Float64Array.of(3, 10, 2)],
    ["a Buffer", () => Buffer.from([3, 10, 2])],
    ["a typed array of another realm", () => runInNewContext("Int8Array.of(3, 10, 2)")],
  ])("%s ends as the method would leave it", (_, make) => {
    const outcome = (action, receiver = make()) => {
      const result = action(receiver);
      return [[...result], [...receiver], result === receiver, result.constructor.name];
    };
    expect(outcome((receiver) => run(receiver, { key: desc() }))).toEqual(
      outcome((receiver) => receiver[method]((a, b) => b - a)),
    );
  });

  test.each([
    [Uint32Array, (n) => n],
    [Float64Array, (n) => [NaN, -0, 0][n] ?? n / 3],
    [BigInt64Array, BigInt],
  ])("a long %o is sorted stably by its key", (Class, make) => {
    const list = Class.from({ length: 300 }, (_, at) => make((at * 7) % 101));
    const read = (item) => Math.floor(Number(item)) % 5;
    const expected = list.toSorted((a, b) => py2Compare(read(a), read(b)));
    expect([...run(list, { key: py2Key(read) })]).toEqual([...expected]);
  });

  test("a receiver without the method is named", () => {
    for (const receiver of [null, new Set()]) expect(() => run(receiver)).toThrow(`${method}: array must be`);
  });
});

test.each([2, 30, 300])("a part gets one argument, and no function gets a this (%i elements)", (count) => {
  const items = Array.from({ length: count }, (_, at) => `${(at * 7) % 5}`);
  const [part, cmp] = [vi.fn(() => NaN), vi.fn(() => 0)];
  for (const key of [
    part,
    py2Key(part, numeric(part), collated(part)),
    py2Key(part, cmpToKey(cmp, part)),
    cmpToKey(cmp),
  ]) {
    for (const reverse of [false, true]) {
      expect(sorted(items, { key, reverse })).toEqual(items);
      expect(items.toSorted(keyToCmp(key, { reverse }))).toEqual(items);
    }
  }
  expect(new Set(part.mock.calls.map((args) => args.length))).toEqual(new Set([1]));
  expect(new Set([...part.mock.contexts, ...cmp.mock.contexts])).toEqual(new Set([undefined]));
});

test("options may be inherited, though not from Object.prototype", () => {
  expect(sorted([1, 2], Object.create({ reverse: true }))).toEqual([2, 1]);
  expect(
    sorted([1, 2], runInNewContext("Object.prototype.reverse = Object.prototype.key = true; ({})")),
  ).toEqual([1, 2]);
});

test("the ES module and the CommonJS copy share keys and registered types", () => {
  const other = createRequire(import.meta.url)("eslint-plugin-py2sort/lib");
  class Cents {
    value = 5;
  }
  registerType(Cents, { key: ({ value }) => value });
  expect(other.sorted).not.toBe(sorted);
  expect(other.sorted([1, "a", new Cents(), 9], { key: py2Key(other.desc()) })).toEqual([
    "a",
    9,
    new Cents(),
    1,
  ]);
  expect(sorted([1, null], { key: (item) => [other.py2Key()(item)] })).toEqual([null, 1]);
});

test.each([
  [() => sorted([0, "one"]), /'(int|str)' and '(int|str)'.*py2Key/],
  [() => sorted([], { cmp: () => 0 }), /unknown option "cmp".*cmpToKey/],
  [() => sorted([], () => 0), /cmpToKey/],
  [() => sorted([], { revers: true }), /unknown option "revers"/],
  [() => sorted([], { key: "name" }), /key must be a function, not "name"; write attrgetter\("name"\)/],
  [() => sorted([], { reverse: 1 }), /reverse must be a boolean, not 1/],
  [() => sorted(7), /iterable/],
  [() => sorted({ a: 1 }), /write Object.keys\(record\)/],
  [() => sort(new Set()), /array/],
  [() => py2Key("name"), /part must be a function.*attrgetter/],
  [() => sorted([1, 2], { key: cmpToKey(7) }), /must be .*a function/],
])("bad input is named: %s", (call, message) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(message);
});
