import {
  attrgetter,
  cmpToKey,
  desc,
  findViolation,
  groupby,
  groupedSort,
  heapify,
  heappop,
  heappush,
  heappushpop,
  heapreplace,
  itemgetter,
  max,
  methodcaller,
  min,
  nlargest,
  nsmallest,
  py2Key,
  setComparatorChecks,
  sort,
  sorted,
  tuple,
} from "eslint-plugin-py2sort/lib";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { anyValue } from "../support/values.js";

const KEYS = [
  py2Key((row) => row.value),
  py2Key(
    desc((row) => row.n),
    (row) => row.value,
  ),
  (row) => row.n,
  cmpToKey((a, b) => b.n - a.n),
];

test("the partial sorts and the heap agree with sorted, ties included, for every sort of key", () => {
  const rows = fc.array(fc.record({ n: fc.nat(3), value: anyValue }), { maxLength: 30, size: "max" });
  fc.assert(
    fc.property(rows, fc.nat(35), fc.constantFrom(...KEYS), (items, n, key) => {
      const at = (list) => list.map((item) => items.indexOf(item));
      const [up, down] = [at(sorted(items, { key })), at(sorted(items, { key, reverse: true }))];
      expect([at(nsmallest(n, items.values(), { key })), at(nlargest(n, items, { key }))]).toEqual([
        up.slice(0, n),
        down.slice(0, n),
      ]);
      expect(at([min(items, { key, default: null }), max(items, { key, default: null })])).toEqual([
        up[0] ?? -1,
        down[0] ?? -1,
      ]);

      const heap = items.slice(0, n);
      heapify(heap, { key });
      for (const item of items.slice(n)) heappush(heap, item, { key });
      const popped = items.map(() => heappop(heap, { key }));
      expect([at(sorted(popped, { key })), new Set(at(popped))]).toEqual([at(popped), new Set(up)]);
    }),
  );
});

test("a heap loses nothing when its key throws", () => {
  const heap = [1, 2, 3];
  expect(() => heappush(heap, "a")).toThrow(TypeError);
  expect(() => heappop(heap, { key: (n) => (n === 2 ? "a" : n) })).toThrow(TypeError);
  expect(() => heapreplace(heap, "a")).toThrow(TypeError);
  expect(() => heappushpop(heap, "a")).toThrow(TypeError);
  expect(heap).toEqual([1, 2, 3]);
});

test.each([heapify, heappop, heappush, heappushpop, heapreplace])(
  "%o notices a comparison that empties the heap",
  (run) => {
    const heap = [1, 2, 3, 4];
    const options = { key: cmpToKey(() => (heap.length = 0)) };
    expect(() => run(heap, ...(run.length > 1 ? [5] : []), options)).toThrow("heap changed size");
  },
);

test("itemgetter indexes text by code point", () => {
  expect(itemgetter(0, 1, -2, 3)("🌲a🌳")).toEqual(["🌲", "a", "a", undefined]);
  expect(itemgetter(-1)(Object("a🌲"))).toBe("🌲");
});

test("groupby is lazy, and groups neighbours with equal keys", () => {
  function* naturals() {
    for (let n = 0; ; n++) yield n;
  }
  const [first, second] = groupby(naturals(), { key: (n) => [n >> 1] });
  expect([first, second]).toEqual([
    [[0], [0, 1]],
    [[1], [2, 3]],
  ]);
  expect(Array.from(groupby([1, true, "1", null, 1]), ([, run]) => run.length)).toEqual([2, 1, 1, 1]);
});

test("getters read one field, or several as a tuple", () => {
  expect([itemgetter(1)("abc"), itemgetter(-1)([1, 2]), itemgetter("k")(new Map([["k", 3]]))]).toEqual([
    "b",
    2,
    3,
  ]);
  expect([
    attrgetter("a.b")({ a: { b: 1 } }),
    attrgetter("a.b")({}),
    methodcaller("padEnd", 2, "!")("a"),
  ]).toEqual([1, undefined, "a!"]);
  for (const several of [itemgetter(1, 0)([1, 2]), attrgetter("b", "a")({ a: 1, b: 2 })])
    expect([several, Object.isFrozen(several)]).toEqual([[2, 1], true]);
});

