// Habits from Python: what is reported, what the editor offers, and what the command makes of each.
import lodash from "lodash";
import { describe, expect, test } from "vitest";
import { applyFix, linter } from "../support/lint.js";
import { evaluate, load, rewrite, withoutImport } from "../support/rewrite.js";

const { lint, fix } = linter("recommended");
const RUNTIME =
  'import { attrgetter, cmpToKey, desc, itemgetter, max, py2Compare, py2Key, sort, sorted } from "eslint-plugin-py2sort/lib";\n';
const ROWS = [
  { id: 1, size: 10, name: "a" },
  { id: 2, size: 9, name: "c" },
  { id: 3, size: 10, name: "B" },
  { id: 4, size: 2, name: "b" },
];
const ids = (rows) => rows.map(({ id }) => id).join("");
const program = (body) => `${RUNTIME}export function order(rows) {\n  ${body}\n}\n`;

describe("the command repairs", () => {
  test.each([
    [
      'return [...rows].sort(attrgetter("size"));',
      "4213",
      'sorted(rows, { key: py2Key(attrgetter("size")) })',
    ],
    ['return rows.toSorted(itemgetter("size", "name"));', "4231", "toSorted(rows, { key: py2Key(itemgetter("],
    [
      "return rows.sort(py2Key(desc((r) => r.size)));",
      "1324",
      "sort(rows, { key: py2Key(desc((r) => r.size)) })",
    ],
    ["const key = py2Key((r) => r.size);\n  return rows.sort(key);", "4213", "sort(rows, { key })"],
    ["return rows.sort(cmpToKey((a, b) => a.size - b.size));", "4213", "sort(rows, { key: cmpToKey("],
    [
      "return rows.sort({ key: (r) => r.size, reverse: true });",
      "1324",
      "{ key: py2Key((r) => r.size), reverse: true }",
    ],
    [
      "return rows.sort({\n    // Small first.\n    key: (r) => [r.size, r.name],\n  });",
      "4231",
      "// Small first.",
    ],
    [
      "const key = (r) => r.size, reverse = true;\n  return rows.sort({ key, reverse });",
      "1324",
      "{ key: py2Key(key), reverse }",
    ],
    ["const options = { key: (r) => r.size };\n  return rows.sort(options);", "4213", "sort(rows, options)"],
    [
      "const options = { key: (r) => r.size, reverse: true };\n  return rows?.sort(options);",
      "1324",
      "keyToCmp(options.key, options)",
    ],
    [
      "return rows.map((r) => r.id).sort({ reverse: true }).map((id) => ({ id }));",
      "4321",
      "{ key: py2Key(), reverse: true }",
    ],
    [
      "return rows\n    .filter(Boolean)\n    .sort({ reverse: true, key: (r) => r.size });",
      "1324",
      ".sort(keyToCmp(py2Key((r) => r.size), { reverse: true }))",
    ],
    ['return rows.sort(attrgetter("name")).sort(attrgetter("size"));', "4231", ".sort(keyToCmp("],
    [
      "return rows.sort(key = (r) => r.size, reverse = true);",
      "1324",
      "sort(rows, { key: py2Key((r) => r.size), reverse: true })",
    ],
    [
      "return rows.sort({ key: (a, b) => b.size - a.size });",
      "1324",
      "sort(rows, { key: cmpToKey((a, b) => b.size - a.size) })",
    ],
    [
      "return rows.sort((r) => r.size, true);",
      "1324",
      "sort(rows, { key: py2Key((r) => r.size), reverse: true })",
    ],
    ["return rows.sort({ key: (r) => (r.size, r.name) });", "4231", "py2Key((r) => [r.size, r.name])"],
    [
      "return sorted(rows, { key: (a, b) => a.size - b.size });",
      "4213",
      "key: cmpToKey((a, b) => a.size - b.size)",
    ],
    [
      "const key = (left, right) => left.size - right.size;\n  return [max(rows, { key })];",
      "1",
      "{ key: cmpToKey(key) }",
    ],
    ["return sorted(rows, { key: py2Key((a, b) => a.size - b.size) });", "4213", "py2Key(cmpToKey("],
    [
      "return sorted(rows, { key: (r) => (-r.size, r.name.toLowerCase()) });",
      "1324",
      "[-r.size, r.name.toLowerCase()]",
    ],
    [
      "return sorted(rows, { key: py2Key(function (r) { return r.size, r.name; }) });",
      "4231",
      "return [r.size, r.name];",
    ],
    [
      "return rows.map((r, at) => [r.size, at, r]).sort().map((entry) => entry[2]);",
      "4213",
      "{ key: py2Key() }",
    ],
    ["return rows.map((r) => [r.size, r.id, r]).sort().map(([, , r]) => r);", "4213", "{ key: py2Key() }"],
    [
      "const all = [];\n  for (let i = 0; i < rows.length; i++) all.push([rows[i].size, i]);\n  all.sort();\n  return all.map(([, i]) => rows[i]);",
      "4213",
      "sort(all, { key: py2Key() })",
    ],
    [
      "return rows.filter((r) => [r.size, r.id] >= [9, 2]);",
      "123",
      "py2Compare([r.size, r.id], [9, 2]) >= 0",
    ],
    [
      "return rows.filter((r) => ([r.size, 0]) < ([10, 0]));",
      "24",
      "py2Compare(([r.size, 0]), ([10, 0])) < 0",
    ],
    ["rows.toSorted((a, b) => a.size - b.size);\n  return rows;", "4213", "rows = toSorted(rows"],
    ["[...rows].sort((a, b) => a.size - b.size);\n  return [rows[0]];", "4", "rows = sorted(rows"],
    [
      "const all = [...rows];\n  sorted(all, { key: (r) => r.size });\n  return all;",
      "4213",
      "let all = [...rows];\n  all = sorted(",
    ],
  ])("%s", async (body, order, written) => {
    const code = program(body);
    const { output, calls } = await rewrite(code, { all: false });
    expect(output).toContain(written);
    expect(calls).toContainEqual(expect.objectContaining({ outcome: "repaired", changesOrder: true }));
    expect(ids(load(output).order([...ROWS]))).toBe(order);
    expect(lint(output)).toEqual([]);
    expect((await rewrite(output, { all: false })).output).toBe(output);

    const messages = lint(code);
    expect(messages.length).toBeGreaterThan(0);
    expect(messages.filter(({ message, suggestions }) => message.length >= 250 || !suggestions)).toEqual([]);
    expect(fix(code).output).toBe(code);
  });

  test.each([
    ["sortBy(rows, (r) => [r.size, r.name])", "sortBy(rows, [(r) => r.size, (r) => r.name])", "4231"],
    ["sortBy(rows, (r) => (r.size, r.name))", "sortBy(rows, [(r) => r.size, (r) => r.name])", "4231"],
    [
      "sortBy(rows, ({ size, id }) => [size, -id])",
      "sortBy(rows, [({ size }) => size, ({ id }) => -id])",
      "4231",
    ],
    [
      'sortBy(rows, [(r) => [r.size, r.name], "id"])',
      'sortBy(rows, [(r) => r.size, (r) => r.name, "id"])',
      "4231",
    ],
    [
      'orderBy(rows, (r) => [r.size, r.id], "desc")',
      'orderBy(rows, [(r) => r.size, (r) => r.id], ["desc", "desc"])',
      "3124",
    ],
    [
      'orderBy(rows, (r) => [r.size, r.id], ["desc", "asc"])',
      'orderBy(rows, [(r) => r.size, (r) => r.id], ["desc", "asc"])',
      "1324",
    ],
    [
      "_(rows).filter(Boolean).sortBy((r) => [r.size, r.id]).value()",
      "_(rows).filter(Boolean).sortBy([(r) => r.size, (r) => r.id]).value()",
      "4213",
    ],
  ])("%s, with no import", async (before, after, order) => {
    const file = (call) =>
      `import _, { orderBy, sortBy } from "lodash";\nexport const order = (rows) => ${call};\n`;
    expect((await rewrite(file(before), { plain: true })).output).toBe(file(after));
    expect(ids(evaluate(`(_, { orderBy, sortBy }, rows) => ${after}`)(lodash, lodash, ROWS))).toBe(order);
  });
});

