import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { CELLS, expectMainJob } from "../support/main-job.js";
import { project, ROOT } from "../support/project.js";

const inCheckout = (args, input) =>
  spawnSync(process.execPath, args, {
    cwd: ROOT,
    input,
    encoding: "utf8",
    env: { ...process.env, NO_COLOR: "1", FORCE_COLOR: "0" },
  });
const jscodeshift = (...args) =>
  inCheckout(["node_modules/.bin/jscodeshift", "-t", "codemods/cmp-to-key", ...args]);

test("a mixed sort is flagged, rewritten and then right", () => {
  const folder = project();
  expectMainJob(folder, folder.bin);
});

test("eslint finds the plugin from the checkout itself", () => {
  const args = [
    "node_modules/.bin/eslint",
    "--no-config-lookup",
    "--plugin",
    "py2sort",
    "--rule",
    "py2sort/no-mixed-sort: error",
    "--stdin",
  ];
  expect(inCheckout(args, CELLS)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("py2sort/no-mixed-sort"),
  });
});

test("jscodeshift takes the flags, names what it cannot rewrite, and goes on", () => {
  const latin = Buffer.from("// é\nxs.sort(compare);", "latin1");
  const folder = project(
    {
      "a.ts": "\uFEFF[2, 1].sort((a, b) => a - b);\r\nxs.sort();\r\n[2, 1].sort();",
      "broken.js": "xs.sort(compare);\nconst = 1;",
      "latin.js": latin,
    },
    { isLinked: false },
  );
  const { stdout } = jscodeshift(
    "--all=true",
    "--default-sorts=true",
    "--repair=false",
    "--types=false",
    "--import-from=mine",
    folder.root,
  );
  expect(folder.read("a.ts")).toBe(
    '\uFEFFimport { py2Key, sort } from "mine";\r\n\r\nsort([2, 1], { key: py2Key(Number) });\r\nsort(xs, { key: py2Key() });\r\n[2, 1].sort();',
  );
  expect(folder.bytes("latin.js")).toEqual(latin);
  for (const line of [
    "a.ts:3 left",
    "broken.js:2 does not parse",
    "latin.js skipped: its encoding is Latin-1",
  ])
    expect(stdout).toContain(line);
  expect(jscodeshift("--all=yes", folder.path("a.ts")).stdout).toContain("--all takes true or false");
});

test("the demo goes from the wrong order to the right one", () => {
  const { status, stdout } = inCheckout(["docs/examples/demo.js"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /Pears, Quinces, Figs[^]*1 error[^]*Figs, Pears, Quinces[^]*\+sort\(cells[^]*\[null,3,12,"fig","pear"\][^]*Invalid Date/,
  );
});
