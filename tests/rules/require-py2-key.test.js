import { importing, testRule } from "../support/rule-tester.js";

const NAMES = "attrgetter, min, nsmallest, py2Key, sort, sorted";
const START = `${importing(NAMES)}const rows = [{ id: 1, n: 1 }, { id: 2, n: null }], key = (row) => row.n;\n`;
const fixes = (code, output) => ({
  code: START + code,
  output: START + output,
  errors: [{ messageId: "mixedKey" }],
});

testRule("require-py2-key", {
  valid: [
    'const sorted = f; sorted([0, "one"]);',
    ...[
      "sorted([1, 2.5, true, 3n, undefined]);",
      "sorted(unknown);",
      "sorted(rows, { key: (row) => row.id });",
      "sorted(rows, { key: py2Key(key) });",
      "sorted(rows, { key: (row) => row.n ?? 0 });",
      "sorted(rows, { key: (row) => [row.id, py2Key()(row.n)] });",
      "sorted(rows.filter((row) => row.n !== null), { key });",
      'sorted([0, "one"], options);',
    ].map((code) => START + code),
  ],
  invalid: [
    fixes('sorted(([0, "one"]),);', 'sorted(([0, "one"]), { key: py2Key() },);'),
    fixes("sort([0, null], { reverse: true });", "sort([0, null], { key: py2Key(), reverse: true });"),
    fixes("min(rows, { key });", "min(rows, { key: py2Key(key) });"),
    fixes(
      "nsmallest(1, rows, { key: (row) => [row.id, row.n] });",
      "nsmallest(1, rows, { key: py2Key((row) => [row.id, row.n]) });",
    ),
    fixes('sorted(rows, { key: attrgetter("n") });', 'sorted(rows, { key: py2Key(attrgetter("n")) });'),
    {
      code: 'const { max: largest } = require("py2sort");\nlargest([0, "one"]);',
      output: 'const { max: largest, py2Key } = require("py2sort");\nlargest([0, "one"], { key: py2Key() });',
      errors: [
        {
          message:
            "The key `item` may be number or string, on which `max` throws a TypeError. `py2Key` orders them, with missing values first.",
        },
      ],
    },
  ],
});
