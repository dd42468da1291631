// Where a port stops: each comparator either gets this key, or is kept for this reason. Both must sort as before.
import { describe, expect, test } from "vitest";
import { load, rewrite, withoutImport } from "../support/rewrite.js";
import { seeded } from "../support/random.js";

const { pick } = seeded(3);
const ROWS = Array.from({ length: 30 }, (_, id) => ({
  id,
  n: pick([-1, 0, 2, 10]),
  m: pick([1, 2, 3]),
  s: pick(["a", "B", "c.d", "c.a"]),
  on: pick([true, false]),
  pair: [pick([1, 2, 10]), pick([1, 2])],
  box: { n: pick([1, 2]), s: pick(["x", "y"]) },
}));
const FIELDS = [{ name: "m", down: true }, { name: "n" }];

/** Each row has a comparator, a piece of the new text or of the reason, and any code that comes before. */
function limits(subject, rows) {
  describe(subject, () =>
    test.each(rows)("%s", async (comparator, phrase, before = "") => {
      const code = `${before}\nexport const run = (rows, isUp, fields, options) => rows.sort(${comparator});`;
      const { output, calls } = await rewrite(code);
      const { outcome, reason } = calls.at(-1);
      expect(
        outcome === "ported" ? withoutImport(output).replace(/\s+/g, " ") : `${outcome}: ${reason}`,
      ).toContain(phrase);
      for (const isUp of [true, false]) {
        const [old, now] = [code, output].map((text) =>
          load(text).run([...ROWS], isUp, FIELDS, { up: isUp, locale: "en" }),
        );
        expect(now).toEqual(old);
      }
    }),
  );
}

const KEPT = "wrapped";
const BY_N = "(row) => Number(row.n)";
const less = (key) => `(a, b) => (${key("a")} < ${key("b")} ? -1 : ${key("a")} > ${key("b")} ? 1 : 0)`;

limits("local functions", [
  ["(a, b) => { const size = (x) => x.n; return size(a) - size(b); }", "Number(row.n)"],
  ["(a, b) => { const size = function (x) { return x.n; }; return size(a) - size(b); }", "Number(row.n)"],
  [
    "(a, b) => { const size = (x) => { const { n } = x; return n; }; return size(a) - size(b); }",
    "calls its local function",
  ],
  ["(a, b) => { const size = ({ n }) => n; return size(a) - size(b); }", "calls its local function"],
  [
    "(a, b) => { const twice = (x) => x + x; return twice(a.n * 2) - twice(b.n * 2); }",
    "calls its local function",
  ],
  ["(a, b) => { const { abs } = Math; return abs(a.n) - abs(b.n); }", "detached method"],
  ["(a, b) => { const x = [a.n], y = [b.n]; x.push(1); return x[0] - y[0]; }", KEPT],
  ["(a, b) => { let k = 1; const f = () => k; k = 2; return a.n * f() - b.n * f(); }", KEPT],
  ["function by(a, b) { return arguments[0].n - arguments[1].n; }", "uses `arguments`"],
  ["(a, b, extra = 0) => a.n - b.n", BY_N],
  ["(a, b, extra) => (extra ?? a.n - b.n)", "more than two arguments"],
  ["({ n: x = 0 }, { n: y = 0 }) => x - y", "row.n === undefined ? 0 : row.n"],
  [
    "(a, b) => { let x = a.n, y = b.n; if (x < 0) x = 9; else x = 1; if (y < 0) y = 9; else y = 1; return x - y; }",
    "row.n < 0 ? 9 : 1",
  ],
]);

limits("scales and signs", [
  ["(a, b) => (a.n - b.n) / 2", BY_N],
  ["(a, b) => (a.n - b.n) / -2", "reverse: true"],
  ["(a, b) => (a.n - b.n) / options.locale.length", KEPT],
  ["(a, b) => +(a.n - b.n)", BY_N],
  ["(a, b) => (a.n - b.n) * (isUp ? 1 : -1)", "reverse: !isUp"],
  ["(a, b) => (a.n - b.n) * sign", "±1", "const sign = Date.now() ? 1 : 0;"],
  [
    "(a, b) => signOf(isUp) * (a.n - b.n)",
    KEPT,
    "function signOf(up) { switch (up) { case true: return 1; default: return -1; } }",
  ],
  ["(a, b) => (a.on === b.on ? null : a.on ? -1 : 1) ?? a.n - b.n", "!row.on"],
]);

