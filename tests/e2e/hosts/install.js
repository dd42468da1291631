import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { project, ROOT } from "../../support/project.js";

/** A new project with these packages installed, and `npx` for their commands. */
export function installed(...packages) {
  // Our lock file pins what they share with this checkout, so that a broken release elsewhere cannot fail these tests.
  const folder = project(
    { "package-lock.json": readFileSync(`${ROOT}package-lock.json`) },
    { isLinked: false },
  );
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

/** The name and the text of the config file in one section of the manual's set-ups. */
export function setUpFor(title) {
  const section = readFileSync(`${ROOT}docs/set-ups.md`, "utf8").split(`\n## ${title}\n`)[1];
  return /^```js\w*\n\/\/ (\S+)\n([^]*?)^```/m.exec(section).slice(1);
}
