// Repairs that the command leaves to a person, and the choice in the editor that gives the meant order.
import { expect, test } from "vitest";
import { applyFix, linter } from "../support/lint.js";
import { load, rewrite } from "../support/rewrite.js";

const FILE = "sample.ts";
const reportOn = (code) => linter("recommended").lint(code, FILE)[0];
const sorting = (row, comparator, beside = "") =>
  `interface Row {\n  ${row}\n}\n${beside}\nexport const run = (rows: Row[], isUp = true) => rows.sort(${comparator});`;
const column = (...values) => values.map((k) => ({ k }));

test.each([
  [
    "a word for a missing value",
    sorting("k?: number", "(a, b) => a.k! - b.k!", 'export const show = (row: Row) => row.k ?? "Unlimited";'),
    "missing values last",
    column(5, 100, undefined),
  ],
  [
    "a word for a missing value, under a direction",
    sorting(
      "k: number | null",
      "(a, b) => (isUp ? a.k! - b.k! : b.k! - a.k!)",
      'export const show = (row: Row) => (row.k === null ? "On request" : row.k);',
    ),
    "missing values last",
    column(5, 100, null),
  ],
  [
    "a field that falls back on another",
    sorting(
      "k?: Date; made: Date",
      "(a, b) => a.k?.getTime()! - b.k?.getTime()!",
      "export const touched = (row: Row) => row.k ?? row.made;",
    ),
    "with made for missing values",
    [{ k: new Date(2), made: new Date(1) }, { made: new Date(3) }, { k: new Date(4), made: new Date(0) }],
  ],
  [
    "numbers that are written out",
    sorting("k: number", "(a, b) => (a.k.toFixed(2) > b.k.toFixed(2) ? 1 : -1)"),
    "not their text",
    column(9, 100),
  ],
  [
    "dates that are written out",
    sorting("k: Date", "(a, b) => a.k.toDateString().localeCompare(b.k.toDateString()) > 0"),
    "not their text",
    column(new Date(2024, 1, 1), new Date(2024, 2, 4)),
  ],
  [
    "a documented default",
    sorting("/** Lower runs earlier. @default 5 */\n  k?: number", "(a, b) => a.k! - b.k!"),
    "with 5 for missing values",
    column(1, undefined, 7),
  ],
  [
    "a comment with two steps for one key",
    sorting("k?: number", "/* drafts, then the newest */ (a, b) => b.k! - a.k!"),
    "missing values first",
    column(undefined, 85, 2),
  ],
  [
    "`??` before a tie-break",
    sorting("s?: string; k: string", "(a, b) => a.s?.localeCompare(b.s!) ?? a.k.localeCompare(b.k)"),
    "only break ties",
    [
      { s: "a", k: "z" },
      { s: "b", k: "a" },
      { s: "b", k: "b" },
    ],
  ],
  [
    "a list of preferred values",
    sorting(
      "k: string",
      "(a, b) => { if (PREFERRED.includes(a.k)) return -1; if (PREFERRED.includes(b.k)) return 1; return a.k.localeCompare(b.k); }",
      'const PREFERRED = ["en", "de"];',
    ),
    "keep the order of PREFERRED",
    column("en", "de", "ca", "fr"),
  ],
  [
    "missing days that are left",
    sorting("daysLeft?: number", "(a, b) => a.daysLeft! - b.daysLeft!"),
    "missing values last",
    [{ daysLeft: 3 }, { daysLeft: 40 }, {}],
  ],
  [
    "a field that a choice falls back on",
    sorting(
      "k?: number; list: number",
      "(a, b) => a.k! - b.k!",
      "export const pay = (row: Row) => (row.k !== undefined ? row.k : row.list);",
    ),
    "with list for missing values",
    [{ k: 2, list: 100 }, { list: 10 }, { k: 50, list: 100 }],
  ],
  [
    "a guard on locals that a default would silence",
    sorting(
      "k?: Date",
      "(a, b) => { const x = a.k?.getTime(), y = b.k?.getTime(); return x && y ? y - x : 0; }",
    ),
    "0 as a number and missing values highest",
    column(undefined, new Date(9), new Date(0), new Date(-9)),
  ],
  [
    "a missing distance",
    sorting("geo?: { distance: number }", "(a, b) => a.geo?.distance! - b.geo?.distance!"),
    "missing values last",
    [{ geo: { distance: 1 } }, { geo: { distance: 2 } }, {}],
  ],
  [
    "a comment on a field of decimal text",
    sorting("k: string; // a decimal string", "(a, b) => (a.k > b.k ? 1 : -1)"),
    "as numbers",
    column("9.99", "10.50"),
  ],
  [
    "numbers that may come as text",
    sorting(
      "k: string | number",
      "/* old ones have their number as a string */ (a, b) => (a.k > b.k ? 1 : -1)",
    ),
    "as numbers",
    column(2, "7", 10),
  ],
  [
    "a guard that sets 0 apart",
    sorting("k: number | null", "(a, b) => { if (!a.k) return 1; if (!b.k) return -1; return a.k - b.k; }"),
    "0 as a number",
    column(-3, 0, 4, null),
  ],
  [
    "a guard that ties 0 with all",
    sorting("k?: number", "(a, b) => (a.k && b.k ? a.k - b.k : 0)"),
    "0 as a number and missing values highest",
    column(-3, 0, 4, undefined),
  ],
  [
    "`===` on dates that it makes",
    sorting(
      "day: string; k: number",
      "(a, b) => { const x = new Date(a.day), y = new Date(b.day); if (x === y) return a.k - b.k; return x > y ? 1 : -1; }",
    ),
    "by their time",
    [1, 2].map((k) => ({ day: "2001-01-01", k })),
  ],
  [
    "a key against itself",
    sorting("k: number", "(a, b) => { if (a.k < b.k) return -1; if (a.k > a.k) return 1; return 0; }"),
    "second operand",
    column(1, 2),
  ],
  [
    "a ladder whose flags each make one group",
    sorting(
      "on: boolean; away: boolean; k: number",
      "/* by k within each */ (a, b) => { if (a.on) return -1; if (b.on) return 1; if (a.away) return -1; if (b.away) return 1; return a.k - b.k; }",
    ),
    "that no guard tests",
    [
      { on: true, away: false, k: 1 },
      { on: true, away: true, k: 2 },
      { on: false, away: true, k: 0 },
    ],
  ],
])("%s", async (_, code, label, meant) => {
  for (const mode of ["plain", "onlyFaults"])
    expect((await rewrite(code, { [mode]: true, all: false, file: FILE })).output).toBe(code);
  const { fix } = reportOn(code).suggestions.find(({ desc }) => desc.includes(label));
  expect(load(applyFix(code, fix)).run(meant.toReversed())).toEqual(meant);
});