limits("factories", [
  ['by("n")', BY_N, "const by = (field) => (a, b) => a[field] - b[field];"],
  ["by(!isUp)", "reverse:", "const by = (down) => (a, b) => (down ? b.n - a.n : a.n - b.n);"],
  ["by(options.up)", KEPT, "const by = (down) => (a, b) => (down ? b.n - a.n : a.n - b.n);"],
  [
    "by(flag)",
    KEPT,
    "let flag = true; flag = !flag; const by = (down) => (a, b) => (down ? b.n - a.n : a.n - b.n);",
  ],
  [
    "by(flag)",
    "py2Key",
    "const flag = Date.now() > 0; const by = (down) => (a, b) => (down ? b.n - a.n : a.n - b.n);",
  ],
  ["by((row) => row.n)", "row.n", "const by = (key) => (a, b) => key(a) - key(b);"],
]);

const each = (head, body) => `(a, b) => { for (${head}) { ${body} } return 0; }`;
const BY_NAME = "const d = a[name] - b[name]; if (d) return d;";
limits("loops over fields", [
  [each('const name of ["m", "n"]', BY_NAME), `(row) => Number(row.m), ${BY_N}`],
  [each("const name of NAMES", BY_NAME), `(row) => Number(row.m), ${BY_N}`, 'const NAMES = ["m", "n"];'],
  [
    each("const { name } of SPECS", BY_NAME),
    `(row) => Number(row.m), ${BY_N}`,
    'const SPECS = [{ name: "m", at: -1 }, { name: "n", at: 1 }];',
  ],
  [
    each("const name of NAMES", BY_NAME),
    "(name) => (row) => Number(row[name])",
    'export const NAMES = ["m", "n"];',
  ],
  [
    each("const name of NAMES", BY_NAME),
    "(name) => (row) => Number(row[name])",
    'const NAMES = ["m"]; NAMES.push("n");',
  ],
  [
    each("const name of NAMES", BY_NAME),
    "(name) => (row) => Number(row[name])",
    'const first = "m", NAMES = [first, "n"];',
  ],
  [
    each("let i = 0; i < NAMES.length; i++", `const name = NAMES[i]; ${BY_NAME}`),
    BY_N,
    'const NAMES = ["m", "n"];',
  ],
  [each('const { name = "n" } of fields', BY_NAME), "Array.from(fields"],
  [each("const { name = options.locale } of fields", BY_NAME), "has a loop"],
  [each("const { name } of fields", "var seen; if (seen) continue; seen = true; " + BY_NAME), "has a loop"],
  [
    each("let i = 0; i < fields.length; i += 1", `const { name } = fields[i]; ${BY_NAME}`),
    "Array.from(fields",
  ],
  [each("let i = 0; i < fields.length; i += 2", `const { name } = fields[i]; ${BY_NAME}`), "has a loop"],
  [each("let i = 1; i < fields.length; i++", `const { name } = fields[i]; ${BY_NAME}`), "has a loop"],
  [each("let i = 0; ; i++", `if (!fields[i]) break; const { name } = fields[i]; ${BY_NAME}`), "has a loop"],
  [
    each("let i = 0; i < Math.min(2, 5); i++", "const d = a.pair[i] - b.pair[i]; if (d) return d;"),
    "row.pair[1]",
  ],
  [
    each("let i = 0; i < Math.max(1, 2); i++", "const d = a.pair[i] - b.pair[i]; if (d) return d;"),
    "row.pair[1]",
  ],
  [
    "(a, b) => { let i = 0; while (i < 2) { const d = a.pair[i] - b.pair[i]; if (d) return d; i++; } return 0; }",
    "row.pair[1]",
  ],
  [
    "(a, b) => { let d = 0; for (const { name } of fields) d ||= a[name] - b[name]; return d; }",
    "Array.from(fields",
  ],
  [
    "(a, b) => { let d = 0; for (const { name } of fields) { d = a[name] - b[name]; if (d) break; } return d; }",
    "Array.from(fields",
  ],
  [
    "(a, b) => { let d = 0; for (const { name } of fields) if (!d) d = a[name] - b[name]; return d; }",
    "Array.from(fields",
  ],
  [
    "(a, b) => { let d = 0; for (const { name } of fields) { d = d * 100 + a[name] - b[name]; } return d; }",
    KEPT,
  ],
]);

