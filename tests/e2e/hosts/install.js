import { expect } from "vitest";
import { project } from "../../support/project.js";

/** A new project with these packages installed, and `npx` for their commands. */
export function installed(...packages) {
  const folder = project({}, { isLinked: false });
  const { status, stderr } = folder.run("npm", [
    "install",
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
    ...packages,
  ]);
  expect(status, stderr).toBe(0);
  return { ...folder, npx: (name, ...args) => folder.run(folder.path(`node_modules/.bin/${name}`), args) };
}
