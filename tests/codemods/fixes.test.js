// Plain fixes: the edit that each gets, and what the result does in the real engine.
import { describe, expect, test } from "vitest";
import { isConsistent, signsOf } from "../differential/promise.js";
import { applyFix, linter } from "../support/lint.js";
import { evaluate, load, rewrite } from "../support/rewrite.js";
import { seeded } from "../support/random.js";

const { pick } = seeded(1);
const ROWS = Array.from({ length: 24 }, () => ({
  n: pick([-1, 0, 2, 10]),
  m: pick([1, 2]),
  s: pick(["", "a", "B"]),
  kind: pick(["a", "b", "c"]),
  pin: pick([true, false]),
  rank: pick([null, -1, 0, 3]),
  note: pick([undefined, "x", "y"]),
  box: pick([undefined, { n: 1 }, { n: -2 }]),
}));

const fixed = (code, file) => rewrite(code, { plain: true, file });

test.each([
  ["a.n >= b.n", "(a.n > b.n ? 1 : a.n < b.n ? -1 : 0)"],
  ["a.s.localeCompare(b.s) > 0", "a.s.localeCompare(b.s)"],
  ["a.n >= b.n ? 1 : -1", "a.n > b.n ? 1 : a.n >= b.n ? 0 : -1"],
  ["a.n < b.n ? 0 : 1", "a.n < b.n ? -1 : a.n > b.n ? 1 : 0"],
  [
    "{ if (a.n > b.n) return 1; return 0; }",
    "{ if (a.n > b.n) return 1; if (a.n < b.n) return -1; return 0; }",
  ],
  [
    "{ if (a.n > b.n) { return 1; } else { return -1; } }",
    "{ if (a.n > b.n) { return 1; } else { return a.n >= b.n ? 0 : -1; } }",
  ],
  [
    "{ if (a.n > b.n) return 1; if (b.n < a.n) return -1; return 0; }",
    "{ if (a.n > b.n) return 1; if (b.n > a.n) return -1; return 0; }",
  ],
  [
    "{ let r; if (a.n > b.n) r = 1; else r = -1; return r; }",
    "{ let r; if (a.n > b.n) r = 1; else r = a.n >= b.n ? 0 : -1; return r; }",
  ],
  ["a.n > b.n || a.m < b.m", "(a.n > b.n ? 1 : a.n < b.n ? -1 : 0) || (a.m < b.m ? 1 : a.m > b.m ? -1 : 0)"],
  ["(a.n > b.n) * dir", "(a.n > b.n ? 1 : a.n < b.n ? -1 : 0) * dir"],
  ["(a.n > b.n ? 1 : -1) || a.m - b.m", "(a.n > b.n ? 1 : a.n >= b.n ? 0 : -1) || a.m - b.m"],
  [
    "dir > 0 ? (a.n > b.n ? 1 : -1) : a.n < b.n ? 1 : -1",
    "dir > 0 ? (a.n > b.n ? 1 : a.n >= b.n ? 0 : -1) : a.n < b.n ? 1 : a.n <= b.n ? 0 : -1",
  ],
  [
    "{ switch (dir) { case 1: return a.n > b.n; default: return a.s.localeCompare(b.s); } }",
    "{ switch (dir) { case 1: return a.n > b.n ? 1 : a.n < b.n ? -1 : 0; default: return a.s.localeCompare(b.s); } }",
  ],
  [
    "{ if (a.pin) return -1; return a.s.localeCompare(b.s); }",
    '{ if (a.pin && !b.pin) return -1; if (b.pin && !a.pin) return 1; return (a.s ?? "").localeCompare(b.s ?? ""); }',
  ],
  [
    "{ if (a.pin && !b.pin) return -1; return a.n - b.n; }",
    "{ if (a.pin && !b.pin) return -1; if (b.pin && !a.pin) return 1; return a.n - b.n; }",
  ],
  [
    '{ if (a.kind === "a") return -1; if (b.kind === "a") return 1; return a.n - b.n; }',
    '{ if (a.kind === "a" && b.kind !== "a") return -1; if (b.kind === "a" && a.kind !== "a") return 1; return a.n - b.n; }',
  ],
  [
    '{ for (const s of ["b", "c"]) { if (a.kind === s) return -1; if (b.kind === s) return 1; } return a.n - b.n; }',
    '{ for (const s of ["b", "c"]) { if (a.kind === s && b.kind !== s) return -1; if (b.kind === s && a.kind !== s) return 1; } return a.n - b.n; }',
  ],
  [
    "{ if (a.rank === null) return 1; return a.rank - b.rank; }",
    "{ if (a.rank === null) return b.rank === null ? 0 : 1; if (b.rank === null) return -1; return a.rank - b.rank; }",
  ],
  [
    "{ const x = a.rank; if (x == null) return 1; const y = b.rank; if (y == null) return -1; return x - y; }",
    "{ const x = a.rank; if (x == null) return b.rank == null ? 0 : 1; const y = b.rank; if (y == null) return -1; return x - y; }",
  ],
  [
    "{ if (!a.note || !b.note) return 0; return b.note.localeCompare(a.note); }",
    "{ if (!a.note || !b.note) return Number(!a.note) - Number(!b.note); return b.note.localeCompare(a.note); }",
  ],
  [
    "{ if (!a.note) return 0; if (!b.note) return 0; return a.note.localeCompare(b.note); }",
    "{ if (!a.note) return !b.note ? 0 : -1; if (!b.note) return 1; return a.note.localeCompare(b.note); }",
  ],
  [
    "{ if (a.note && b.note) return a.note.localeCompare(b.note); }",
    "{ if (a.note && b.note) return a.note.localeCompare(b.note); return Number(!b.note) - Number(!a.note); }",
  ],
  [
    "a.rank != null && b.rank != null ? a.rank - b.rank : 0",
    "a.rank != null && b.rank != null ? a.rank - b.rank : Number(a.rank != null) - Number(b.rank != null)",
  ],
  [
    "a.note?.toLowerCase().localeCompare(b.note?.toLowerCase())",
    '(a.note ?? "").toLowerCase().localeCompare((b.note ?? "").toLowerCase())',
  ],
  ['a.note?.localeCompare(b.note ?? "") ?? 0', '(a.note ?? "").localeCompare(b.note ?? "")'],
  ['(a.note || "").localeCompare(b.note)', '(a.note || "").localeCompare(b.note || "")'],
  ["a.box?.n - b.box?.n || a.m - b.m", "(a.box?.n ?? 0) - (b.box?.n ?? 0) || a.m - b.m"],
  [
    "{ if (a.box && !b.box) return -1; if (b.box && !a.box) return 1; return a.box.n - b.box.n; }",
    "{ if (a.box && !b.box) return -1; if (b.box && !a.box) return 1; return (a.box?.n ?? 0) - (b.box?.n ?? 0); }",
  ],
  ["a.rank || 0 - b.rank || 0", "(a.rank || 0) - (b.rank || 0)"],
  ["(a.n - b.n, a.m - b.m)", "(a.n - b.n || a.m - b.m)"],
  ["b.rank ?? 0 - (a.rank ?? 0)", "(b.rank ?? 0) - (a.rank ?? 0)"],
  ["[a.n - b.n, a.m - b.m]", "a.n - b.n || a.m - b.m"],
  [
    'a.s === "B" ? 1 : a.s.localeCompare(b.s)',
    'a.s === "B" ? (b.s === "B" ? 0 : 1) : b.s === "B" ? -1 : a.s.localeCompare(b.s)',
  ],
  ["{ return a.n - b.n; return a.m - b.m; }", "{ return a.n - b.n || a.m - b.m; }"],
])("%s", async (before, after) => {
  expect((await fixed(`rows.sort((a, b) => ${before});`)).output).toBe(`rows.sort((a, b) => ${after});`);
  for (const dir of [1, -1])
    expect(isConsistent(signsOf(evaluate(`(dir) => (a, b) => ${after}`)(dir), ROWS))).toBe(true);
});