const items = (list, tail = "x.length - y.length") =>
  `(a, b) => { const x = ${list("a")}, y = ${list("b")}; for (let i = 0; i < Math.min(x.length, y.length); i++) { if (x[i] < y[i]) return -1; if (x[i] > y[i]) return 1; } return ${tail}; }`;
limits("loops over items", [
  [items((e) => `${e}.s.split(".")`), '(row) => row.s?.split(".")'],
  [items((e) => `${e}.s.split(".").slice(1)`), '(row) => row.s?.split(".").slice(1)'],
  [items((e) => `Object.values(${e}.box)`), "(row) => Object.values(row.box)"],
  [items((e) => `${e}.pair.slice(0)`), "Array.from("],
  [items((e) => `${e}.pair`, "y.length - x.length"), KEPT],
  [items((e) => `${e}.pair`, "0"), "left: the comparator is not transitive"],
]);

limits("links that may be missing", [
  [less((e) => `${e}.box.s`), "row.box?.s"],
  [less((e) => `(${e}.box || {}).s`), "(row.box || {}).s"],
  [less((e) => `(${e}.on ? "x" : "yy").length`), '"yy").length'],
  [less((e) => `(${e}.on ? ${e}.s : "yy").length`), '"yy")?.length'],
  [less((e) => `String(${e}.s).length`), "String(row.s).length"],
  [less((e) => `${e}.s.match(/./)[0]`), "?.[0]"],
  [less((e) => `(${e}.box !== undefined ? ${e}.box.n : 0)`), "row.box.n : 0"],
  [less((e) => `(typeof ${e}.s === "string" ? ${e}.s.length : 0)`), "row.s.length : 0"],
  [less((e) => `(${e}.on ? ${e}.box.n : 0)`), "row.box?.n : 0"],
  [less((e) => `\`\${${e}.s}-\${${e}.m}\``), "`${row.s}-${row.m}`"],
  ["(a, b) => a.box.n + a.box.n - (b.box.n + b.box.n)", "(row.box != null ? "],
]);

const byFlag = (flag) => `(a, b) => (${flag} ? a.n - b.n : b.n - a.n)`;
limits("options, which a key reads at once", [
  [byFlag("options.up"), "!options?.up"],
  [byFlag("SETTINGS.up"), "!SETTINGS.up", "const SETTINGS = { up: true };"],
  [byFlag("isRising()"), "even when there is nothing to compare", "const isRising = () => Date.length > 0;"],
  [byFlag('"up" in options'), "even when there is nothing to compare"],
  [
    byFlag("settings.up"),
    "even when there is nothing to compare",
    "const settings = { get up() { return true; } };",
  ],
  [byFlag("`${isUp}` === 'true'"), "reverse:"],
  [byFlag("`${options.up}` === 'true'"), "even when there is nothing to compare"],
]);

limits("effects", [
  ["(a, b) => { const t = {}; t.x = a.n; return t.x - b.n; }", KEPT],
  ["(a, b) => { [last] = [a]; return a.n - b.n; }", "side effect", "let last;"],
  ["(a, b) => { let x, y; [x, y] = [a.n, b.n]; return x - y; }", BY_N],
  ["(a, b) => [...a.pair].reverse()[0] - [...b.pair].reverse()[0]", "py2Key"],
  ["(a, b) => Number(WORD.test(a.s)) - Number(WORD.test(b.s))", "py2Key", "const WORD = /a/;"],
  ["(a, b) => (WORD.test('') ? 0 : a.n - b.n)", "side effect", "const WORD = /a/g;"],
  ["(a, b) => new Date(a.n) - new Date(b.n)", "py2Key"],
  ["(a, b) => (new Date() ? a.n - b.n : 0)", "side effect"],
  ["(a, b) => { delete a.none; return a.n - b.n; }", "side effect"],
]);

limits("helpers in objects and classes", [
  ["(a, b) => by.n(a, b)", BY_N, "const by = { n: (a, b) => a.n - b.n };"],
  ["(a, b) => by.n(a, b)", KEPT, "export const by = { n: (a, b) => a.n - b.n };"],
  ["(a, b) => by.n(a, b)", KEPT, "const by = { n: (a, b) => a.n - b.n }; Object.assign(by, {});"],
  ["(a, b) => by.n(a, b)", KEPT, "const by = { n: (a, b) => a.n - b.n }; by.n = (a, b) => b.n - a.n;"],
  ["(a, b) => by.n(a, b)", KEPT, "const by = { n: (a, b) => a.n - b.n, ...{ n: (a, b) => b.n - a.n } };"],
  ["(a, b) => outer(a, b)", BY_N, "const inner = (a, b) => a.n - b.n; const outer = (a, b) => inner(a, b);"],
  [
    "(a, b) => outer(a, b)",
    KEPT,
    "export const inner = (a, b) => a.n - b.n; const outer = (a, b) => inner(a, b);",
  ],
]);

