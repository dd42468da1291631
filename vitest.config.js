import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// Tests run the built package as Node would, so that what they check is what ships.
// With PY2SORT_DEBUG a fault of ours is thrown, where it would otherwise only leave one call alone.
const shared = {
  maxWorkers: availableParallelism(),
  server: { deps: { external: [/\/dist\//] } },
  env: { PY2SORT_DEBUG: "1" },
};

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...shared,
          name: "quick",
          include: ["tests/**/*.test.js"],
          exclude: ["tests/e2e/hosts/**"],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      {
        test: {
          ...shared,
          name: "hosts",
          include: ["tests/e2e/hosts/*.test.js"],
          globalSetup: "tests/e2e/hosts/pack.js",
          testTimeout: 300_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