test("no default goes to a helper that cannot take it", async () => {
  const code = sorting(
    "k?: Date",
    "(a, b) => time(b.k) - time(a.k)",
    "const time = (date?: Date) => date?.getTime() as number;",
  );
  const meant = column(new Date(9), new Date(5), undefined);
  const fixes = reportOn(code).suggestions.map(({ fix }) => applyFix(code, fix));
  expect(fixes).toHaveLength(2);
  for (const fixed of fixes) expect(load(fixed).run(meant.toReversed())).toEqual(meant);
});

test("a loop that never gets past its first key gets no tie in the place of its tie-break", async () => {
  const code =
    "rows.sort((a, b) => { for (const k of keys) { if (a[k] > b[k]) return 1; else return -1; } return 0; });";
  expect((await rewrite(code, { plain: true })).calls).toMatchObject([
    { outcome: "left", reason: expect.stringContaining("returns before its tie-break") },
  ]);
});

test.each([
  ["(a, b) => (isUp ? a.k < b.k : a.k > b.k)", "", "Mend the comparator."],
  ["(a, b) => a.k < b.k", "", "Mend the comparator, with the greatest first."],
  [
    "(a, b) => a.k < b.k",
    ".reverse()",
    "Mend the comparator, with the greatest first, before the list is reversed.",
  ],
])("the label for %s%s names no end that it does not give", (comparator, after, label) => {
  const code = `export const run = (rows, isUp) => rows.sort(${comparator})${after};`;
  expect(reportOn(code).suggestions.map(({ desc }) => desc)).toContain(label);
});

test("a label speaks of a key only where one is written", () => {
  const code = "export function byK(a, b) { return a.k > b.k ? 1 : -1; }";
  const { fix } = reportOn(code).suggestions.find(({ desc }) => desc.startsWith("Compare with py2Compare"));
  expect(applyFix(code, fix)).toContain("return py2Compare(a.k, b.k);");
});

