// What the trace reports of a program, and what it leaves as it was.
import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { expectMarked, marked, traced } from "../support/trace.js";

const SHUFFLED = `const shuffled = (count) => Array.from({ length: count }, (_, at) => (at * 7919) % count);`;

test("finds each kind of fault, on every kind of receiver", () => {
  const { status, report } = expectMarked(`
    [3, NaN, 1].sort((a, b) => a - b); // → transitive
    [2, 1].sort((a, b) => (a > b ? 1 : 0)); // → antisymmetric
    [3, 1, 2].sort((a, b) => a > b); // → boolean
    ["b", "a"].sort((a, b) => a - b); // → nan
    [10, 9, 1].sort(); // → default-sort
    [{ at: new Date(9) }, { at: new Date("soon") }, { at: new Date(1) }].sort((a, b) => a.at - b.at); // → transitive
    ["pear", 12, null, "fig", 3].toSorted((a, b) => (a < b ? -1 : a > b ? 1 : 0)); // → transitive
    [0, 1, 2].sort((a, b) => (a === b ? 0 : (a + 1) % 3 === b ? -1 : 1)); // → transitive
    [3, undefined, 1].map((n) => ({ n })).sort((a, b) => (a.n > b.n ? 1 : -1)); // → antisymmetric
    [3, 2, 1].sort((a, b) => a > b); // → boolean
    [{ k: 3 }, { k: 1 }].sort((row) => row.k); // → antisymmetric
    [{ n: 2 }, { n: 1 }].sort((a, b) => a.m - b.m); // → nan
    [2, 1].sort((a, b) => { a - b; }); // → nan
    [2, 1].sort(async (a, b) => a - b); // → nan
    [-1, -2].toSorted(); // → default-sort
    [10n, 9n].sort(); // → default-sort
    ["a", 10, null, 9, undefined].sort(); // → default-sort
    [new Date(2024, 0, 1), new Date(2024, 0, 5)].sort(); // → default-sort
    new Float64Array([3, NaN, 1]).sort((a, b) => a - b); // → transitive
    new Int8Array([3, 1]).toSorted((a, b) => a > b); // → boolean
    Array.prototype.sort.call({ 0: 10, 1: 9, length: 2 }); // → default-sort
    new Proxy([3, NaN, 1], {}).sort((a, b) => a - b); // → transitive
    Object.freeze([3, , NaN, undefined, 1]).toSorted((a, b) => a - b); // → transitive
    [[10, 9]].forEach((list) => Reflect.apply([].sort, list, [])); // → default-sort
    const least = (list) => list.toSorted()[0]; // → default-sort
    [[10, 9], [30, 4]].sort((a, b) => least(a) - least(b));
  `);
  expect(status).toBe(1);
  expect(report.findings[0]).toEqual({
    file: "main.js",
    line: 2,
    column: 17,
    problem: "transitive",
    message:
      "The comparator is not transitive, so the result was out of order: it ties B with both, yet puts C before A. It answers NaN, which counts as a tie.",
    values: ["3", "NaN", "1"],
    count: 1,
    sampled: false,
  });
  expect(report.findings.at(-1).count).toBe(2);
});

test("finds one bad value among many, and a fault between near values", () => {
  expectMarked(`${SHUFFLED}
    const order = (a, b) => (a.n < b.n ? -1 : a.n > b.n ? 1 : 0);
    const rows = (count, bad, size = count) => shuffled(count).map((n, at) => ({ n: at === bad ? undefined : n % size }));
    rows(30, 11).sort((a, b) => a.n - b.n); // → transitive
    rows(50_000, 31_234).sort((a, b) => a.n - b.n); // → transitive
    rows(50_000, 31_234).sort(order); // → transitive
    rows(900, 500, 7).sort(order); // → transitive
    shuffled(5000).sort((a, b) => (Math.abs(a - b) < 2 ? 0 : a - b)); // → transitive
    shuffled(5000).sort((a, b) => (a > b ? 1 : 0)); // → antisymmetric
    rows(200, -1, 199).sort((a, b) => (a.n > b.n ? 1 : -1)); // → missing-tie
    rows(40, 9).sort((a, b) => (a.n < b.n ? -1 : 1)); // → antisymmetric
    rows(200, 99, 5).map((row, m) => ({ ...row, m })).sort((a, b) => a.n - b.n || a.m - b.m); // → transitive
    rows(5000, -1, 7).sort(order);
  `);
});

