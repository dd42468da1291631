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
