// Plain fixes on the rarer spellings of each fault. Each result must be an order, in the real engine.
import { expect, test } from "vitest";
import { isConsistent, signsOf } from "../differential/promise.js";
import { evaluate, rewrite } from "../support/rewrite.js";
import { seeded } from "../support/random.js";

const { pick } = seeded(2);
const ROWS = Array.from({ length: 20 }, () => ({
  n: pick([-1, 0, 2, 10]),
  m: pick([1, 2]),
  s: pick(["", "a", "B"]),
  name: pick([undefined, "x", "y"]),
  title: pick([undefined, "x", "y"]),
  pin: pick([true, false]),
  box: pick([undefined, { n: 1 }, { n: -2 }]),
}));
const fixed = async (comparator) =>
  (await rewrite(`rows.sort(${comparator});`, { plain: true })).output.slice(10, -2);

test.each([
  ["(a, b) => Number(a.n > b.n)", "(a, b) => (a.n > b.n ? 1 : a.n < b.n ? -1 : 0)"],
  ["(a, b) => a.n > b.n ? +1 : 0", "(a, b) => a.n > b.n ? +1 : a.n < b.n ? -1 : 0"],
  ["(a, b) => a.n > b.n ? -1 : 0", "(a, b) => a.n > b.n ? -1 : a.n < b.n ? 1 : 0"],
  [
    "(a, b) => a.n > b.n ? (up ? 1 : -1) : 0",
    "(a, b) => a.n > b.n ? (up ? 1 : -1) : a.n < b.n ? (up ? -1 : 1) : 0",
  ],
  [
    "(a, b) =>\n  a.n > b.n\n    ? 1\n    : 0",
    "(a, b) =>\n  a.n > b.n\n    ? 1\n    : a.n < b.n\n    ? -1\n    : 0",
  ],
  [
    "(a, b) => { if (a.n > b.n) return 1; else return 0; }",
    "(a, b) => { if (a.n > b.n) return 1; else if (a.n < b.n) return -1; else return 0; }",
  ],
  ["(a, b) => (a.pin ? 1 : -1)", "(a, b) => Number(!b.pin) - Number(!a.pin)"],
  [
    "(a, b) => (a.n > 0 && a.m > 1 ? 1 : -1)",
    "(a, b) => Number(a.n > 0 && a.m > 1) - Number(b.n > 0 && b.m > 1)",
  ],
  [
    "(a, b) => { if (a.pin) return -1; return 1; }",
    "(a, b) => { if (a.pin) return b.pin ? 0 : -1; return b.pin ? 1 : 0; }",
  ],
  [
    "(a, b) => (!a.pin ? 1 : !b.pin ? -1 : a.n - b.n)",
    "(a, b) => (!a.pin && b.pin ? 1 : !b.pin && a.pin ? -1 : a.n - b.n)",
  ],
  [
    "(a, b) => (a.pin || a.m > 1 ? -1 : a.n - b.n)",
    "(a, b) => Number(!(a.pin || a.m > 1)) - Number(!(b.pin || b.m > 1)) || a.n - b.n",
  ],
  [
    "(a, b) => (!(a.name && b.name) ? 0 : a.name.localeCompare(b.name))",
    "(a, b) => (!(a.name && b.name) ? Number(!b.name) - Number(!a.name) : a.name.localeCompare(b.name))",
  ],
  [
    "(a, b) => (a.name != null && a.title != null && b.name != null && b.title != null ? a.name.localeCompare(b.name) : 0)",
    "(a, b) => (a.name != null && a.title != null && b.name != null && b.title != null ? a.name.localeCompare(b.name) : Number(b.name == null || b.title == null) - Number(a.name == null || a.title == null))",
  ],
  [
    "(a, b) => { const [x, y] = [a.name, b.name]; if (!x) return 1; return x.localeCompare(y); }",
    "(a, b) => { const [x, y] = [a.name, b.name]; if (!x) return !y ? 0 : 1; if (!y) return -1; return x.localeCompare(y); }",
  ],
  [
    "(a, b) => { const x = a.name; if (!x) return 1; const y = b.name; return x.localeCompare(y); }",
    "(a, b) => { const x = a.name; if (!x) return !b.name ? 0 : 1; if (!b.name) return -1; const y = b.name; return x.localeCompare(y); }",
  ],
  ["(a, b) => +a.box?.n - +b.box?.n", "(a, b) => +(a.box?.n ?? 0) - +(b.box?.n ?? 0)"],
  [
    "(a, b) => (a.m - b.m, a.n < b.n ? -1 : a.n > b.n ? 1 : 0)",
    "(a, b) => (a.m - b.m || (a.n < b.n ? -1 : a.n > b.n ? 1 : 0))",
  ],
  [
    "(a, b) => { switch (up) { case true: a.n - b.n; break; default: return b.n - a.n; } }",
    "(a, b) => { switch (up) { case true: return a.n - b.n; break; default: return b.n - a.n; } }",
  ],
])("%s", async (before, after) => {
  expect(await fixed(before)).toBe(after);
  for (const up of [true, false])
    expect(isConsistent(signsOf(evaluate(`(up) => ${after}`)(up), ROWS))).toBe(true);
});