test.each([
  ["(a, b) => (a.k ?? 9 - b.k ?? 9)", "contradicts itself"],
  ["(a, b) => Math.abs(a.k - b.k)", "never returns a negative"],
  ["(a, b) => (!a.s ? 1 : a.s.localeCompare(b.s))", "contradicts itself"],
])("%s is said to be wrong for the reason that it is", (comparator, reason) =>
  expect(reportOn(`rows.sort(${comparator});`).message).toContain(reason),
);

test.each([
  [
    "rows.sort((a, b) => (a.id === me ? -1 : a.n - b.n));",
    "rows.sort((a, b) => Number(b.id === me) - Number(a.id === me) || a.n - b.n);",
  ],
  [
    "rows.sort((a, b) => { if (a.n >= b.n) return true; else return false; });",
    "rows.sort((a, b) => { if (a.n > b.n) return 1; else return a.n < b.n ? -1 : 0; });",
  ],
  ["rows.sort((a, _b) => (a.pin ? -1 : 1));", "rows.sort((a, b) => Number(!a.pin) - Number(!b.pin));"],
  [
    "rows.sort((a, b) => a.s?.localeCompare(b.s) || a.t.localeCompare(b.t));",
    'rows.sort((a, b) => (a.s ?? "").localeCompare(b.s ?? "") || (a.t ?? "").localeCompare(b.t ?? ""));',
  ],
  [
    "[10, 9].sort().map((page) => hits.filter((hit) => hit.page === page));",
    "[10, 9].sort((a, b) => a - b).map((page) => hits.filter((hit) => hit.page === page));",
  ],
  [
    "rows.sort((a, b) => { let r = 0; if (a.n > b.n) r = 1; return down ? -r : r; });",
    "rows.sort((a, b) => { let r = 0; if (a.n > b.n) r = 1; else if (a.n < b.n) r = -1; return down ? -r : r; });",
  ],
  [
    "const by = { name: (a, b) => a.name > b.name }; rows.sort(by[mode]);",
    "const by = { name: (a, b) => (a.name > b.name ? 1 : a.name < b.name ? -1 : 0) }; rows.sort(by[mode]);",
  ],
])("%s needs no choice", async (before, after) =>
  expect((await rewrite(before, { plain: true })).output).toBe(after),
);

test.each([
  ["down", "reverse: !!down,"],
  ['down === "yes"', 'reverse: down === "yes",'],
])("a factory's default stays out of the direction %s", async (given, written) => {
  const code = `const by = (k, isDown = false) => (a, b) => (isDown ? -1 : 1) * (a[k] - b[k]);\nexport const run = (down) => [...rows].sort(by("n", ${given}));`;
  expect((await rewrite(code)).output).toContain(written);
});

test("a sort is not listed as broken once its helper is repaired", async () => {
  const code = `type Comparator<T> = (a: T, b: T) => number;
const chain = <T>(...all: Comparator<T>[]): Comparator<T> => (a, b) => all.reduce((r, by) => r || by(a, b), 0);
const byTeam: Comparator<any> = (a, b) => (a.team > b.team ? 1 : -1);
export const run = (rows: any[]) => rows.sort(chain(byTeam, (a, b) => b.points - a.points));`;
  const { calls } = await rewrite(code, { plain: true, all: false, file: FILE });
  expect(calls).toEqual([
    expect.objectContaining({ outcome: "repaired" }),
    { line: 4, outcome: "left", reason: "another repair in the file mends it" },
  ]);
});

test.each([
  ["byTeam, byPoints", "error"],
  ["byPoints, byTeam", "warning"],
])("a missing tie in chain(%s) is an %s", async (links, severity) => {
  const code = `const chain = (...all) => (a, b) => all.reduce((r, by) => r || by(a, b), 0);
const byTeam = (a, b) => (a.team > b.team ? 1 : -1), byPoints = (a, b) => a.points - b.points;
rows.sort(chain(${links}));`;
  expect((await rewrite(code, { report: true })).findings.at(-1)).toMatchObject({
    line: 3,
    severity,
    message: expect.stringContaining("with the same"),
  });
});

