import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// Tests run the built package as Node would, so that what they check is what ships.
// With PY2SORT_DEBUG a fault of ours is thrown, where it would otherwise only leave one call alone.
const shared = {
  maxWorkers: availableParallelism(),
  setupFiles: "tests/support/clean-up.js",
  server: { deps: { external: [/\/dist\//] } },
  env: { PY2SORT_DEBUG: "1" },
};

const quick = { ...shared, testTimeout: 120_000, hookTimeout: 120_000 };
const RUNTIME = ["tests/{lib,oracle}/*.test.js"];

export default defineConfig({
  test: {
    projects: [
      // These register types and change globals, so each file has a process of its own.
      { test: { ...quick, name: "quick-runtime", include: RUNTIME } },
      // The others share one, and so load the compiler and ESLint once.
      {
        test: {
          ...quick,
          name: "quick-tools",
          isolate: false,
          include: ["tests/**/*.test.js"],
          exclude: [...RUNTIME, "tests/e2e/hosts/**"],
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
