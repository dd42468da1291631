import { describe, expect, test } from "vitest";
import { rewrite, withoutImport } from "../support/rewrite.js";

const squeezed = (code) =>
  withoutImport(code)
    .replace(/\(\s+/g, "(")
    .replace(/,\s*\)/g, ")")
    .replace(/,\s*\}/g, " }")
    .replace(/\s+/g, " ")
    .trim();
const optionsOf = async (comparator, before = "") => {
  const { output, outcomes } = await rewrite(`${before}\nrows.sort(${comparator});`);
  return { options: /[sS]ort\(rows, \{ (.*) \}\);$/.exec(squeezed(output))?.[1], outcome: outcomes.at(-1) };
};

describe("ported", () => {
  test.each([
    ["(a, b) => (a < b ? -1 : a > b ? 1 : 0)", "key: py2Key()"],
    ["(a, b) => { if (a < b) return -1; if (a > b) return 1; if (a === b) return 0; }", "key: py2Key()"],
    [
      "(a, b) => { if (a.s !== b.s) { if (a.s < b.s) return -1; if (a.s > b.s) return 1; } return a.length - b.length; }",
      "key: py2Key((row) => row.s, (row) => Number(row.length))",
    ],
    ["(a, b) => a - b", "key: py2Key(Number)"],
    ["(a, b) => a.n - b.n", "key: py2Key((row) => Number(row.n))"],
    ["(b, a) => a.v - b.v", "key: py2Key((row) => Number(row.v)), reverse: true"],
    [
      "(a, b) => b.name.length - a.name.length",
      "key: py2Key((row) => (row.name != null ? Number(row.name.length) : null)), reverse: true",
    ],
    ["(a, b) => (a.n ?? 0) - (b.n ?? 0)", "key: py2Key((row) => Number(row.n ?? 0))"],
    ["(a, b) => Math.sign(a.t.getTime() - b.t.getTime())", "key: py2Key((row) => row.t?.getTime())"],
    ["(a, b) => (a.s > b.s) - (a.s < b.s)", "key: py2Key((row) => row.s)"],
    ["(a, b) => a.localeCompare(b)", "key: py2Key(collated())"],
    [
      '(a, b) => b.s.localeCompare(a.s, "de", { numeric: true })',
      'key: py2Key(collated((row) => row.s, "de", { numeric: true })), reverse: true',
    ],
    ['new Intl.Collator("sv").compare', 'key: py2Key(collated((row) => String(row), "sv"))'],
    [
      "(a, b) => collator.compare(a.s, b.s)",
      "key: py2Key(collated((row) => String(row.s), collator))",
      "const collator = new Intl.Collator();",
    ],
    [
      "(a, b) => a.s.localeCompare(b.s) || b.t - a.t",
      "key: py2Key(collated((row) => row.s), desc((row) => Number(row.t)))",
    ],
    ["({ x: p }, { x: q }) => p - q", "key: py2Key((row) => Number(row.x))"],
    ["([, p], [, q]) => q - p", "key: py2Key(([, p]) => Number(p)), reverse: true"],
    ["(userA, userB) => userA.id - userB.id", "key: py2Key((user) => Number(user.id))"],
    [
      "function (a, b) { let d = a.x - b.x; if (!d) d = a.y - b.y; return d; }",
      "key: py2Key((row) => Number(row.x), (row) => Number(row.y))",
    ],
    ["(a, b) => { if (a.s < b.s) return -1; if (a.s > b.s) return 1; }", "key: py2Key((row) => row.s)"],
    [
      "(a, b) => order(b.s, a.s)",
      "key: py2Key((row) => row.s), reverse: true",
      "function order(x, y) { return x === y ? 0 : x < y ? -1 : 1; }",
    ],
    [
      'by("age")',
      "key: py2Key((row) => Number(row.age))",
      "const by = (field) => (a, b) => a[field] - b[field];",
    ],
    [
      "(a, b) => (a.n === b.n ? 0 : a.n == null ? 1 : b.n == null ? -1 : a.n - b.n)",
      "key: py2Key(nullsLast((row) => (row.n != null ? Number(row.n) : null)))",
    ],
    [
      "(a, b) => (!a.p && !b.p ? 0 : !a.p ? -1 : !b.p ? 1 : a.p.s.length - b.p.s.length)",
      "key: py2Key((row) => !!row.p, (row) => (row.p && row.p.s != null ? Number(row.p.s.length) : null))",
    ],
    [
      "(a, b) => (a.pinned !== b.pinned ? (a.pinned ? -1 : 1) : a.s.localeCompare(b.s))",
      "key: py2Key((row) => !row.pinned, collated((row) => row.s))",
    ],
    [
      '(a, b) => (a.t === "dir" && b.t !== "dir" ? -1 : a.t !== "dir" && b.t === "dir" ? 1 : 0)',
      'key: py2Key((row) => row.t === "dir"), reverse: true',
    ],
    [
      '(a, b) => (a === "all" ? -1 : b === "all" ? 1 : a.localeCompare(b))',
      'key: py2Key(desc((row) => row === "all"), collated())',
    ],
    [
      "(a, b) => (isUp ? a.length - b.length : b.length - a.length)",
      "key: py2Key((row) => Number(row.length)), reverse: !isUp",
      "let isUp = f();",
    ],
    [
      "(a, b) => sign * (a.length - b.length)",
      "key: py2Key((row) => Number(row.length)), reverse: sign < 0",
      "const sign = f() ? 1 : -1;",
    ],
    [
      '(a, b) => (view.order === "desc" ? -1 : 1) * (a.length - b.length)',
      'key: py2Key((row) => Number(row.length)), reverse: view?.order === "desc"',
      "let view = f();",
    ],
    [
      "(a, b) => b.length - a.length || byName(a, b)",
      "key: py2Key(desc((row) => Number(row.length)), cmpToKey(byName))",
    ],
    [
      "(a, b) => { let i = all.indexOf(a); let j = all.indexOf(b); if (i < 0) i = 99; if (j < 0) j = 99; return i - j; }",
      "key: py2Key((row) => { const i = all.indexOf(row); return i < 0 ? 99 : i; })",
    ],
    [
      "(a, b) => later(a.at, b.at)",
      "key: py2Key((row) => new Date(row.at).getTime()), reverse: true",
      'import { compareDesc as later } from "date-fns";',
    ],
    ["d3.ascending", "key: py2Key()", 'import * as d3 from "d3";'],
    [
      "(a, b) => day(a.at).diff(day(b.at))",
      "key: py2Key((row) => Number(day(row.at)))",
      'import day from "dayjs";',
    ],
    [
      "(a, b) => a.n - b.n || semver.compare(a.v, b.v)",
      "key: py2Key((row) => Number(row.n), cmpToKey((a, b) => semver.compare(a.v, b.v)))",
      'import semver from "semver";',
    ],
    [
      "(a, b) => { switch (true) { case a.s < b.s: return -1; case a.s > b.s: return 1; default: return 0; } }",
      "key: py2Key((row) => row.s)",
    ],
  ])("%s", async (comparator, options, before) => {
    expect(await optionsOf(comparator, before)).toEqual({ options, outcome: "ported" });
  });

  const dozen = Array.from({ length: 12 }, (_, at) => `k${at}`);

  test.each([
    [`(a, b) => ${dozen.map((key) => `a.${key} - b.${key}`).join(" || ")}`],
    [
      `(a, b) => { ${dozen.map((key) => `if (a.${key} !== b.${key}) return a.${key} < b.${key} ? -1 : 1;`).join(" ")} return 0; }`,
    ],

    [
      `(a, b) => { ${dozen.map((key) => `if (a.${key} == null && b.${key} != null) return 1; if (a.${key} != null && b.${key} == null) return -1; if (a.${key} != null && a.${key} !== b.${key}) return a.${key} < b.${key} ? -1 : 1;`).join(" ")} return 0; }`,
    ],
    [
      `(a, b) => { ${dozen.map((key) => `if (a.${key} && !b.${key}) return -1; if (!a.${key} && b.${key}) return 1;`).join(" ")} return 0; }`,
    ],
  ])("a dozen keys: %#", async (comparator) => {
    const { options, outcome } = await optionsOf(comparator);
    expect(outcome).toBe("ported");
    expect(options.match(/=> [^.]*row\.k\d+/g).map((part) => part.split(".")[1])).toEqual(dozen);
  });
});

