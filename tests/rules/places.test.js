// Where comparators are found, and what is known of their elements with no type checker.
import { expect, test } from "vitest";
import { linter } from "../support/lint.js";
import { rewrite } from "../support/rewrite.js";

const { lint } = linter("recommended");
const messagesOf = (code) =>
  lint(code, code.includes("/**") ? "sample.mjs" : "sample.tsx").map(({ message }) => message);
const NUMBERS = "puts 10 before 9";
const DIGITS = 'puts "10" before "9"';
const VERSIONS = 'puts "1.10.0" before "1.9.0"';
const JOBS = "interface Job { rank?: number; id: number }\ndeclare const jobs: Job[];\n";
const BY_RANK = "sort((x, y) => x.rank! - y.rank!)";

test.each([
  ['import { sort } from "ramda";\nuse(sort((a, b) => a > b, rows));', "boolean"],
  ['import * as R from "ramda";\nuse(R.sort((a, b) => a.n > b.n));', "boolean"],
  ['import * as d3 from "d3";\nconst later = (a, b) => a.at > b.at;\nuse(d3.sort(rows, later));', "boolean"],
  [
    'import { sortWith } from "ramda";\nuse(sortWith([(a, b) => a.n - b.n, (a, b) => a.s > b.s], rows));',
    "boolean",
  ],
  ['const timsort = require("timsort");\ntimsort.sort(rows, (a, b) => a.n > b.n);', "boolean"],
  ["goog.array.sort(rows, function (a, b) { return a > b; });", "boolean"],
  [`import { sort } from "remeda";\n${JOBS}use(sort(jobs, (x, y) => x.rank! - y.rank!));`, "undefined"],
  [
    "export const makeComparator = (key, up) => (a, b) => (up ? a[key] - b[key] : b[key] - b[key]);",
    "with itself",
  ],
  ["export function sortBy(key) { return function (a, b) { return a[key] < b[key] ? 1 : -1; }; }", "tie"],
  ["export const by = (key) => (a, b) => (a[key] < b[key] ? 1 : -1);\nuse(rows.sort(by('n')));", "tie"],
  ["export const compareOn = (key) => (a, b) => { a[key] - b[key]; };", "does not return"],

  ["export const F = ({ ids }: { ids: number[] }) => [...ids].sort();", NUMBERS],
  ["type P = Base & { ids?: number[] };\nexport const F = ({ ids: all = [] }: P) => all.sort();", NUMBERS],
  [
    "interface B { ids: number[] }\ninterface P extends B { n: 1 }\nexport const F: React.FC<P> = ({ ids }) => ids.sort();",
    NUMBERS,
  ],
  [
    "export const F = forwardRef<Div, { ids: number[] }>((props) => { const { ids } = props; return ids.sort(); });",
    NUMBERS,
  ],
  [
    "export class F extends Component<{ ids: number[] }> { render() { return this.props.ids.sort(); } }",
    NUMBERS,
  ],
  [`${JOBS}export const F = ({ all }: { all: Job[] }) => all.${BY_RANK};`, "undefined"],
  [
    "export function F() { const [ids, setIds] = useState<number[]>([]); setIds([...ids, 1].sort()); }",
    NUMBERS,
  ],
  ["export function F() { const [ids] = React.useState([1, 2]); return ids.toSorted(); }", NUMBERS],
  ["const ids = ref<number[]>([]);\nuse(ids.value.sort());", NUMBERS],
  ["use((cache.get<number[]>('times') ?? []).sort());", NUMBERS],
  ["const byLevel = new Map<number, string>();\nuse(Array.from(byLevel.keys()).sort());", NUMBERS],
  ["export const f = (sizes: Record<string, number>) => Object.values(sizes).sort();", NUMBERS],
  ["/** @param {{ ids: number[] }} props */\nexport const F = ({ ids }) => ids.sort();", NUMBERS],
  [
    "/**\n * @param {object} props\n * @param {number[]} props.ids\n */\nexport const F = ({ ids }) => ids.sort();",
    NUMBERS,
  ],

  [
    "export function f(rows, spots) { for (const at of spots.sort().reverse()) rows.splice(at, 1); }",
    NUMBERS,
  ],
  ["export const f = (text, cuts) => cuts.sort().map((cut) => text.slice(cut));", NUMBERS],
  ["export const f = (times) => times.sort().map((time) => time.toFixed(1));", NUMBERS],
  ["export const f = (xs) => xs.sort().find((x) => x > 100);", NUMBERS],
  ["export function f(ids) { ids.sort(); return ids[ids.length - 1] + 1; }", NUMBERS],
  ["export function f(xs) { const [low, high] = xs.sort(); return high - low; }", NUMBERS],
  [
    "export function f(rows) { const hits = []; for (let i = 0; i < 20; i++) hits.push(i); return hits.sort(); }",
    NUMBERS,
  ],
  [
    "export function f(words) { const n = {}; for (const w of words) n[w] = (n[w] || 0) + 1; return Object.values(n).sort(); }",
    NUMBERS,
  ],
  [
    "export function f(words) { const n = new Map(); for (const w of words) n.set(w, (n.get(w) ?? 0) + 1); return [...n.values()].sort(); }",
    NUMBERS,
  ],
  [
    "export function f(rows) { const out = []; rows.forEach((r, i) => { if (r.ok) out.push(i); }); return out.sort(); }",
    NUMBERS,
  ],
  [
    "export function f(rows) { const out = []; for (const [i, r] of rows.entries()) out.push(i); return out.sort(); }",
    NUMBERS,
  ],
  [
    "export const f = (words) => Object.values(words.reduce((n, w) => { n[w] = (n[w] || 0) + 1; return n; }, {})).sort();",
    NUMBERS,
  ],
  [
    "export const f = (names) => names.map((n) => n.match(/^a-(\\d+\\.\\d+)/)?.[1]).filter(Boolean).sort().pop();",
    VERSIONS,
  ],
  [
    "export function f(names) { const all = []; for (const n of names) if (/^\\d+\\.\\d+$/.test(n)) all.push(n); return all.sort().pop(); }",
    VERSIONS,
  ],
  ['use(["1.9.0", "1.10.0"].sort().pop());', VERSIONS],
  [
    "export const f = (rows) => Array.from(rows, (row, i) => [row.key, i, row]).sort();",
    "arrays that hold a number",
  ],
  ["export default function byField(name) { return (a, b) => a[name] - a[name]; }", "with itself"],
  ["export const f = (ids) => ids.sort().map((id) => Number(id));", DIGITS],
  ["export const f = (picked) => Object.keys(picked).sort().map(Number);", DIGITS],
  ["export const f = (names) => names.filter((name) => /^\\d+$/.test(name)).sort();", DIGITS],
  [
    "const TAG = /^v(\\d+)\\.(\\d+)/;\nexport const f = (tags) => tags.filter((tag) => tag && TAG.test(tag)).sort().pop();",
    VERSIONS,
  ],
  [
    "export const f = (tags) => tags.filter((tag) => tag.match(/^[0-9]+(\\.[0-9]+)*$/)).sort().reverse()[0];",
    VERSIONS,
  ],
  [
    "export function f(page) { const all = page.match(/\\d+\\.\\d+\\.\\d+/g) ?? []; all.sort(); return all[all.length - 1]; }",
    VERSIONS,
  ],
  [
    'import semver from "semver";\nexport function f(tags) { const [low] = tags.filter(semver.valid).sort(); return low; }',
    VERSIONS,
  ],
  [
    "export const f = (rows) => rows.map((row, at) => [row.name, at]).sort();",
    'puts ["a", 10] before ["a", 9]',
  ],
  ["export const f = (rows) => rows.map((row) => [row.score, row]).sort();", "puts [10] before [9]"],
])("reports %s", async (code, words) => {
  expect(messagesOf(code)).toEqual([expect.stringContaining(words)]);
  // The command parses only the files that its look at the text lets through.
  const { findings } = await rewrite(code, { report: true, file: code.includes("/**") ? "a.mjs" : "a.tsx" });
  expect(findings).toHaveLength(1);
});