test("raises no false alarm", () => {
  const { status } = expectMarked(`${SHUFFLED}
    [Infinity, Infinity].sort((a, b) => a - b);
    [Infinity, 1, Infinity, -Infinity, -Infinity].sort((a, b) => a - b);
    [{ cost: { total: Infinity } }, { cost: { total: Infinity } }].sort((a, b) => a.cost.total - b.cost.total);
    [{}, {}].sort((a, b) => (a.rank ?? Infinity) - (b.rank ?? Infinity));
    const distance = new Map([["start", 0], ["x", 1 / 0], ["y", 1 / 0]]);
    for (const nodes of [["x", "y"], ["x", "start"]]) nodes.sort((a, b) => distance.get(a) - distance.get(b));
    [NaN, NaN].sort((a, b) => a - b);
    [{ n: 1 }, { n: 2 }].sort((a, b) => a.m - b.m || a.n - b.n);
    [{ n: 1 }, { n: 1 }].sort((a, b) => { if (a.n < b.n) return -1; if (a.n > b.n) return 1; });
    [3, 1, 2].sort((a, b) => a > b || -(a < b));
    [3, 1, 2, 1].sort((a, b) => a !== b && (a < b ? -1 : 1));
    [3, 1, 2, 1, 3].sort((a, b) => (a < b ? -1 : 1));
    [3, 1, 2].sort((a, b) => String(a - b));
    [0, -0, 0].sort((a, b) => Math.sign(1 / a) - Math.sign(1 / b));
    ["b", "a", "B"].sort(new Intl.Collator().compare);
    ["10", "9", "x"].sort();
    [3, 1, NaN, 2].sort();
    new Int8Array([10, 9]).sort();
    [[2], [1]].sort();
    const self = shuffled(40).map((n) => ({ n: n % 3 }));
    self.sort((a, b) => a.n - b.n || self.indexOf(b) - self.indexOf(a));
    [3, 1, 2].sort((a, b) => { if (a === 3 && b === 1) throw new Error("never asked"); return a - b; });
  `);
  expect(status).toBe(0);
});

test("lists missing ties apart, with the engines, and does not fail for them", () => {
  const { status, report } = expectMarked(`
    [{ n: 1 }, { n: 1 }].sort((a, b) => (a.n > b.n ? 1 : -1)); // → missing-tie
    [{ n: 1 }, { n: 1 }].sort((a, b) => (a.n < b.n ? -1 : 1)); // → missing-tie
  `);
  expect(status).toBe(0);
  expect(report.missingTies.map(({ message }) => message.split(", so ")[1])).toEqual([
    "Chrome and Node reverse them, and Firefox does not.",
    "Firefox reverses them, and Chrome and Node do not.",
  ]);
});

test("does not call again a comparator that is a mock, is random or has side effects", () => {
  const code = `
    import { mock } from "node:test";
    let [seed, calls] = [1, 0];
    const next = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
    const [log, spy] = [[], mock.fn((a, b) => a - b)];
    [1, 2, 3, 4, 5].sort(() => next() - 0.5); // → unchecked
    [1, 1.5, 1.2].sort((a, b) => (a | 0) - (b | 0) || Math.random() - 0.5); // → unchecked
    [3, 1, 2].sort((a, b) => (calls++, a - b)); // → unchecked
    [3, 1, 2].sort((a, b) => { log.push(a); return a - b; }); // → unchecked
    [3, 1, 2].sort((a, b) => { console.log(a); return a - b; }); // → unchecked
    [3, 1, 2].sort(spy); // → unchecked
    [3, 1, 2].sort(mock.fn((a, b) => a > b)); // → boolean
    [3, NaN, 1].sort((a, b) => { let sum = 0; for (let i = 0; i < 2; i++) sum += a - b; return sum; }); // → transitive
    [3, NaN, 1].sort((a, b) => (a === "--all" ? -1 : a - b) /* calls++ */); // → transitive
    [1, 2, 3, 4, 5, 6].sort((a, b) => next() - 0.5); // → unchecked
    [1, 2, 3].sort(function (a, b) { return Math.round(next()) || -1; }); // → unchecked
    [1, 1.5, 1.2].sort((a, b) => (a | 0) - (b | 0) || 0.5 - next()); // → unchecked
    console.log(seed, calls, log, spy.mock.callCount());
    [1, 2, 3, 4, 5, 6].sort((a, b) => next() * b - next() * a); // → unchecked
  `;
  expect(expectMarked(code).stderr).toBe(project({ "main.js": code }).node("main.js").stdout);
});

