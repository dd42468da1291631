// Pairs of programs that differ in the one thing which makes a report true or false.
import { describe, expect, test } from "vitest";
import { linter } from "../support/lint.js";

const { lint } = linter("recommended");
const IMPORTS =
  'import _, { sortBy } from "lodash"; import { attrgetter, cmpToKey, itemgetter, keyToCmp, py2Key, sorted } from "py2sort";\n';

/** Each row has the code, and a phrase of its one report if it has one. */
function reports(subject, rows) {
  describe(subject, () =>
    test.each(rows)("%s", (code, phrase) => {
      const messages = lint(IMPORTS + code, "sample.ts").map(({ message }) => message);
      expect(messages).toEqual(phrase ? [expect.stringContaining(phrase)] : []);
    }),
  );
}

const NUMBERS = "of kind number";
const OPTIONAL = "declare const rows: { n?: number; m: number; kind: string }[];";
const BY_N = "sort((a, b) => a.n! - b.n!)";

reports("the kind of what a default sort gets", [
  ["const [xs] = useState([1, 20]); use(xs.sort());", NUMBERS],
  ['const [xs] = useState(["a"]); use(xs.sort());'],
  ["use(Array.of(10, 9).sort());", NUMBERS],
  ["use(Array.from([10, 9]).sort());", NUMBERS],
  ["use([[10], [9]].flat().sort());", NUMBERS],
  ["use([[[10]], [[9]]].flat(2).map(String).sort());"],
  ["declare const days: Date[]; use(days.map((day) => day.valueOf()).sort());", NUMBERS],
  ["declare const view: Int32Array; use(view.map((x) => x).sort(), view.slice().sort());"],
  ["let n = 0; n += 2; use([n, 10].sort());", NUMBERS],
  ['let n = 0; n += "px"; use([n, n, n].sort());'],
  ["let n = 0; n -= 1; n++; use([n, n, n].sort());", NUMBERS],
  [
    "const counts = {}; for (const w of ws) counts[w] = counts[w] ? counts[w] + 1 : 1; use(Object.values(counts).sort());",
    NUMBERS,
  ],
  [
    'const counts = {}; for (const w of ws) counts[w] = counts[w] ? "many" : 1; use(Object.values(counts).sort());',
  ],
  ['const notes = {}; for (const w of ws) notes[w] = "n" + 1; use(Object.values(notes).sort());'],
  [
    "use(Object.values(ws.reduce((all, w) => { all[w] = (all[w] ?? 0) + 1; return all; }, {})).sort());",
    NUMBERS,
  ],
  ["use([...ws.reduce((all, w) => all.set(w, 1), new Map()).keys()].sort());"],
  [
    "class Box { size = 0; weight: number = 1 } declare const boxes: Box[]; use(boxes.map((box) => box.weight).sort());",
    NUMBERS,
  ],
  ["declare const xs: (-1 | 10 | 9)[]; use(xs.sort());", NUMBERS],
  ["declare const xs: (number | string)[]; use(xs.sort());", "number or string"],
  ["use(rows.map((row) => [row.size, row]).sort());", "arrays that hold a number"],
  ["use(rows.map((row) => [row.title, row]).sort());"],
  ["use(rows.map((row, at) => [row.title, at]).sort());", "arrays that hold a number"],
  [
    "const all = []; for (let at = 0; at < 9; at++) all.push([titleOf(), at]); use(all.sort());",
    "arrays that hold a number",
  ],
  ["export const key = (x: number, y: number) => [x, y].sort().join();"],
  ["export const key = (x: number) => [x, 10].sort().join();", NUMBERS],
]);

