// Each test runs a program before and after its rewrite.
import { expect, test } from "vitest";
import { load, rewrite } from "../support/rewrite.js";

const ROWS = "const rows = [{ id: 1, v: 2 }, { id: 2, v: 1 }, { id: 3, v: 2 }, { id: 4, v: 0 }];";
const V = "(a, b) => a.v - b.v";

test.each([
  ["a dropped result still mutates", `rows.sort(${V}); return rows;`],
  ["the result is the receiver", `const out = rows.sort(${V}); return [out === rows, out];`],
  [
    "a copy leaves the original",
    `return [[...rows].sort(${V}), rows.toSorted(${V}), rows.slice().sort(${V}), rows];`,
  ],
  [
    "`-` reads digits as numbers",
    'return [String(f("10", "9", "100").sort((a, b) => a - b))]; function f(...xs) { return xs; }',
  ],
  ["a default of 0 is kept", "return [{ n: 1 }, {}, { n: -1 }].sort((a, b) => (a.n ?? 0) - (b.n ?? 0));"],
  [
    "what a guard protects is not read",
    "return [{ p: { x: 2 } }, { p: null }, { p: { x: 1 } }, {}].sort((a, b) => (!a.p || !b.p ? !a.p - !b.p : a.p.x - b.p.x));",
  ],
  [
    "a later key is read only on a tie",
    "return [{ k: 1, p: { x: 2 } }, { k: 0 }, { k: 1, p: { x: 1 } }].sort((a, b) => a.k - b.k || a.p.x - b.p.x);",
  ],
  ["nothing is read for one element", "return [null].sort((a, b) => a.x.length - b.x.length);"],
  [
    "an option is not read from a missing owner",
    "const view = f(); function f() {} return [].sort((a, b) => (view.up ? a - b : b - a));",
  ],
  [
    "a locale is kept",
    'return ["z", "ä", "a10", "a9"].sort((a, b) => a.localeCompare(b, "sv", { numeric: true }));',
  ],
  ["swapped parameters descend", "return rows.sort((b, a) => a.v - b.v);"],
  ["reverse() still flips ties", `return rows.sort(${V}).reverse();`],
  [
    "a direction of 0 does nothing",
    "return [0, 2, -1].map((sign) => rows.toSorted((a, b) => sign * (a.v - b.v)));",
  ],
  [
    "a truthy direction need not be a boolean",
    'return ["", "yes", undefined].map((down) => rows.toSorted((a, b) => (down ? b.v - a.v : a.v - b.v)));',
  ],
  [
    "`this` of an arrow",
    `return { field: "v", f() { return rows.sort((a, b) => a[this.field] - b[this.field]); } }.f();`,
  ],
  [
    "`arguments` of the function around",
    'return (function () { return rows.sort((a, b) => a[arguments[0]] - b[arguments[0]]); })("v");',
  ],
  [
    "`await` in the receiver and the argument",
    `const getCompare = async () => ${V}; return (await Promise.resolve(rows)).sort(await getCompare());`,
  ],
  ["a comparator that is undefined", "return ((compare) => [10, 9, undefined, 1].sort(compare))();"],
  ["holes and undefined elements", "return Object.entries([3, , undefined, 1].sort((a, b) => b - a));"],
  [
    "a line with no semicolon before it",
    `let x = 1\n;[...rows].sort(${V}).forEach((row) => (x = x * 10 + row.id))\nreturn x`,
  ],
  ["a keyword right before the receiver", `return[...rows].sort(${V});`],
  ["a comma in the receiver", `return (0, rows).sort(${V});`],
  [
    "a missing receiver in an optional chain",
    `const none = f(); function f() {} return [none?.sort(${V}).map(String), rows?.sort(${V}), none?.list.sort(${V})];`,
  ],
  [
    "a receiver with a sort of its own",
    `const list = f(); function f(x) { return x ?? { sort: (cmp) => rows.toSorted(cmp).length }; } return [f(list)].map((own) => own.sort(${V}));`,
  ],
  [
    "a typed array stays typed",
    "const xs = new Int8Array([2, 3, 1]); return [xs.toSorted((a, b) => b - a), xs.sort((a, b) => a - b)];",
  ],
  [
    "entries that share a name",
    'const [params] = ["a=1&a=2"].map((text) => new URLSearchParams(text)); return [...params.entries()].sort(([a], [b]) => (a > b ? 1 : -1));',
  ],
  ["a pattern on a Set", "return [new Set([2]), new Set([1])].sort(([a], [b]) => a - b);"],
  [
    "a pattern on an iterator",
    "const both = (row) => [row.v, row.id].values(); return rows.sort((a, b) => { const [p, q] = both(a); const [r, s] = both(b); return p * q - r * s; });",
  ],
  [
    "a parameter's name is also an outer one",
    "const a = { 1: 2, 2: 1, 3: 0, 4: 5 }; const by = (x, y) => a[x.id] - a[y.id]; return rows.sort((a, b) => by(a, b));",
  ],
  [
    "a name inside the key",
    "const all = [4, 2, 3, 1]; const at = (p, q) => all.findIndex((a) => a === p.id) - all.findIndex((a) => a === q.id); return rows.sort((a, b) => at(a, b));",
  ],
  [
    "a local needs parentheses where it lands",
    "return rows.sort((a, b) => { const x = a.v || 5, y = b.v || 5; return x * -2 - y * -2; });",
  ],
  [
    "an optional chain in a local ends there",
    "return rows.sort((a, b) => { const x = a.w?.z, y = b.w?.z; return (x ?? a).v - (y ?? b).v; });",
  ],
  [
    "the runtime's names are taken",
    `const sort = 1, sorted = 2, py2Key = 3, numeric = 4; return [sort, sorted, py2Key, numeric, rows.sort(${V}), rows.toSorted(${V})];`,
  ],
  ["sorts in a chain", `return rows.sort((a, b) => b.id - a.id).sort(${V});`],
  [
    "a sort inside a comparator",
    "return [[3, 1], [2, 0]].sort((a, b) => a.toSorted((x, y) => x - y)[0] - b.toSorted((x, y) => x - y)[0]);",
  ],
  [
    "a factory that changes the copied array",
    `const makeCompare = () => (rows.pop(), ${V}); return [...rows].sort(makeCompare());`,
  ],
  [
    "a factory's argument changes later",
    'const by = (k) => (a, b) => a[k] - b[k]; let k = "v"; const compare = by(k); k = "id"; return rows.sort(compare);',
  ],
  [
    "a comparator is called as often as before",
    "let calls = 0; rows.sort((a, b) => (calls++, a.v - b.v)); return calls;",
  ],
  [
    "a method that a subclass overrides",
    `class A { cmp(a, b) { return a.v - b.v; } f() { return rows.sort((a, b) => this.cmp(a, b)); } } class B extends A { cmp(a, b) { return b.id - a.id; } } return new B().f();`,
  ],
  [
    "a private field outside its class",
    "class P { #v; constructor(v) { this.#v = v; this.v = v; } static cmp(a, b) { return a.#v - b.#v; } } return [new P(2), new P(1)].sort(P.cmp).map((p) => p.v);",
  ],
  [
    "a removed comparator and a line that starts with a bracket",
    `let x = [1]\nconst byV = ${V}\n;[x] = rows.sort(byV)\nreturn x`,
  ],
  [
    "a comparator among other declarations",
    `var one = 1, byV = ${V}, two = 2; return [one, two, rows.sort(byV)];`,
  ],
])("%s", async (_, body) => {
  const code = `export async function run() {\n${ROWS}\n${body}\n}\n`;
  const { output } = await rewrite(code);
  expect(output).toContain("eslint-plugin-py2sort/lib");
  expect(await load(output, "js").run()).toStrictEqual(await load(code, "js").run());
  expect((await rewrite(output)).output).toBe(output);
});

test("mixed keys get Python 2's order", async () => {
  const { output } = await rewrite(
    'export const cells = ["pear", 12, null, "fig", 3];\ncells.sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));',
    { all: false },
  );
  expect(output).toContain("sort(cells, { key: py2Key() });");
  expect(load(output).cells).toEqual([null, 3, 12, "fig", "pear"]);
});
