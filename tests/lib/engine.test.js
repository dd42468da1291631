// Every path of the engine against a plain stable sort by py2Compare.
import {
  collated,
  desc,
  nullsLast,
  py2Compare,
  py2Key,
  sorted,
  tuple,
  typeName,
} from "eslint-plugin-py2sort/lib";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as thresholds from "../../dist/lib/engine/thresholds.js";
import { seeded } from "../support/random.js";
import { UNITS } from "../support/values.js";

const {
  FEW,
  RANK_LIMIT,
  SMALL,
  PROBE,
  KEPT_SIZE,
  MAX_DISTINCT_REPEATS,
  MAX_STRING_ROUNDS,
  LONG_PREFIX,
  MAX_REPEAT_LENGTH,
} = thresholds;
const around = (limit) => [limit - 1, limit, limit + 1];
const SIZES = [2, 10, ...[FEW, RANK_LIMIT, SMALL, 8 * PROBE].flatMap(around), 1000, 2100];

const text = (random, units, length) => Array.from({ length }, () => random.pick(units)).join("");
const EDGES = [
  0,
  -0,
  NaN,
  Infinity,
  -Infinity,
  5e-324,
  -5e-324,
  1e280,
  1e300,
  Number.MAX_VALUE,
  -Number.MAX_VALUE,
  2 ** 53,
  1 + 2 ** -52,
  1,
];
const NUMBERS = {
  floats: (random) => random() * 200 - 100,
  skewed: (random) => Math.exp(random() * 700) * random.pick([1, -1, 1e-300]),
  close: (random) => 1 + random.below(50) * 2 ** -52,
  integers: (random) => random.below(20) - 5,
  wide: (random) => random.below(2 ** 40),
  outliers: (random) => (random.chance(0.02) ? 1e308 : random()),
  edges: (random) => random.pick(EDGES),
  exact: (random) => random.pick([true, false, 1, 0.5, -3n, 2n ** 53n + 1n, 2 ** 53, 2n ** 53n, 10n ** 400n]),
};
const STRINGS = {
  words: (random) => text(random, [..."abcZ"], random.below(9)),
  units: (random) => text(random, UNITS, random.below(8)),
  repeats: (random) => random.pick(["north", "south", "", "\u{1f332}", "\uff21"]),
  longRepeats: (random) => "x".repeat(random.pick(around(MAX_REPEAT_LENGTH))),
  prefixed: (random) => "\u{1f332}".repeat(random.pick(around(LONG_PREFIX))) + text(random, UNITS, 2),
  staircase: (random) => `${"a".repeat(random.below(8 * MAX_STRING_ROUNDS))}b`,
};
const OTHERS = {
  dates: (random) => new Date(random.chance(0.1) ? NaN : random.below(50) - 25),
  lists: (random) => [random.below(3), STRINGS.words(random)],
  tuples: (random) => tuple(random.pick([null, 1, "a"]), random.pick([undefined, [1], 2.5])),
  scalars: (random) =>
    random.pick([
      () => null,
      () => undefined,
      NUMBERS.edges,
      NUMBERS.floats,
      STRINGS.units,
      OTHERS.dates,
      () => true,
    ])(random),
  everything: (random) =>
    random.pick([OTHERS.scalars, OTHERS.lists, NUMBERS.exact, () => ({}), () => Object("a")])(random),
};
const KINDS = { ...NUMBERS, ...STRINGS, ...OTHERS };

const ARRANGEMENTS = {
  shuffled: (rows) => rows,
  sorted: (rows, compare) => rows.sort(compare),
  reversed: (rows, compare) => rows.sort(compare).reverse(),
  appended: (rows, compare) => [
    ...rows.slice(1 + (rows.length >> 6)).sort(compare),
    ...rows.slice(0, 1 + (rows.length >> 6)),
  ],
  appendedToReversed: (rows, compare) => [
    ...rows
      .slice(rows.length >> 4)
      .sort(compare)
      .reverse(),
    ...rows.slice(0, rows.length >> 4),
  ],
  organPipe: (rows, compare) => [
    ...rows.slice(rows.length >> 1).sort(compare),
    ...rows
      .slice(0, rows.length >> 1)
      .sort(compare)
      .reverse(),
  ],
};

/** The order in which `special` decides the pairs that it answers for, inside lists too. */
const withRule = (special) =>
  function compare(a, b) {
    if (!Array.isArray(a) || typeName(a) !== typeName(b)) return special(a, b) ?? py2Compare(a, b);
    const signs = a.slice(0, b.length).map((item, at) => compare(item, b[at]));
    return signs.find(Boolean) ?? a.length - b.length;
  };
const byLocale = withRule((a, b) =>
  typeName(a) === "str" && typeName(b) === "str" ? a.localeCompare(b) : undefined,
);
const noneLast = withRule((a, b) => (a == null) - (b == null) || undefined);
const noneFirst = withRule((a, b) => (b == null) - (a == null) || undefined);
const MODIFIERS = [
  [(part) => part, py2Compare],
  [desc, (a, b) => py2Compare(b, a)],
  [nullsLast, noneLast],
  [(part) => desc(nullsLast(part)), (a, b) => noneFirst(b, a)],
  [collated, byLocale],
  [(part) => desc(collated(part)), (a, b) => byLocale(b, a)],
];

const idsOf = (rows) => rows.map(({ id }) => id).join();

