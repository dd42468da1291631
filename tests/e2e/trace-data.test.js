// The faults that dirty data brings out, each beside the sound code that looks most like it.
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project, ROOT } from "../support/project.js";
import { expectMarked, traced } from "../support/trace.js";

const HELPERS = `const attempt = (run) => { try { run(); } catch (error) { console.log(error?.name, error?.message); } };
  const rows = (name, ...keys) => keys.map((key, at) => ({ label: "abcdefgh"[at], [name]: key }));
  const order = (x, y) => (x < y ? -1 : x > y ? 1 : 0);`;

test("the cases of traces.json are listed exactly when they are faulty", () => {
  const cases = JSON.parse(readFileSync(join(ROOT, "tests/cases/traces.json"), "utf8"));
  const folder = project({ "main.js": cases.map(({ id }) => `import "./${id}/main.js";`).join("") });
  for (const { id, files } of cases)
    for (const [name, code] of Object.entries(files)) folder.write(`${id}/${name}`, code);
  symlinkSync(join(ROOT, "node_modules/lodash"), folder.path("node_modules/lodash"), "junction");
  const { report, sites } = traced(folder, ["node", "main.js"]);
  expect(report).toMatchObject({ exitCode: 0, unchecked: [] });
  const faulty = cases.filter(({ faulty }) => faulty).map(({ id }) => id);
  expect(sites.map(({ file }) => file.split("/")[0]).sort()).toEqual(faulty.sort());
});

test("reports a sort that throws by accident, and not on purpose", () => {
  const { sites, stderr, folder } = expectMarked(`${HELPERS}
    import { basename } from "node:path";
    import { cmpToKey, py2Key, sort, sorted } from "eslint-plugin-py2sort/lib";
    let calls = 0;
    attempt(() => rows("name", "x", null).sort((a, b) => a.name.localeCompare(b.name))); // → throws
    attempt(() => Object.freeze([2, 1]).sort((a, b) => a - b)); // → throws
    attempt(() => [2, 1].sort("desc")); // → throws
    rows("name", null, "x").sort((a, b) => a.name.localeCompare(b.name)); // → throws
    attempt(() => Object.freeze(["b", "a"]).sort()); // → throws
    attempt(() => [2, 1].toSorted(null)); // → throws
    attempt(() => new Int8Array(2).sort(-1)); // → throws
    attempt(() => ["a", 1].sort((a, b) => a.toLowerCase().localeCompare(b.toLowerCase()))); // → throws
    attempt(() => ["a", 1].sort((a, b) => (a || "").localeCompare(b || ""))); // → throws
    attempt(() => ["a", null].sort((a, b) => order(new URL(a).host, new URL(b).host))); // → throws
    attempt(() => [{}, null].sort(({ n: a }, { n: b }) => a - b)); // → throws
    attempt(() => [[1], 2].sort(([a], [b]) => a - b)); // → throws
    attempt(() => rows("tags", [], null).sort((a, b) => [...a.tags].length - [...b.tags].length)); // → throws
    attempt(() => rows("at", "soon", 0).sort((a, b) => order(new Date(a.at).toISOString(), new Date(b.at).toISOString()))); // → throws
    attempt(() => [2n, 1n].sort((a, b) => a - b)); // → throws
    attempt(() => [2n, 1].sort((a, b) => Number(a - b))); // → throws
    attempt(() => ["1", "x"].sort((a, b) => order(BigInt(a), BigInt(b)))); // → throws
    attempt(() => ["b", "a"].sort((a, b) => a.localeCompare(b, "en_US"))); // → throws
    attempt(() => ["1", "{"].sort((a, b) => JSON.parse(a) - JSON.parse(b))); // → throws
    attempt(() => ["a", null].sort((a, b) => order(basename(a), basename(b)))); // → throws
    attempt(() => [2, 1].sort((a, b) => direction * (a - b))); // → throws
    attempt(() => [2, 1].sort(new (class { by(a, b) { return this.sign * (a - b); } })().by)); // → throws
    attempt(() => [2, 1].sort((a, b) => rows("n", a, b)[0].n.get("a b", 1).trim())); // → throws
    attempt(() => [Object.create(null), Object.create(null)].sort()); // → throws
    attempt(() => [{}, null].sort((a, b) => (calls++, a.n - b.n))); // → throws
    attempt(() => sorted([{}, null], { key: py2Key((row) => row.n) })); // → throws
    attempt(() => sort([{}, null], { key: cmpToKey((a, b) => a.n - b.n) })); // → throws
    attempt(() => sort(Object.freeze([2, 1]), { key: py2Key() })); // → throws
    const least = (list) => list.sort((a, b) => a.n - b.n)[0]; // → throws
    attempt(() => [[{}, null], [{}]].sort((a, b) => least(a) - least(b)));

    const refuse = (error) => { throw error; };
    for (const error of [new Error("x is not a function"), new TypeError("Cannot compare kg with m"), new RangeError("Invalid version"),
      new TypeError("Cannot convert kg to m"), new TypeError("The rank of x is not defined"), new (class Stop extends TypeError {})("x is not defined"), "stop", null])
      attempt(() => [2, 1].sort((a, b) => refuse(error) + a - b));
    attempt(() => [2, 1].sort((a, b) => { if (a !== b) throw new TypeError("key is not a function"); }));
    attempt(() => [{}, null].sort((a, b) => { try { return a.n - b.n; } catch (cause) { throw new TypeError("bad row", { cause }); } }));
    attempt(() => new Proxy([2, 1], { set: () => refuse(new Error("use an action")) }).sort());
    attempt(() => [].sort(null));
    Object.freeze([1]).sort();
    Object.freeze([2, 1]).toSorted((a, b) => a - b);
    const script = [{ sign: -1 }];
    const next = () => script.pop();
    [2, 1].sort((a, b) => next(a, b).sign);
    console.log(calls);`);
  expect(stderr).toBe(folder.node("main.js").stdout);
  expect(sites.slice(0, 4).map(({ message, values }) => [message.split(": ")[0], ...values])).toEqual([
    ["The sort threw as it compared A with B", '{ name: null, label: "b" }', '{ name: "x", label: "a" }'],
    ["The sort threw, since it works in place and A is frozen or read-only. Sort a copy", "[2, 1]"],
    ["The sort threw, since its argument A is not a function", '"desc"'],
    [expect.stringContaining("happened not to"), '{ name: null, label: "a" }', '{ name: "x", label: "b" }'],
  ]);
  expect(sites[0].message).toContain("TypeError: Cannot read properties of null (reading 'localeCompare')");
});