reports("the use of what a default sort gives", [
  ["export const f = (xs) => Math.abs(xs.sort()[0]);", NUMBERS],
  ["export const f = (xs) => Math.own(xs.sort()[0]);"],
  ["export const f = (buffer) => buffer.sort()[0] * 2;"],
  ["const view = new Uint8Array(9); export const f = (xs) => xs.sort()[0] * 2;"],
  ["export const f = (o) => Object.keys(o).sort().map((id) => +id);", "stand for numbers"],
  ["export const f = (o) => Object.keys(o).sort().map((id) => !id);"],
  ...["at(-1)", "pop()", "slice(0, 2)", "slice(-1)"].map((end) => [
    `use(["1.9", "1.10"].sort().${end});`,
    "1.10",
  ]),
  ['const all = ["1.9", "1.10"].sort(); use(all[all.length - 1]);', "1.10"],
  ...["at(n)", "slice(1)", "map(String).at(-1)", "slice(n, m)"].map((part) => [
    `use(["1.9", "1.10"].sort().${part});`,
  ]),
  ['const all = ["1.9", "1.10"].sort(); use(all[n - 1], all[all.length / 2]);'],
  ['use(["1.2", "1.9"].sort().at(-1));'],
  ["export function f(xs: number[]) { const same = xs.sort() ? 1 : 0; return same; }", NUMBERS],
  ["const order = (xs) => xs.sort(); use(lists.map(order)[0][0] === other);"],
]);

reports("what rules a missing value out", [
  [`${OPTIONAL} rows.${BY_N};`, "may be undefined"],
  [`${OPTIONAL} rows.filter(Boolean).${BY_N};`, "may be undefined"],
  [`${OPTIONAL} rows.filter((row) => row.m).${BY_N};`, "may be undefined"],
  [`${OPTIONAL} rows.filter((row) => isFull(row)).${BY_N};`],
  [`${OPTIONAL} rows.filter((row) => isFull(row.m, 1)).${BY_N};`, "may be undefined"],
  [`${OPTIONAL} rows.filter((row) => row["n"]).${BY_N};`],
  [`${OPTIONAL} rows.filter((row) => row[field]).${BY_N};`],
  [`${OPTIONAL} rows.filter(isFull).${BY_N};`],
  [`${OPTIONAL} rows.map((row) => ({ ...row, n: row.n ?? 0 })).${BY_N};`],
  [`${OPTIONAL} rows.map((row) => ({ n: row.n ?? null })).${BY_N};`, "null"],
  [
    "declare const rows: { topScore?: number }[]; if (hasTopScores) rows.sort((a, b) => a.topScore! - b.topScore!);",
  ],
  [
    "declare const rows: { topScore?: number }[]; if (hasScores) rows.sort((a, b) => a.topScore! - b.topScore!);",
    "may be undefined",
  ],
  [
    `${OPTIONAL} const full: typeof rows = []; for (const row of rows) { if (!row.n) return; full.push(row); } full.${BY_N};`,
  ],
  [
    `type Row = { n?: number }; const [full]: Row[][] = pick(rows, (row) => row.n !== undefined); full.${BY_N};`,
  ],
  [
    `type Row = { n?: number }; const [full]: Row[][] = pick(rows, (row) => [row]); full.${BY_N};`,
    "may be undefined",
  ],
  [
    "declare const rows: { n?: number; hasValue: boolean }[]; rows.sort((a, b) => (a.hasValue && b.hasValue ? a.n! - b.n! : +a.hasValue - +b.hasValue));",
  ],
  [
    'declare const rows: ({ kind: "a"; n: number } | { kind: "b"; n: string })[]; rows.sort((a, b) => a.kind.localeCompare(b.kind) || (a.n < b.n ? -1 : a.n > b.n ? 1 : 0));',
  ],
  [
    "declare const rows: { v: number | string }[]; rows.sort((a, b) => rankOf(a.v) - rankOf(b.v) || (a.v < b.v ? -1 : a.v > b.v ? 1 : 0));",
  ],
  [
    "declare const rows: { v: number | string }[]; rows.sort((a, b) => rankOf(a.w) - rankOf(b.w) || (a.v < b.v ? -1 : a.v > b.v ? 1 : 0));",
    "number or string",
  ],
]);