const IS_NEWER = "const isAfter = (a, b) => a.v > b.v; use(isAfter(p, q));";
const ENTRY = 'type Entry = { kind: "dir" } | { kind: "file"; size: number }; declare const rows: Entry[];';

test.each([
  [
    "a predicate that others use stays",
    IS_NEWER,
    "isAfter",
    "(a, b) => Number(isAfter(a, b)) - Number(isAfter(b, a))",
  ],
  ["bigints", "const rows = [10n, 9n];", "(a, b) => a - b", "(a, b) => Number(a - b)"],
  [
    "an absent flag is off",
    "declare const rows: { on?: boolean; n: number }[];",
    "(a, b) => Number(b.on) - Number(a.on) || a.n - b.n",
    "(a, b) => Number(b.on ?? 0) - Number(a.on ?? 0) || a.n - b.n",
  ],
  [
    "a guard goes on narrowing a union",
    ENTRY,
    '(a, b) => (a.kind === "dir" ? -1 : b.kind === "dir" ? 1 : a.size - b.size)',
    '(a, b) => (a.kind === "dir" ? (b.kind === "dir" ? 0 : -1) : b.kind === "dir" ? 1 : a.size - b.size)',
  ],
  [
    "a missing operand of a sum is 0",
    "declare const rows: { n: number; off?: number }[];",
    "(a, b) => a.n - a.off! - (b.n - b.off!)",
    "(a, b) => a.n - (a.off ?? 0) - (b.n - (b.off ?? 0))",
  ],
  [
    "a missing divisor is not",
    "declare const rows: { n: number; per?: number }[];",
    "(a, b) => a.n / a.per! - b.n / b.per!",
    "(a, b) => (a.n / a.per! || 0) - (b.n / b.per! || 0)",
  ],
  [
    "a search puts its matches first, in order",
    "",
    "(a, b) => (a.startsWith(q) ? -1 : b.startsWith(q) ? 1 : a.length - b.length)",
    "(a, b) => (a.startsWith(q) && !b.startsWith(q) ? -1 : b.startsWith(q) && !a.startsWith(q) ? 1 : a.length - b.length)",
  ],
  [
    "one run mends a fault that another hid",
    "declare const rows: { box: { s: string } | null }[];",
    "(a, b) => (a.box?.s! > b.box?.s! ? 1 : -1)",
    '(a, b) => ((a.box?.s ?? "") > (b.box?.s ?? "") ? 1 : (a.box?.s ?? "") >= (b.box?.s ?? "") ? 0 : -1)',
  ],
])("%s", async (_, setting, before, after) =>
  expect((await fixed(`${setting} rows.sort(${before});`, "sample.ts")).output).toBe(
    `${setting} rows.sort(${after});`,
  ),
);

