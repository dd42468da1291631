import { describe, expect, test } from "vitest";
import { compilerErrors } from "../support/lint.js";
import { project, STRICT } from "../support/project.js";

const ROW =
  "export interface Row { id: number; name: string; tag?: string; at: Date; box: { v: number } | null; kind: 'a' | 'b' }\n";

/** Each compiles in a strict project, and must still do so when rewritten. */
const PROGRAMS = {
  loopOverFields:
    "export const f = (rows: Row[], fields: { name: 'id' | 'name'; down?: boolean }[]): Row[] => [...rows].sort((a, b) => { for (const { name, down } of fields) { if (a[name] < b[name]) return down ? 1 : -1; if (a[name] > b[name]) return down ? -1 : 1; } return 0; });",
  genericLoop:
    "export const f = <T,>(rows: T[], keys: Set<keyof T>): T[] => rows.sort((a, b) => { for (const key of keys) if (a[key] !== b[key]) return a[key] < b[key] ? -1 : 1; return 0; });",
  countedLoop:
    "export const f = (rows: Row[], by: readonly { key: 'name' | 'kind'; dir: 'asc' | 'desc' }[]): Row[] => rows.sort((a, b) => { for (let i = 0; i < by.length; i++) { const { key, dir } = by[i]!; const r = a[key].localeCompare(b[key]); if (r !== 0) return dir === 'asc' ? r : -r; } return a.id - b.id; });",
  namedLoop:
    "export function f(rows: Row[], keys: ('id' | 'name')[]): Row[] { const byKeys = (a: Row, b: Row): number => { for (const key of keys) if (a[key] !== b[key]) return a[key] < b[key] ? -1 : 1; return 0; }; return rows\n.slice()\n.sort(byKeys); }",
  loopInChain:
    "export const f = (rows: Row[], keys: ['id' | 'name', boolean][]): Row[] => rows\n.filter((row) => row.id)\n.sort((a, b) => { for (const [key, up] of keys) if (a[key] !== b[key]) return (a[key] < b[key] ? -1 : 1) * (up ? 1 : -1); return 0; });",
  constantFields:
    "const KEYS = ['kind', 'name'] as const;\nexport const f = (rows: Row[]): Row[] => rows.sort((a, b) => { for (const key of KEYS) { const r = a[key].localeCompare(b[key]); if (r) return r; } return 0; });",
  tuples:
    "type Pair = readonly (string | number)[];\nfunction order(x: Pair, y: Pair): number { for (let i = 0; i < Math.min(x.length, y.length); i++) { if (x[i]! < y[i]!) return -1; if (x[i]! > y[i]!) return 1; } return x.length - y.length; }\nexport const f = (rows: Row[]): Row[] => rows.sort((a, b) => order([a.id, a.name], [b.id, b.name]));",
  lists:
    "export const f = (rows: { v: number[] }[]) => rows.sort((a, b) => { for (let i = 0; i < a.v.length && i < b.v.length; i++) { const d = a.v[i]! - b.v[i]!; if (d) return d; } return a.v.length - b.v.length; });",
  unvouchedLinks:
    "export const f = (rows: { box: any; tag: unknown }[]) => rows.sort((a, b) => a.box.v - b.box.v || (a.box.s as string).trim().localeCompare((b.box.s as string).trim()));",
  inference:
    "export const f = (rows: Row[]): Row[] => rows.sort((a, b) => a.name.localeCompare(b.name) || b.id - a.id);",
  readonly: "export const f = (rows: readonly Row[]): Row[] => rows.toSorted((a, b) => +a.at - +b.at);",
  tuple: "export const f = (pair: [number, number]): [number, number] => pair.sort((a, b) => a - b);",
  generic:
    "export const f = <T extends { id: number }>(rows: T[]): T[] => [...rows].sort((a, b) => a.id - b.id);",
  genericList: "export const f = <L extends Row[]>(rows: L): L => rows.sort((a, b) => a.id - b.id);",
  any: "export const f = (rows: any): string => [...rows].sort((a, b) => a.id - b.id)[0].name + rows.toSorted((a: any, b: any) => a - b)[0].name + rows.sort((a: Row, b: Row) => a.id - b.id).x;",
  anyElements: "export const f = (rows: any[]): string => [...rows].sort((a, b) => a.id - b.id)[0].name;",
  wider:
    "const byId = (a: { id: number }, b: { id: number }) => a.id - b.id;\nexport const f = (rows: Row[]): string => [...rows].sort(byId)[0].name;",
  widerWrapped:
    "declare const byId: (a: { id: number }, b: { id: number }) => number;\nexport const f = (rows: Row[]): string => rows.toSorted(byId)[0].name + rows.sort(byId)[0].name;",
  optionalComparator:
    "export const f = <T,>(rows: T[], compare?: (a: T, b: T) => number): T[] => rows.sort(compare);",
  genericComparator:
    "declare function compare<T>(a: T, b: T): number;\nexport const f = (rows: Row[]): number => rows.toSorted(compare)[0].id;",
  overloaded:
    "declare function compare(a: string, b: string): number;\ndeclare function compare(a: number, b: number): number;\nexport const f = (names: string[]): string[] => names.sort(compare);",
  inlineWrapped:
    "declare function order(a: string, b: string): number;\nexport const f = (rows: Row[]): Row[] => rows.sort((a, b) => order(a.name, b.name));",
  tail: "declare function order<T>(a: T, b: T): number;\nexport const f = (rows: Row[]): Row[] => rows.sort((a, b) => a.id - b.id || order(a.name, b.name));",
  unionOfLists:
    "export const f = (xs: string[] | number[]) => xs.sort((a, b) => (a < b ? -1 : a > b ? 1 : 0)).length + [...xs].sort((a, b) => +a - +b).length;",
  listOrTypedArray: "export const f = (xs: number[] | Float64Array): number => xs.sort((a, b) => b - a)[0];",
  castComparator:
    "export const f = (rows: Row[], compare: unknown): Row[] => rows.sort(compare as never).toSorted(compare as any);",
  unionOfRows:
    "export const f = (xs: Row[] | { id: number }[]): number => xs.sort((a, b) => a.id - b.id)[0].id + xs.toSorted((a, b) => a.id - b.id)[0].id;",
  subclass:
    "class Rows extends Array<Row> { first() { return this[0]; } }\nexport const f = (rows: Rows): Row => rows.sort((a, b) => a.id - b.id).first();",
  indexed:
    "export const f = <T, K extends keyof T>(rows: T[], k: K): T[] => rows.slice().sort((a, b) => (a[k] < b[k] ? -1 : a[k] > b[k] ? 1 : 0));",
  constList:
    "export const f = (): ('a' | 'b')[] => [...(['b', 'a'] as const)].sort((a, b) => a.localeCompare(b));",
  literalList:
    "export const f = (): string[] => { const xs = ['b', 'a'].sort((a, b) => a.localeCompare(b)); xs.push('c'); return xs; };",
  widerResult:
    "export const f = (rows: Row[]): { id: number }[] => rows.sort((a, b) => a.name.localeCompare(b.name));",
  unknownResult:
    "export const f = (rows: Row[], use: (xs: unknown[]) => void) => use([...rows].sort((a, b) => a.name.localeCompare(b.name)));",
  typedArray:
    "export const f = (xs: Float64Array): Float64Array[] => [xs.sort((a, b) => b - a), xs.toSorted((a, b) => b - a)];",
  optionalChain: "export const f = (rows?: Row[]): Row[] | undefined => rows?.sort((a, b) => b.id - a.id);",
  set: "export const f = (ids: Set<number>): number[] => [...ids].sort((a, b) => a - b);",
  entries:
    "export const f = (o: Record<string, number>): [string, number][] => Object.entries(o).sort(([, a], [, b]) => b - a);",
  guard:
    "export const f = (rows: Row[]) => rows.sort((a, b) => (!a.box ? (b.box ? 1 : 0) : !b.box ? -1 : a.box.v - b.box.v));",
  narrowedLocal:
    "declare function find(row: Row): Row | undefined;\nexport const f = (rows: Row[]) => rows.sort((a, b) => { const x = find(a), y = find(b); return x && y ? x.id - y.id : x ? -1 : y ? 1 : 0; });",
  variants:
    "type V = { k: 'n'; n: number } | { k: 's'; s: string };\nexport const f = (xs: V[]) => xs.sort((a, b) => (a.k === 'n' && b.k === 'n' ? a.n - b.n : a.k === 's' && b.k === 's' ? a.s.localeCompare(b.s) : a.k === 'n' ? -1 : 1));",
  looseHelper:
    "function cmp(x: any, y: any) { return x.extra - y.extra; }\nexport const f = (rows: Row[]) => rows.sort((a, b) => cmp(a.name, b.name));",
  unionHelper:
    "function cmp(x: string | Row, y: string | Row) { return (typeof x === 'string' ? x : x.name).localeCompare(typeof y === 'string' ? y : y.name); }\nexport const f = (rows: Row[]) => rows.sort((a, b) => cmp(a.name, b.name));",
  genericHelper:
    "function cmp<K extends { id: number }>(x: K, y: K) { return x.id - y.id; }\nexport const f = (rows: Row[]) => rows.sort(cmp);",
  privateMethod:
    "export class A { private cmp(a: Row, b: Row) { return a.id - b.id; } f(rows: Row[]) { return rows.sort((a, b) => this.cmp(a, b)); } }",
  privateField:
    "export class P { constructor(private v: number) {} static cmp(a: P, b: P) { return a.v - b.v; } }\nexport const f = (ps: P[]) => ps.sort(P.cmp);",
  onlyUseOfAType:
    "import type { Order } from './types.js';\ntype Id = number;\nconst byId: Order<Id> = (a, b) => a - b;\nexport const f = (ids: number[]) => ids.sort(byId);",
  factory:
    "const by = <T,>(read: (item: T) => number) => (a: T, b: T) => read(a) - read(b);\nexport const f = (rows: Row[]) => rows.sort(by((row) => row.id));",
  direction:
    "export const f = (rows: Row[], way: 'asc' | 'desc', sign: 1 | -1) => [rows.sort((a, b) => (way === 'asc' ? a.id - b.id : b.id - a.id)), rows.sort((a, b) => sign * (a.id - b.id) || a.name.localeCompare(b.name))];",
  narrowedOutside:
    "export const f = (rows: Row[], view: { field?: 'id' }) => rows.sort((a, b) => (view.field ? a[view.field] - b[view.field] : a.name.localeCompare(b.name)));",
  expectedError:
    "export const f = (rows: Row[]) =>\n  // @ts-expect-error dates subtract\n  rows.sort((a, b) => a.at - b.at);",
  collator:
    "export const f = (rows: Row[], collator: Intl.Collator, locale?: string) => [rows.sort((a, b) => collator.compare(a.name, b.name)), rows.sort((a, b) => a.name.localeCompare(b.name, locale))];",
  contextualResult:
    "export const f = (rows: Row[]): ('a' | 'b')[] => [...rows.map((row) => row.kind)].sort((a, b) => a.localeCompare(b));",
  declaredResult:
    "export const f = (rows: Row[]): { id: number }[] => [...rows].sort((a, b) => a.name.localeCompare(b.name));",
};

