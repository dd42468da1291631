// What each fixture that has `after` does once it is rewritten.
import parser from "@typescript-eslint/parser";
import { diffLines } from "diff";
import { beforeAll, describe, expect, test } from "vitest";
import { filesAt, fixtures } from "../support/fixtures.js";
import { compilerErrors, linter } from "../support/lint.js";
import { project, STRICT } from "../support/project.js";
import { evaluate, load, rewrite } from "../support/rewrite.js";

const MAX_CHANGED_LINES = 4;

/** In place of the DOM's library, which would cost each command a second. */
const GLOBALS = `declare const console: { log(...values: unknown[]): void };
declare class URLSearchParams {
  constructor(pairs: string[][]);
  sort(): void;
  forEach(visit: (value: string, name: string) => void): void;
}`;
const SHARED = {
  "functions/tsconfig.json": { compilerOptions: { ...STRICT, noUnusedParameters: false } },
  "functions/globals.d.ts": GLOBALS,
  "programs/tsconfig.json": { compilerOptions: { ...STRICT, noEmit: false } },
  "programs/globals.d.ts": GLOBALS,
};

const has = ({ files }, pattern) => files.some(([name]) => pattern.test(name));
const hasOwnConfig = (fixture) => has(fixture, /^tsconfig\.json$/);

/** Fixtures with the same settings lie under one tsconfig, so that one program serves them all. */
function folderOf(fixture) {
  const isShared = has(fixture, /\.ts$/) && !hasOwnConfig(fixture);
  return `${isShared ? (fixture.input ? "functions" : "programs") : "apart"}/${fixture.id}`;
}

const projectOf = (entries) => project({ ...SHARED, ...Object.fromEntries(entries) });

/** Rewrites a folder, and gives the files in which an order is said to change. */
function rewriteAll(mode, folder, entries) {
  if (mode === "eslint --fix") {
    const { lint, fix } = linter("prefer-sort-key", { cwd: folder.root, options: [{ all: true }] });
    return entries.flatMap(([name, text]) => {
      if (!/\.c?[jt]s$/.test(name)) return [];
      folder.write(name, fix(text, folder.path(name)).output);
      return lint(text, folder.path(name)).some(({ messageId }) => messageId === "reordered") ? name : [];
    });
  }
  const { status, stdout, stderr } = folder.py2sort(...mode.split(" ").slice(1), "--json", ".");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout)
    .files.filter(({ calls }) => calls.some(({ changesOrder }) => changesOrder))
    .map(({ file }) => file);
}

/** The modes mostly write the same, so each distinct result is compiled and run once, in this project. */
const built = projectOf([]);
const results = new Map();

function resultOf(fixture, folder) {
  const files = fixture.files.map(([name]) => [name, folder.read(`${folderOf(fixture)}/${name}`)]);
  const key = JSON.stringify([fixture.id, files]);
  if (!results.has(key)) {
    const place = `${folderOf(fixture)}-${results.size}`;
    for (const [name, text] of filesAt(place, files)) built.write(name, text);
    results.set(key, { place, files, config: hasOwnConfig(fixture) ? place : undefined });
  }
  return results.get(key);
}

const modesOf = ({ after }) => after?.split(", ") ?? [];
const modes = [...new Set(fixtures.flatMap(modesOf))].map((mode) => {
  const cases = fixtures.filter((fixture) => modesOf(fixture).includes(mode));
  const entries = cases.flatMap((fixture) => filesAt(folderOf(fixture), fixture.files));
  return { mode, cases, entries, folder: projectOf(entries) };
});
let errors;

beforeAll(() => {
  for (const run of modes) {
    run.listed = rewriteAll(run.mode, run.folder, run.entries);
    run.results = new Map(run.cases.map((fixture) => [fixture, resultOf(fixture, run.folder)]));
  }
  const configs = ["functions", "programs", ...[...results.values()].flatMap(({ config }) => config ?? [])];
  errors = configs.flatMap((config) => compilerErrors(built, config));
}, 600_000);

function expectPrinted(fixture, result, listed) {
  result.run ??= built.node("--no-warnings", `${result.place}/${fixture.run ?? "main.js"}`);
  const printed = result.run.stdout.trim();
  expect(result.run.stderr).toBe("");
  if (fixture.unless && printed !== fixture.prints)
    expect(listed).toContainEqual(expect.stringContaining(fixture.id));
  else if (printed !== fixture["or as before"]) expect(printed).toBe(fixture.prints);
}

/** A second run changes nothing. It is made in this process, where the compiler is already loaded. */
async function expectSettled(file, text, mode) {
  const options = { file, all: mode.includes("--all"), types: !mode.includes("--no-types") };
  expect((await rewrite(text, options)).output).toBe(text);
}

function localsAndComments(text) {
  const { ast, scopeManager } = parser.parseForESLint(text, { range: true, sourceType: "module" });
  const locals = scopeManager.scopes.flatMap(({ variables }) => variables.filter(({ defs }) => defs.length));
  return [...locals.map(({ name }) => name), ...ast.comments.map(({ value }) => value)];
}

function expectSmallEdit(before, after) {
  const changes = diffLines(before, after);
  for (const side of ["added", "removed"]) {
    const lines = changes.filter((change) => change[side]).reduce((sum, { count }) => sum + count, 0);
    expect(lines, after).toBeLessThanOrEqual(MAX_CHANGED_LINES);
  }
  expect(localsAndComments(after)).toEqual(expect.arrayContaining(localsAndComments(before)));
}

describe.each(modes.map((run) => [run.mode, run]))("after %s", (mode, run) => {
  test.for(run.cases.map((fixture) => [fixture.id, fixture]))("%s", async ([, fixture]) => {
    const result = run.results.get(fixture);
    const { place, files } = result;
    expect(errors.filter((error) => error.startsWith(`${place}/`))).toEqual([]);
    if (fixture.prints !== undefined) expectPrinted(fixture, result, run.listed);
    if (fixture.gives)
      expect(load(files[0][1]).run(evaluate(fixture.input))).toEqual(evaluate(fixture.gives));
    if (fixture.input)
      await expectSettled(run.folder.path(`${folderOf(fixture)}/main.ts`), files[0][1], mode);
    if (fixture.changes === "nothing") expect(files).toEqual(fixture.files);
    else if (fixture.changes) files.forEach(([, text], at) => expectSmallEdit(fixture.files[at][1], text));
  });
});

test("the compiler has nothing to say outside the fixtures", () => {
  const places = [...results.values()].map(({ place }) => `${place}/`);
  expect(errors.filter((error) => !places.some((place) => error.startsWith(place)))).toEqual([]);
});