describe("where the intent is not plain", () => {
  const suggestionsFor = (code) =>
    linter("recommended")
      .lint(code, "sample.ts")
      .flatMap(({ suggestions = [] }) => suggestions.map(({ desc, fix }) => [desc, applyFix(code, fix)]));

  test.each([
    ["any", "a.s.toLowerCase() - b.s.toLowerCase()", /as text/, "localeCompare"],
    ["any", "a.n && b.n ? a.n - b.n : 0", /0 and missing values lowest/, "Number(!b.n) - Number(!a.n)"],
    [
      "any",
      "a.n === null || b.n === null ? 1 : a.n - b.n",
      /missing values highest/,
      "Number(a.n === null) -",
    ],
    [
      "any",
      "/* unpriced last */ a.offer?.n - b.offer?.n",
      /missing values last/,
      "Number(a.offer?.n == null) -",
    ],
    ["any", "/* the later wins a tie */ a.n >= b.n ? -1 : 1", /Mend/, "? 0 :"],
    ["any", "/* smallest first */ a.n < b.n", /the greatest first/, "a.n < b.n ? 1"],
    ["any", "!a[k] || !b[k] ? 0 : a[k] > b[k] ? 1 : a[k] < b[k] ? -1 : 0", /0 and missing/, "Number(!b[k])"],
    [
      "any",
      "a.toLowerCase() < b ? -1 : a.toLowerCase() > b ? 1 : 0",
      /second operand/,
      "a.toLowerCase() < b.toLowerCase() ? -1 : a.toLowerCase() > b.toLowerCase()",
    ],
    [
      "{ at: Date | string | null }",
      "a.at! < b.at! ? 1 : a.at! > b.at! ? -1 : 0",
      /by their time/,
      "new Date(b.at!).getTime()",
    ],
    ["any", "a.n - a.n", /second operand/, "a.n - b.n"],
    ["any", "b.n - a.n && b.m - a.m", /only break ties/, "b.n - a.n || b.m - a.m"],
    [
      "{ at: Date; n: number }",
      "a.at === b.at ? a.n - b.n : a.at > b.at ? 1 : -1",
      /by their time/,
      "Number(a.at) === Number(b.at)",
    ],
    [
      "{ at: Date | string }",
      "a.at < b.at ? 1 : a.at > b.at ? -1 : 0",
      /by their time/,
      "new Date(b.at).getTime()",
    ],
  ])("only the editor offers a fix: %s, %s", async (row, body, label, piece) => {
    const code = `declare const rows: ${row}[]; rows.sort((a, b) => ${body});`;
    for (const mode of [{ plain: true }, { onlyFaults: true }])
      expect((await rewrite(code, { ...mode, file: "sample.ts" })).calls).toMatchObject([
        { outcome: "left", broken: true },
      ]);
    expect(suggestionsFor(code)).toContainEqual([
      expect.stringMatching(label),
      expect.stringContaining(piece),
    ]);
  });

  const labelsFor = (code) => suggestionsFor(code).map(([label]) => label.replace(/ This needs.*/, ""));

  test("a label names no end where a direction may turn it round", () => {
    const labels = labelsFor(
      "rows.sort((a, b) => { const gap = a.box?.n - b.box?.n; return desc ? -gap : gap; });",
    );
    expect(labels).toContain("Mend the comparator, with missing values at the other end.");
    expect(labelsFor("declare const rows: (number | null)[]; use(rows.sort().reverse());")).toContain(
      "Sort by a key, with missing values last, before the list is reversed.",
    );
  });

  test("missing values are not put last by a test that a helper goes beyond", () => {
    const labels = labelsFor(`declare const rows: { at?: string }[];
      const time = (at?: string) => (at ? Date.parse(at) : undefined);
      rows.sort((a, b) => time(b.at)! - time(a.at)!);`);
    expect(labels).not.toEqual([]);
    expect(labels).not.toContain("Mend the comparator, with missing values last.");
  });

  test("a guard that narrows a type is never weakened", () => {
    const body = "a.n == null ? 1 : b.n == null ? 1 : a.n - b.n";
    const outputs = suggestionsFor(`declare const rows: { n?: number }[]; rows.sort((a, b) => ${body});`);
    expect(outputs).not.toEqual([]);
    expect(outputs.filter(([, output]) => output.includes("&&"))).toEqual([]);
  });

  test("a suggestion warns that an exported comparator has other callers", () => {
    const labels = suggestionsFor(
      "export const byAge = (a, b) => (a.age > b.age ? 1 : 0); rows.sort(byAge);",
    );
    expect(labels.map(([label]) => label.includes("other callers"))).toEqual([true, true]);
  });

  test.each([
    "rows.sort((row) => [row.group, -row.n]);",
    "rows.sort((a, b) => { for (const k of fields) return a[k] > b[k] ? 1 : -1; return 0; });",
    "use(rows.sort((a, b) => a.offer?.price - b.offer?.price)[0]);",
    "declare const rows: { n?: number | null }[]; rows.sort((a, b) => a.n === b.n ? 0 : a.n === null ? 1 : b.n === null ? -1 : a.n! - b.n!);",
    "rows.sort((a, b) => a.run?.time - b.run?.time); use(rows.shift());",
    "declare const rows: { size?: number }[]; rows.sort((a, b) => a.size! - b.size!); use(rows.map((row) => row.size ?? 150));",
    "const isBefore = (a, b) => a.at < b.at; use(isBefore, rows.sort(isBefore));",
    "type Sign = 1 | -1; const byN = (a: Row, b: Row): Sign => (a.n < b.n ? 1 : -1); rows.sort(byN);",
    "[...rows].sort((row) => (row.group, row.n));",
    "// @ts-expect-error\nrows.sort((a, b) => a.n > b.n);",
  ])("no plain fix is made of %s", async (code) =>
    expect((await fixed(code, "sample.ts")).calls).toMatchObject([{ outcome: "left", broken: true }]),
  );
});

