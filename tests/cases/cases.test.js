// The cases are model-written and model-labelled, with invented data. Each faulty one follows a kind of public bug report.
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { compilerErrors, linter, programOf } from "../support/lint.js";
import { project, STRICT } from "../support/project.js";
import { evaluate, load } from "../support/rewrite.js";

const read = (name) => JSON.parse(readFileSync(new URL(name, import.meta.url), "utf8"));
const [faulty, sound] = [read("faulty.json"), read("sound.json")];
const reported = faulty.filter(({ reportedBy }) => reportedBy);

function projectOf(cases) {
  const compilerOptions = { ...STRICT, noUnusedParameters: false };
  return project({
    "tsconfig.json": { compilerOptions },
    "web.d.ts":
      "declare class URLSearchParams { constructor(pairs: string[][]); sort(): void; forEach(visit: (value: string, name: string) => void): void }",
    ...Object.fromEntries(cases.map(({ id, code }) => [`${id}.ts`, code])),
  });
}

describe.each([true, false])("with types: %s", (hasTypes) => {
  const folder = projectOf([...faulty, ...sound]);
  const program = hasTypes ? programOf(folder) : undefined;
  const lint = (config, { id, code }) =>
    linter(config, { cwd: folder.root, program }).lint(code, folder.path(`${id}.ts`));

  test.each(reported)("$id is reported by $reportedBy, and by port", (faultyCase) => {
    expect(lint(faultyCase.reportedBy, faultyCase)).not.toEqual([]);
    expect(lint("port", faultyCase)).not.toEqual([]);
  });

  test.each(sound)("$id is not reported by recommended", (soundCase) => {
    expect(lint("recommended", soundCase)).toEqual([]);
  });
});

describe.each(["--types", "--no-types"])("after the codemod, %s", (types) => {
  const [repaired, ported] = [projectOf(faulty), projectOf(sound)];
  const resultOf = (folder, { id, input }) => load(folder.read(`${id}.ts`)).run(evaluate(input));
  beforeAll(() => {
    expect(repaired.py2sort(types, ".").status).toBe(0);
    expect(ported.py2sort(types, "--all", ".").status).toBe(0);
  });

  // What these should become is not plain from the source.
  const UNCLEAR = ["dispatch-on-first-operand-type", "async-comparator", "non-function-argument"];

  test.each(reported.filter(({ id, expected }) => expected && !UNCLEAR.includes(id)))(
    "$id gives the right order",
    (faultyCase) => {
      expect(resultOf(repaired, faultyCase)).toEqual(evaluate(faultyCase.expected));
    },
  );

  test.each(reported.filter(({ expected }) => !expected))("$id is not guessed at", ({ id, code }) => {
    expect(repaired.read(`${id}.ts`)).toBe(code);
  });

  test.each(sound)("$id gives what it gave", (soundCase) => {
    expect(resultOf(ported, soundCase)).toEqual(evaluate(soundCase.expected));
  });

  test("all of them compile, and a second run changes nothing", () => {
    expect([...compilerErrors(repaired), ...compilerErrors(ported)]).toEqual([]);
    expect(repaired.py2sort(types, "--check", ".").status).toBe(0);
    expect(ported.py2sort(types, "--check", "--all", ".").status).toBe(0);
  });
});
