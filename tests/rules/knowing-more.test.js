import fc from "fast-check";
import { expect, test } from "vitest";
import { rewrite } from "../support/rewrite.js";

/** Faulty comparators, as statements over `is(row)`, a test, and `key(row)`, a number. */
const FAULTS = [
  (is, key) => `if (${is("a")}) return -1; if (${is("b")}) return 1; return ${key("a")} - ${key("b")};`,
  (is, key) => `if (${is("a")} && !${is("b")}) return -1; return ${key("a")} - ${key("b")};`,
  (is, key) => `if (${is("a")} && ${is("b")}) return ${key("a")} - ${key("b")}; return 0;`,
  (is, key) => `if (!${is("a")} || !${is("b")}) return 0; return ${key("b")} - ${key("a")};`,
  (_, key) => `return ${key("a")} > ${key("b")} ? 1 : 0;`,
  (_, key) => `return ${key("a")} < ${key("b")} ? 1 : -1;`,
  (_, key) => `if (Math.abs(${key("a")} - ${key("b")}) < 5) return 0; return ${key("a")} - ${key("b")};`,
];

/** Sound steps that may stand before a fault. */
const BRANCHES = [
  "if (a.group !== b.group) return a.group - b.group;",
  "const byCity = a.city.localeCompare(b.city); if (byCity) return byCity;",
  "if (a.level < b.level) return 1; if (a.level > b.level) return -1;",
  "if (a.isDraft !== b.isDraft) return a.isDraft ? 1 : -1;",
];

const ROW = `interface Row { isOpen: boolean; score: number; tags: string[]; group: number; city: string; level: 1 | 2 | 3; isDraft: boolean }`;

/** The two helpers: from a package, short, and too long or too odd to follow. */
const HELPERS = [
  'import { isOpen, scoreOf } from "elsewhere";',
  "const isOpen = (row) => row.isOpen, scoreOf = (row) => row.score;",
  'const isOpen = (row) => row.tags.includes("open"), scoreOf = (row) => row.score * 2 + 1;',
  `function isOpen(row) { for (let at = 0; at < 5000; at++) if (at === 4999) return row.isOpen; }
   function scoreOf(row) { class Box { value = row.score } return new Box().value; }`,
];

test("no type, earlier key or readable helper hides a fault", async () => {
  const knowledge = [fc.constantFrom(...HELPERS), fc.shuffledSubarray(BRANCHES), fc.boolean()];
  const property = fc.asyncProperty(
    fc.constantFrom(...FAULTS),
    ...knowledge,
    async (fault, helpers, branches, isTyped) => {
      const body = fault(
        (row) => `isOpen(${row})`,
        (row) => `scoreOf(${row})`,
      );
      const code = `${helpers} ${ROW}
      export const run = (rows: ${isTyped ? "Row" : "any"}[]) => rows.sort((a, b) => { ${branches.join(" ")} ${body} });`;
      const { findings } = await rewrite(code, { file: "sample.ts", report: true });
      expect(
        findings.map(({ rule }) => rule),
        code,
      ).toEqual(["py2sort/no-inconsistent-comparator"]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 80 });
});