describe("wrapped", () => {
  test("a scaled difference whose NaN ends it, before any key is run", async () => {
    const code = "rows.sort((a, b) => { const d = (a.n - b.n) * -1; return d !== 0 ? d : a.m - b.m; });";
    expect((await rewrite(code)).calls).toMatchObject([
      { outcome: "wrapped", reason: expect.stringContaining("only on clean data") },
    ]);
  });

  test.each([
    ["an imported comparator", "byVersion", 'import { byVersion } from "versions";'],
    [
      "a loop that `!==` ends at 1 and true",
      "(a, b) => { for (const k of keys) if (a[k] !== b[k]) return a[k] - b[k]; return 0; }",
    ],
    ["a direction on the first of two keys", "(a, b) => (isUp ? a.n - b.n : b.n - a.n) || a.m - b.m"],
    ["a function named like a library", "(a, b) => moment(a.at).diff(moment(b.at))", "const moment = f();"],
    [
      "a library's NaN that ends it",
      "(a, b) => { const d = d3.ascending(a.x, b.x); return d !== 0 ? d : a.y - b.y; }",
    ],
    ["a counter", "(a, b) => { calls++; return a - b; }"],
    ["a log", "(a, b) => { console.log(a); return a - b; }"],
    [
      "a key with a side effect",
      "(a, b) => idOf(a) - idOf(b)",
      "let next = 0; const idOf = (x) => (x.id ??= next++);",
    ],
    ["a key that mutates", "(a, b) => a.queue.shift() - b.queue.shift()"],
    ["a key that reads the clock", "(a, b) => Math.abs(a.t - Date.now()) - Math.abs(b.t - Date.now())"],
    [
      "an order of its own for mixed kinds",
      "(a, b) => (a < b ? -1 : a > b ? 1 : a === b ? 0 : String(a).localeCompare(String(b)))",
    ],
    [
      "an error for mixed kinds",
      "(a, b) => { if (a < b) return -1; if (a > b) return 1; if (a === b) return 0; throw new Error(); }",
    ],
    [
      "a tie-break for values that do not compare",
      "(a, b) => (a.x === b.x ? 0 : a.x < b.x ? -1 : a.x > b.x ? 1 : a.id - b.id)",
    ],
    ["words after numbers", "(a, b) => a - b || a.localeCompare(b)"],
    ["words after parsed numbers", "(a, b) => parseInt(a.s) - parseInt(b.s) || a.s.localeCompare(b.s)"],

    ["a difference that may be of bigints", "(a, b) => Number(a.id - b.id)"],
    ["a tie-break that `!==` keeps from 1 and true", "(a, b) => (a.x !== b.x ? a.x - b.x : a.y - b.y)"],
    [
      "a tie-break that NaN never reaches",
      "(a, b) => { const d = a.x - b.x; return d !== 0 ? d : a.y - b.y; }",
    ],
    [
      "a direction that only a type calls ±1",
      "(a, b) => sign * (a - b)",
      "/** @param {1 | -1} sign */ export const f = (sign) =>",
    ],
    ["a hidden Number", "(a, b) => a.x - b.x", "const Number = f();"],
    [
      "a helper that others share",
      "(a, b) => order(b.s, a.s)",
      "export function order(x, y) { return x === y ? 0 : x < y ? -1 : 1; }",
    ],
    [
      "a factory that others share",
      'by("age")',
      "export const by = (field) => (a, b) => a[field] - b[field];",
    ],
    ["a sum of differences", "(a, b) => a.x - b.x + (a.y - b.y)"],
    ["a factor that may be 0", "(a, b) => factor * (a.x - b.x)", "const factor = f();"],
    ["intervals", "(a, b) => (a.end < b.start ? -1 : b.end < a.start ? 1 : 0)"],
    ["its own this", "function (a, b) { return this.rank(a) - this.rank(b); }"],
    ["arguments", "function () { return arguments[0] - arguments[1]; }"],
    [
      "dates tested with !==",
      "(a, b) => (a.createdAt !== b.createdAt ? a.createdAt - b.createdAt : a.id - b.id)",
    ],
    [
      "a collation that may tie unequal strings",
      "(a, b) => (a.s !== b.s ? a.s.localeCompare(b.s) : a.id - b.id)",
    ],
    [
      "a difference of infinities tested against 0",
      "(a, b) => { const d = (a.x ?? Infinity) - (b.x ?? Infinity); return d !== 0 ? d : a.id - b.id; }",
    ],
    ["an equality test that guards a read", "(a, b) => (a.p === b.p ? 0 : a.p.x - b.p.x)"],
    ["a reassigned comparator", "compare", "let compare = (a, b) => a - b; compare = f();"],
    ["a locale that is worked out", "(a, b) => a.localeCompare(b, getLocale())"],
    ["a type checker's comment", "(a, b) =>\n// @ts-expect-error\na - b"],
    [
      "a name that means something else at the call",
      "byWeight",
      "const weights = f(); export const byWeight = (a, b) => weights[a] - weights[b]; export const g = (weights) =>",
    ],
    [
      "more keys than the budget allows",
      `(a, b) => ${Array.from({ length: 400 }, (_, at) => `a.k${at} - b.k${at}`).join(" || ")}`,
    ],
  ])("%s", async (_, comparator, before = "") => {
    const { output, outcomes } = await rewrite(`${before}\nrows.sort(${comparator});`);
    expect(outcomes).toEqual(["wrapped"]);
    expect(output).toContain(`sort(rows, { key: cmpToKey(${comparator}) });`);
  });
});