test("each sort does just what it would have", () => {
  const folder = project({
    "main.js": `
      import vm from "node:vm";
      const say = (run) => { try { console.log(run()); } catch (error) { console.log(error.name, error.message, error instanceof TypeError); } };
      const byValue = (a, b) => a - b;
      for (const owner of [Array.prototype, Object.getPrototypeOf(Int8Array.prototype)]) {
        for (const name of ["sort", "toSorted"]) {
          const { value, ...flags } = Object.getOwnPropertyDescriptor(owner, name);
          say(() => [flags, value.name, value.length, Reflect.ownKeys(value), /native code/.test(value)]);
          say(() => Reflect.construct(Object, [], value) && "constructs");
          for (const receiver of [null, 1, "ba", {}]) say(() => value.call(receiver, byValue));
        }
      }
      say(() => { const list = [2, 1]; return [list.sort(byValue) === list, list.toSorted() === list]; });
      say(() => [3, , undefined, NaN, 1, ,].sort(byValue));
      say(() => [3, , undefined, 10].toSorted());
      say(() => [].sort.call({ 0: 10, 2: 9, length: 3 }));
      say(() => new Float32Array([3, NaN, -0, 0]).sort());
      for (const bad of [null, true, "x", {}]) say(() => [2, 1].sort(bad));
      say(() => [2n, 1n].sort(byValue));
      say(() => [Symbol(), Symbol()].sort());
      say(() => Object.freeze([2, 1]).sort(byValue));
      say(() => [2, 1].sort(() => { throw new RangeError("mine"); }));
      say(() => [2, 1].sort(function (...args) { return this === undefined && args.length === 2 ? -1 : 1; }));

      const touched = [];
      const traps = new Proxy({}, { get: (_, trap) => (...args) => (touched.push(trap), Reflect[trap](...args)) });
      new Proxy([10, 9, 1], traps).sort();
      new Proxy([3, NaN, 1], traps).sort(byValue);
      const accessor = (name, value) => ({ enumerable: true, get: () => (touched.push(name), value), set() {} });
      Object.defineProperty([0, 9, 1], 0, accessor("element", 10)).sort();
      [].sort.call(Object.defineProperty({ 0: 10, 1: 9 }, "length", accessor("length", 2)), byValue);
      class Row { constructor(n) { this.n = n; this.inner = new Proxy({}, traps); Object.defineProperty(this, "secret", accessor("secret")); } }
      for (const name of [Symbol.toStringTag, Symbol.for("nodejs.util.inspect.custom"), "toJSON", "toString"])
        Object.defineProperty(Row.prototype, name, accessor("method"));
      [new Row(3), new Row(), new Row(1)].sort((a, b) => a.n - b.n);
      say(() => touched.join());

      say(() => vm.runInNewContext("[[].sort instanceof Function, [2, 1].toSorted() instanceof Array].join()"));
      say(() => vm.runInContext("1", {}));
      say(() => [Error.stackTraceLimit, process.listenerCount("exit"), Reflect.ownKeys(globalThis).length]);`,
  });
  const { stderr, report } = traced(folder, ["node", "main.js"]);
  expect(stderr).toBe(folder.node("main.js").stdout);
  expect(report.findings.at(-1).values[0]).toBe("Row { n: 3, inner: [proxy], … }");
});