test.each(Object.keys(KINDS))("%s, alone and before a second part", (name) => {
  const choice = fc.record({
    seed: fc.nat(),
    arrange: fc.constantFrom(...Object.values(ARRANGEMENTS)),
    modifier: fc.constantFrom(MODIFIERS[0], ...MODIFIERS),
    second: fc.option(fc.constantFrom(...Object.values(KINDS)), { freq: 2 }),
    reverse: fc.boolean(),
  });
  for (const size of SIZES) {
    fc.assert(
      fc.property(choice, ({ seed, arrange, modifier: [modify, compareFirst], second, reverse }) => {
        const random = seeded(seed);
        const compare = (a, b) =>
          (reverse ? -1 : 1) * (compareFirst(a.first, b.first) || py2Compare(a.second, b.second));
        const rows = arrange(
          Array.from({ length: size }, (_, id) => ({
            id,
            first: KINDS[name](random),
            second: second?.(random),
          })),
          compare,
        );
        const key = py2Key(
          modify((row) => row.first),
          ...(second ? [(row) => row.second] : []),
        );
        return idsOf(sorted(rows, { key, reverse })) === idsOf(rows.toSorted(compare));
      }),
      { numRuns: size < 100 ? 40 : 8, seed: size },
    );
  }
});

test.each([...Object.keys(NUMBERS), ...Object.keys(STRINGS), "dates", "lists"])(
  "%s under a strict key, which refuses one stranger",
  (name) => {
    for (const size of SIZES) {
      const random = seeded(size);
      const keys = Array.from({ length: size }, () => KINDS[name](random));
      const indices = [...keys.keys()];
      expect(sorted(indices, { key: (index) => keys[index] }).join()).toBe(
        indices.toSorted((a, b) => py2Compare(keys[a], keys[b])).join(),
      );
      keys[random.below(size)] = random.pick([null, name in STRINGS ? 1 : "a"]);
      expect(() => sorted(indices, { key: (index) => keys[index] })).toThrow(TypeError);
    }
  },
);

test.each(around(MAX_DISTINCT_REPEATS + 1))("%i distinct strings, many times over", (count) => {
  const keys = Array.from({ length: 20 * count }, (_, at) => String((((at >> 1) * 7919) % count) * 3));
  expect(sorted(keys).join()).toBe(keys.toSorted().join());
});

test("sorts of any size may follow one another", () => {
  const random = seeded(1);
  for (const size of [...around(KEPT_SIZE), 60, KEPT_SIZE, 5, 3000]) {
    const keys = Array.from({ length: size }, () => random.below(5000));
    expect(sorted(keys).join()).toBe(keys.toSorted((a, b) => a - b).join());
  }
});

test.each([1, -1])("items appended to a run of trend %i are merged, and each key is read once", (trend) => {
  let comparisons = 0;
  class Rank {
    constructor(n) {
      this.n = n;
    }
    static compare(a, b) {
      comparisons++;
      return a.n - b.n;
    }
  }
  const numbers = Array.from({ length: 2000 }, (_, at) => trend * (at < 1990 ? at : (at * 7919) % 1990));
  let reads = 0;
  const key = py2Key((n) => (reads++, new Rank(n)));
  expect(sorted(numbers, { key })).toEqual(numbers.toSorted((a, b) => a - b));
  expect([reads, comparisons < 2200]).toEqual([2000, true]);
});

test("a run of numbers may end in keys of other kinds", () => {
  for (const rest of [["a"], [7, null, "a"], [1000, "a", "b", 3]]) {
    const keys = [...Array(100).keys(), ...rest];
    expect(sorted(keys, { key: py2Key() })).toEqual(keys.toSorted(py2Compare));
  }
});

test("large and awkward inputs neither overflow the stack nor go wrong", () => {
  const count = 200_000;
  const prefix = "p".repeat(2 ** 20);
  const inputs = [
    Array.from({ length: count }, () => 1),
    Array.from({ length: count }, (_, at) => Math.min(at, count - at)),
    Array.from({ length: count }, (_, at) => 2 ** (((at * 7) % 2000) - 1000)),
    Array.from({ length: 40 }, (_, at) => prefix + ((at * 7) % 40)),
    Array.from({ length: 5000 }, (_, at) => `${"a".repeat((at * 7919) % 5000)}b`),
  ];
  for (const input of inputs) {
    const expected = input.toSorted((a, b) => (a < b ? -1 : +(a > b)));
    expect(sorted(input).findIndex((value, at) => value !== expected[at])).toBe(-1);
  }
});

test.each([10, 100, 3000])("a key function may itself sort (%i elements)", (size) => {
  const random = seeded(size);
  const rows = Array.from({ length: size }, () => Array.from({ length: 30 }, random));
  const key = py2Key(
    (row) => Math.round(sorted(row)[15] * 5),
    (row) => sorted(row)[0],
  );
  const plain = (row) => [Math.round(row.toSorted((a, b) => a - b)[15] * 5), Math.min(...row)];
  const expected = rows.map((row) => ({ row, key: plain(row) })).sort((a, b) => py2Compare(a.key, b.key));
  expect(sorted(rows, { key }).findIndex((row, at) => row !== expected[at].row)).toBe(-1);
});

test.each([1, -1])(
  "a long run of strings ends where UTF-16 order leaves that of code points (direction %i)",
  (direction) => {
    const names = Array.from({ length: PROBE + 2 * thresholds.BLOCK }, (_, at) => `${1000 + at}`);
    for (let at = 0; at < names.length - 1; at++) {
      const words = names.with(at, `${names[at]}\u{1f332}`).with(at + 1, `${names[at]}\uff21`);
      const expected = words.with(at, words[at + 1]).with(at + 1, words[at]);
      expect(sorted(direction > 0 ? words : words.toReversed()).join()).toBe(expected.join());
    }
  },
);
