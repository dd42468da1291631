// Faults that `recommended` must report, and sound code that it must not. They are model-written and model-labelled.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { linter, programOf } from "../support/lint.js";
import { project, STRICT_WITH_DOM } from "../support/project.js";

const cases = ["findings.json", "more-findings.json"].flatMap((name) =>
  JSON.parse(readFileSync(new URL(name, import.meta.url), "utf8")),
);
const filesOf = ({ id, files }) => Object.entries(files).map(([name, text]) => [`${id}/${name}`, text]);

describe.each([true, false])("with types: %s", (hasTypes) => {
  const folder = project({
    ...Object.fromEntries(cases.flatMap(filesOf)),
    "tsconfig.json": { compilerOptions: { ...STRICT_WITH_DOM, module: "preserve" } },
  });
  const { lint } = linter("recommended", {
    cwd: folder.root,
    program: hasTypes ? programOf(folder) : undefined,
  });

  test.each(cases)("$id", (sample) => {
    const messages = filesOf(sample)
      .filter(([name]) => !name.includes("/vendor/"))
      .flatMap(([name, text]) => lint(text, folder.path(name)))
      .map(({ message }) => message);
    expect(messages).toHaveLength(sample.faulty ? 1 : 0);
    expect(messages.filter((message) => message.length >= 250 || /python/i.test(message))).toEqual([]);
  });
});