test("a key puts an invalid date with the missing values", async () => {
  const code =
    "export const run = (rows) => rows.sort((a, b) => new Date(b.last?.at) - new Date(a.last?.at));";
  const [old, none, recent] = [{ last: { at: "2020-01-01" } }, {}, { last: { at: "2024-01-01" } }];
  const { run } = load((await rewrite(code, { onlyFaults: true })).output);
  expect(run([old, none, recent])).toEqual([recent, old, none]);
});

test.each([
  "[{ on: true }, { on: false }].sort((row) => row.on);",
  '[10, "9", "100"].sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));',
  '[42, "9", 100].sort();',
])("no key is guessed for %s", async (code) =>
  expect((await rewrite(code, { onlyFaults: true })).calls).toMatchObject([
    { outcome: "left", broken: true },
  ]),
);

test("one run repairs a key that has a slip of its own", async () =>
  expect(
    (await rewrite("use([...rows].sort((row) => (row.g, row.n)));", { onlyFaults: true })).output,
  ).toContain("[row.g, row.n]"));

test("a comment about the last rows stops no fix where nothing is missing", async () =>
  expect((await fixed("rows.sort((a, b) => (a.n > b.n ? 1 : -1)); // biggest last")).outcomes).toEqual([
    "repaired",
  ]));

test("a missing value does not move its row over to those that a flag sets apart", async () => {
  const within = "a.owner.name.trim() < b.owner.name.trim() ? -1 : 0";
  const code = `export const run = (rows) => rows.sort((a, b) => ((a.t === 1) !== (b.t === 1) ? (a.t === 1 ? -1 : 1) : a.t === 1 ? (${within}) : 0));`;
  const { output, outcomes } = await rewrite(code, { onlyFaults: true });
  expect(outcomes).toEqual(["repaired"]);
  expect(load(output).run([{ t: 0 }, { t: 1 }])).toEqual([{ t: 1 }, { t: 0 }]);
});

describe("what people wrote about a sort", () => {
  const jobs = (field, remark, body) =>
    `interface Job {\n  ${field}\n}\n${remark}\nexport function order(jobs: Job[]) {\n  return jobs.sort((a, b) => ${body});\n}`;

  test.each([
    ["end?: number;", "/** By year. Open ones have none, and come after the rest. */", "a.end! - b.end!"],
    ["end?: number; // undefined while it runs", "", "b.end! - a.end!"],
    ["/** null means no limit */\n  end: number | null;", "", "a.end! - b.end!"],
    ["end: number | null; // null = never", "", "a.end! - b.end!"],
    ["id: string; /** 1 is best; absent if unranked */ end?: number;", "", "a.end! - b.end!"],
    ["end?: number;", "/** Soonest first. The year is absent until it is agreed. */", "a.end! - b.end!"],
    ["age: number;", "// Eldest first.", "a.age > b.age"],
    ["born: number;", "// Oldest first.", "a.born < b.born"],
    ["rank: number;", "// Best first.", "a.rank < b.rank"],
    ["size: number;", "// Descending.", "a.size > b.size"],
    ["score: number;", "// Top scorers at the top.", "a.score > b.score"],
    ["rank?: number;", "// Ranked ones first.", "a.rank! - b.rank!"],
    ["rank?: number;", "// New ones are appended.", "a.rank! - b.rank!"],
    ["rank?: number;", "// The drafts can wait.", "a.rank! - b.rank!"],
    ["rank?: number;", "// By rank; bury whatever is pending.", "a.rank! - b.rank!"],
    ["score: number;", "// Urgent jobs go in front.", "a.score > b.score"],
    ["cost: string;", '// It is "12.50" in the file.', "a.cost > b.cost"],
  ])("leaves the choice to a person: %s %s %s", async (...parts) =>
    expect((await fixed(jobs(...parts), "sample.ts")).calls).toMatchObject([
      { outcome: "left", reason: expect.stringContaining("a comment") },
    ]),
  );

  test.each([
    ["end?: number; // a year", "// Newest first; the year may be missing.", "b.end! - a.end!"],
    ["start?: number; // null means unknown\n  end?: number;", "", "a.end! - b.end!"],
    ["end?: number;", "/** @returns {Job[] | null} the list */", "a.end! - b.end!"],
    ["rank?: number;", "/** Sorts the jobs by rank.\n * @param {Job[]} jobs */", "a.rank! - b.rank!"],
    ["rank?: number;", "// eslint-disable-next-line some-rule", "a.rank! - b.rank!"],
    ["rank?: number;", "// For the weekly digest.", "b.rank! - a.rank!"],
    ["age: number;", "// Youngest first.", "a.age > b.age"],
    ["born: number;", "// Oldest first.", "a.born > b.born"],
    ["size: number;", "// Largest first.", "a.size < b.size"],
  ])("stops no fix that agrees with it: %s %s %s", async (...parts) =>
    expect((await fixed(jobs(...parts), "sample.ts")).outcomes).toEqual(["repaired"]),
  );
});

test.each([
  ["highestFirst", "left"],
  ["[winner]", "left"],
  ["lowestFirst", "repaired"],
])("a boolean comparator whose result is called %s is %s", async (name, outcome) =>
  expect((await fixed(`export const ${name} = rows.sort((a, b) => a.n > b.n);`)).outcomes).toEqual([outcome]),
);

test.each([
  ["// Highest first.\nconst all = xs.sort();", "left"],
  ["const descending = xs.sort();", "left"],
  ["// Highest first.\nconst all = xs.sort().reverse();", "repaired"],
  ["const highest = xs.sort().pop();", "repaired"],
  ["const highest = xs.sort()[xs.length - 1];", "repaired"],
  ["const highest = xs.sort()[0];", "left"],
  ["// Sort before anything else.\nconst all = xs.sort();", "repaired"],
])("the default sort in %s is %s", async (code, outcome) =>
  expect((await fixed(`declare const xs: number[];\n${code}`, "sample.ts")).outcomes).toEqual([outcome]),
);

