import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundleOf } from "../support/bundle.js";

test("sort with py2Key bundles to at most 6 KB, with no unused export and no generated code", () => {
  const bundle = bundleOf("sort", "py2Key");
  expect(gzipSync(bundle).length).toBeLessThanOrEqual(6 * 1024);
  expect(bundle).not.toMatch(/heappop|Collator|groupby|transitive|\beval\(|\bFunction\(/);
});

test("a program that does not sort gets no engine", () => {
  expect(bundleOf("py2Compare")).not.toContain("Int32Array");
});
