import * as runtime from "eslint-plugin-py2sort/lib";
import { parse } from "../../dist/codemods/transform/parse.js";
import { rewriteText } from "../../dist/codemods/transform/rewrite-text.js";
import { verdictsIn } from "../../dist/rules/analysis/verdicts/index.js";
import { sourcesByTree } from "../../dist/rules/analysis/syntax/index.js";
import { seeded } from "../support/random.js";
import { FIELDS, generate } from "./grammar.js";

const OPTIONS = { all: true, repair: true, types: false };

/** An opaque comparator that is not even consistent, so that only the very same calls give the same result. */
const outside = (x, y) =>
  x === y ? 0 : String(x).length - String(y).length || (x === 1 ? NaN : x > y ? 1 : -1);

function runnerOf(module) {
  const body = module
    .replace(/^import (\{.*\}) from .*/m, (_, names) => `const ${names.replaceAll(" as ", ": ")} = runtime;`)
    .replace("export ", "return ");
  return new Function("runtime", body)(runtime);
}

const rowOf = (random, id) => ({
  id,
  ...Object.fromEntries(Object.entries(FIELDS).map(([name, make]) => [name, make(random)])),
});

function rowsOf(random, length) {
  // Most rows are near copies of a few, so that the later keys get their turn.
  const models = Array.from({ length: 3 }, () => rowOf(random));
  return Array.from({ length }, (_, id) => {
    const [fresh, model] = [rowOf(random, id), random.pick(models)];
    for (const name of Object.keys(FIELDS))
      if (random.chance(0.6)) fresh[name] = structuredClone(model[name]);
    return fresh;
  });
}

const signOf = (answer) => Math.sign(answer) || 0;

/** Whether there are rows with the witness's values on which the comparator answers as the witness says. */
function isRealWitness(random, compare, { law, elements, signs }) {
  const calls = {
    reflexive: [[0, 0]],
    antisymmetric: [
      [0, 1],
      [1, 0],
    ],
    transitive: [
      [0, 1],
      [1, 2],
      [0, 2],
    ],
  }[law];
  const isBroken = {
    reflexive: signs[0] !== 0,
    antisymmetric: signs[0] !== -signs[1],
    transitive: signs[0] <= 0 && signs[1] <= 0 && signs[2] > 0,
  }[law];
  const candidates = [rowsOf(random, 60), rowsOf(random, 60), rowsOf(random, 60)];
  for (let attempt = 0; attempt < 4000 && isBroken; attempt++) {
    const base = rowOf(random);
    const rows = elements.map((element, at) => {
      const row = structuredClone(
        attempt % 2
          ? base
          : {
              ...base,
              ...Object.fromEntries(
                Object.entries(random.pick(candidates[at])).filter(() => random.chance(0.4)),
              ),
            },
      );
      // A plain field is set as the witness gives it. The rest is left to the search.
      for (const [term, value] of element) {
        const field = /^a\.(\w+)$/.exec(term)?.[1];
        if (field && attempt % 3) row[field] = value;
      }
      return row;
    });
    try {
      if (
        calls.every(
          ([x, y], at) =>
            signOf(compare(rows[x], law === "reflexive" ? structuredClone(rows[y]) : rows[y])) === signs[at],
        )
      )
        return true;
    } catch {
      // These rows lack something that the comparator reads.
    }
  }
  return false;
}

/** Rewrites the comparator of one seed and runs both versions. Throws if a promise is broken; gives the outcome. */
export async function checkSeed(seed) {
  const random = seeded(seed);
  const { module, comparator, isFaulty, mayBeUnsound } = generate(random);
  const { output = module, calls } = await rewriteText("sample.mjs", module, OPTIONS);
  const fail = (what) => {
    throw new Error(`seed ${seed}: ${what}\n${module}\n${output}`);
  };

  const source = {
    ...(await parse("sample.mjs", module, false)),
    text: module,
    filename: "sample.mjs",
    importFrom: "py2sort",
  };
  sourcesByTree.set(source.ast, source);
  const [{ diagnosis }] = verdictsIn(source);
  const [{ outcome }] = calls;
  if (diagnosis.fault && !isFaulty && !mayBeUnsound) fail("a sound comparator is called broken");
  if (diagnosis.mixedKeys.length) fail("a key is called mixed without evidence");
  const witness = diagnosis.fault?.witness;
  if (
    witness &&
    !isRealWitness(random, new Function(`return ${comparator}`)()(true, outside), witness) &&
    !isRealWitness(random, new Function(`return ${comparator}`)()(false, outside), witness)
  ) {
    fail(
      `the witness breaks no law: ${witness.law} ${JSON.stringify(witness.elements.map((element) => [...element]))} ${witness.signs}`,
    );
  }
  if (outcome === "left" && output !== module) fail("a call that was left has changed");
  if ((await rewriteText("sample.mjs", output, OPTIONS)).output !== undefined)
    fail("a second run changes it");

  const [before, after] = [runnerOf(module), runnerOf(output)];
  for (const length of [0, 1, 2, 5, 9, 20, 45, 90]) {
    const rows = rowsOf(random, length);
    const isUp = random.chance(0.5);
    const observe = (run, input) => {
      const result = run(input, isUp, outside);
      return `${result.map(({ id }) => id)} / ${input.map(({ id }) => id)} / ${result === input}`;
    };
    if (outcome !== "repaired") {
      if (observe(before, [...rows]) !== observe(after, [...rows]))
        fail(`${outcome}, with another result on ${JSON.stringify(rows)}`);
      continue;
    }
    // A repair is an order, so sorting again moves nothing.
    const once = after([...rows], isUp, outside);
    if (!output.includes("cmpToKey") && after([...once], isUp, outside).some((row, at) => row !== once[at]))
      fail("the repair is no order");
  }
  return { outcome, isFaulty, isReported: diagnosis.fault !== undefined };
}