test.each([
  ["// Drafts are at the bottom.\nconst all = rows.filter(Boolean);\nall.sort(#);", "left"],
  ["const sorted = rows.sort(#);\n// Drafts are at the bottom.\nshow(sorted);", "left"],
  ["// Drafts are at the bottom.\nnames.sort(byName);\nrows.sort(#);", "repaired"],
])("a comment near a sort speaks of it, unless it is on another: %s", async (code, outcome) => {
  const typed = `declare const rows: { n?: number }[];\n${code.replace("#", "(a, b) => a.n! - b.n!")}`;
  expect((await fixed(typed, "sample.ts")).outcomes.at(-1)).toBe(outcome);
});

test("a guard that ends in a comment still ties two that pass it", async () => {
  const code =
    'export const run = (rows) => rows.sort((a, b) => {\n  if (a.s === "Other") return 1; // the rest\n  return a.s.localeCompare(b.s);\n});';
  const { output } = await fixed(code);
  expect(output).toContain('if (a.s === "Other") return 1; // the rest');
  const rows = ["Other", "Other", "Z"].map((s, id) => ({ s, id }));
  expect(
    load(output)
      .run(rows)
      .map(({ id }) => id),
  ).toEqual([2, 0, 1]);
});

test("a repair keeps a comment in the guard that it is in", async () => {
  const code =
    "rows.sort((a, b) => {\n  if (!a.s || !b.s) {\n    // Nothing to compare.\n    return 0;\n  }\n  return a.s.localeCompare(b.s);\n});";
  expect((await rewrite(code, { onlyFaults: true })).output).toContain(
    "compare.\n    return Number(!b.s) - Number(!a.s);",
  );
});

test.each(["", "/** @param {{ box: { v: number } | null }[]} rows */"])(
  "a key keeps a missing owner apart from a missing field, as its guard did %s",
  async (types) => {
    const code = `${types} export const run = (rows) => rows.sort((a, b) => (!a.box ? -1 : !b.box ? 1 : a.box.v === b.box.v ? 0 : a.box.v < b.box.v ? -1 : 1));`;
    const { output } = await rewrite(code);
    expect(output).toContain("py2Key");
    expect(load(output).run([{ box: { v: null } }, { box: null }])).toEqual([
      { box: null },
      { box: { v: null } },
    ]);
  },
);

test.each([
  ["rows.sort((a, b) => a.year > b.year)", ["1980", 2004, 1971].map((year) => ({ year })), [2, 0, 1]],
  ["rows.sort().map((at) => letters.splice(at, 1) && at)", [10, "3", 2], [2, 1, 0]],
])("--only-faults keeps digits among the numbers of %s", async (call, rows, order) => {
  const { output } = await rewrite(`const letters = []; export const run = (rows) => ${call};`, {
    onlyFaults: true,
  });
  expect(load(output).run([...rows])).toEqual(order.map((at) => rows[at]));
});

test("a price that may be text is left for the editor, which offers to compare it as a number", async () => {
  const code =
    "declare const rows: { price: string | number }[]; rows.sort((a, b) => (a.price > b.price ? 1 : -1));";
  expect((await rewrite(code, { onlyFaults: true, file: "sample.ts" })).outcomes).toEqual(["left"]);
  const [{ suggestions }] = linter("recommended").lint(code, "sample.ts");
  expect(suggestions.map(({ desc }) => desc)).toEqual(["Compare as numbers."]);
  expect(applyFix(code, suggestions[0].fix)).toContain("Number(a.price) > Number(b.price)");
});

test("the editor mends a key on a receiver of no known kind, and the command does not", async () => {
  const code = "export const run = (words) => words.sort((word) => word.length);";
  expect((await fixed(code)).outcomes).toEqual(["left"]);
  const [{ suggestions }] = linter("recommended").lint(code);
  expect(load(applyFix(code, suggestions[0].fix)).run(["ccc", "a", "bb"])).toEqual(["a", "bb", "ccc"]);
});

describe("the editor", () => {
  const edited = (code, label) => {
    const [{ suggestions }] = linter("recommended").lint(code, "sample.ts");
    return load(applyFix(code, suggestions.find(({ desc }) => desc.includes(label)).fix)).run;
  };

  test("lets equal dates go on to their tie-break, and two missing ones too", () => {
    const run = edited(
      "export const run = (rows: { at: Date; n: number }[]) => rows.sort((a, b) => { if (a.at !== b.at) return a.at.getTime() - b.at.getTime(); return a.n - b.n; });",
      "by their time",
    );
    for (const at of [() => new Date(5), () => undefined])
      expect(run([2, 1].map((n) => ({ at: at(), n }))).map(({ n }) => n)).toEqual([1, 2]);
  });

  test.each([
    "a.n! - b.n!",
    "-(a.n! - b.n!)",
    "b.n! - a.n! || a.m! - b.m!",
    "(a.n! < b.n! ? -1 : a.n! > b.n! ? 1 : 0)",
    "new Date(a.n!).getTime() - new Date(b.n!).getTime()",
  ])("puts missing values where it says, for %s", (body) => {
    const code = `export const run = (rows: { n?: number; m?: number }[]) => rows.sort((a, b) => ${body});`;
    const run = edited(code, "comparator, with missing values last");
    expect(run([{ n: 2 }, {}, { n: -1 }]).at(-1)).toEqual({});
  });

  test.each([
    ["(xs: number[]) => { const descending = xs.sort(); return descending; }"],
    ["(xs: number[]) => { const highest = xs.sort((x) => x * 2); return highest; }"],
  ])("offers the greatest first for %s", (fn) =>
    expect(edited(`export const run = ${fn};`, "greatest first")([9, 100, 10])).toEqual([100, 10, 9]),
  );

  test("offers the other direction where a name asks for it", () => {
    const code =
      "const runsBefore = (a, b) => a.at < b.at; export const run = (jobs) => jobs.sort(runsBefore);";
    expect(edited(code, "least first")([{ at: 2 }, { at: 1 }])).toEqual([{ at: 1 }, { at: 2 }]);
  });
});

