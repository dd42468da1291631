import { runInNewContext } from "node:vm";
import { transformSync } from "esbuild";
import {
  cmpToKey,
  lruCache,
  partial,
  partialmethod,
  reduce,
  singledispatch,
  totalOrdering,
  updateWrapper,
  wraps,
} from "eslint-plugin-py2sort/functools";
import * as lib from "eslint-plugin-py2sort/lib";
import fc from "fast-check";
import { expect, test } from "vitest";

test("cmpToKey is that of the runtime", () => {
  expect(cmpToKey).toBe(lib.cmpToKey);
});

const OPERATORS = { lt: (a, b) => a < b, le: (a, b) => a <= b, gt: (a, b) => a > b, ge: (a, b) => a >= b };

test.each(Object.keys(OPERATORS))(
  "totalOrdering derives the rest from %s, and the class then sorts",
  (root) => {
    class Size {
      constructor(n) {
        this.n = n;
      }
      eq(other) {
        return this.n === other.n;
      }
      [root](other) {
        return OPERATORS[root](this.n, other.n);
      }
    }
    expect(totalOrdering(Size)).toBe(Size);
    for (const [name, holds] of Object.entries(OPERATORS)) {
      expect([0, 1, 2].map((n) => new Size(1)[name](new Size(n)))).toEqual([0, 1, 2].map((n) => holds(1, n)));
    }
    expect(lib.sorted([new Size(2), new Size(1)])[0].n).toBe(1);
  },
);

test("partial fixes the first arguments, and partialmethod keeps this", () => {
  const square = partial(Math.pow, 2);
  expect([square(3), square.func, square.args]).toEqual([8, Math.pow, [2]]);
  const counter = {
    count: 1,
    add(step, more) {
      return this.count + step + more;
    },
  };
  counter.addTen = partialmethod(counter.add, 10);
  expect(counter.addTen(100)).toBe(111);
});

test("reduce folds any iterable, and tells undefined from no initial value", () => {
  expect([
    reduce((a, b) => a + b, new Set([1, 2])),
    reduce((a, b) => a + b, "bc", "a"),
    reduce(Math.max, [], undefined),
  ]).toEqual([3, "abc", undefined]);
});

test("wraps copies the name, length and own properties", () => {
  const original = Object.assign(
    function area(width, height) {
      return width * height;
    },
    { unit: "m" },
  );
  for (const wrapper of [wraps(original)(() => 0), updateWrapper(() => 0, original)]) {
    expect([wrapper.name, wrapper.length, wrapper.unit, wrapper.__wrapped__]).toEqual([
      "area",
      2,
      "m",
      original,
    ]);
  }
});

test("assigned and updated choose what a wrapper takes", () => {
  const tables = (n) => ({ map: new Map([[n, n]]), set: new Set([n]), fields: { [n]: n } });
  const original = Object.assign(function area() {}, { unit: "m", extra: 1 }, tables(1));
  const options = { assigned: ["unit", "length", "absent"], updated: ["map", "set", "fields", "own"] };
  for (const wrap of [wraps(original, options), (wrapper) => updateWrapper(wrapper, original, options)]) {
    const wrapper = wrap(
      Object.assign(
        function own(a) {
          return a;
        },
        tables(2),
        { own: new Set([2]) },
      ),
    );
    expect([wrapper.name, wrapper.length, wrapper.__wrapped__]).toEqual(["own", 0, original]);
    expect({ ...wrapper }).toStrictEqual({
      unit: "m",
      own: new Set([2]),
      map: new Map([
        [2, 2],
        [1, 1],
      ]),
      set: new Set([2, 1]),
      fields: { 1: 1, 2: 2 },
    });
  }
  expect([original].map(wraps)[0](() => 0).name).toBe("area");
});

test("singledispatch registers null for both kinds of None", () => {
  const describe = singledispatch(() => "other");
  expect(describe.dispatch(null)()).toBe("other");
  const onNone = describe.register(null, () => "none");
  expect([null, undefined, 0, {}, Object.create(null)].map((value) => describe(value))).toEqual([
    "none",
    "none",
    "other",
    "other",
    "other",
  ]);
  expect([describe.dispatch(null), describe.registry.get(null)]).toEqual([onNone, onNone]);
});

