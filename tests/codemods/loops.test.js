import { describe, expect, test } from "vitest";
import { load, rewrite, withoutImport } from "../support/rewrite.js";

const THREE_WAY = "(a[k] < b[k] ? -1 : a[k] > b[k] ? 1 : 0)";
const ROWS = [
  { id: 4, s: "b", n: 1, v: [1, 10] },
  { id: 1, s: null, n: 1, v: null },
  { id: 3, s: "a", n: 1, v: [1, 2, 0] },
  { id: 2, s: "a", n: 2, v: [1, 2] },
];

/** Rewrites a sort by `comparator`, and gives it as a function from fields to the order of the rows' ids. */
async function ported(comparator, before = "") {
  const code = `${before}\nexport const order = (rows, fields) => [...rows].sort(${comparator});`;
  const { output, outcomes } = await rewrite(code, { all: false });
  expect(outcomes).toEqual(["ported"]);
  expect(output).not.toContain("cmpToKey");
  const { order } = load(output);
  return (fields, rows = ROWS) => order(rows, fields).map((row) => row.id ?? row);
}

describe("a loop over sort fields", () => {
  const objects = [
    { k: "s", dir: "asc" },
    { k: "n", dir: "desc" },
  ];

  test.each([
    [
      `for (const { k, dir } of fields) { const r = ${THREE_WAY}; if (r !== 0) return dir === "asc" ? r : -r; } return 0;`,
      objects,
    ],
    [
      `for (let i = 0; i < fields.length; i++) { const { k } = fields[i]; const sign = fields[i].dir === "desc" ? -1 : 1; if (a[k] < b[k]) return -sign; if (a[k] > b[k]) return sign; }`,
      objects,
    ],
    [
      `let r = 0; for (const [k, down] of fields) r ||= ${THREE_WAY} * (down ? -1 : 1); return r;`,
      new Map([
        ["s", false],
        ["n", true],
      ]),
    ],
    [
      `for (const [k, dir] of Object.entries(fields)) { if (a[k] === b[k]) continue; return a[k] < b[k] === (dir > 0) ? -1 : 1; } return 0;`,
      { s: 1, n: -1 },
    ],
    [
      `for (const f of fields) { const down = f.startsWith("-"), k = down ? f.slice(1) : f, r = ${THREE_WAY}; if (r) return down ? -r : r; } return 0;`,
      ["s", "-n"],
    ],
  ])("has a part for each: %s", async (body, fields) => {
    const order = await ported(`(a, b) => { ${body} }`);
    expect(order(fields)).toEqual([1, 2, 3, 4]);
    expect(order([], [2, 1])).toEqual([2, 1]);
    expect(order(undefined, [])).toEqual([]);
  });

  test.each([
    [
      "a state that one turn leaves for the next",
      `let sign = 1; for (const k of fields) { const r = ${THREE_WAY}; if (r) return sign * r; sign = -sign; } return 0;`,
    ],
    ["only the last field", `let r = 0; for (const k of fields) r = ${THREE_WAY}; return r;`],
    [
      "a factor that may be 0",
      "for (const { k, dir } of fields) { if (a[k] < b[k]) return -dir; if (a[k] > b[k]) return dir; } return 0;",
    ],
    [
      "a NaN that ends it",
      "for (const k of fields) { const r = a[k] - b[k]; if (r !== 0) return r; } return 0;",
    ],
    [
      "every other field",
      `for (let i = 0; i < fields.length; i += 2) { const k = fields[i], r = ${THREE_WAY}; if (r) return r; } return 0;`,
    ],
    [
      "lists whose lengths never decide",
      "for (let k = 0; k < a.length && k < b.length; k++) if (a[k] - b[k]) return a[k] - b[k]; return b.length - a.length;",
    ],
  ])("is wrapped with %s", async (_, body) => {
    expect((await rewrite(`rows.sort((a, b) => { ${body} });`)).outcomes).toEqual(["wrapped"]);
  });

  test("is written out where its list is a constant, but not one that other code changes", async () => {
    const code = `const KEYS = ["s", "n"];\nrows.sort((a, b) => { for (const k of KEYS) if (${THREE_WAY}) return ${THREE_WAY}; return 0; });`;
    expect(withoutImport((await rewrite(code)).output)).toBe(
      "sort(rows, { key: py2Key((row) => row.s, (row) => row.n) });",
    );
    expect((await rewrite(`${code}\nexport const add = (k) => KEYS.push(k);`)).output).toContain(
      "...KEYS.map(",
    );
  });
});

describe("a comparison of tuples", () => {
  const helper = `function compare(a, b) { for (let k = 0; k < Math.min(a.length, b.length); k++) { const r = ${THREE_WAY}; if (r) return r; } return a.length - b.length; }`;

  test.each([
    ["(a, b) => compare([a.s, -a.n], [b.s, -b.n])"],
    ["(a, b) => compare(keyOf(a), keyOf(b))", "const keyOf = (row) => [row.s, -row.n];"],
    [
      "(a, b) => compare(grown(a), grown(b))",
      "function grown(row) { const key = [row.s]; key.push(-row.n); return key; }",
    ],
    ["(a, b) => compare(a.v, b.v)"],
    [
      "(a, b) => { for (let i = 0; i < Math.min(a.v.length, b.v.length); i++) { const d = a.v[i] - b.v[i]; if (d) return d; } return a.v.length - b.v.length; }",
    ],
  ])("%s", async (comparator, before = "") => {
    expect((await ported(comparator, before + helper))()).toEqual([1, 2, 3, 4]);
  });
});

describe("a missing value goes first", () => {
  test.each([
    ["(a, b) => a.s.toLowerCase().localeCompare(b.s.toLowerCase()) || b.n - a.n"],
    ["(a, b) => a.v[1] - b.v[1] || a.v.length - b.v.length"],
    ["(a, b) => Math.abs(a.s.charCodeAt(0)) - Math.abs(b.s.charCodeAt(0)) || b.n - a.n"],
    ["byText", "function byText(a, b) { return a.s.trim().localeCompare(b.s.trim()) || b.n - a.n; }"],
  ])("%s", async (comparator, before) => {
    expect((await ported(comparator, before))()).toEqual([1, 2, 3, 4]);
  });

  test("but not where the author's own `?.` gave it a place", async () => {
    const order = await ported("(a, b) => String(a.p?.q.s).localeCompare(String(b.p?.q.s))");
    expect(order([], [{ id: 1, p: { q: { s: "a" } } }, { id: 2 }])).toEqual([1, 2]);
  });

  test("unless a type vouches for it", async () => {
    const code = "export const f = (rows: { s: string }[]) => rows.sort((a, b) => a.s.length - b.s.length);";
    expect((await rewrite(code, { file: "a.ts", all: false })).outcomes).toEqual(["left"]);
    expect((await rewrite(code, { file: "a.ts" })).output).toContain("(row) => Number(row.s.length)");
  });
});