test.each([
  ["export const f = (rows) => rows.sort({ key: (r) => r.n });", { plain: true }, "needs the runtime"],
  ["export const f = (rows) => rows.sort({ key: (r) => r.n });", { repair: false }, "repairs are off"],
  ['export const f = (rows) => [...rows].sort({ key: "n" });', {}, "not clear"],
  ["export const f = (rows) => [...rows].sort({ key: (r) => r.n, stable: true });", {}, "not clear"],
  ["page.evaluate(() => [...rows].sort({ key: (r) => r.n }));", {}, "out of reach"],
  [program("return sorted(rows, { key: (a, b) => a.n > b.n });"), {}, "not clear"],
  [program("return sorted(rows, { key: (a, b) => (a.n > b.n ? 1 : -1) });"), {}, "not clear"],
  [program("const key = (r) => (r.n, r.s);\n  return sorted(rows, { key });"), {}, "other code may use"],
  [
    'import { maxBy } from "es-toolkit";\nexport const f = (rows) => maxBy(rows, (r) => [r.n, r.m]);',
    {},
    "also takes null",
  ],
  [
    'import { sortBy } from "lodash";\nexport const f = (rows) => sortBy(rows, (a, b) => a.n - b.n);',
    {},
    "also takes null",
  ],
  [
    'import { orderBy } from "lodash";\nexport const f = (rows, way) => orderBy(rows, (r) => [r.n, r.m], way);',
    {},
    "not clear",
  ],
  ["export const f = (rows) => _.sortBy(rows, (r) => [r.n, r.m]);", {}, "may be Underscore"],
  ["export const f = (version) => version >= [3, 2];", {}, "not shown to be an array"],
  ['export const f = (text) => text.split(".") >= [3, 2];', {}, "not shown to be an array"],
  ["export function f(tags) { [...tags].sort(); return tags.size; }", {}, "may not be an array"],
  ["export function f(rows) { rows.toSorted(); rows.push(1); }", {}, "sort in place"],
  [
    "export const f = (rows, key, reverse) => rows.sort({ key, reverse });",
    { plain: true },
    "needs the runtime",
  ],
  ["export function f(rows) { _(rows).sortBy('n'); return rows[0]; }", {}, "not clear"],
  ["export function f(p) { const { rows, n } = p; rows.toSorted(); return rows[n]; }", {}, "not clear"],
  ["export function f(rows) { rows.toSorted(); }", {}, "not clear"],
])("the command leaves %s with %o", async (code, options, why) => {
  const { output, calls } = await rewrite(code, { all: false, ...options });
  expect(output).toBe(code);
  expect(calls.filter(({ broken }) => broken)).toEqual([
    expect.objectContaining({ outcome: "left", reason: expect.stringContaining(why) }),
  ]);
});

