// A rewrite that adds a type error is taken back. The runtime is installed in none of these projects.
import { expect, test } from "vitest";
import { project, STRICT } from "../support/project.js";
import { rewrite } from "../support/rewrite.js";

/** Declarations of the runtime under which sound rewrites fail: a key may not read `secret`. */
const RUNTIME = `export function sort<T>(rows: T[], options: { key: (row: T) => unknown }): T[];
export function sorted<T>(rows: T[], options: { key: (row: T) => unknown }): readonly T[];
export function py2Key<T>(read: (row: Omit<T, "secret">) => unknown): (row: T) => unknown;
export function cmpToKey<T>(compare: (a: T, b: T) => number): (row: T) => unknown;`;
const paths = { "eslint-plugin-py2sort/lib": ["./runtime.d.ts"] };
const ROWS = "export const rows = [{ n: 1, secret: 2 }];\n";
const SOUND = "rows.sort((a, b) => a.n - b.n);\n";
const SECRET = "rows.sort((a, b) => a.secret - b.secret);\n";
/** Neither its port nor its wrap compiles, and the error is on another line. */
const PUSHED = "const copy = rows.toSorted((a, b) => a.n - b.n);\ncopy.push(rows[0]);\n";

function rewritten(files, compilerOptions, options) {
  const tsconfig = { compilerOptions: { ...STRICT, ...compilerOptions } };
  const folder = project({ ...files, "tsconfig.json": tsconfig }, { isLinked: false });
  const [[name, text]] = Object.entries(files);
  return rewrite(text, { file: folder.path(name), types: true, ...options });
}

const picky = (name, text, compilerOptions, options) =>
  rewritten({ [name]: text, "runtime.d.ts": RUNTIME }, { paths, ...compilerOptions }, options);

test("a port that does not compile is wrapped, with the compiler's message, and the others stay", async () => {
  const { calls, output } = await picky("a.ts", ROWS + SOUND + SECRET + SOUND);
  expect(calls).toMatchObject([
    { outcome: "ported" },
    { outcome: "wrapped", reason: expect.stringContaining("Property 'secret' does not exist") },
    { outcome: "ported" },
  ]);
  expect(output).toContain("cmpToKey((a, b) => a.secret - b.secret)");
});

test("it is left where wrapping is off", async () => {
  const { outcomes, output } = await picky("a.ts", ROWS + SECRET, {}, { wrap: false });
  expect([outcomes, output]).toEqual([["left"], ROWS + SECRET]);
});

test("an error elsewhere is traced to its rewrite, which is left if its wrap fails too", async () => {
  const { outcomes, output } = await picky("a.ts", ROWS + SOUND + SOUND + PUSHED + SOUND);
  expect(outcomes).toEqual(["ported", "ported", "left", "ported"]);
  expect(output).toContain(PUSHED);
});

test("old errors count against no rewrite, and hide no new one of their kind", async () => {
  const broken = "use(rows.slice(rows.typo).sort((a, b) => a.n - b.n));\nrows[0].typo;\n";
  expect((await picky("a.ts", ROWS + broken + SECRET)).outcomes).toEqual(["ported", "wrapped"]);
});

test.each([
  ["checkJs", "", { checkJs: true }, "wrapped"],
  ["@ts-check", "// @ts-check\n", {}, "wrapped"],
  ["neither", "", {}, "ported"],
])("JavaScript under %s", async (_, comment, compilerOptions, outcome) => {
  const { outcomes } = await picky("a.js", comment + ROWS + SECRET, { allowJs: true, ...compilerOptions });
  expect(outcomes).toEqual([outcome]);
});

test.each([undefined, "./not-there-yet.js"])(
  "a runtime that is missing is no error: %s",
  async (importFrom) => {
    const { outcomes } = await rewritten({ "a.ts": ROWS + SOUND + PUSHED }, {}, { importFrom });
    expect(outcomes).toEqual(["ported", "ported"]);
  },
);

test("a key in the `sort` of an `any` compiles", async () => {
  const code =
    "declare const rows: any;\nrows\n  .slice()\n  .sort((a, b) => b.n - a.n || a.m - b.m)\n  .pop();\n";
  expect((await rewritten({ "a.ts": code }, { noImplicitAny: false })).outcomes).toEqual(["ported"]);
});

test("the repair of a slip is compiled too", async () => {
  const tuples = "export const isNew = (major: number) => [major, 0] >= [3, 10];\n";
  expect((await rewritten({ "a.ts": tuples })).outcomes).toEqual(["repaired"]);
  expect((await picky("a.ts", tuples)).calls).toMatchObject([
    { outcome: "left", reason: expect.stringContaining("would not compile") },
  ]);
});
