// Follows docs/ci.md, from a committed tarball to a run in a fresh clone.
import { chmodSync, cpSync, readFileSync } from "node:fs";
import { expect, inject, test } from "vitest";
import { project, ROOT } from "../../support/project.js";
import { installed } from "./install.js";

const PAGE = readFileSync(`${ROOT}docs/ci.md`, "utf8");
const FAULT = "rows.sort((a, b) => a.name > b.name);\n";
const COMMIT =
  "git add . && git -c user.name=test -c user.email=test@example.com commit --no-gpg-sign -m All";
const shell = (folder, script) => folder.run("sh", ["-ec", script]);

test("the workflow and the hook pass with an old finding, and fail on a new one", () => {
  const origin = installed();
  origin.write(".gitignore", "node_modules");
  origin.write("src/old.astro", `---\n${FAULT}---\n`);
  cpSync(inject("plugin"), origin.path("plugin.tgz"));
  const record = /^npx .*--update-baseline/m.exec(PAGE)[0];
  const setUp = shell(
    origin,
    `npm install --save-dev --no-audit ./plugin.tgz; ${record}; git init; ${COMMIT}`,
  );
  expect(setUp.status, setUp.output).toBe(0);

  const clone = project({}, { isLinked: false });
  shell(clone, `rm package.json; git clone "${origin.root}" .`);
  const [install, check] = Array.from(PAGE.matchAll(/^ +- run: (.*)/gm), (match) => match[1]);
  expect(shell(clone, `${install}; ${check}`)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("1 known finding"),
  });

  clone.write(".git/hooks/pre-commit", /^#!\/bin\/sh[^`]*/m.exec(PAGE)[0]);
  chmodSync(clone.path(".git/hooks/pre-commit"), 0o755);
  clone.write("src/old.astro", `---\n\n${FAULT}---\n`);
  expect(shell(clone, COMMIT).status).toBe(0);
  clone.write("src/new one.js", FAULT);
  expect(shell(clone, COMMIT)).toMatchObject({
    status: 1,
    output: expect.stringContaining("src/new one.js:1:6: error"),
  });
  expect(shell(clone, check)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^::error file=src\/new one.js,line=1,.*\n$/),
  });

  clone.write("a.svelte", `<script>${FAULT}</script>`);
  expect(shell(clone, check)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("needs the package svelte"),
  });
});
