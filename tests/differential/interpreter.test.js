import { expect, test } from "vitest";
import { Answers, Sample, Unknowns } from "../../dist/rules/analysis/interpreter/index.js";
import { parseScript, sourceFrom } from "../../dist/rules/analysis/syntax/index.js";
import { verdictsIn } from "../../dist/rules/analysis/verdicts/index.js";
import { seeded } from "../support/random.js";
import { evaluate } from "../support/rewrite.js";
import { generateProgram } from "./programs.js";

const COUNT = 800;

/** What the interpreter makes of a function that reads nothing from outside. */
function interpret(program) {
  const code = `[].sort((a, b) => 0); (${program});`;
  const source = sourceFrom(parseScript("sample.mjs", code), "sample.mjs", code);
  const comparator = source.ast.body[1].expression;
  const unknowns = new Unknowns({ ...verdictsIn(source)[0].diagnosis.subject, comparator }, () => {});
  return new Answers(new Sample(unknowns, (_, place) => place), comparator).of(0, 1);
}

test("the interpreter does what the engine does, and follows nearly all generated code", () => {
  let followed = 0;
  for (let seed = 0; seed < COUNT; seed++) {
    const program = generateProgram(seeded(seed));
    const answer = interpret(program);
    if (answer && ++followed) expect(answer.value?.raw, `seed ${seed}: ${program}`).toBe(evaluate(program)());
  }
  expect(followed / COUNT).toBeGreaterThan(0.95);
});

test.each([
  "const seen = {}; seen.x = 2; seen['y'] = seen.x + 1; return seen.y;",
  "const list = [1]; list[1] = 5; list[0]++; return list[0] + list[1] + list.length;",
  "const early = late; var late = 2; var late; return `${early} ${late}`;",
  "function twice(x) { return 2 * x; } return twice.call(null, 3) + twice.bind(null)(4);",
  "const row = { x: 1 }; return `${'x' in row} ${'y' in row} ${0 in [7]}`;",
  "return `${[] instanceof Array} ${[] instanceof Date} ${new Date(0) instanceof Date} ${new Date(0) instanceof Array}`;",
  "let text = ''; for (const letter of 'abc') text = letter + text; const [first] = 'xy'; return text + first;",
  "return [...new Set([2, 2, 1])].join() + [...new Map([[1, 2]])][0][1];",
  "return 'a1b22'.replace(/\\d+/g, '#') + /b/y.test('ab') + /a/y.test('ab') + 'a1b2'.match(/\\d/g).length;",
  "return /(?<year>\\d{4})/.exec('in 2020').groups.year;",
  "return '7'.padStart(3, '0') + 'ab'.repeat(2) + [3, 1, 2].sort((x, y) => x - y).join() + [[1], [2]].flat().length;",
  "return `${[1] == 1} ${[1] == [1]} ${null == undefined} ${new Date(1) > new Date(0)} ${[2] - [1]}`;",
  "return JSON.parse('[4]')[0] + JSON.stringify('a') + new RegExp('^a', 'i').test('Ab');",
  "const [x = 1, y = 2] = [undefined, null]; const { z = 3 } = {}; return `${x} ${y} ${z}`;",
  "let x = null, y = 0; x ??= 2; y ||= 3; y &&= y + x; return y;",
  "return Math.PI > 3 && Number.MAX_SAFE_INTEGER + Math.min(1, 2);",
  "const none = null; return `${none?.x.y} ${none?.()} ${[4]?.[0]} ${'a'?.toUpperCase()}`;",
  "try { null.x; } catch { return 'caught'; }",
])("the interpreter does what the engine does with %s", (body) => {
  const program = `() => { ${body} }`;
  expect(interpret(program).value.raw).toBe(evaluate(program)());
});

test.each([
  "return 'a'.repeat(1e9).length;",
  "const list = []; list[1e9] = 1; return list.length;",
  "const list = [1]; list.length = 0; return 1;",
  "return /(?=a)/.test('a');",
])("it gives up on what could take long: %s", (body) =>
  expect(interpret(`() => { ${body} }`)).toBeUndefined(),
);