test.each([
  ["const show = ({ n = 50 }) => n;", "left"],
  ["const show = ({ n: size = LIMIT }) => size;", "left"],
  ["const show = (row) => ({ size: row.n || 0.5 });", "left"],
  ["const show = ({ n = 0, m = 50 }) => n + m;", "repaired"],
])("beside %s, a missing number is %s", async (other, outcome) => {
  const code = `${other} declare const rows: { n?: number }[]; rows.sort((a, b) => a.n! - b.n!);`;
  expect((await fixed(code, "sample.ts")).outcomes).toEqual([outcome]);
});

test.each([
  ["rows.sort((a, b) => {\n  return\n  a.n - b.n;\n});", "rows.sort((a, b) => {\n  return a.n - b.n;\n});"],
  ["[10, 9].sort(/* rising */);", "[10, 9].sort((a, b) => a - b /* rising */);"],
  [
    "rows.sort((a /* left */, b) => a.s > b.s);",
    "rows.sort((a /* left */, b) => (a.s > b.s ? 1 : a.s < b.s ? -1 : 0));",
  ],
  [
    "rows.sort((a, b) => {\n  // Needs both.\n  if (!a.name || !b.name) return 0;\n  return a.name.localeCompare(b.name);\n});",
    "rows.sort((a, b) => {\n  // Needs both.\n  if (!a.name || !b.name) return Number(!b.name) - Number(!a.name);\n  return a.name.localeCompare(b.name);\n});",
  ],
])("a plain edit keeps the comments and lines of %s", async (before, after) => {
  expect((await fixed(before)).output).toBe(after);
  if (before.includes("/")) expect((await rewrite(before, { onlyFaults: true })).output).toBe(after);
});

test.each([
  "export function isEarlier(a, b) { return a.at < b.at; } slots.sort(isEarlier);",
  "declare const at: Map<string, number>; ids.sort((a, b) => { const x = at.get(a), y = at.get(b); return x !== undefined && y !== undefined ? x - y : 0; });",
  "const isHeavier = (a, b) => a.kg > b.kg; slots.sort(isHeavier);",
  "export function sortUnknownLast(rows: { n?: number }[]) { return rows.sort((a, b) => a.n! - b.n!); }",
  "// Those who gave up have no result\nrunners.sort((a, b) => a.result?.time - b.result?.time);",
  'const RANK = { high: 0, low: 1 }; declare const rows: { p?: "high" | "low" }[]; rows.sort((a, b) => RANK[a.p!] - RANK[b.p!]);',
])("only an editor offers a fix for %s", async (code) => {
  expect((await fixed(code, "sample.ts")).calls).toMatchObject([
    { reason: expect.stringContaining("a person must choose") },
  ]);
  expect(linter("recommended").lint(code, "sample.ts")[0].suggestions.length).toBeGreaterThan(1);
});

test("each suggestion for a rank that is missing does what its label says", () => {
  const code =
    'const RANK: Partial<Record<"a" | "b" | "c", number>> = { a: 1, b: 2 }; export const run = (rows: { p: "a" | "b" | "c" }[]) => rows.sort((x, y) => RANK[x.p]! - RANK[y.p]!);';
  const [{ suggestions }] = linter("recommended").lint(code, "sample.ts");
  const last = suggestions.filter(({ desc }) => desc.includes("last"));
  expect(last.length).toBeGreaterThan(0);
  for (const { fix } of last)
    expect(
      load(applyFix(code, fix))
        .run([..."cba"].map((p) => ({ p })))
        .map(({ p }) => p),
    ).toEqual([..."abc"]);
});

test("a shared predicate is offered in both directions", () => {
  const code = "export const isEarlier = (a, b) => a < b; export const run = (xs) => xs.sort(isEarlier);";
  const [{ suggestions }] = linter("recommended").lint(code);
  const orderAfter = (word) =>
    load(applyFix(code, suggestions.find(({ desc }) => desc.includes(word)).fix)).run([2, 1, 3]);
  expect([orderAfter("element before"), orderAfter("element after")]).toEqual([
    [1, 2, 3],
    [3, 2, 1],
  ]);
});

test.each([
  ["y - x", [2025, 2024, null]],
  ["x - y", [null, 2024, 2025]],
])(
  "a guard that stays a part of the key puts missing values lowest in %s, and no label says otherwise",
  async (difference, order) => {
    const code = `export const run = (rows) => rows.sort((a, b) => { const x = a.at && new Date(a.at), y = b.at && new Date(b.at); return x && y ? ${difference} : 0; });`;
    const orderOf = (text) =>
      load(text)
        .run([2024, null, 2025].map((at) => ({ at })))
        .map(({ at }) => at);
    expect(orderOf((await rewrite(code, { onlyFaults: true })).output)).toEqual(order);
    for (const { desc, fix } of linter("recommended").lint(code)[0].suggestions) {
      const [, end] = /values (first|last)/.exec(desc) ?? [];
      if (end) expect(orderOf(applyFix(code, fix)).at(end === "first" ? 0 : -1)).toBeNull();
    }
  },
);