test("a disabled rule's slip is not repaired", async () => {
  const code =
    "export const f = (a) => [a, 1] < [3, 2]; // eslint-disable-line py2sort/no-array-comparison\n";
  expect((await rewrite(code)).output).toBe(code);
});

test.each([
  [
    'import { minBy } from "lodash";\nminBy(rows, (r) => [r.n, r.m]);',
    "The key `[r.n, r.m]` is an array, which `minBy` compares as text, so it puts [10, 1] before [2, 1].",
    "min(rows, { key: py2Key((r) => [r.n, r.m]), default: undefined });",
  ],
  [
    'import sortBy from "lodash.sortby";\nuse(sortBy(rows, (v) => v.split(".").map(Number)));',
    'The key `v.split(".").map(Number)` is an array',
    'use(sorted(rows, { key: py2Key((v) => v.split(".").map(Number)) }));',
  ],
  [
    "use(_.sortBy(rows, (a, b) => a.n - b.n));",
    "not a comparator",
    "use(Array.from(rows).sort((a, b) => a.n - b.n));",
  ],
  [
    `${RUNTIME}use(sorted(rows, { key: (r) => (r.n, r.s) }));`,
    "In the key `(r.n, r.s)` the comma is an operator that gives only `r.s`, so `r.n` has no effect on the order.",
    "[r.n, r.s]",
  ],
  [
    `${RUNTIME}use(sorted(rows, { key: py2Compare }));`,
    "`sorted` takes a key of one element",
    "cmpToKey(py2Compare)",
  ],
])("the editor mends %s", (code, message, written) => {
  const [report, ...more] = lint(code);
  expect(more).toEqual([]);
  expect(report.message).toContain(message);
  expect(withoutImport(applyFix(code, report.suggestions[0].fix))).toContain(written);
});