test("an error that nothing catches is not shown as the trace's own", () => {
  const { stderr, seen } = traced(project(), ["node", "-e", "[{}, null].sort((a, b) => a.n - b.n)"]);
  expect(stderr.trim()).toMatch(/^TypeError: Cannot read properties of null.*\n +at \[eval\]:1:29/);
  expect(seen).toEqual(["[eval]:1 throws"]);
});

test("reports a default sort of objects that all read the same", () => {
  expectMarked(`${HELPERS}
    class Row { constructor(n) { this.n = n; } }
    rows("cost", 140, 35).sort(); // → default-sort
    [new Row(2), null, new Row(1), undefined].toSorted(); // → default-sort
    [new Map([[1, 2]]), new Map()].sort(); // → default-sort

    const one = {};
    [one, one, null].sort();
    [one, "a", {}].sort();
    [new Map(), new Set()].sort();
    Object.entries({ b: {}, a: {} }).sort();
    [new URL("file:///b"), new URL("file:///a")].sort();
    [new Error("b"), new Error("a")].sort();
    ["b", "a"].map((name) => ({ toString: () => name })).sort();
    ["b", "a"].map((name) => ({ [Symbol.toPrimitive]: () => name })).sort();
    ["b", "a"].map((name) => ({ get [Symbol.toStringTag]() { return name; } })).sort();
    [2, 1].map((n) => new (class extends Row { toString() { return "#" + this.n; } })(n)).sort();`);
});

