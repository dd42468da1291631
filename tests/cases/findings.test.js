// What the rules report on each fixture that has `reports`.
import { describe, expect, test } from "vitest";
import { filesAt, fixtures } from "../support/fixtures.js";
import { linter, programOf } from "../support/lint.js";
import { project, STRICT_WITH_DOM } from "../support/project.js";

const cases = fixtures.filter(({ reports }) => reports);
const folder = project({
  ...Object.fromEntries(cases.flatMap(({ id, files }) => filesAt(id, files))),
  "tsconfig.json": { compilerOptions: { ...STRICT_WITH_DOM, module: "preserve" } },
});

function expectedReport(line) {
  const [, rule, phrase] = /^([\w-]+), (.+)/.exec(line);
  return { ruleId: `py2sort/${rule}`, message: expect.stringContaining(phrase) };
}

describe.each([true, false])("with types: %s", (hasTypes) => {
  const setUp = { cwd: folder.root, program: hasTypes ? programOf(folder) : undefined };
  const linters = { recommended: linter("recommended", setUp), port: linter("port", setUp) };

  test.for(cases.map((fixture) => [fixture.id, fixture]))("%s", ([id, fixture]) => {
    const { files, reports, config = "recommended" } = fixture;
    const lint = (name) =>
      filesAt(id, files)
        .filter(([file]) => !file.includes("/vendor/"))
        .flatMap(([file, text]) => linters[name].lint(text, folder.path(file)))
        .map(({ ruleId, message }) => ({ ruleId, message }));
    const found = lint(config);
    expect(found).toEqual(reports === "nothing" ? [] : reports.split("\n").map(expectedReport));
    if (config === "port") return;
    expect(found.filter(({ message }) => message.length >= 250 || /python/i.test(message))).toEqual([]);
    if (found.length && fixture.input) expect(lint("port")).not.toEqual([]);
  });
});
