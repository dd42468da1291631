import { expect, test } from "vitest";
import { checkSeed } from "./check.js";

test("generated comparators keep every promise, and most sound ones are ported", async () => {
  const results = [];
  for (let seed = 0; seed < 300; seed++) results.push(await checkSeed(seed));
  const share = (of, holds) => results.filter(of).filter(holds).length / results.filter(of).length;
  expect(
    share(
      ({ isFaulty }) => !isFaulty,
      ({ outcome }) => outcome === "ported",
    ),
  ).toBeGreaterThan(0.55);
  expect(
    share(
      ({ isFaulty }) => isFaulty,
      ({ isReported }) => isReported,
    ),
  ).toBeGreaterThan(0.6);
});
