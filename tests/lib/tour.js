/** Calls every export of the runtime, and gives the results as JSON. It runs as text, in other realms. */
export function tour(runtime) {
  const { cmpToKey, collated, desc, nullsLast, numeric, py2Key, sort, sorted } = runtime;
  const results = [];
  const record = (action) => {
    try {
      results.push(action());
    } catch (error) {
      results.push(`${error.name}: ${error.message}`);
    }
  };
  const classWith = (methods) => {
    function Item(n) {
      this.n = n;
    }
    Object.assign(Item.prototype, methods);
    return Item;
  };
  const [Plain, Text, Cents, Size] = [
    {},
    {
      toString() {
        return `#${this.n}`;
      },
    },
    {},
    {
      eq(other) {
        return this.n === other.n;
      },
      gt(other) {
        return this.n > other.n;
      },
    },
  ].map(classWith);
  class Stack extends Array {}
  class Backwards extends Stack {
    lt(other) {
      return this[0] > other[0];
    }
  }
  runtime.registerType(Cents, { key: (cents) => cents.n });
  record(() => runtime.totalOrdering(Size) === Size);

  const makers = [
    (n) => n / 3,
    (n) => "aBcD"[n % 4] + n,
    (n) => [n % 3, `${n}`],
    (n) => [null, new Date(n), { n }, new Set([n]), new Map([[n, 1]]), Object(n), NaN][n % 7],
    ...[Plain, Text, Cents, Size].map((Class) => (n) => new Class(n)),
  ];
  for (const make of makers) {
    for (const count of [5, 300]) {
      const rows = Array.from({ length: count }, (_, id) => ({ id, cell: make((id * 37) % 101) }));
      const read = (row) => row.cell;
      const ids = (list) => list.map((row) => row.id).join();
      const keys = [
        read,
        py2Key(nullsLast(desc(read)), (row) => -row.id),
        numeric(read),
        collated(read),
        collated(read, ["de"], Object.create(null)),
        py2Key((row) => row.id % 2, cmpToKey(runtime.py2Compare, read)),
      ];
      for (const key of keys) {
        record(() => ids(sorted(rows, { key })));
        record(() => ids(sort(rows.slice(), { key, reverse: true })));
        record(() => ids(runtime.toSorted(rows, { key })));
        record(() => ids(rows.slice(0, 9).sort(runtime.keyToCmp(key))));
        record(() => ids([runtime.min(rows, { key }), ...runtime.nlargest(3, rows, { key })]));
      }
      record(() => ids(runtime.groupedSort(rows.slice(0, 20), { key: read })));
      record(() => Array.from(runtime.groupby(rows, { key: read })).length);
      record(() => runtime.typeName(rows[1].cell));
    }
  }

  const heap = [3, 1, 2];
  const cached = runtime.lruCache((n) => n + 1);
  const describe = runtime.singledispatch(() => "other");
  describe.register(Number, () => "number");
  const checked = () => {
    runtime.setComparatorChecks(true);
    sorted([1, 2], { key: cmpToKey(() => 1) });
  };
  [
    () => [
      sorted([2, undefined, 1]),
      sort([2, 10, 1]),
      runtime.groupedSort([2, "a", 1]),
      runtime.max([1, 2]),
    ],
    () => Array.from(sort(new Int8Array([1, 3, 2]), { key: desc() })),
    () => sort({ sort: (compare) => compare(1, 2) }),
    () => runtime.min([]),
    () => sorted([], { revers: true }),
    () => [
      runtime.heapify(heap),
      runtime.heappush(heap, 0),
      runtime.heappop(heap),
      runtime.nsmallest(2, heap),
    ],
    () => [
      runtime.heappushpop(heap, 2),
      runtime.heapreplace(heap, 9),
      Array.from(runtime.merge([[1, 3], [2]])),
    ],
    () => [runtime.bisectLeft([1, 2], 2), runtime.bisectRight([1, 2], 2, { lo: 1 }), runtime.casefold("Maß")],
    () => [runtime.insort(heap, 4), runtime.insortLeft(heap, 4), heap],
    () => sorted([Backwards.of(1), Backwards.of(2)]).concat(sorted([Stack.of(2), Stack.of(1)])),
    () => [runtime.itemgetter(-1, 0)([1, 2]), runtime.attrgetter("a.b")({ a: { b: 1 } })],
    () => [runtime.methodcaller("trim")(" a"), runtime.tuple(1), runtime.findViolation(() => 1, [1])],
    () => [cached(1), cached(1), cached.cacheInfo(), describe(1), describe(null)],
    () => [
      runtime.partial(Math.max, 2)(1),
      runtime.partialmethod(Math.max, 2)(3),
      runtime.reduce(Math.max, [1, 2]),
    ],
    () => [runtime.wraps(Math.max)(() => 0).name, runtime.updateWrapper(() => 0, Math.max).length],
    () => runtime.totalOrdering(Plain),
    checked,
  ].forEach(record);
  return JSON.stringify(results);
}
