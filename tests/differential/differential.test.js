import { expect, test } from "vitest";
import { checkSeed } from "./check.js";

const SEEDS = 100;

test("generated comparators keep every promise, and the oracle excuses few lists", async () => {
  const results = [];
  for (let seed = 0; seed < SEEDS; seed++) results.push(await checkSeed(seed));
  const share = (some, holds) => some.filter(holds).length / some.length;
  const sum = (some, field) => some.reduce((total, result) => total + result[field], 0);
  const excusedIn = (some) => sum(some, "excused") / sum(some, "tried");
  const [sound, faulty] = [false, true].map((wanted) =>
    results.filter(({ isFaulty }) => isFaulty === wanted),
  );
  const rewrites = results.flatMap((result) => [result, result.plain ?? []].flat());

  expect(share(sound, ({ outcome }) => outcome === "ported")).toBeGreaterThan(0.5);
  expect(share(faulty, ({ isReported }) => isReported)).toBeGreaterThan(0.7);
  expect(share(faulty, ({ plain }) => plain?.outcome === "repaired")).toBeGreaterThan(0.3);
  expect(
    excusedIn(rewrites.filter(({ outcome, changesOrder }) => outcome === "ported" && !changesOrder)),
  ).toBeLessThan(0.3);
  expect(excusedIn(rewrites.filter(({ changesOrder }) => changesOrder))).toBeLessThan(0.4);
});
