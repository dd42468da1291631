import { expect } from "vitest";

export const CELLS =
  'const cells = ["pear", 12, null, "fig", 3];\ncells.sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));\nconsole.log(JSON.stringify(cells));\n';
export const IN_ORDER = '[null,3,12,"fig","pear"]\n';

/** Flags a mixed sort with the real `eslint`, rewrites it with the real `jscodeshift`, and runs the result. */
export function expectMainJob(folder, bin) {
  const files = ["cells.mjs", "cells.cjs"];
  for (const file of files) folder.write(file, CELLS);
  const lint = () =>
    bin(
      "eslint",
      "--no-config-lookup",
      "--plugin",
      "py2sort",
      "--rule",
      "py2sort/no-mixed-sort: error",
      ...files,
    );
  expect(lint()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("may be null, number or string"),
  });

  const { stdout } = bin(
    "jscodeshift",
    "-t",
    "node_modules/eslint-plugin-py2sort/codemods/cmp-to-key",
    ...files,
  );
  for (const file of files) {
    expect(stdout).toContain(`${file}:2 ported`);
    expect(folder.read(file)).toContain("sort(cells, { key: py2Key() });");
    expect(folder.node(file).output).toBe(IN_ORDER);
  }
  expect(lint().status).toBe(0);
}