reports("what JSDoc and defaults show", [
  ["/** @param {number[]} [xs] */ export function f(xs) { return xs.sort(); }", NUMBERS],
  [
    `/** @typedef {Object} Other\n@property {number} n\n@typedef {Object} Row\n@property {number} [n] */\n/** @param {Row[]} rows */ export function f(rows) { rows.${BY_N}; }`,
    "may be undefined",
  ],
  [
    `/** @typedef {Object} Row\n@property {number} [n=1] */\n/** @param {Row[]} rows */ export function f(rows) { rows.${BY_N}; }`,
  ],
  [`/** @param {{ m: number }[]} rows */ export function f(rows) { rows.${BY_N}; }`, "No element has"],
  [`/** @param {{ m: number }[]} rows */ export function f(rows) { fill(rows, "n"); rows.${BY_N}; }`],
  ["/** @param {{ valueOf: () => number }[]} xs */ export function f(xs) { xs.sort((a, b) => a - b); }"],
  [
    "/** @param {{ size: number }[]} xs */ export function f(xs) { xs.sort((a, b) => a - b); }",
    "of kind object",
  ],
  ['show(row.due || ""); rows.sort((a, b) => +new Date(a.due) - +new Date(b.due));', "due"],
  ['show(due || ""); rows.sort((a, b) => +new Date(a.due) - +new Date(b.due));'],
]);

reports("an index in a decorated row", [
  ["use(rows.map((row, at) => [row.name, at]).sort());", "arrays that hold a number"],
  ["export const f = (at = 0) => rows.map((row) => [row.name, at]).sort();"],
  [
    "const out = []; for (let i = 0; i < 99; i++) out.push([pick(), i]); out.sort();",
    "arrays that hold a number",
  ],
]);