test("lruCache behaves as a list of the most recent calls", () => {
  const calls = fc.array(fc.array(fc.constantFrom(1, "1", undefined), { maxLength: 2 }), {
    maxLength: 60,
    size: "max",
  });
  fc.assert(
    fc.property(calls, fc.option(fc.nat(5)), (all, maxsize) => {
      const idOf = (...args) => args.map((arg) => typeof arg).join();
      const cached = lruCache(idOf, { maxsize });
      let recent = [];
      let hits = 0;
      for (const args of all) {
        expect(cached(...args)).toBe(idOf(...args));
        hits += recent.includes(idOf(...args));
        recent = [idOf(...args), ...recent.filter((id) => id !== idOf(...args))].slice(
          0,
          maxsize ?? Infinity,
        );
      }
      expect(cached.cacheInfo()).toEqual({
        hits,
        misses: all.length - hits,
        maxsize,
        currsize: recent.length,
      });
    }),
    { seed: 27 },
  );
});

test("lruCache holds 128 by default, recurses and clears", () => {
  const fibonacci = lruCache((n) => (n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)));
  expect([fibonacci(15), fibonacci.cacheInfo()]).toEqual([
    610,
    { hits: 13, misses: 16, maxsize: 128, currsize: 16 },
  ]);
  fibonacci.cacheClear();
  expect(fibonacci.cacheInfo()).toEqual({ hits: 0, misses: 0, maxsize: 128, currsize: 0 });
});

test.each([false, true])(
  "lruCache decorates methods and getters (experimentalDecorators: %s)",
  (experimentalDecorators) => {
    const source = `let calls = 0;
    class Table {
      constructor(readonly base: number) {}
      @lruCache square(n: number) { calls++; return this.base + n * n; }
      @lruCache get size() { calls++; return this.base; }
      @lruCache static double(n: number) { calls++; return 2 * n; }
    }
    const [one, two] = [new Table(1), new Table(2)];
    [one.square(3), one.square(3), two.square(3), one.size, one.size, Table.double(2), Table.double(2), calls].join();`;
    const tsconfigRaw = { compilerOptions: { experimentalDecorators } };
    const { code } = transformSync(source, { loader: "ts", target: "es2022", tsconfigRaw });
    expect(runInNewContext(code, { lruCache })).toBe("10,10,11,1,1,4,4,4");
  },
);

test("without eq, totalOrdering takes instances for equal if they stand for the same primitive", () => {
  class Word extends String {
    lt(other) {
      return this.length < other.length;
    }
  }
  totalOrdering(Word);
  expect([new Word("a").gt(new Word("a")), new Word("a").le("a"), new Word("bb").gt("a")]).toEqual([
    false,
    true,
    true,
  ]);
});

test("singledispatch follows the prototype chain", () => {
  const describe = singledispatch(() => "other");
  const onError = describe.register(Error, (error, mark) => error.message + mark);
  describe.register(Number, () => "number");
  expect([describe(new RangeError("far"), "!"), describe(1), describe(null), describe("a")]).toEqual([
    "far!",
    "number",
    "other",
    "other",
  ]);
  expect([describe.dispatch(TypeError), [...describe.registry.keys()]]).toEqual([
    onError,
    [Object, Error, Number],
  ]);
});

test.each([
  [() => lruCache(String, { maxsize: -1 }), "maxsize"],
  [() => lruCache(String, { maxsize: 1.5 }), "maxsize"],
  [() => wraps(String, ["name"]), "options must be { assigned, updated }"],
  [() => wraps(String, { assigned: "name" }), "assigned must be an array"],
  [() => updateWrapper(() => 0, String, { updated: ["raw"] }), "the wrapper's raw must be an object"],
  [() => updateWrapper(() => 0, String, { updated: ["absent"] }), "the wrapper's absent must be an object"],
  [() => lruCache({ maxsize: 2 }), "write lruCache(fn, { maxsize })"],
  [() => lruCache(String, { kind: "class" }), 'unknown option "kind"'],
  [() => partial(7), "fn must be a function"],
  [() => reduce(Math.max, []), "iterable is empty"],
  [() => totalOrdering(class Size {}), "Size must define one of lt, le, gt and ge"],
  [() => singledispatch(String).register("Date", String), "Class must be a class"],
])("bad input is named: %s", (call, message) => {
  expect(call).toThrow(message);
});
