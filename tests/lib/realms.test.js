// The runtime in engines that are older than this one, and in programs that have extended the prototypes.
import { readdirSync, readFileSync } from "node:fs";
import { createContext, runInContext } from "node:vm";
import { Linter } from "eslint";
import globals from "globals";
import { expect, test } from "vitest";
import { runtimeScript } from "../support/bundle.js";
import { tour } from "./tour.js";

// A global is slow to read in a `vm` context.
const script = `{ const { Array, Math, Number, Object, Symbol, undefined } = this; ${runtimeScript()} }`;

/** The results of the tour in a new realm, with some code run before the runtime loads and some after. */
function tourWith(before = "", after = "") {
  const context = createContext({ runtime: undefined });
  for (const code of [before, script, after]) runInContext(code, context);
  return JSON.parse(runInContext(`(${tour})(runtime)`, context));
}
const expected = tourWith();

test("the tour calls every export, and few of its calls throw", () => {
  const names = Object.keys(runInContext(`${script}; runtime`, createContext({ runtime: undefined })));
  expect(names.filter((name) => !String(tour).includes(name))).toEqual([]);
  expect(expected.filter((result) => /Error: /.test(result)).length).toBeLessThan(expected.length / 15);
});

test.each([
  ["lib", "module"],
  ["cjs", "commonjs"],
])("dist/%s has only the syntax and globals of ES2017", (name, sourceType) => {
  const folder = new URL(`../../dist/${name}/`, import.meta.url);
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".js"));
  const guarded = { globalThis: false, BigInt: false };
  const config = {
    languageOptions: { ecmaVersion: 2017, sourceType, globals: { Intl: false, ...guarded } },
    rules: { "no-undef": "error" },
  };
  expect(files).toContain("sort.js");
  expect(
    files.flatMap((file) => new Linter().verify(readFileSync(new URL(file, folder), "utf8"), config)),
  ).toEqual([]);
});

test("the runtime needs no built-in from after ES2017, nor a native sort that is stable", () => {
  const later = {
    Object: "fromEntries hasOwn groupBy",
    "Array.prototype": "at flat flatMap findLast findLastIndex toSorted toReversed toSpliced with",
    "Object.getPrototypeOf(Int8Array.prototype)": "at findLast findLastIndex toSorted toReversed with",
    "String.prototype": "at matchAll replaceAll trimStart trimEnd isWellFormed",
    Intl: "Locale",
    this: Object.keys(globals.builtin)
      .filter((name) => !(name in globals.es2017) && name !== "Intl")
      .join(" "),
  };
  const removals = Object.entries(later).flatMap(([owner, names]) =>
    names.split(" ").map((name) => `delete ${owner}.${name};`),
  );
  expect(tourWith(removals.join(""))).toEqual(expected);

  const unstable = `const { sort } = Array.prototype;
    Array.prototype.sort = function (compare) { return sort.call(this.reverse(), compare); };
    const rows = Array.from({ length: 50 }, (_, id) => id), key = runtime.py2Key((id) => ({ odd: id % 2 }));
    [runtime.sorted(rows, { key }).slice(0, 5), runtime.nsmallest(5, rows, { key })].join(" ")`;
  expect(runInContext(script + unstable, createContext({ runtime: undefined }))).toBe("0,2,4,6,8 0,2,4,6,8");
});

test.each([
  ["Object", "function () { return -1; }"],
  ["Object", "true"],
  ["Array", "function () { return -1; }"],
])("no result changes when %s.prototype has every name that the runtime uses, as %s", (Class, value) => {
  // The language itself calls these two, on any iterator and on whatever becomes JSON.
  const names = [...new Set(`extend ${script}`.match(/[a-z_]\w*/gi))].filter(
    (name) => !/^(return|toJSON)$/.test(name),
  );
  const extend = `for (const name of ${JSON.stringify(names)})
    if (!(name in ${Class}.prototype)) ${Class}.prototype[name] = ${value};`;
  expect(tourWith("", extend)).toEqual(expected);
});
