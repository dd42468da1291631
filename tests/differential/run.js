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
  const [name, dirtyLists] = await checkSeed(seed, values.brief).then(
    ({ outcome, isFaulty, isReported, dirtyLists }) => [
      `${isFaulty ? "planted fault" : "none planted"}, ${isReported ? "reported, " : ""}${outcome}`,
      dirtyLists,
    ],
    (error) => {
      console.error(error.message.startsWith("seed") ? error.message : `seed ${seed}: ${error.stack}`);
      process.exitCode = 1;
      return ["FAILED", 0];
    },
  );
  tally[name] ??= { comparators: 0, "dirty lists compared": 0 };
  tally[name].comparators++;
  tally[name]["dirty lists compared"] += dirtyLists;
}
console.table(Object.fromEntries(Object.entries(tally).sort()));
