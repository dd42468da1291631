// Usage: node tests/differential/run.js COUNT [FIRST_SEED] [--brief]
import { parseArgs } from "node:util";
import { checkSeed } from "./check.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { brief: { type: "boolean" } },
});
const [count = 100_000, first = 0] = positionals.map(Number);
const tally = {};
for (let seed = first; seed < first + count; seed++) {
  const [name, ...counts] = await checkSeed(seed, values.brief).then(
    ({ outcome, isFaulty, isReported, plain, tried, excused }) => [
      `${isFaulty ? "planted fault" : "none planted"}, ${isReported ? "reported, " : ""}${outcome}`,
      tried,
      excused,
      Number(plain?.outcome === "repaired"),
    ],
    (error) => {
      console.error(error.message.startsWith("seed") ? error.message : `seed ${seed}: ${error.stack}`);
      process.exitCode = 1;
      return ["FAILED", 0, 0, 0];
    },
  );
  tally[name] ??= { comparators: 0, lists: 0, excused: 0, "plain fixes": 0 };
  Object.keys(tally[name]).forEach((column, at) => (tally[name][column] += [1, ...counts][at]));
}
console.table(Object.fromEntries(Object.entries(tally).sort()));