describe.each([
  ["--types", {}],
  ["--no-types", {}],
  ["--types", { exactOptionalPropertyTypes: true, module: "preserve" }],
])("with %s %j", (types, more) => {
  test("rewritten code compiles wherever the original did", () => {
    const files = Object.fromEntries(
      Object.entries(PROGRAMS).map(([name, code]) => [`${name}.ts`, ROW + code]),
    );
    const folder = project({
      ...files,
      "types.ts": "export type Order<T> = (a: T, b: T) => number;",
      "tsconfig.json": { compilerOptions: { ...STRICT, ...more } },
    });
    expect(compilerErrors(folder)).toEqual([]);
    expect(folder.py2sort(types, "--all", ".").status).toBe(0);
    expect(Object.keys(files).filter((name) => folder.read(name) === files[name])).toEqual([]);
    expect(compilerErrors(folder)).toEqual([]);
    expect(folder.py2sort(types, "--all", "--check", ".").status).toBe(0);
  });
});

test("types come from the tsconfig that covers the file, through references too", () => {
  const code = 'import { ids } from "./ids.js";\nids.sort();\n';
  const folder = project({
    "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }] },
    "tsconfig.app.json": { compilerOptions: STRICT, include: ["src"] },
    "src/ids.ts": "export const ids: number[] = [];",
    "src/covered.ts": code,
    "other/ids.ts": "export const ids: number[] = [];",
    "other/uncovered.ts": code,
  });
  expect(folder.py2sort("--no-types", "--check", ".").status).toBe(0);
  folder.py2sort(".");
  expect(folder.read("src/covered.ts")).toContain("sort(ids, { key: py2Key() })");
  expect(folder.read("other/uncovered.ts")).toBe(code);
});