test("shows values short, by the fields that were compared, with control characters escaped", () => {
  const { sites } = expectMarked(String.raw`
    const wide = (more) => ({ id: 7, b: 0, c: 0, d: 0, e: 0, ...more });
    [wide({ due: { at: 3 } }), wide({ due: {} }), wide({ due: { at: 1 } })].sort((x, y) => x.due.at - y.due.at); // → transitive
    const by = (name) => (x, y) => x[name] - y[name];
    [wide({ rank: 3 }), wide({ rank: new Date(NaN) }), wide({ rank: 1 })].sort(by("rank")); // → transitive
    ["\x1b[2J\n\x9b\u202e", "x".repeat(1e5)].sort((x, y) => x - y); // → nan
    const loop = { "a\x07b": [1, 2, 3, 4, 5], get late() { throw 1; } };
    loop.loop = loop;
    [loop, Object.create(null)].sort((x, y) => x.size - y.size); // → nan
    [loop, Object.create(null)].sort((x, y) => x === y || NaN); // → nan
  `);
  expect(sites.map(({ values }) => values.slice(0, 2))).toEqual([
    ["{ due: { at: 3 }, id: 7, … }", "{ due: { at: undefined }, id: 7, … }"],
    ["{ rank: 3, id: 7, … }", "{ rank: Invalid Date, id: 7, … }"],
    [String.raw`"\u001b[2J\n\u009b\u202e"`, `"${"x".repeat(39)}…"`],
    [String.raw`{ size: undefined, "a\u0007b": [1, 2, 3, 4, …], … }`, "{ size: undefined }"],
    [expect.stringMatching(/^\{ "a\\u0007b": \[1, 2, 3, 4, …\], late: \[getter\], loop: .{60,70}…$/), "{}"],
  ]);
});

test("works in a program that mocks the clock, the file system and stack traces", () => {
  expectMarked(`
    import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    import { mock } from "node:test";
    mock.timers.enable();
    process.removeAllListeners("warning");
    const refuse = () => { throw new Error("mocked"); };
    for (const name of ["openSync", "writeSync", "appendFileSync", "writeFileSync"]) fs[name] = refuse;
    process.hrtime = process.uptime = JSON.stringify = Error.prepareStackTrace = refuse;
    Error.stackTraceLimit = 0;
    syncBuiltinESMExports();
    process.chdir("/");
    [3, NaN, 1].sort((a, b) => a - b); // → transitive

    // This is the level at which mock-fs works.
    const binding = process.binding("fs");
    const { writeString } = binding;
    binding.writeString = refuse;
    [10, 9].sort(); // → default-sort
    binding.writeString = writeString;
  `);
});

test("a million sorts take bounded memory, disk and extra calls, and hide no rare fault", () => {
  const folder = project({
    "main.js": `
      import { readdirSync, statSync } from "node:fs";
      let calls = 0;
      const valueOf = (value) => (calls++, value);
      const byValue = (a, b) => valueOf(a) - b;
      for (let at = 0; at < 500_000; at++) {
        [at, 1].sort(byValue);
        [10, 9].sort(); // → default-sort
      }
      [3, NaN, 1].sort(byValue); // → transitive
      [10, 9, 8].sort(); // → default-sort
      const folder = process.env.PY2SORT_TRACE_FOLDER;
      const bytes = readdirSync(folder).filter((name) => name !== "bin").reduce((sum, name) => sum + statSync(folder + "/" + name).size, 0);
      console.log(JSON.stringify({ calls, bytes }));`,
  });
  const { seen, sites, stderr } = traced(folder, ["node", "--max-old-space-size=16", "main.js"]);
  expect(seen).toEqual(marked({ "main.js": folder.read("main.js") }));
  expect(sites.map(({ sampled }) => sampled)).toEqual([true, false, false]);
  expect(JSON.parse(stderr).calls).toBeLessThan(550_000);
  expect(JSON.parse(stderr).bytes).toBeLessThan(2000);
});