describe("in a class", () => {
  const outcomeOf = async (members, head = "class List") =>
    (await rewrite(`${head} { ${members} }\nuse(List);`, { file: "sample.ts" })).calls.at(-1);
  const SORT = "run(rows) { return rows.sort((a, b) => this.NAME(a, b)); }";

  test.each([
    ["#by(a, b) { return a.n - b.n; }", "#by", "class List", "ported"],
    ["private by(a, b) { return a.n - b.n; }", "by", "class List", "ported"],
    ["private by(a, b) { return a.n - b.n; }", "by", "export class List", "wrapped"],
    ["by(a, b) { return a.n - b.n; }", "by", "class List", "wrapped"],
    ["#by(a, b) { return a.n - b.n; } other() { return this.#by(x, y); }", "#by", "class List", "wrapped"],
  ])("%s, called as %s in %s, is %s", async (member, name, head, outcome) =>
    expect(await outcomeOf(`${member} ${SORT.replace("NAME", name)}`, head)).toMatchObject({ outcome }),
  );

  test.each([
    [
      'run(rows) { this.way = "up"; return rows.sort((a, b) => (this.way === "down" ? b.n - a.n : a.n - b.n)); }',
      "wrapped",
    ],
    ['run(rows) { return rows.sort((a, b) => (this.way === "down" ? b.n - a.n : a.n - b.n)); }', "ported"],
    ["all = rows.sort((a, b) => (this.up ? a.n - b.n : b.n - a.n));", "wrapped"],
    [
      "run(rows) { let up; each(() => (up = true)); return rows.sort((a, b) => (up ? a.n - b.n : b.n - a.n)); }",
      "wrapped",
    ],
    [
      'run(rows, way) { way = "up"; return rows.sort((a, b) => (way === "down" ? b.n - a.n : a.n - b.n)); }',
      "wrapped",
    ],
    [
      'run(rows, way) { log(way); return rows.sort((a, b) => (way === "down" ? b.n - a.n : a.n - b.n)); }',
      "ported",
    ],
    [
      "run(rows) { return rows.sort((a, b) => (a === undefined ? 1 : b === undefined ? -1 : a - b)); }",
      "wrapped",
    ],
    ['run(rows) { return rows.sort((a, b) => (typeof a === "undefined" ? 1 : a - b)); }', "wrapped"],
  ])("the compiler's narrowing leaves %s %s", async (members, outcome) =>
    expect(await outcomeOf(members)).toMatchObject({ outcome }),
  );
});

test.each([
  [
    "const up = true;\nfunction f(rows) { return rows.sort((a, b) => (up ? a.n - b.n : b.n - a.n)); }\nf([]);",
    "ported",
  ],
  [
    "f([]);\nconst up = true;\nfunction f(rows) { return rows.sort((a, b) => (up ? a.n - b.n : b.n - a.n)); }",
    "wrapped",
  ],
  [
    "const up = true;\nfunction f(rows) { if (rows.inner) f(rows.inner); return rows.sort((a, b) => (up ? a.n - b.n : b.n - a.n)); }\nexport { f };",
    "ported",
  ],
])("an option is read early only if it is set by then: %s", async (code, outcome) =>
  expect((await rewrite(code)).outcomes).toEqual([outcome]),
);

test.each([
  ["1", true],
  ["-1", true],
  ["[1, { at: 2 }]", true],
  ["{ n: [1] }", true],
  ["new Map()", false],
  ["load()", false],
  ["[load()]", false],
  ["{ n: load() }", false],
  ["{ [load()]: 1 }", false],
  ["-load()", false],
])("a constant of %s that only the comparator read is removed: %s", async (value, isRemoved) => {
  const { output } = await rewrite(
    `const unused = ${value};\nexport const f = (rows) => rows.sort((a, b) => { const copy = unused; return a.n - b.n; });`,
  );
  expect(!output.includes("const unused")).toBe(isRemoved);
});