test.each([
  'import { sort } from "ramda";\nuse(sort((a, b) => a - b, rows), sort(rows, (row) => row.n));',
  "function sort(xs, less) { return less(xs[0], xs[1]) ? xs : xs.reverse(); }\nuse(sort(rows, (a, b) => a < b));",
  "export const compareOn = (key) => (a, b) => a[key] === b[key];",
  "export const mix = (t) => (a, b) => a * t - b;",
  "export const sortBy = (key) => (a, b) => a[key] - b[key];",
  "export const sortReducer = (key) => (state, action) => state[key] - action.step;",

  "export const F = ({ ids, n }: { ids: string[]; n: number[] }) => ids.sort();",
  "export const F = ({ ids = [1, 2] }) => ids.sort();",
  "export function F() { const [ids] = useState([]); return ids.sort(); }",
  "export const f = (sizes: Map<string, number>) => [...sizes.keys()].sort();",
  "export const f = (tags: Set<string>) => { const all = []; tags.forEach((_, tag) => all.push(tag)); return all.sort(); };",
  "export function f(rows) { const n = {}; for (const r of rows) n[r.id] = r.name + 1; return Object.keys(n).sort(); }",

  `${JOBS}const [ranked] = partition(jobs, (job) => job.rank != null);\nuse(ranked.${BY_RANK});`,
  `${JOBS}use(_.filter(jobs, "rank").${BY_RANK});`,
  `${JOBS}const { ranked } = Object.groupBy(jobs, (job) => (job.rank ? "ranked" : "rest"));\nuse((ranked as Job[]).${BY_RANK});`,
  `${JOBS}const ranked = (all: Job[]): Job[] => all.filter((job) => job.rank);\nuse(ranked(jobs).${BY_RANK});`,
  `${JOBS}const yes: Job[] = [], no: Job[] = [];\nfor (const job of jobs) (job.rank ? yes : no).push(job);\nuse(yes.${BY_RANK});`,
  `${JOBS}jobs.forEach((job) => (job.rank ??= 0));\nuse(jobs.${BY_RANK});`,
  "export const f = <T,>(rows: T[], read: (row: T) => string | number) => rows.sort((a, b) => (read(a) < read(b) ? -1 : read(a) > read(b) ? 1 : 0));",

  "export const f = (words, tints) => words.sort().map((word, at) => tints[word] + at * word.length);",
  "export const f = (names) => names.sort().map((name) => name.length).map((n) => n * 2);",
  "export const f = (sizes) => Object.entries(sizes).sort().map(([name, size]) => size * 2);",
  "export const f = (sizes) => Object.keys(sizes).sort().map((name) => sizes[name] * 2);",
  "export const f = (names) => names.map((n) => n.match(/^(\\w+)-\\d+\\.\\d+/)[1]).sort().pop();",
  'use(["1.2.0", "1.1.0"].sort().pop());',
  "export const f = (files) => files.sort().map((file) => parseInt(file));",
  "export const f = (all) => Object.keys(all).sort().map((key) => (Number.isNaN(Number(key)) ? key : 0));",
  "export function f(names) { const seen = []; names.sort().forEach((name) => { seen[name] = true; }); }",
  "export const f = (byYear) => Object.keys(byYear).sort().map(Number);",
  "export const f = (days) => days.filter((day) => /^\\d{4}\\.\\d{2}$/.test(day)).sort().pop();",
  "export const f = (tags) => tags.filter((tag) => !/\\d+\\.\\d+/.test(tag)).sort().pop();",
  "export const f = (tags) => tags.filter((tag) => /\\d+\\.\\d+/.test(tag)).sort();",
  "export const f = (tags) => tags.filter((tag) => /\\d+\\.\\d+/.test(tag.version)).map((tag) => tag.name).sort()[0];",
  "export const f = (rows) => rows.map((row) => [row.name, row]).sort();",
])("allows %s", (code) => expect(messagesOf(code)).toEqual([]));

