import { cpSync } from "node:fs";
import { expect, inject, test } from "vitest";
import { CELLS, expectMainJob, IN_ORDER } from "../../support/main-job.js";
import { project, ROOT } from "../../support/project.js";
import { installed, setUpFor } from "./install.js";

const FLAT =
  'import py2sort from "eslint-plugin-py2sort";\nexport default [py2sort.configs.recommended, py2sort.configs.port];';

function expectReportAndFix(folder, lint) {
  folder.write("cells.js", CELLS);
  expect(lint("cells.js")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("may be null, number or string"),
  });
  lint("--fix", "cells.js");
  expect(folder.node("cells.js").output).toBe(IN_ORDER);
  expect(lint("cells.js").status).toBe(0);
}

test.each([
  [
    "9",
    "eslint.config.cjs",
    'const py2sort = require("eslint-plugin-py2sort");\nmodule.exports = [py2sort.configs.recommended, py2sort.configs.port];',
  ],
  ["10", "eslint.config.js", FLAT],
])("ESLint %s, with %s", (version, configName, config) => {
  const folder = installed(inject("plugin"), `eslint@${version}`);
  folder.write(configName, config);
  expectReportAndFix(folder, (...args) => folder.npx("eslint", ...args));
  expectMainJob(folder, folder.npx);
  folder.write("cells.ts", CELLS);
  expect(folder.npx("py2sort", "cells.ts").stdout).toContain("1 ported");
});

test("ESLint 8.57, with the manual's eslintrc", () => {
  const folder = installed(inject("plugin"), "eslint@8.57");
  const [name, config] = setUpFor("eslintrc");
  folder.write(
    name,
    config.replace('"plugin:py2sort/recommended-legacy"', '$&, "plugin:py2sort/port-legacy"'),
  );
  expectReportAndFix(folder, (...args) => folder.npx("eslint", ...args));
});

test("oxlint, with the manual's config", () => {
  const folder = installed(inject("plugin"));
  const [name, config] = setUpFor("oxlint");
  folder.write(name, config.replace('"rules": {', '$& "py2sort/prefer-sort-key": "error",'));
  expectReportAndFix(folder, (...args) => folder.bin("oxlint", ...args));
});

test("an install from a git URL builds itself", () => {
  const repository = project({}, { isLinked: false });
  cpSync(ROOT, repository.root, {
    recursive: true,
    filter: (path) => !/[\\/](node_modules|dist|\.git)$/.test(path),
  });
  const git = (...args) =>
    repository.run("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args]);
  git("init");
  git("add", ".");
  expect(git("commit", "--no-verify", "--no-gpg-sign", "-m", "All").status).toBe(0);
  const folder = installed(`git+file://${repository.root}`);
  expectMainJob(folder, folder.npx);
  expect(folder.npx("py2sort", "--pack-runtime").stdout).toMatch(/^\.[\\/]py2sort-.*\.tgz\n$/);
});