test.each([
  ["[...rows].sort(row => row.s.length);", "[...rows].sort((row, other) => row.s.length - other.s.length);"],
  [
    "[...rows].sort(function (row) { return -row.n; });",
    "[...rows].sort(function (row, other) { return other.n - row.n; });",
  ],
  [
    "[...rows].sort((row) => new Date(row.at));",
    "[...rows].sort((row, other) => (new Date(row.at) < new Date(other.at) ? -1 : new Date(row.at) > new Date(other.at) ? 1 : 0));",
  ],
  [
    "var xs = [10, 9]; function f() { xs.sort(); }",
    "var xs = [10, 9]; function f() { xs.sort(function (a, b) { return a - b; }); }",
  ],
  [
    "var xs = [10, 9]; function f() { xs.sort(); } use(() => f);",
    "var xs = [10, 9]; function f() { xs.sort((a, b) => a - b); } use(() => f);",
  ],
  [
    "rows.sort((a, b) => a.at.getTime - b.at.getTime);",
    "rows.sort((a, b) => new Date(a.at).getTime() - new Date(b.at).getTime());",
  ],
  [
    'rows.sort((a, b) => new Date(a.at || "") - new Date(b.at || ""));',
    "rows.sort((a, b) => new Date(a.at || 0) - new Date(b.at || 0));",
  ],
])("%s", async (before, after) => expect((await rewrite(before, { plain: true })).output).toBe(after));

test.each([
  "rows.sort((a, b) => { a.m - b.m; return a.n - b.n; });",
  "[...rows].sort((row) => { if (row.on) return row.n; return row.m; });",
  "[...rows].sort((row) => ({ n: row.n }));",
  // The guard hands its pairs to a later key, whose answers a place for missing values would change.
  `const order = (x, y) => (x < y ? -1 : x > y ? 1 : 0);
  rows.sort((a, b) => -order(b.t, a.t) || (a.s === undefined || b.s === undefined ? 0 : order(a.s, b.s)) || !b.on - !a.on);`,
  "const isOn = (row) => row.n > 0; [...rows].sort(isOn);",
  "const pairOf = (row) => [row.n, row.m]; [...rows].sort(pairOf);",
  "const a = { size: (row) => row.n }; [...rows].sort(a.size);",
  "class List { by(a, b) { return a.n > b.n ? 1 : 0; } run() { rows.sort(this.by); } }",
])("none is made of %s", async (code) =>
  expect((await rewrite(code, { plain: true })).calls).toMatchObject([{ outcome: "left", broken: true }]),
);

test.each(["#by", "private by"])("a method %s has no callers out of sight", async (head) => {
  const code = `class List { ${head}(a, b) { return a.n > b.n ? 1 : 0; } run() { rows.sort(this.${head.split(" ").at(-1)}); } }`;
  expect((await rewrite(code, { plain: true, file: "sample.ts" })).output).toContain("a.n < b.n ? -1 : 0");
});

test.each([
  ["b.score! - a.score!", "repaired"],
  ["a.score! - b.score!", "left"],
])(
  "where the first ten are taken, %s is %s, by the direction of the key that is missing",
  async (key, outcome) => {
    const code = `declare const rows: { team: string; score?: number }[];
use(rows.sort((a, b) => a.team.localeCompare(b.team) || ${key}).slice(0, 10));`;
    expect((await rewrite(code, { plain: true, file: "sample.ts" })).calls).toMatchObject([{ outcome }]);
  },
);

test("a faulty method that goes with its only call is not listed as left", async () => {
  const code = `class Hooks {
  constructor(private readonly hooks: { rank: number }[]) {}
  private compare(a: { rank: number }, b: { rank: number }) { return a.rank >= b.rank ? -1 : 1; }
  all() { return this.hooks.sort((a, b) => this.compare(a, b)); }
}
export const all = new Hooks([]).all();`;
  const { output, calls } = await rewrite(code, { all: false, onlyFaults: true, file: "sample.ts" });
  expect(output).not.toContain("compare");
  expect(calls).toMatchObject([{ outcome: "repaired" }]);
});
