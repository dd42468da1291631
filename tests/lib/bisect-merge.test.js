// What CPython cannot be asked: our own keys, `undefined`, iterators and errors.
import {
  bisectLeft,
  bisectRight,
  casefold,
  cmpToKey,
  desc,
  insort,
  insortLeft,
  merge,
  nullsLast,
  py2Key,
  sorted,
} from "eslint-plugin-py2sort/lib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyValue } from "../support/values.js";

const rows = fc.array(fc.option(fc.record({ n: fc.nat(3), value: anyValue }), { nil: undefined }), {
  maxLength: 12,
});
const keys = fc.constantFrom(
  (row) => row.n,
  nullsLast((row) => row.value),
  py2Key(
    desc((row) => row.n),
    (row) => row.value,
  ),
  cmpToKey((a, b) => b.n - a.n),
);

test("insort and merge agree with sorted, ties and undefined included, for every sort of key", () => {
  fc.assert(
    fc.property(fc.array(rows, { maxLength: 4 }), keys, fc.boolean(), (lists, key, reverse) => {
      const all = lists.flat();
      const at = (list) => Array.from(list, (row) => all.indexOf(row));
      const [right, left] = [[], []];
      for (const row of all) insort(right, row, { key });
      for (const row of all.toReversed()) insortLeft(left, row, { key });
      expect([at(right), at(left)]).toEqual(Array(2).fill(at(sorted(all, { key }))));

      const inputs = lists.map((list) => sorted(list, { key, reverse }));
      expect(at(merge(inputs, { key, reverse }))).toEqual(at(sorted(all, { key, reverse })));
    }),
    { numRuns: 100 },
  );
});

test("with one of our keys, x is what the key returns, or what its parts return", () => {
  const pairs = [
    [2, null],
    [2, "a"],
    [2, "a"],
    [1, "a"],
  ];
  const range = (x, key) => [bisectLeft(pairs, x, { key }), bisectRight(pairs, x, { key })];
  const first = desc(([n]) => n);
  const both = py2Key(first, ([, text]) => text);
  expect([range(2, first), range(first([1]), first), range(null, first)]).toEqual([
    [0, 3],
    [3, 4],
    [4, 4],
  ]);
  expect([range([2, "a"], both), range(both([2, null]), both), range([1], both)]).toEqual([
    [1, 3],
    [0, 1],
    [3, 3],
  ]);
  expect(() => range(2, both)).toThrow("x must be key(item), or an array of values for the 2 parts");
});

test("bisect takes text by code point, and any array-like of any length", () => {
  const length = Number.MAX_SAFE_INTEGER;
  const range = new Proxy({}, { get: (_, name) => (name === "length" ? length : Number(name)) });
  expect([
    bisectLeft("a🌲🌳", "🌳"),
    bisectRight(Int8Array.of(1, 2), 1),
    bisectRight(range, length - 3),
  ]).toEqual([2, 1, length - 2]);
});

test("merge takes endless inputs, starts none early, and closes them when it is left", () => {
  const log = [];
  function* multiples(step) {
    log.push(`open ${step}`);
    try {
      for (let n = step; ; n += step) yield n;
    } finally {
      log.push(`close ${step}`);
    }
  }
  const merged = merge([multiples(2), multiples(3)]);
  expect(log).toEqual([]);
  const [a, b, c] = merged;
  expect([a, b, c, ...log.toSorted()]).toEqual([2, 3, 4, "close 2", "close 3", "open 2", "open 3"]);
});

test("merge needs no order between equal keys", () => {
  expect([...merge([[null], [null]])]).toEqual([null, null]);
});

test.each([
  [() => bisectLeft(new Set(), 1), "array must be an array"],
  [() => insort(new Int8Array(1), 1), "array must be an array"],
  [() => bisectLeft([1], 1, 0, 1), "write { lo, hi }"],
  [() => bisectLeft([1], 1, { lo: -1 }), "lo must not be negative"],
  [() => bisectRight([1], 1, { hi: 0.5 }), "hi must be a whole number"],
  [() => bisectRight([1], 1, { hi: 5 }), "hi is 5, past the end"],
  [() => insortLeft([1], 1, { reverse: true }), 'unknown option "reverse"'],
  [() => merge([1], [2]), "write merge([a, b])"],
  [() => merge([1, 2]), "each input must be iterable, not 1"],
  [() => [...merge([[1], ["a"]])], "cannot order"],
  [() => casefold(null), "text must be a string, not null"],
])("bad input is named: %s", (call, message) => {
  expect(call).toThrow(message);
});
