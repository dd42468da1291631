// What counts as evidence for the kinds of a key, through the rules that depend on it.
import { describe, expect, test } from "vitest";
import { linter, programOf } from "../support/lint.js";
import { project, STRICT } from "../support/project.js";

const MINUS = "(a, b) => a.k - b.k";
const LESS = "(a, b) => (a.k < b.k ? -1 : a.k > b.k ? 1 : 0)";
const rowsOf = (type, sort, before = "") =>
  `${before}\nexport const f = (rows: { k${type} }[]) => rows${sort};`;

/** TypeScript that reads the same with and without the checker: the code, and what the message says, if there is one. */
const WRITTEN = [
  [rowsOf(": number | string", `.sort(${LESS})`), "`a.k` may be number or string"],
  [rowsOf("?: number", ".sort((a, b) => a.k! - b.k!)"), "undefined or number"],
  [
    rowsOf(
      ": number | null",
      ".sort((a, b) => { const x = a.k as number, y = b.k as number; return x - y; })",
    ),
    "null or number",
  ],
  [rowsOf(": number | null", ".sort((a: any, b: any) => a.k - b.k)"), "null or number"],
  [rowsOf(": string | null", ".sort((a, b) => a.k!.localeCompare(b.k!))"), "`a.k!.localeCompare` can throw"],
  [
    rowsOf(
      "?: string",
      ".sort((a, b) => collator.compare(a.k!, b.k!))",
      "const collator = new Intl.Collator();",
    ),
    "a collator",
  ],
  [rowsOf("?: Date", ".sort((a, b) => a.k!.getTime() - b.k!.getTime())"), "can throw"],
  [rowsOf(": unknown", ".sort((a, b) => (a.k as number) - (b.k as number))"), "`unknown`"],
  [rowsOf(": E", `.sort(${LESS})`, 'enum E { A = 1, B = "b" }'), "number or string"],
  [rowsOf(": { cents: number; valueOf(): number }", `.sort(${LESS})`)],
  [rowsOf(": { cents: number }", `.sort(${LESS})`), "object"],
  [rowsOf(": [number, number]", `.sort(${LESS})`), "array"],
  [
    rowsOf("?: number; j: number", ".filter((row) => row.j > 0).sort((a, b) => a.k! - b.k!)"),
    "undefined or number",
  ],
  [
    rowsOf(
      "?: number | null",
      ".sort((a, b) => (a.k === null || b.k === null ? +(a.k === null) - +(b.k === null) : a.k! - b.k!))",
    ),
    "undefined or number",
  ],
  [
    rowsOf(
      ": number | string | null",
      `.sort((a, b) => (a.k === null || b.k === null ? +(a.k === null) - +(b.k === null) : a.k < b.k ? -1 : +(a.k > b.k)))`,
    ),
    "number or string",
  ],
  [rowsOf("?: boolean", ".sort((a, b) => (a.k === b.k ? 0 : a.k ? -1 : 1))"), "contradicts itself"],
  [rowsOf(": Date", ".sort((a, b) => (a.k === b.k ? 0 : a.k < b.k ? -1 : 1))"), "misses a tie"],
  [
    "export const f = <T extends number | string>(xs: T[]) => xs.sort((a, b) => (a < b ? -1 : +(a > b)));",
    "number or string",
  ],
  ["export const f = (xs: [string, number?][]) => xs.sort((a, b) => a[1]! - b[1]!);", "`a[1]`"],
  ["enum E { A, B }\nexport const f = (xs: E[]) => xs.sort();", "10 before 9"],
  ["export const f = (xs: Set<number>) => Array.from(xs).sort();", "10 before 9"],
  ["export const f = (o: Map<number, string>) => [...o].sort();", "[10] before [9]"],
  ["export const f = (xs: readonly Date[]) => xs.toSorted();", "weekday"],
  ["export const f = (xs: (string | null)[]) => xs.sort();", "null"],
  ["export const f = (xs: number[]) => xs.filter((x) => x > 0).sort();", "10 before 9"],
  ["export const f = (xs: { id: number }[]) => xs.map((x) => x.id).sort();", "10 before 9"],
  ["export const f = (xs: { id: number }[]) => xs.sort();", "[object Object]"],

  [
    "type R = { n: number; s?: string };\nexport const f = <K extends keyof R>(rows: R[], k: K) => rows.sort((a, b) => (a[k]! < b[k]! ? -1 : +(a[k]! > b[k]!)));",
    "`a[k]` may be undefined or string",
  ],
  [
    'type R = { n: number; s?: string };\nexport const f = (rows: R[], k: "n") => rows.sort((a, b) => a[k] - b[k]);',
  ],
  [rowsOf(": number", `.sort(${MINUS})`)],
  [rowsOf(": any", `.sort(${MINUS})`)],
  [rowsOf(": number | boolean", `.sort(${LESS})`)],
  [rowsOf(": number | Date", ".sort((a, b) => (a.k as number) - (b.k as number))")],
  [rowsOf(": Id", `.sort(${MINUS})`, 'type Id = number & { brand: "id" };')],
  [rowsOf(": E", `.sort(${MINUS})`, "enum E { A, B }")],
  [rowsOf(": Money", `.sort(${LESS})`, "interface Money { valueOf(): number }")],
  [rowsOf(": boolean", ".sort((a, b) => (a.k === b.k ? 0 : a.k ? -1 : 1))")],
  [rowsOf(': "dir" | "file"', '.sort((a, b) => (a.k === b.k ? 0 : a.k === "dir" ? -1 : 1))')],
  [rowsOf(": string", ".sort((a, b) => (a.k && b.k ? a.k.localeCompare(b.k) : 0))")],
  [rowsOf("?: number", ".sort((a, b) => (a.k ?? 0) - (b.k ?? 0))")],
  [rowsOf("?: number", ".sort((a, b) => (a.k === undefined ? 9 : a.k) - (b.k === undefined ? 9 : b.k))")],
  [
    rowsOf(
      "?: number",
      ".filter(isValid).sort((a, b) => a.k! - b.k!)",
      'import { isValid } from "./other.js";',
    ),
  ],
  [
    rowsOf(
      "?: number",
      ".filter(({ k }) => k).map((row) => row).sort((a, b) => (a.k && b.k ? a.k - b.k : 0))",
    ),
  ],
  [
    rowsOf(
      ": number | string",
      '.sort((a, b) => (typeof a.k === "number" && typeof b.k === "number" ? a.k - b.k : String(a.k).localeCompare(String(b.k))))',
    ),
    "not transitive",
  ],
  [
    rowsOf(
      ": number | string",
      ".sort((a, b) => (typeof a.k).localeCompare(typeof b.k) || (a.k < b.k ? -1 : +(a.k > b.k)))",
    ),
  ],
  [
    rowsOf(
      "?: number; done: boolean",
      ".sort((a, b) => (a.done && b.done ? a.k! - b.k! : +a.done - +b.done))",
    ),
  ],
  [
    "export function f(rows: { k?: number }[]) { const known = rows.filter((row) => row.k != null); return known.sort((a, b) => a.k! - b.k!); }",
  ],
  ["export const f = (xs: (number | undefined)[]) => xs.sort((a, b) => a! - b!);"],
  [
    "export const f = (xs: string[], rank: Map<string, number>) => xs.sort((a, b) => rank.get(a)! - rank.get(b)!);",
  ],
  ["export const f = (xs: string[] | number[]) => xs.sort((a, b) => (a < b ? -1 : +(a > b)));"],
  ["export const f = (xs: string[] | number[]) => [...xs].sort((a, b) => (a < b ? -1 : +(a > b)));"],
  ["export const f = (xs: string[] | number[]) => [...xs].sort();", "as text"],
  [
    "type R = { n: number; s: string };\nexport const f = (rows: R[], k: keyof R) => rows.sort((a, b) => (a[k] < b[k] ? -1 : +(a[k] > b[k])));",
  ],
  ["export const f = (o: object) => Object.keys(o).sort((a: any, b: any) => a - b);"],
  ["export const f = (o: Record<string, number>) => Object.entries(o).sort();"],
  ["export const f = (o: Map<string, number>) => [...o].sort(([a], [b]) => (a > b ? 1 : -1));"],
  ["export const f = (xs: (string | undefined)[]) => xs.sort();"],
  ["export const f = (xs: (string | null)[]) => xs.filter(Boolean).sort();"],
  ["export const f = (xs: Int32Array) => xs.sort();"],
  ["export const f = <T,>(xs: T[]) => xs.sort();"],
  ["export const f = (xs: URL[]) => xs.sort();"],
];