describe("repaired", () => {
  test.each([
    ["(a, b) => a > b", "key: py2Key()"],
    ["(a, b) => a.s <= b.s", "key: py2Key((row) => row.s), reverse: true"],
    ["(a, b) => (a.s > b.s ? 1 : 0)", "key: py2Key((row) => row.s)"],
    ["(a, b) => (a.s < b.s ? 0 : 1)", "key: py2Key((row) => row.s)"],
    ["(a, b) => (a.s > b.s ? 1 : -1)", "key: py2Key((row) => row.s)"],
    ["(row) => row.size", "key: py2Key((row) => row.size)", "const rows = [...all];"],
    ["Number", "key: py2Key(Number)", "const rows = [...all];"],
    ["(row) => (row.done ? 1 : -1)", "key: py2Key((row) => !!row.done)", "const rows = [...all];"],
    ["(a, b) => { a.s.localeCompare(b.s); }", "key: py2Key(collated((row) => row.s))"],
    [
      "(a, b) => (a.n == null || b.n == null ? 0 : b.n - a.n)",
      "key: py2Key(numeric((row) => row.n)), reverse: true",
    ],
    [
      "(a, b) => (a.s === undefined || b.s === undefined ? 0 : a.s < b.s ? -1 : a.s > b.s ? 1 : 0)",
      "key: py2Key((row) => row.s)",
    ],
    ["(a, b) => (a.s && b.s ? a.s.localeCompare(b.s) : 0)", "key: py2Key(collated((row) => row.s))"],
    [
      "(a, b) => a.s.toLowerCase().localeCompare(b.s.toLowerCase())",
      "key: py2Key(collated((row) => row.s?.toLowerCase()))",
      'const rows = [{ s: "x" }, { s: null }];',
    ],
    ["", "key: py2Key()", "const rows = [10, 9];"],
    ["", "key: py2Key()", "const rows = [new Date(0), new Date(1)];"],
    ["", "key: py2Key()", "const rows = [[10, 1], [9, 2]];"],
  ])("%s %s", async (comparator, options, before = "") => {
    expect(await optionsOf(comparator, before)).toEqual({ options, outcome: "repaired" });
    expect((await rewrite(`${before}\nrows.sort(${comparator});`, { repair: false })).outcomes).toEqual([
      "left",
    ]);
  });
});

