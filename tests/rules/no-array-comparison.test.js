import { importing, testRule } from "../support/rule-tester.js";

const mended = (code, from, to) => ({
  code,
  filename: "sample.ts",
  errors: [
    {
      messageId: "asText",
      suggestions: [{ messageId: "remedy", output: importing("py2Compare") + code.replace(from, to) }],
    },
  ],
});
const PARSE =
  'export function parse(text) {\n  return text.split(".").map((part) => parseInt(part, 10));\n}\n';

testRule("no-array-comparison", {
  valid: [
    '["a", "b"] < ["a", "c"];',
    "[a.x, a.y] < [b.x, b.y];",
    "const limits = [3, 2], given = [1, 2]; given[0] < limits[0] || given.length < limits.length;",
    'const version = "3.2"; version >= [3, 2].join(".");',
    "[3, 2] >= 3;",
    "version >= minVersion;",
    "count > [3, 2][at];",
  ],
  invalid: [
    {
      code: "[major, minor] /* inclusive */ >= [3, 2];",
      errors: [
        {
          message:
            "`>=` compares `[major, minor]` and `[3, 2]` as text, and not item by item, so it puts [3, 10] before [3, 2].",
          suggestions: [],
        },
      ],
    },
    mended("export const f = (a, b) => [a,b]<[3,2];", "[a,b]<[3,2]", "py2Compare([a,b], [3,2]) < 0"),
    mended("export const f = (p: number[], q: number[]) => p > q;", "p > q", "py2Compare(p, q) > 0"),
    mended(
      "export type Mark = [number, number];\nexport function f(from: Mark, to: Mark) { return from <= to; }",
      "from <= to",
      "py2Compare(from, to) <= 0",
    ),
    mended(
      `${PARSE}parse(have) < parse(need);`,
      "parse(have) < parse(need)",
      "py2Compare(parse(have), parse(need)) < 0",
    ),
    mended(
      `${PARSE}const LEAST = [3, 2], own = parse(text);\nown >= LEAST;`,
      "own >= LEAST",
      "py2Compare(own, LEAST) >= 0",
    ),
    mended(
      'export const LEAST = [3, 2];\ntext.split(".").map(Number) >= LEAST;',
      'text.split(".").map(Number) >= LEAST',
      'py2Compare(text.split(".").map(Number), LEAST) >= 0',
    ),
    mended(
      "export interface Run { at: number[] }\nexport const f = (a: Run, b: Run) => a.at < b.at;",
      "a.at < b.at",
      "py2Compare(a.at, b.at) < 0",
    ),
    mended(
      "export function f(rows) {\n  let best = [0, 0];\n  for (const r of rows) {\n    const score = [r.wins.length, r.n];\n    if (score > best) best = score;\n  }\n}",
      "score > best",
      "py2Compare(score, best) > 0",
    ),
  ],
});
