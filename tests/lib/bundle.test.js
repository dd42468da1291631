import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundleOf } from "../support/bundle.js";

test("sort with py2Key bundles to under 8,000 bytes, with no unused export and no generated code", () => {
  const bundle = bundleOf("sort", "py2Key");
  expect(gzipSync(bundle).length).toBeLessThan(8000);
  expect(bundle).not.toMatch(/heappop|Collator|groupby|transitive|\beval\(|\bFunction\(/);
});

test("a program that does not sort gets no engine", () => {
  expect(bundleOf("py2Compare")).not.toContain("Int32Array");
});
