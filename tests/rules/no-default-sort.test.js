import { importing, testRule } from "../support/rule-tester.js";

testRule("no-default-sort", {
  valid: [
    '["b", "a"].sort();',
    "rows.sort();",
    "[10, 9].sort(compare);",
    "new Float64Array([10, 9]).sort();",
  ],
  invalid: [
    {
      code: "[10, 9].toSorted(undefined);",
      errors: [
        {
          message:
            "These elements are of kind number, but with no comparator they are compared as text, which puts 10 before 9.",
          suggestions: [
            {
              messageId: "usePy2Key",
              output: `${importing("py2Key, sorted")}sorted([10, 9], { key: py2Key() });`,
            },
            { messageId: "useComparator", output: "[10, 9].toSorted((a, b) => a - b);" },
          ],
        },
      ],
    },
    {
      code: 'goog.provide("a");\n[new Date(1), new Date(0)].sort();',
      filename: "closure.js",
      errors: [
        {
          messageId: "defaultSort",
          suggestions: [
            {
              messageId: "useComparator",
              output:
                'goog.provide("a");\n[new Date(1), new Date(0)].sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));',
            },
          ],
        },
      ],
    },
    { code: "[{ id: 2 }, { id: 1 }].sort();", errors: [{ messageId: "defaultSort", suggestions: [] }] },
  ],
});
