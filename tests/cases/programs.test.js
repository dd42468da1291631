// Working programs that a rewrite must not break. They are model-written, with invented data.
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { compilerErrors, linter } from "../support/lint.js";
import { project, STRICT_WITH_DOM } from "../support/project.js";

const programs = ["programs.json", "more-programs.json"].flatMap((name) =>
  JSON.parse(readFileSync(new URL(name, import.meta.url), "utf8")),
);
const isTyped = ({ files }) => Object.keys(files).some((name) => name.endsWith(".ts"));

function filesOf(program) {
  const defaults = {
    "package.json": { type: "module" },
    ...(isTyped(program) && { "tsconfig.json": { compilerOptions: { ...STRICT_WITH_DOM, noEmit: false } } }),
  };
  return Object.entries({ ...defaults, ...program.files }).map(([name, text]) => [
    `${program.id}/${name}`,
    text,
  ]);
}

/** Each rewrites a folder, and gives the files in which it said that an order changes. */
const REWRITERS = {
  "py2sort --all"(folder) {
    const { status, stdout } = folder.py2sort("--all", "--json", ".");
    expect(status).toBe(0);
    const { files } = JSON.parse(stdout);
    return files
      .filter(({ calls }) => calls.some(({ changesOrder }) => changesOrder))
      .map(({ file }) => file);
  },
  "eslint --fix"(folder) {
    const { lint, fix } = linter("prefer-sort-key", { cwd: folder.root, options: [{ all: true }] });
    const sources = programs.flatMap(filesOf).filter(([name]) => /\.c?[jt]s$/.test(name));
    return sources.flatMap(([name, text]) => {
      folder.write(name, fix(text, folder.path(name)).output);
      return lint(text, folder.path(name)).some(({ messageId }) => messageId === "reordered") ? name : [];
    });
  },
};

const runs = new Map();

/** Compiles and runs a program as it now stands. The two rewriters mostly write the same, which is run once. */
function runOf(folder, program) {
  const { id, run, files } = program;
  const text = JSON.stringify([id, Object.keys(files).map((name) => folder.read(`${id}/${name}`))]);
  if (!runs.has(text)) {
    const errors = isTyped(program) ? compilerErrors(folder, id) : [];
    runs.set(text, { errors, ...folder.node("--no-warnings", `${id}/${run}`) });
  }
  return runs.get(text);
}

describe.each(Object.keys(REWRITERS))("after %s", (name) => {
  const folder = project(Object.fromEntries(programs.flatMap(filesOf)));
  let listed;
  beforeAll(() => {
    listed = REWRITERS[name](folder);
  });

  test.each(programs)("$id: $kind", (program) => {
    const { id, prints, mayChangeIfListed } = program;
    const { errors, stdout, stderr } = runOf(folder, program);
    expect([errors, stderr]).toEqual([[], ""]);
    if (mayChangeIfListed && stdout.trim() !== prints)
      expect(listed).toContainEqual(expect.stringContaining(id));
    else expect(stdout.trim()).toBe(prints);
  });
});