test.each([
  ["// Done ones go last.\n", "import"],
  ["// Helpers for the list page.\n", "// Helpers"],
])("a file that opens with %j starts with %s after a port", async (comment, start) => {
  const { output } = await rewrite(
    `${comment}export const run = (rows) => [...rows].sort((a, b) => a.done - b.done);`,
  );
  expect(output.slice(0, start.length)).toBe(start);
});

test.each([
  ["export const isOpen = (row: Row) => row.k === undefined;", "left"],
  ["export const end = (row: Row) => row.k ?? Date.now();", "left"],
  ['export function show(row: Row) { if (!row.k) return "Ongoing"; }', "left"],
  ['export const show = (row: Row) => row.k ?? "-";', "repaired"],
  ['export const show = (row: Row) => (row.k ? String(row.k) : "");', "repaired"],
  ["export const known = (all: Row[]) => all.filter((row) => row.k !== undefined);", "repaired"],
])("beside %s, a descending sort is %s", async (beside, outcome) => {
  const code = sorting("k?: number", "(a, b) => b.k! - a.k!", beside);
  expect((await rewrite(code, { plain: true, file: FILE })).outcomes).toEqual([outcome]);
});

test.each(['a.k > b.k && order === "asc"', 'order === "asc" && a.k > b.k'])(
  "%s is not mended into ties for the other direction",
  async (test) => {
    const code = `export const run = (rows: { k: number }[], order: "asc" | "desc") => rows.sort((a, b) => (${test} ? 1 : -1));`;
    expect((await rewrite(code, { plain: true, file: FILE })).output).toBe(code);
    expect(reportOn(code).suggestions).toBeUndefined();
  },
);

test("a generic helper is mended for the optional field that its file sorts by", async () => {
  const code = `function sortBy<T>(rows: T[], key: keyof T) { return [...rows].sort((a, b) => (a[key] > b[key] ? 1 : -1)); }
export const run = (rows: { k?: number }[]) => sortBy(rows, "k");`;
  for (const mode of ["plain", "onlyFaults"]) {
    const { output } = await rewrite(code, { [mode]: true, all: false, file: FILE });
    expect(load(output).run(column(5, undefined, 1, 10))).toEqual(column(undefined, 1, 5, 10));
  }
});

test("two that pass a bound, and differ in the key after it, are a wrong order", async () => {
  const code = "rows.sort((a, b) => (a.due < now ? -1 : b.due < now ? 1 : a.due - b.due));";
  expect((await rewrite(code, { report: true })).findings).toMatchObject([
    { severity: "error", message: expect.stringContaining("both pass its test of `a.due`") },
  ]);
});

test("a witness asks a list what it includes", () =>
  expect(reportOn("rows.sort((a, b) => (liked.includes(b.id) ? 1 : 0));").message).not.toContain(".has("));

test("a default direction that is not the one tested for stays out of `reverse`", async () => {
  const code = `const by = (order = "asc") => (a, b) => (order === "desc" ? b.n - a.n : a.n - b.n);\nexport const run = (way) => [...rows].sort(by(way));`;
  expect((await rewrite(code)).output).toContain('reverse: way === "desc"');
  const turned = (await rewrite(code.replace('"asc"', '"desc"'))).output;
  expect(load(`const rows = [{ n: 1 }, { n: 2 }];${turned}`).run()).toEqual([{ n: 2 }, { n: 1 }]);
});

test("two rows with empty text go on to the later keys", async () => {
  const code = sorting(
    "s: string; k: number",
    '(a, b) => (a.s === "" ? 1 : b.s === "" ? -1 : a.s.localeCompare(b.s) || a.k - b.k)',
  );
  const meant = [
    { s: "a", k: 3 },
    { s: "", k: 1 },
    { s: "", k: 2 },
  ];
  expect(load((await rewrite(code, { plain: true, file: FILE })).output).run(meant.toReversed())).toEqual(
    meant,
  );
});

test("missing values go last outside a direction, and after the keys before them", () => {
  const code = sorting("k?: number; n: number", "(a, b) => a.n - b.n || (a.k! - b.k!) * (isUp ? 1 : -1)");
  const { fix } = reportOn(code).suggestions.find(
    ({ desc }) => desc === "Mend the comparator, with missing values last.",
  );
  const meant = [{ n: 1, k: 2 }, { n: 1, k: 1 }, { n: 1 }, { n: 2, k: 5 }];
  expect(load(applyFix(code, fix)).run(meant.toReversed(), false)).toEqual(meant);
});