describe("a key that a fix reads for the first time", () => {
  const ladder = (rest) => `{ if (a.dir) return -1; if (b.dir) return 1; ${rest} }`;

  test.each([
    ladder("return a.name.localeCompare(b.name);"),
    ladder("return a.file.size - b.file.size || a.file.name.trim().localeCompare(b.file.name.trim());"),
    ladder("return a.at.getTime() - b.at.getTime();"),
    ladder("return a.tags.length - b.tags.length;"),
    ladder("const x = a.name.toLowerCase(), y = b.name.toLowerCase(); return x < y ? -1 : x > y ? 1 : 0;"),
    "{ const gap = a.dir - b.dir; return gap ?? a.name.toLowerCase().localeCompare(b.name.toLowerCase()); }",
    "{ return a.dir - b.dir; return a.file.size - b.file.size; }",
  ])("may be missing, and still orders those that have it: %s", async (body) => {
    const code = `export const run = (rows) => rows.sort((a, b) => ${body});`;
    const folder = (n, name) => ({ dir: 1, name, file: { size: n, name }, at: new Date(n), tags: Array(n) });
    const [first, second] = [folder(1, "a"), folder(2, "b")];
    for (const { output } of [await fixed(code), await rewrite(code, { onlyFaults: true })])
      expect(load(output).run([second, { dir: 1 }, first])).toEqual([{ dir: 1 }, first, second]);
  });

  test("stops the fix where a helper reads it", async () => {
    const code = `const byName = (a, b) => a.name.localeCompare(b.name); rows.sort((a, b) => ${ladder("return byName(a, b);")});`;
    expect((await fixed(code)).calls).toMatchObject([
      { outcome: "left", reason: expect.stringContaining("throws with undefined") },
    ]);
  });
});

test("a yes or no about a flag is left, since either value may come first", async () => {
  const code = "rows.sort((a, b) => a.active && !b.active);";
  expect((await rewrite(code, { onlyFaults: true })).calls).toMatchObject([
    { outcome: "left", reason: expect.stringContaining("flag comes first") },
  ]);
  expect(linter("recommended").lint(code)[0].suggestions ?? []).toEqual([]);
});

test("a comment on one entry of a table says nothing of the others", async () => {
  const code =
    "const BY = {\n  up: (a, b) => a.n > b.n,\n  down: (a, b) => a.n < b.n, // premium first\n};\nrows.sort(BY[mode]);";
  expect((await fixed(code)).outcomes.slice(0, 2)).toEqual(["repaired", "left"]);
});

test("the editor offers the default that the file has elsewhere", () => {
  const code =
    "export const show = ({ z = 1 }) => z; export const run = (rows: { z?: number }[]) => rows.sort((a, b) => a.z! - b.z!);";
  const { fix } = linter("recommended")
    .lint(code, "sample.ts")[0]
    .suggestions.find(({ desc }) => desc.includes("with 1 for missing"));
  expect(load(applyFix(code, fix)).run([{ z: 2 }, {}, { z: 0 }])).toEqual([{ z: 0 }, {}, { z: 2 }]);
});

test("the editor offers no key that would part a comment from its answer", () => {
  const code = "rows.sort((a, b) => {\n  if (a.n > b.n) return -1; // a is more popular\n  return 1;\n});";
  expect(
    linter("recommended")
      .lint(code)[0]
      .suggestions.map(({ desc }) => desc),
  ).toEqual(["Mend the comparator."]);
});

test.each([
  ["cheapestFlights", "a.price! - b.price!", "left"],
  ["upcoming", "a.price! - b.price!", "left"],
  ["hottest", "b.temperature! - a.temperature!", "left"],
  ["dearest", "b.price! - a.price!", "repaired"],
  ["sortRequests", "a.price! - b.price!", "repaired"],
  ["interest", "a.price! - b.price!", "repaired"],
])("a missing value may not lead a list that is named for its head: %s, %s", async (name, body, outcome) => {
  const code = `export const ${name} = (rows: { price?: number; temperature?: number }[]) => rows.sort((a, b) => ${body});`;
  expect((await fixed(code, "sample.ts")).outcomes).toEqual([outcome]);
});

test("a direction that was never written is not mended into ties", async () => {
  const code =
    'export const run = (rows, order) => rows.sort((a, b) => (order === "asc" && a.n > b.n ? 1 : -1));';
  for (const { outcomes } of [await fixed(code), await rewrite(code, { onlyFaults: true })])
    expect(outcomes).toEqual(["left"]);
});

test.each([
  ["isUp ? a.n > b.n : a.n < b.n", "(isUp ? 1 : -1) * (a.n > b.n ? 1 : a.n < b.n ? -1 : 0)"],
  ["a.m === b.m ? a.n > b.n : a.m - b.m", "a.m === b.m ? Number(a.n > b.n) - Number(a.n < b.n) : a.m - b.m"],
])("booleans in the branches of %s get no choices of their own", async (before, after) => {
  const sort = (answer) => `rows.sort((a, b) => { return ${answer}; });`;
  expect((await fixed(sort(before))).output).toBe(sort(after));
});