test.each([
  "use(Model.find().sort({ key: 1 }));",
  'use(query.sort({ key: "asc", reverse: -1 }));',
  "use(query.sort({ key }), query.filter({ open: true }).sort({ key }));",
  "use(table.sort({ key: column, reverse: true }));",
  "use(db.rows().sort({ key: (r) => r.n }));",
  "class List { sort({ key }) { return key; } }\nexport const f = (list) => list.sort({ key: (r) => r.n });",
  'const attrgetter = (name) => (a, b) => a[name] - b[name];\nuse(rows.sort(attrgetter("n")));',
  `${RUNTIME}use(sorted(rows, { key: (r) => (calls++, r.n) }), sorted(rows, { key: (r) => (log(r), r.n) }));`,
  `${RUNTIME}const fold = (text, locale) => text.toLocaleLowerCase(locale);\nuse(sorted(rows, { key: fold }));`,
  `${RUNTIME}use(sorted(rows, { key: (a, b = 1) => a - b }), sorted(rows, { key: (r) => [r.n, r.s] }));`,
  'import _ from "underscore";\nuse(_.sortBy(rows, (r, i) => r.n + i));',
  'import { sortBy } from "lodash";\nuse(sortBy(rows, [(r) => r.n, "s"]), sortBy(rows, (r) => [r.n]));',
  'import { sortBy } from "lodash";\nuse(sortBy(rows, (r) => [!r.pinned, r.lastName, r.s.toLowerCase()]));',
  'import { sortBy } from "lodash";\nexport const f = (rows: { p: string; q: string }[]) => sortBy(rows, (r) => [r.p, r.q]);',
  'import { sortBy } from "remeda";\nuse(sortBy(rows, (r) => [r.n, r.m]));',
  'import { sortBy } from "./lists";\nuse(sortBy(rows, (r) => [r.n, r.m]));',
])("nothing is wrong with %s", (code) => expect(lint(code, "sample.ts")).toEqual([]));

test("a key that becomes a tuple does not throw on the item that now counts", async () => {
  const { output } = await rewrite(program("return sorted(rows, { key: (r) => (r.rank, r.id) });"), {
    plain: true,
  });
  expect(ids(load(output).order([{ id: 1, rank: 1 }, { id: 2 }]))).toBe("21");
});

test("a remedy whose key can throw on what the source shows is not offered", () => {
  const sorting = (rows) =>
    lint(`${RUNTIME}use(sorted(${rows}, { key: (r) => (r.s.trim(), r.n) }));`)[0].suggestions;
  expect(sorting('[{ s: "a", n: 1 }, { s: "b", n: 2 }]')).toHaveLength(1);
  expect(sorting('[{ s: "a", n: 1 }, { s: null, n: 2 }]')).toBeUndefined();
});

test.each([
  ["rows: number[]", "", true],
  ["rows: readonly number[]", "", false],
  ["rows: ReadonlyArray<number>", "", false],
  ["", "const rows = Object.freeze([2, 10]);", false],
])("sorting in place is offered only for a list that may change: %s%s", (param, local, isOffered) => {
  const code = `export function f(${param}) { ${local} [...rows].sort((a, b) => a - b); return rows; }`;
  const [{ suggestions }] = lint(code, "sample.ts");
  expect(suggestions.some(({ desc }) => desc.includes("in place"))).toBe(isOffered);
});

test.each([
  ["tidy()", true],
  ["tidy(): number[]", true],
  ["tidy(): void", false],
  ["/** @returns {void} */ tidy()", false],
  ["constructor()", false],
])("returning the copy is offered only where %s may return one", (head, isOffered) => {
  const code = `export class Bag { items: number[] = []; ${head} { [...this.items].sort((a, b) => a - b); } }`;
  const [{ suggestions }] = lint(code, "sample.ts");
  expect(suggestions.some(({ desc }) => desc.startsWith("Return"))).toBe(isOffered);
});