test.each([
  ["// job.rank = 0;\n", "a comment"],
  ["use(partition(jobs, (job) => job.id > 1));\n", "a split of other elements"],
])("%s is %s, and no evidence against a missing field", (before) => {
  expect(messagesOf(`${JOBS}${before}use(jobs.${BY_RANK});`)).toHaveLength(1);
});

test.each([
  ["return xs[1] + 0.5 * (xs[2] - xs[1]);", "repaired"],
  ["return xs[1] + rest;", "repaired"],
  ['return xs[1] + ",";', "left"],
  ["return xs.join();", "left"],
])("sorted numbers in `%s` are %s", async (use, outcome) => {
  const code = `export function f(values: number[], rest) { const xs = values.slice().sort(); ${use} }`;
  expect((await rewrite(code, { file: "a.ts", plain: true })).outcomes).toEqual([outcome]);
});

test.each([
  ["{{ id: string }[]}", "", 1],
  ["{Array<Row>}", "/**\n * @typedef {object} Row\n * @property {string} id\n */", 1],
  ["{{ id: string }[]}", "export const name = (row) => (row.title = row.id);", 0],
  ["{{ id: string }[]}", 'export const BLANK = { title: "" };', 0],
  ["{{ id: string, [name: string]: string }[]}", "", 0],
  ["{({ id: string } | { title: string })[]}", "", 0],
  ["{Array<Row>}", "/**\n * @typedef {Base} Row\n * @property {string} id\n */", 0],
])("a field that %s lacks, beside `%s`, has %i reports", (type, beside, count) => {
  const sort =
    "export const f = (rows) => rows.sort((a, b) => a.title.trim().localeCompare(b.title.trim()));";
  expect(messagesOf(`${beside}\n\n/** @param ${type} rows */\n${sort}`)).toHaveLength(count);
});