test.each([
  [
    "(rows: { n?: number }[], up: 1 | -1) => rows.sort((a, b) => (a.n! > b.n! ? up : -up))",
    [5, undefined, 2],
  ],
  ["(rows: { n?: number }[], up: 1 | -1) => rows.sort((a, b) => up * (a.n! - b.n!))", [5, undefined, 2]],
  [
    '(rows: { n: "_" | "a" | "b" }[]) => rows.sort((a, b) => RANK[a.n as "a"]! - RANK[b.n as "a"]!)',
    ["b", "_", "a"],
  ],
  ['(rows: { n: "a" | "b" | "c" }[]) => rows.sort((a, b) => RANK[a.n]! - RANK[b.n]!)', ["b", "c", "a"]],
])("each label holds under both directions, for %s", (fn, values) => {
  const code = `const RANK: Partial<Record<"a" | "b" | "c", number>> = { a: 1, b: 2 }; export const run = ${fn};`;
  const { suggestions } = linter("recommended").lint(code, "sample.ts")[0];
  const places = ({ fix }) =>
    [1, -1].map((up) =>
      load(applyFix(code, fix))
        .run(
          values.map((n) => ({ n })),
          up,
        )
        .findIndex(({ n }) => n === values[1]),
    );
  const byDefault = places(suggestions.find(({ desc }) => /^Mend.*default/.test(desc)));
  const placed = suggestions.filter(({ desc }) => /^Mend.*(first|last|other end)/.test(desc));
  expect(placed).not.toEqual([]);
  for (const suggestion of placed)
    expect(places(suggestion)).toEqual(
      suggestion.desc.includes("first")
        ? [0, 0]
        : suggestion.desc.includes("last")
          ? [2, 2]
          : byDefault.map((at) => 2 - at),
    );
});

test("a key's label names its own direction", () => {
  const code = "export const best = (rows) => rows.sort((a, b) => +(a.n < b.n)); // on top";
  expect(
    linter("recommended")
      .lint(code)[0]
      .suggestions.map(({ desc }) => desc)
      .join(),
  ).toContain("Sort by a key, with the greatest first");
});

test("the editor offers each of two defaults that differ", () => {
  const code = "export const run = (rows) => rows.sort((a, b) => (a.n ?? Infinity) - (b.n ?? 0));";
  const orders = linter("recommended")
    .lint(code)[0]
    .suggestions.map(({ fix }) =>
      load(applyFix(code, fix))
        .run([{ n: 2 }, {}, { n: 1 }])
        .map(({ n }) => n),
    );
  expect(orders).toEqual([
    [1, 2, undefined],
    [undefined, 1, 2],
  ]);
});

describe("the comparator of a factory", () => {
  const factory =
    "const by = <T>(key: keyof T): ((a: T, b: T) => number) => (a, b) => (a[key] > b[key] ? 1 : 0);";
  const run = 'export const run = (rows: { n: number }[]) => rows.sort(by("n"));';

  test("is mended where it is written, once for all its calls", async () => {
    const { output, outcomes } = await fixed(`${factory} ${run} ${run.replace("run", "again")}`, "sample.ts");
    expect(outcomes).toEqual(["repaired", "repaired"]);
    expect(output).toContain("(a[key] > b[key] ? 1 : a[key] < b[key] ? -1 : 0);");
  });

  test("is left to the editor if the factory is exported", async () => {
    const code = `export ${factory} ${run}`;
    expect((await fixed(code, "sample.ts")).calls).toMatchObject([
      { reason: expect.stringContaining("other code may count") },
    ]);
    const { fix, desc } = linter("recommended")
      .lint(code, "sample.ts")[0]
      .suggestions.find(({ desc }) => desc.startsWith("Mend"));
    expect(desc).toContain("other callers");
    expect(load(applyFix(code, fix)).run([{ n: 2 }, { n: 1 }])).toEqual([{ n: 1 }, { n: 2 }]);
  });
});

test.each([
  [
    "other keys",
    "(a, b) => { if (a.due === null) return 1; if (b.due === null) return -1; return a.due - b.due || a.s.localeCompare(b.s); }",
    [
      { due: 1, s: "c" },
      { due: null, s: "a" },
      { due: null, s: "b" },
    ],
  ],
  ["as numbers", '/* "9.99" */ (a, b) => a.s > b.s', [{ s: "9.99" }, { s: "10.50" }]],
])("the editor has a choice that orders by %s", (label, comparator, meant) => {
  const code = `export const run = (rows) => rows.sort(${comparator});`;
  const { fix } = linter("recommended")
    .lint(code)[0]
    .suggestions.find(({ desc }) => desc.includes(label));
  expect(load(applyFix(code, fix)).run(meant.toReversed())).toEqual(meant);
});

test("a sum of the two keys is not said to be never negative", () =>
  expect(linter("recommended").lint("rows.sort((a, b) => a.n + b.n);")[0].message).toContain(
    "contradicts itself",
  ));

test("two that lack a key are not tied unasked where a comment names the next one", async () => {
  const sort =
    "rows.sort((a, b) => { if (!a.g) return 1; if (!b.g) return -1; return a.g.localeCompare(b.g) || a.n - b.n; });";
  expect((await fixed(`// By group, then by number.\n${sort}`)).outcomes).toEqual(["left"]);
  expect((await fixed(`// By group.\n${sort}`)).outcomes).toEqual(["repaired"]);
});

test("no choice orders one member of a union by a field of another", () => {
  const code =
    'type Entry = { kind: "dir" } | { kind: "file"; size: number }; export const run = (rows: Entry[]) => rows.sort((a, b) => { if (a.kind === "dir") return -1; if (b.kind === "dir") return 1; return a.size - b.size; });';
  const labels = linter("recommended")
    .lint(code, "sample.ts")[0]
    .suggestions.map(({ desc }) => desc);
  expect(labels).toContain("Mend the comparator.");
  expect(labels.join()).not.toContain("other keys");
});