test("hints at numbers in the order of text, and does not fail for them", () => {
  const { status, report } = expectMarked(`${HELPERS}
    class Disk { #size; constructor(size) { this.#size = size; } get size() { return this.#size; } cell(name) { return this[name]; } }
    const sizes = ["9", "10", "2"];
    const many = Array.from({ length: 3000 }, (_, at) => String((at * 7919) % 3000));
    rows("size", ...sizes).sort((a, b) => order(a.size, b.size)); // → text-order
    sizes.toSorted(); // → text-order
    ["9", "10"].sort(); // → text-order
    [[9, "a"], [10, "b"]].sort(); // → text-order
    rows("n", "9", "10").sort((a, b) => a.n.localeCompare(b.n)); // → text-order
    ["9", "", 10, null].sort(); // → text-order
    ["1.9.0", "1.10.0"].sort(); // → text-order
    ["1.9", "1.10", "1.2"].sort(); // → text-order
    ["9.50", "10.25", "2.00"].sort(); // → text-order
    sizes.toSorted((a, b) => b.localeCompare(a)); // → text-order
    many.toSorted(new Intl.Collator("en").compare); // → text-order
    rows("age", 30, 4, 120).sort((a, b) => String(a.age).localeCompare(String(b.age))); // → text-order
    rows("age", 100, 20, 3).sort((a, b) => order(\`\${a.age}\`, \`\${b.age}\`)); // → text-order
    rows("n", "9.5", null, "10.5", "2").sort((a, b) => (a.n ?? "").localeCompare(b.n ?? "")); // → text-order
    rows("tag", "v1.9.0", "v1.10.0").sort((a, b) => order(b.tag, a.tag)); // → text-order
    sizes.map((n) => Object.freeze({ file: Object.freeze({ n }) })).sort((a, b) => order(a.file.n, b.file.n)); // → text-order
    sizes.map((n) => ["x", n]).sort(([, a], [, b]) => order(a, b)); // → text-order
    sizes.map((n) => new Disk(n)).sort((a, b) => order(a.size, b.size)); // → text-order
    sizes.map((n) => new Disk(n)).sort((a, b) => order(a.cell("size"), b.cell("size"))); // → text-order
    sizes.map((n) => new Map([["n", n]])).sort((a, b) => order(a.get("n"), b.get("n"))); // → text-order
    new Proxy(rows("n", ...sizes), {}).sort((a, b) => order(a.n, b.n)); // → text-order
    [...sizes, "3", "1"].map((n, at) => ({ n, hall: at > 2 })).sort((a, b) => a.hall - b.hall || order(a.n, b.n)); // → text-order

    ["010", "002", "100"].sort();
    ["0.5", "0.25", "0.75"].sort();
    ["1.2.3", "1.2.0", "2.0.0"].sort();
    rows("n", "9", "10").sort((a, b) => (+a.n < +b.n ? -1 : 1));
    ["10", "9", "a"].sort();
    ["2031-10-02", "2031-09-10"].sort();
    many.toSorted((a, b) => a - b);
    ["100", "20", "3"].sort((a, b) => a - b);
    ["100", "20", "3"].sort((a, b) => b - a);
    sizes.toSorted((a, b) => a.localeCompare(b, "en", { numeric: true }));
    sizes.toSorted((a, b) => a.length - b.length || order(a, b));
    ["1.9.0", "1.10.0"].sort((a, b) => order(a.padStart(9), b.padStart(9)));
    [10, 2, 9].sort((a, b) => (a % 10) - (b % 10));
    const place = { 10: 1, 2: 2, 9: 3 };
    rows("id", ...sizes).sort((a, b) => place[a.id] - place[b.id]);
    rows("id", "10", "2", "9").sort(({ id: x, label: a }, { id: y, label: b }) => order(a, b));
    sizes.toSorted((a, b) => ["10", "2", "9"].indexOf(a) - ["10", "2", "9"].indexOf(b));`);
  expect(status).toBe(0);
  expect(report.findings).toEqual([]);
  expect(report.hints[0].values).toEqual(['{ size: "10", label: "b" }', '{ size: "2", label: "c" }']);
});

