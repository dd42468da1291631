// The declarations, as a user's compiler reads them. TYPESCRIPT may name another compiler's `tsc` script.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project, ROOT, STRICT_WITH_DOM } from "../support/project.js";

const tsc = process.env.TYPESCRIPT ?? join(ROOT, "node_modules/typescript/bin/tsc");
const sample = (name) => readFileSync(new URL(`types/${name}.txt`, import.meta.url), "utf8");

function errorsIn(files, compilerOptions) {
  const options = { ...STRICT_WITH_DOM, noUnusedLocals: false, target: "es2017", ...compilerOptions };
  const folder = project({ ...files, "tsconfig.json": { compilerOptions: options } });
  return folder.node(tsc, "-p", ".").output;
}

test("both copies need only the ES2017 library, and infer what they should", () => {
  const code = sample("common") + sample("inference");
  expect(errorsIn({ "a.mts": code, "b.cts": code }, { lib: ["es2017"], skipLibCheck: false })).toBe("");
});

test("lruCache is also a decorator of the older kind", () => {
  const code = `${sample("common")} export class Table { @functools.lruCache square(n: number) { return n * n; } }`;
  expect(errorsIn({ "a.mts": code }, { lib: ["es2017"], experimentalDecorators: true })).toBe("");
});

test("with a newer library, toSorted has the type of the method", () => {
  expect(errorsIn({ "a.mts": sample("common") + sample("newer") }, { lib: ["es2023"] })).toBe("");
});