describe("the text around a port", () => {
  test("a comment on a guard stays with that key", async () => {
    const { output } = await rewrite(`rows.sort((a, b) => {
      const p = a.pin, q = b.pin;
      // pinned
      if (p && !q) return -1;
      if (q && !p) {
        // mirrored
        return 1;
      }
      // by name
      return a.s.localeCompare(b.s);
    });`);
    expect(squeezed(output)).toContain("// pinned // mirrored (row) => !row.pin, // by name collated(");
  });

  test.each([
    ["// The table's helpers.\n", ""],
    ["/* The table's helpers. */\n", "// eslint-disable-next-line no-undef\n"],
    ["", "/** Sorts the rows. */\n"],
  ])("the import goes between %j and %j", async (header, own) => {
    const { output } = await rewrite(`${header}${own}export const f = () => rows.sort(byName);`);
    expect(output.split(/import .*\n\n/).map((text) => text.replace(/export.*/, ""))).toEqual([header, own]);
  });

  test("the import takes the place of a library's that is left unused", async () => {
    const { output } = await rewrite('import { ascending } from "d3";\n\nrows.sort(ascending);');
    expect(output).toBe(
      'import { py2Key, sort } from "eslint-plugin-py2sort/lib";\n\nsort(rows, { key: py2Key() });',
    );
  });

  test("a name in brackets keeps the quotes that are safe in its attribute", async () => {
    const sort = `rows.toSorted(({ 'a-b': p }, { 'a-b': q }) => p - q)`;
    const code = `<script setup>\nconst rows = f();\n</script>\n<template><i v-for="r in ${sort}" /></template>`;
    expect((await rewrite(code, { file: "a.vue" })).output).toContain("Number(row['a-b'])");
  });
});