describe("groupedSort", () => {
  test("sorts each group, in order of first appearance", () => {
    const [x, y] = [{ n: 2 }, { n: 1 }];
    expect(groupedSort(["b", 2, x, null, "a", true, y, [2], tuple(0), [1], 0.5])).toEqual([
      "a",
      "b",
      0.5,
      true,
      2,
      x,
      y,
      null,
      [1],
      [2],
      tuple(0),
    ]);
    expect(groupedSort([["b"], [2], ["a"], [1]])).toEqual([["a"], ["b"], [1], [2]]);
  });

  test("reads each key once, and compares n log n times at most", () => {
    let comparisons = 0;
    class Rank {
      constructor(n) {
        this.n = n;
      }
      lt(other) {
        comparisons++;
        return this.n < other.n;
      }
    }
    const key = vi.fn((n) => (n % 2 ? new Rank((n * 7919) % 4096) : {}));
    groupedSort(Array(4096).keys(), { key });
    expect(key).toHaveBeenCalledTimes(4096);
    expect(comparisons).toBeLessThan(4096 * 12);
  });
});

describe("comparator checks", () => {
  const mixed = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
  afterEach(() => setComparatorChecks(false));

  test("findViolation names the law, with values that break it", () => {
    expect(findViolation(mixed, [3, 1, 2, 2])).toBeUndefined();
    expect(findViolation(() => 1, [5])).toEqual({ law: "reflexive", values: [5, 5] });
    expect(findViolation((a, b) => +(a > b), [1, 2])).toEqual({ law: "antisymmetric", values: [1, 2] });
    expect(findViolation(mixed, ["a", "b", null])).toEqual({ law: "transitive", values: ["b", null, "a"] });
  });

  test("findViolation finds one exactly when there is one", () => {
    const values = [0, 1, 2, 3];
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -1, max: 1 }), { minLength: 16, maxLength: 16 }), (table) => {
        const cmp = (a, b) => (a === b ? 0 : a < b ? table[4 * a + b] : -table[4 * b + a]);
        const isBroken = values.some((x) =>
          values.some((y) => values.some((z) => cmp(x, y) <= 0 && cmp(y, z) <= 0 && cmp(x, z) > 0)),
        );
        return (findViolation(cmp, values) !== undefined) === isBroken;
      }),
    );
  });

  test("they are off by default, and throw the witness when on", () => {
    const items = ["b", null, "a"];
    expect(sort(items, { key: cmpToKey(mixed) })).toEqual(["b", null, "a"]);
    setComparatorChecks(true);
    expect(() => sort(items, { key: cmpToKey(mixed) })).toThrow(
      'not transitive: it has "b" ≤ null and null ≤ "a", yet puts "a" before "b"',
    );
  });

  test("they try a bounded sample", () => {
    const extraCalls = (count) => {
      const calls = [false, true].map((isOn) => {
        const cmp = vi.fn((a, b) => a - b);
        setComparatorChecks(isOn);
        sorted(Array(count).keys(), { key: cmpToKey(cmp) });
        return cmp.mock.calls.length;
      });
      return calls[1] - calls[0];
    };
    expect(extraCalls(10_000)).toBe(extraCalls(100));
  });
});

test.each([
  [() => min([]), "min: iterable is empty"],
  [() => max([1], { key: 3 }), "max: key must be a function"],
  [() => max([1, "a"]), "py2Key"],
  ...[
    [1, 2],
    ["a", "b"],
    [[1], []],
    [new Set(), new Set()],
    [new Date(), new Date()],
    [{ n: 1 }, { n: 2 }],
  ].map((pair) => [() => max(...pair), "write max([a, b])"]),
  [() => min([1], String), "write { key: fn }"],
  [() => groupby([1], String), "write { key: fn }"],
  [() => heapreplace([], 1), "heapreplace: heap is empty"],
  [() => nsmallest(1.5, []), "n must be a whole number"],
  [() => heappop([]), "heappop: heap is empty"],
  [() => heappush(new Set(), 1), "heap must be an array"],
  [() => groupby(null), "iterable"],
  [() => itemgetter(), "at least one index"],
  [() => itemgetter(0)(null), "item must be something with items, not null"],
  [() => methodcaller("go")({}), 'no method "go"'],
  [() => findViolation(null, []), "cmp must be a function"],
])("bad input is named: %s", (call, message) => {
  expect(call).toThrow(message);
});