test("reports a NaN that ends a chain, and not one that is a last tie", () => {
  expectMarked(`${HELPERS}
    const chain = (...steps) => (a, b) => { for (const step of steps) { const gap = step(a, b); if (gap !== 0) return gap; } return 0; };
    const byRank = (a, b) => (a.rank ?? Infinity) - (b.rank ?? Infinity);
    const byLabel = (a, b) => b.label.localeCompare(a.label);
    const last = (key) => key ?? Infinity;
    const [ranked, places] = [rows("rank", null, null, 1), { gold: 1 }];
    ranked.toSorted(chain(byRank, byLabel)); // → nan-chain
    rows("rank", null, undefined).sort(chain(byRank, byLabel)); // → nan-chain
    rows("rank", Infinity, 2, Infinity).sort((a, b) => { const gap = a.rank - b.rank; return gap === 0 ? byLabel(a, b) : gap; }); // → nan-chain
    ranked.toSorted((a, b) => [byRank(a, b), byLabel(a, b)].find((gap) => gap !== 0) ?? 0); // → nan-chain
    rows("due", null, null).sort(chain((a, b) => last(a.due?.getTime()) - last(b.due?.getTime()), byLabel)); // → nan-chain
    rows("job", null, { at: 1 }, null).sort(chain((a, b) => last(a.job?.at) - last(b.job?.at), byLabel)); // → nan-chain
    rows("medal", "tin", "gold", "lead").sort(chain((a, b) => last(places[a.medal]) - last(places[b.medal]), byLabel)); // → nan-chain
    rows("rank", ...Array(8).keys()).flatMap((row) => [row, { ...row, rank: row.rank + 8 }, { label: row.label }]).sort(chain(byRank, byLabel)); // → nan-chain
    ["tin", "gold", "lead"].sort((a, b) => { const gap = last(places[a]) - last(places[b]); if (gap !== 0) return gap; return a.localeCompare(b); }); // → nan-chain
    rows("medal", "tin", "gold", "lead").sort((a, b) => { const gap = last(places[a.medal]) - last(places[b.medal]); return gap !== 0 ? gap : a.medal.localeCompare(b.medal); }); // → nan-chain

    ranked.toSorted(byRank);
    rows("rank", null, null).sort((a, b) => { const gap = (a.rank ?? Infinity) - (b.rank ?? Infinity); if (gap !== 0) return gap; return a.rank < b.rank ? -1 : 0; });
    rows("rank", null, null).sort((a, b) => { if (a.label) return byRank(a, b); const gap = a.rank - Infinity; if (gap !== 0) return gap; return a.label.localeCompare(b.label); });
    ranked.toSorted((a, b) => byRank(a, b) || byLabel(a, b));
    ranked.toSorted((a, b) => (last(a.rank) !== last(b.rank) ? byRank(a, b) : byLabel(a, b)));
    ranked.map((row) => ({ ...row, label: "same" })).sort(chain(byRank, byLabel));
    ranked.toSorted(chain((a, b) => a.label.length - b.label.length, byRank));
    ["tin", "gold", "lea"].sort((a, b) => { const gap = a.length - b.length; if (gap !== 0) return gap; return last(places[a]) - last(places[b]); });
    const goods = [0, 0, 2, 4].map((count, at) => ({ count, total: 10 + at * at }));
    const by = (key) => (a, b) => key(a) - key(b);
    goods.toSorted(by((row) => (row.count ? row.total / row.count : Infinity)));
    goods.toSorted(by(({ count, total }) => (count ? total : Infinity)));
    goods.toSorted(by(({ count, total }) => total / count));
    goods.toSorted((a, b) => Math.sign(a.total / a.count - b.total / b.count));
    rows("kind", 1, 1, 2, 3).sort((a, b) => a.kind - b.kind || (a.kind === 1 ? byRank(a, b) : byLabel(a, b)));`);
});

const LIBRARY = `
  export const sort = (compare, items) => [...items].sort(compare);
  export const inPlace = (compare, items) => items.sort(compare);
  export const stable = (compare, items) => items.map((item, at) => ({ item, at })).sort((a, b) => compare(a.item, b.item) || 0);
  export const sortBy = (key, items) => items.sort((a, b) => {
    const x = key(a);
    return x > key(b) ? 1 : -1;
  });
  export const byKey = (key, compare, items) => items.sort((a, b) => compare(key(a), key(b)));
  export const careless = (items) => items.sort((a, b) => a.n > b.n);
  export const later = (compare, items) => setTimeout(() => items.sort(compare));`;