reports("what a comparator answers", [
  ["rows.sort((a, b) => [a.n - b.n, a.m - b.m]);", "returns an array"],
  ["rows.sort((a, b) => [a.n - b.n]);"],
  ["use(sorted(rows, { key: cmpToKey() }), sorted(rows, { key: cmpToKey(...given) }));"],
  ...[["this.n === 0"], ["this.flag", "contradicts itself"]].map(([isLast, ...reports]) => [
    `export class Stop {
      get isLast() { return ${isLast}; }
      static compare(a, b) { return a.n === b.n ? 0 : a.isLast ? 1 : b.isLast ? -1 : a.n - b.n; }
    }`,
    ...reports,
  ]),
  ["rows.sort((row) => row.n, true);", "neither a key nor a direction"],
  ["rows.sort((a, b) => a.at.getTime - b.at.getTime);", "`a.at.getTime` is compared, and not called"],
  ["rows.sort((a, b) => a.s.toLowerCase().localeCompare(b.s.toLowerCase));", "not called"],
  ["declare const rows: { getTime: number }[]; rows.sort((a, b) => a.getTime - b.getTime);"],
  ["rows.sort((a, b) => ((a.nick || a.name) > (b.nick || b.name) ? 1 : 0));", "contradicts itself"],
  ["rows.sort((a, b) => (a.end < b.start ? -1 : b.end < a.start ? 1 : 0));"],
  ["rows.sort((a, b) => a.name.localeCompare(b));", "compares `a.name` with `b`"],
  ['declare const rows: { n: number | "" }[]; rows.sort((a, b) => a.n - b.n);'],
  ['declare const rows: { n: number | "N/A" }[]; rows.sort((a, b) => a.n - b.n);', '"N/A"'],
  [
    "declare const rows: ({ n: number } | null)[]; rows.sort((a, b) => (a && b ? a.n - b.n : 0));",
    "B = null",
  ],
  ["rows.sort((a, b) => { throw new Error(`${a}${b}`); });"],
  ["rows.sort((a, b) => { log(a, b); });", "does not return"],
  [
    "rows.sort((a, b) => { keys.forEach((key) => { if (a[key] < b[key]) return -1; return; }); return 0; });",
    "does not return",
  ],
  ["declare const xs: bigint[]; xs.sort((a, b) => (a === b ? 0 : Number(a - b)));"],
  [
    "declare const rows: { n: number | null }[]; rows.sort((a, b) => (a.n! < b.n! ? -1 : a.n! > b.n! ? 1 : 0));",
    "as if it were 0",
  ],
  [
    "rows.sort((a, b) => (Math.abs(a.at.getTime() - b.at.getTime()) < 1000 ? 0 : a.at - b.at));",
    "not transitive",
  ],
  ["rows.sort((a, b) => (isGreaterThan(a.v, b.v) ? 1 : 0));", "contradicts itself"],
  ["enum Rank { Low, High } rows.sort((a, b) => (a.n > b.n ? Rank.High : Rank.Low));", "ties 1 with 2"],
  [
    "enum Order { Before = -1, Same, After } rows.sort((a, b) => (a.n > b.n ? Order.After : a.n < b.n ? Order.Before : Order.Same));",
  ],
  ["rows.sort((a, b) => (a.n > b.n ? Order.After : a.n < b.n ? Order.Before : Order.Same));"],
  ["rows.sort((a, b) => (a.id in pinned ? -1 : b.id in pinned ? 1 : a.n - b.n));", "misses a tie"],
  ['rows.sort((a, b) => ("pin" in a ? -1 : "pin" in b ? 1 : a.n - b.n));', "misses a tie"],
  ["rows.sort((a, b) => (a instanceof Folder ? -1 : b instanceof Folder ? 1 : a.n - b.n));", "misses a tie"],
  ["rows.sort((a, b) => (Array.isArray(a.v) ? -1 : Array.isArray(b.v) ? 1 : a.n - b.n));", "misses a tie"],
  ["rows.sort((a, b) => (isFolder(a) && isFile(b) ? -1 : isFile(a) && isFolder(b) ? 1 : a.n - b.n));"],
  ["rows.sort((a, b) => (a.graph().isNested() ? a.depth - b.depth : a.n - b.n));"],
  ["rows.sort((a, b) => (a.n < b.n ? -1 : compareRest(a, b)));"],
  [
    "nodes.sort((a, b) => { const at = a.el.compareDocumentPosition(b.el); return at & 4 ? -1 : at & 2 ? 1 : 0; });",
  ],
  [
    'rows.sort((a, b) => (a.kind === "x" && b.kind === "y" ? -1 : a.kind === "y" && b.kind === "x" ? 1 : a.n - b.n));',
  ],
  ["declare const rows: { ids: number[] }[]; rows.sort((a, b) => a.ids - b.ids);", "of kind array"],
  ["rows.sort((a, b) => a.name.match(/\\d+/) - b.name.match(/\\d+/));"],
  ['rows.sort((a, b) => _.get(a, "n", 0) - _.get(b, "n", 0));'],
  ["rows.sort((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b)));"],
  [
    "rows.sort((a, b) => (rankOf([a.n, { m: a.m }]) > rankOf([b.n, { m: b.m }]) ? 1 : 0));",
    "contradicts itself",
  ],
]);

reports("which ties can matter", [
  ["[{ n: 1 }, { n: 2 }].sort((a, b) => (a.n > b.n ? 1 : -1));"],
  ["[{ n: 1 }, { n: 1 }].sort((a, b) => (a.n > b.n ? 1 : -1));", "misses a tie"],
  ["[{ n: x }, { n: y }].sort((a, b) => (a.n > b.n ? 1 : -1));", "misses a tie"],
  ["rows.sort((a, b) => (a.n < b.n ? -1 : 1));", "Firefox"],
  ['import fs from "fs"; rows.sort((a, b) => (a.n < b.n ? -1 : 1));'],
  ['import path from "path"; rows.sort((a, b) => (a.n < b.n ? -1 : 1));', "Firefox"],
]);