/** What only the checker can see. */
const CHECKED = [
  ['import { rows } from "./other.js";\nrows.sort((a, b) => a.k! - b.k!);', "undefined or number"],
  ['import { rows } from "./other.js";\nrows.map((row) => row.id).sort();', "10 before 9"],
  ['import { rows, isLater } from "./other.js";\nrows.sort(isLater as never);', "boolean"],
  [
    "export const f = (rows: Partial<{ k: number }>[]) => rows.sort((a, b) => a.k! - b.k!);",
    "undefined or number",
  ],
  ['import { query } from "./other.js";\nquery.sort((row) => row.id);'],
];

const OTHER = `type Row = { id: number; k?: number };
export declare const rows: Row[], query: { sort(by: (row: Row) => number): void; run(): void };
export declare function isValid(row: object): boolean;
export declare function isLater(a: Row, b: Row): boolean;`;

const expectMessage = (messages, text) =>
  expect(messages.map(({ message }) => message)).toEqual(text ? [expect.stringContaining(text)] : []);

describe("with the type checker", () => {
  const all = [...WRITTEN, ...CHECKED];
  const files = Object.fromEntries(all.map(([code], at) => [`${at}.ts`, code]));
  const folder = project({ ...files, "other.ts": OTHER, "tsconfig.json": { compilerOptions: STRICT } });
  const { lint } = linter("recommended", { cwd: folder.root, program: programOf(folder) });
  test.each(all.map(([code, text], at) => [code, text, at]))("%s", (code, text, at) =>
    expectMessage(lint(code, folder.path(`${at}.ts`)), text),
  );
});

