import { inspect } from "node:util";
import * as runtime from "eslint-plugin-py2sort/lib";
import { rewriteText } from "../../dist/codemods/transform/rewrite-text.js";
import { parseScript, sourceFrom } from "../../dist/rules/analysis/syntax/index.js";
import { verdictsIn } from "../../dist/rules/analysis/verdicts/index.js";
import { seeded } from "../support/random.js";
import { rowsOf } from "./data.js";
import { generate } from "./grammar.js";
import { promiseOf, signOf } from "./promise.js";
import { checkRepair } from "./repair.js";

const FILE = "sample.mjs";
const OPTIONS = { all: true, repair: true, wrap: true, types: false };

/** Lengths of lists, each with the share of its fields that is dirty. Short dirty lists are more often consistent. */
const CLEAN_LISTS = [0, 1, 2, 5, 9, 30].map((length) => [length, 0]);
const DIRTY_LISTS = [2, 2, 3, 3, 3, 4, 4, 5, 6, 8].flatMap((length) => [
  [length, 0.3],
  [length, 0.8],
]);

/** An opaque comparator that is not even consistent, so that only the very same calls give the same result. */
const outside = (x, y) =>
  x === y ? 0 : String(x).length - String(y).length || (x === 1 ? NaN : x > y ? 1 : -1);

function runnerOf(module, library = runtime) {
  const body = module
    .replace(
      /^import (\{[^}]*\}) from .*/m,
      (_, names) => `const ${names.replaceAll(" as ", ": ")} = runtime;`,
    )
    .replace("export function run", "function run");
  return new Function("runtime", `${body} return run;`)(library);
}

/** Whether the comparator, really run on the witness's samples, breaks the law that the witness names. */
function breaksLaw(compare, { law, samples }) {
  const sign = (x, y) => signOf(compare(structuredClone(samples[x]), structuredClone(samples[y])));
  try {
    if (law !== "transitive") return sign(0, samples.length - 1) !== -sign(samples.length - 1, 0);
    const [first, second, across] = [sign(0, 1), sign(1, 2), sign(0, 2)];
    return first * second >= 0 && across !== Math.sign(first + second);
  } catch {
    return false;
  }
}

function checkFindings({ module, comparator, isFaulty, mayBeUnsound }, fail) {
  const [{ diagnosis }] = verdictsIn(sourceFrom(parseScript(FILE, module), FILE, module, "py2sort"));
  // The grammar may well repeat a key, which is then dead.
  if (diagnosis.fault && diagnosis.fault.type !== "deadKey" && !isFaulty && !mayBeUnsound)
    fail("a sound comparator is called broken");
  if (diagnosis.mixedKeys.length && !module.includes("@typedef"))
    fail("a key is called mixed without evidence");
  const witness = diagnosis.fault?.witness;
  const make = witness && new Function(`return ${comparator}`)();
  if (
    witness &&
    witness.law !== "fit" &&
    ![true, false].some((isUp) => breaksLaw(make(isUp, runtime.py2Compare), witness))
  )
    fail(`the witness breaks no law: ${inspect(witness, { depth: 4 })}`);
  return diagnosis.fault !== undefined;
}

function observe(run, rows, isUp) {
  const input = [...rows];
  try {
    const result = run(input, isUp, outside);
    return `${result.map(({ id }) => id)} / ${input.map(({ id }) => id)} / ${result === input}`;
  } catch (error) {
    return error.name;
  }
}

/** Runs both versions on clean and dirty lists. Gives the number of lists that it tried, and of those that it excused. */
function checkResults(random, { module, comparator, isFaulty }, output, { outcome }, fail) {
  const [before, after] = [runnerOf(module), runnerOf(output)];
  const isCovered = outcome === "wrapped" ? () => true : promiseOf(comparator);
  const lists = [...CLEAN_LISTS, ...DIRTY_LISTS];
  let excused = 0;
  for (const [length, dirtiness] of lists) {
    const [rows, isUp] = [rowsOf(random, length, dirtiness), random.chance(0.5)];
    if ((dirtiness || isFaulty) && !isCovered(rows, isUp, outside)) excused++;
    else if (observe(before, rows, isUp) !== observe(after, rows, isUp))
      fail(`${outcome}, with another result on ${inspect(rows, { depth: 4, breakLength: 300, compact: 4 })}`);
  }
  return { tried: lists.length, excused };
}

/** Rewrites the comparator of one seed, and throws if a promise is broken. `isBrief` checks only the order. */
export async function checkSeed(seed, isBrief = false) {
  const random = seeded(seed);
  const sample = generate(random);
  const failing = (output) => (what) => {
    throw new Error(`seed ${seed}: ${what}\n${sample.module}\n${output}`);
  };
  const rewritten = async (options) => {
    const { output = sample.module, calls } = await rewriteText(FILE, sample.module, options);
    const [call, fail] = [calls.find(({ outcome }) => outcome !== "left"), failing(output)];
    if (!call && output !== sample.module) fail("a call that was left has changed");
    if (!isBrief && call && (await rewriteText(FILE, output, options)).output !== undefined)
      fail("a second run changes it");
    const lists = call?.changesOrder
      ? checkRepair(random, sample, (library) => runnerOf(output, library), fail)
      : call && checkResults(random, sample, output, call, fail);
    return {
      outcome: call?.outcome ?? "left",
      changesOrder: call?.changesOrder,
      tried: 0,
      excused: 0,
      ...lists,
    };
  };

  const result = await rewritten(OPTIONS);
  const isReported = isBrief ? undefined : checkFindings(sample, failing(""));
  const plain = result.changesOrder || isReported ? await rewritten({ ...OPTIONS, plain: true }) : undefined;
  return { ...result, plain, isFaulty: sample.isFaulty, isReported };
}