test("reports the user's comparator in a library's sort at their own frame, and not the library's comparator", () => {
  const { sites } = expectMarked(
    `${HELPERS}
    import { byKey, careless, inPlace, later, sort, sortBy, stable } from "grid";
    import { byN, bySize } from "./columns.js";
    sort((a, b) => a > b, [3, 1, 2]); // → boolean
    sort(byN, rows("n", 3, null, 1, "x")); // → transitive
    sort(bySize, [3, 1, 2]); // → boolean
    stable(bySize, [3, 1, 2]); // → antisymmetric
    stable(byN, rows("n", 3, undefined, 1)); // → transitive
    byKey((row) => row.n, bySize, rows("n", 3, 1, 2)); // → boolean
    sort(async (a, b) => a - b, [2, 1]); // → nan
    stable((a, b) => a.localeCompare(b), ["9", "10", "2"]); // → text-order
    attempt(() => stable(byN, [{}, null])); // → throws
    attempt(() => inPlace(byN, Object.freeze(rows("n", 2, 1)))); // → throws
    attempt(() => sortBy((row) => row.a.b, [{}, {}])); // → throws
    later((a, b) => a.n > b.n, rows("n", 3, 1, 2)); // → boolean

    sort(byN, rows("n", 3, 1));
    sortBy((row) => row.n, rows("n", 1, 1));
    careless(rows("n", 3, 1, 2));
    careless([3, 1, 2].map((n) => ({ get n() { return n; } })));
    sort(undefined, [10, 9]);`,
    {
      "columns.js": "export const byN = (a, b) => a.n - b.n;\nexport const bySize = (a, b) => a > b;",
      "node_modules/grid/index.js": LIBRARY,
      "node_modules/grid/package.json": '{ "type": "module", "main": "index.js" }',
    },
  );
  expect(sites[0]).toMatchObject({ column: 5, count: 1 });
});

test("shows the fields that the comparator read, however it came by them", () => {
  const { sites } = expectMarked(`
    const by = (key) => (a, b) => key(a) - key(b);
    const wide = (more) => ({ id: 7, b: null, c: 0, d: 0, e: 0, ...more });
    const each = (make) => [3, undefined, 1].map(make);
    class Task { #due; constructor(due) { this.#due = due; } get due() { return this.#due; } static by = (a, b) => a.#due - b.#due; }
    each((n) => wide(n && { n })).sort(by((row) => row.n)); // → transitive
    each((n) => Object.freeze(wide({ at: new Date(n) }))).sort(by((row) => row.at.getTime())); // → transitive
    each((n) => wide({ p: { q: { r: wide({ n }) } } })).sort(by((row) => row.p.q.r.n)); // → transitive
    each((n) => new Task(n)).sort(by((task) => task.due)); // → transitive
    each((n) => new Map([["n", n]])).sort(by((map) => map.get("n"))); // → transitive
    each((n) => [0, 0, 0, 0, 0, n]).sort(by((cells) => cells[5])); // → transitive
    each((n) => new Proxy(wide({ n }), {})).sort(by((row) => row.n)); // → transitive
    each((n) => new Task(n)).sort(Task.by); // → transitive`);
  expect(sites.map(({ values }) => values[1])).toEqual([
    "{ n: undefined, id: 7, … }",
    "{ at: Invalid Date, id: 7, … }",
    "{ p: { q: { r: { n: undefined, id: 7, … } } }, id: 7, … }",
    "Task { due: undefined }",
    'Map { get("n"): undefined }',
    "Array { 5: undefined, 0: 0, … }",
    "{ n: undefined }",
    "Task {}",
  ]);
});

test("no stand-in is left in the program's data, and a sound sort of plain data meets none", () => {
  const { stderr, folder } = expectMarked(`${HELPERS}
    import { types } from "node:util";
    const cache = new Map();
    const cached = (row) => (cache.has(row) || cache.set(row, row.n), cache.get(row));
    rows("n", 10, 9, 2, 33).sort((a, b) => cached(a) - cached(b));
    const list = [3, NaN, 1].map((n) => ({ inner: { n } }));
    const stamp = (row) => (row.last = row.inner).n;
    list.sort((a, b) => stamp(a) - stamp(b)); // → transitive
    const ring = [3, NaN, 1].map((n) => ({ n }));
    ring.forEach((link, at) => (link.next = ring[(at + 1) % 3]));
    const walk = (link) => { for (let at = link; at !== ring[0]; ) at = at.next; return link.n; };
    ring.toSorted((a, b) => walk(a) - walk(b)); // → transitive
    console.log(cache.size, list.map(({ last }) => types.isProxy(last)));`);
  expect(stderr).toBe(folder.node("main.js").stdout);
});