test("with strictNullChecks off, types hide nothing that an annotation shows", () => {
  const files = {
    "row.ts": "type Maybe<T> = T | null;\nexport interface Row { k: Maybe<number> }",
    "imported.ts": `import type { Row } from "./row.js";\nexport const f = (rows: Row[]) => rows.sort(${MINUS});`,
    "own.ts": "export const f = (xs: (number | null)[]) => xs.sort((a, b) => a - b);",
  };
  const folder = project({ ...files, "tsconfig.json": { compilerOptions: { ...STRICT, strict: false } } });
  const { lint } = linter("recommended", { cwd: folder.root, program: programOf(folder) });
  for (const name of ["imported.ts", "own.ts"])
    expectMessage(lint(files[name], folder.path(name)), "null or number");
});

describe("from annotations alone", () => {
  test.each(WRITTEN)("%s", (code, text) =>
    expectMessage(linter("recommended").lint(code, "sample.ts"), text),
  );
});

describe("in JavaScript", () => {
  test.each([
    ['["pear", 12, null].sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));', "null, number or string"],
    [`const rows = [{ k: 1 }, {}]; rows.sort(${MINUS});`, "undefined or number"],
    [
      `const rows = []; rows.push({ k: 1 }); rows.push({ k: "n/a" }); rows.sort(${MINUS});`,
      "number or string",
    ],
    ['["b", "a"].sort((a, b) => a - b);', "string"],
    ["[1, 2].sort((a, b) => a.localeCompare(b));", "number"],
    [
      `/** @param {Array<{ k: ?number }>} rows */\nexport function f(rows) { rows.sort(${MINUS}); }`,
      "null or number",
    ],
    [
      `/**\n * @typedef {object} Row\n * @property {number} [k]\n */\n/** @type {Row[]} */\nconst rows = load();\nrows.sort(${MINUS});`,
      "undefined or number",
    ],
    ["/** @param {number[]} xs */\nexport const f = (xs) => xs.sort();", "10 before 9"],
    ["const xs = []; for (const row of rows) xs.push(row.name.length); xs.sort();", "10 before 9"],
    ["rows.map((row) => row.at.getTime()).sort();", "10 before 9"],
    ['text.split(",").map(Number).sort();', "10 before 9"],
    ["[...new Set([10, 9])].sort();", "10 before 9"],

    [`rows.sort(${MINUS});`],
    ["rows.sort();"],
    ['["10", "9"].sort((a, b) => a - b);'],
    ['text.split(",").sort((a, b) => a - b);'],
    [`const rows = [{ k: null }, { k: 1 }]; for (const row of rows) row.k = f(); rows.sort(${MINUS});`],
    ['const xs = [1, 2]; xs.sort((a, b) => a - b); xs.push("total");'],
    ["let xs = [1, 2]; xs = xs.map(String); xs.sort();"],
    ["const xs = [1, 2]; xs.map(String).sort();"],
    ["new Uint8Array([10, 9]).map((x) => x * 2).sort();"],
  ])("%s", (code, text) => expectMessage(linter("recommended").lint(code), text));
});