describe("left", () => {
  test.each([
    ["rows.sort((a, b) => a.end - b.start);", "`a.end` with `b.start`"],
    ["rows.sort((a, b) => a.x - b.x || a.y - b.z);", "`a.y` with `b.z`"],
    ["rows.sort((a, b) => a.x - a.x);", "with itself"],
    ["rows.sort(() => Math.random() - 0.5);", "random"],
    ["query.sort({ a: 1 });", "function"],
    ['query.sort("-a");', "function"],
    ["query.sort(order);", "function"],
    ["query.sort(byField, direction);", "no such arguments"],
    ["pages().where(f).sort((page) => page.name);", "query"],
    ["const by = (k) => (a, b) => a[k] - b[k]; [...rows].sort(by);", "not clear"],
    ["pages.sort((page) => page.name);", "sorts by a key"],
    ["rows.sort((a, b) => (Math.abs(a.x - b.x) < 0.1 ? 0 : a.x - b.x));", "not transitive"],
    ["const ids = [10, 9]; ids.sort(); save(md5(ids));", "joined, put in text, hashed or compared"],
    [
      "const [low, high] = [10, 9].sort(); save(`${low}_${high}`);",
      "joined, put in text, hashed or compared",
    ],
    ["const run = (fn) => new Worker(`(${fn})()`); run(() => rows.sort((a, b) => a - b));", "out of reach"],
    ["const tools = { f() { rows.sort((a, b) => a - b); } }; send(tools.f.toString());", "out of reach"],
    ["/* eslint-disable */ rows.sort((a, b) => a - b); /* eslint-enable */", "eslint-disable"],
    ["rows.sort((a, b) => a - b); // eslint-disable-line sorting/prefer-sort-key", "eslint-disable"],
    ["rows.sort(...args);", "spread"],
    ["new URLSearchParams(text).sort();", "not an array"],
    [
      "class A extends B { f() { super.sort((a, b) => a - b); this.sort((a, b) => a - b); } }",
      "not an array",
    ],
    ['import * as R from "ramda"; R.sort((a, b) => a - b);', "not an array"],
    ["rows?.sort(compare);", "method call"],
    ["names.sort();", "--default-sorts"],
    ["Object.keys(o).sort();", "suits"],
    ["page.evaluate(() => rows.sort((a, b) => a - b));", "out of reach"],
    ["rows.sort((a, b) => a - b); // eslint-disable-line py2sort/prefer-sort-key", "eslint-disable"],
    ["// eslint-disable-next-line -- reviewed\nrows.sort((a, b) => a > b);", "eslint-disable"],
    ["/* eslint-disable py2sort/no-default-sort */\n[10, 9].sort();", "eslint-disable"],
    ['/* eslint py2sort/prefer-sort-key: "off" */\nrows.sort((a, b) => a - b);', "eslint-disable"],
  ])("%s", async (code, reason) => {
    const { output, calls } = await rewrite(code);
    expect(output).toBe(code);
    expect(calls[0]).toMatchObject({ outcome: "left", reason: expect.stringContaining(reason) });
  });

  test("only where a comment still holds", async () => {
    const sort = "rows.sort((a, b) => a - b);";
    const code = `/* eslint-disable */\n${sort}\n/* eslint-enable */\n${sort}\n// eslint-disable-next-line no-undef\n${sort}\n`;
    expect((await rewrite(code)).outcomes).toEqual(["left", "ported", "ported"]);
  });

  test("keys of one kind wait for --all, and default sorts for --default-sorts", async () => {
    const code = "rows.sort((a, b) => +a.n - +b.n); rows.sort();";
    expect((await rewrite(code, { all: false })).outcomes).toEqual(["left", "left"]);
    expect((await rewrite(code, { defaultSorts: true })).outcomes).toEqual(["ported", "ported"]);
  });
});