const BOOLEAN = "(a, b) => a.n > b.n";
reports("which function a name is", [
  [`const by = { n: ${BOOLEAN}, m: (a, b) => a.m - b.m }; rows.sort(by.n);`, "boolean"],
  [`const by = { n: ${BOOLEAN}, m: (a, b) => a.m - b.m }; rows.sort(by.m);`],
  [`const by = { n: ${BOOLEAN}, ...others }; rows.sort(by.n);`],
  [`class By { static n = ${BOOLEAN}; n = (a, b) => a.n - b.n } rows.sort(By.n);`, "boolean"],
  [`class By { n = ${BOOLEAN}; static n = (a, b) => a.n - b.n } rows.sort(By.n);`],
  [`class List { by = ${BOOLEAN}; f() { this.by = this.by.bind(this); rows.sort(this.by); } }`, "boolean"],
  [`class List { @wrapped by(a, b) { return a.n > b.n; } f() { rows.sort(this.by); } }`],
  [`switch (mode) { case 1: const by = ${BOOLEAN}; rows.sort(by); }`, "boolean"],
  [
    `function pick(up) { if (up) return ${BOOLEAN}; return (a, b) => b.n - a.n; } rows.sort(pick(isUp));`,
    "contradicts itself",
  ],
  [
    `class Heap { constructor(private order: (a: Row, b: Row) => number) {} } new Heap(${BOOLEAN});`,
    "boolean",
  ],
  [`function orderWith(xs, by) { log(by); return xs.sort(by); } orderWith(rows, ${BOOLEAN});`, "boolean"],
  ["const by = (a, b) => Math.abs(a.n - b.n); use(by);"],
  ["const byGap = (a, b) => (a.n && b.n ? a.n - b.n : 0); module.exports = { byGap };", "not transitive"],
  ["const byGap = (a, b) => (a.n && b.n ? a.n - b.n : 0); module.exports = wrap(byGap);"],
  [
    "export const byField = (field) => (a, b) => (a[field] && b[field] ? a[field] - b[field] : 0);",
    "not transitive",
  ],
  ["export const standBy = (field) => (a, b) => (a[field] && b[field] ? a[field] - b[field] : 0);"],
  ["const columns = [{ field: 'n', comparator: (x, y, rowA) => x > y || rowA.pin }];"],
  ["const columns = [{ field: 'n', comparator: (x, y, isUp) => (isUp ? x > y : x < y) }];", "boolean"],
  ["const { sorter = (a, b) => a.n > b.n } = column;"],
  ["const by = keyToCmp(py2Key((row) => row.n)); rows.sort(by);"],
]);

reports("keys", [
  ["const collator = new Intl.Collator(); sorted(words, { key: collator.compare });", "not a comparator"],
  ["const collator = new Intl.Collator(); sorted(words, { key: collator.other });"],
  ["sorted(rows, { key: (row) => (log(row), row.n) });"],
  ["const sizeOf = (row) => row.n; sorted(rows, { key: (row) => (sizeOf(row), row.m) });", "comma"],
  ["sorted(rows, { key: (row) => (Number(row.n), row.m) });", "comma"],
  ["declare const rows: { n: 1 | 2; s: string }[]; use(sortBy(rows, (row) => [row.n, row.s]));"],
  [
    "declare const rows: { n: 1 | 20; s: string }[]; use(sortBy(rows, (row) => [row.n, row.s]));",
    "is an array",
  ],
  [
    'declare const rows: { a: { n: number | null } }[]; use(sorted(rows, { key: attrgetter("a.n") }));',
    "null",
  ],
  ['declare const rows: { a: { n: number | null } }[]; use(sorted(rows, { key: itemgetter("a.n") }));'],
  ["db.find().sort({});"],
  ["export const f = (x) => x.filter((row) => row.on).sort({ key: field });", "key"],
  ['export const f = (x) => x.filter("on").sort({ key: field });'],
]);

reports("dropped copies", [
  ["export function f(rows) { rows.slice(0).sort(); return rows; }", "never used"],
  ["export function f(rows) { try { rows.toSorted(); return true; } catch { return false; } }"],
  ["export function f(rows) { try { rows.toSorted(); use(rows); } catch { return false; } }", "never used"],
  ["const rows = load(); rows.toSorted(); rows.toSorted();"],
  ["const rows = load(); rows.toSorted(); use(rows);", "never used"],
]);
