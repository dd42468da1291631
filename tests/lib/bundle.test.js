import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundleOf } from "../support/bundle.js";

test.each(["sort", "sorted"])(
  "%s with py2Key bundles to under 8,500 bytes, with no unused export and no generated code",
  (name) => {
    const bundle = bundleOf(name, "py2Key");
    expect(gzipSync(bundle).length).toBeLessThan(8500);
    expect(bundle).toContain("Int32Array");
    expect(bundle).not.toMatch(
      /heap|bisect|insort|merge|casefold|Collator|groupby|transitive|\beval\(|\bFunction\(/,
    );
  },
);

test.each([
  [["py2Compare"]],
  [["keyToCmp", "py2Key", "desc", "nullsLast", "numeric", "collated", "cmpToKey"]],
])("a program with only %j gets no engine", (names) => {
  expect(bundleOf(...names)).not.toMatch(/Int32Array|Float64Array/);
});
