// Usage: node tests/differential/run.js COUNT [FIRST_SEED]
import { checkSeed } from "./check.js";

const [count = 100_000, first = 0] = process.argv.slice(2).map(Number);
const tally = {};
for (let seed = first; seed < first + count; seed++) {
  const name = await checkSeed(seed).then(
    ({ outcome, isFaulty, isReported }) =>
      `${isFaulty ? "planted fault" : "none planted"}, ${isReported ? "reported, " : ""}${outcome}`,
    (error) => {
      console.error(error.message);
      process.exitCode = 1;
      return "FAILED";
    },
  );
  tally[name] = (tally[name] ?? 0) + 1;
}
console.table(Object.fromEntries(Object.entries(tally).sort()));