test("an enum's members are constants", () => {
  const code =
    "enum Kind { Folder, File }\nexport const f = (xs: { kind: Kind }[]) => xs.sort((a, b) => (a.kind === b.kind ? 0 : a.kind === Kind.File ? 1 : -1));";
  const folder = project({ "tsconfig.json": { compilerOptions: STRICT }, "a.ts": code });
  folder.py2sort("--all", ".");
  expect(folder.read("a.ts")).toContain("py2Key((x) => x.kind === Kind.File)");
});

test.each(["module", "commonjs"])(
  "a file with no imports compiles under verbatimModuleSyntax in a %s package",
  (type) => {
    const compilerOptions = { ...STRICT, verbatimModuleSyntax: true };
    const folder = project({
      "package.json": { type },
      "tsconfig.json": { compilerOptions },
      "a.ts": "[{ n: 2 }].sort((a, b) => a.n - b.n);",
    });
    expect(folder.py2sort("--all", ".").stdout).toContain("1 ported");
    expect(compilerErrors(folder)).toEqual([]);
  },
);

test("a broken tsconfig is named, and the run goes on without types", () => {
  const folder = project({ "tsconfig.json": "{ oops", "a.ts": "[10, 9].sort();" });
  const { status, stderr } = folder.py2sort(".");
  expect([status, stderr]).toEqual([0, expect.stringContaining("tsconfig.json cannot be read")]);
  expect(folder.read("a.ts")).toContain("py2Key()");
});
