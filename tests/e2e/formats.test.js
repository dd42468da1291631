import { createRequire } from "node:module";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { PRINTERS } from "../../dist/codemods/cli/formats.js";
import { project } from "../support/project.js";

const load = createRequire(import.meta.url);
const FAULT = "rows.sort((a, b) => a.name > b.name);\n";
const RULE = "py2sort/no-inconsistent-comparator";
const FORGED = "::a, 5%#\n\u001B[2K\u009B\u202E.js";
const CONTROLS = /[^\P{Cc}\n]|\u202E|^::a/mu;

describe("with a warning and an error", () => {
  const folder = project({
    "a.js": FAULT,
    "b.astro": `---\n---\n<p>🌲</p><script>${FAULT}</script>`,
    ".oxlintrc.json": { overrides: [{ files: ["a.js"], rules: { [RULE]: "warn" } }] },
  });

  test("errors come first, and each kind is counted", () =>
    expect(folder.py2sort("--report").stdout).toMatch(
      /^b\.astro:3:23 error: [^]*\na\.js:1:6 warning: [^]*\n1 error and 1 warning in 2 files/,
    ));

  test("a warning alone fails the run, but not with --quiet", () => {
    const { status, stdout } = folder.py2sort("--report", "--json", "a.js");
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      { summary: { findings: 1, errors: 0, warnings: 1 }, files: [{ findings: [{ severity: "warning" }] }] },
    ]);
    expect(folder.py2sort("--report", "--quiet", "--format=compact", "a.js")).toMatchObject({
      status: 0,
      stdout: "",
    });
  });
});

test.skipIf(process.platform === "win32").each(["--report", "--json", "--dry"])(
  "%s lets no name or code forge a line",
  (flag) => {
    const folder = project({ [FORGED]: `/* \u202E\u001B */ ${FAULT}`, [`${FORGED}.html`]: FAULT });
    const { output, stdout } = folder.py2sort(flag, ".");
    expect(output).toContain("\\u202e");
    expect(output).not.toMatch(CONTROLS);
    if (flag === "--json") expect(JSON.parse(stdout).files.map(({ file }) => file)).toContain(FORGED);
  },
);

test("a missing path is not a clean run", () =>
  expect(project().py2sort("--report", "gone")).toMatchObject({
    status: 2,
    stdout: "0 files read.\n1 file failed.\n",
  }));

test("the trace has the same formats, and keeps the command's own output out of them", () => {
  const folder = project({
    "a.js": "[{ n: 1 }, { n: 1 }].sort((a, b) => (a.n > b.n ? 1 : -1));\nconsole.log([10, 9].sort().join());",
  });
  const trace = (...flags) => folder.py2sort("--trace", ...flags, "--", process.execPath, "a.js");
  expect(trace("--format", "compact")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /^a\.js:2:21: error: .*A = .*\[trace\/default-sort\]\na\.js:1:22: warning: .*\n$/,
    ),
    stderr: expect.stringMatching(/^10,9\nSorts went wrong/),
  });
  expect(JSON.parse(trace("--format", "sarif", "--quiet").stdout).runs[0].results).toMatchObject([
    { level: "error" },
  ]);
});

const finding = {
  file: "app/[id] é.js",
  line: 2,
  column: 3,
  rule: RULE,
  message: "100%, sure",
  severity: "warning",
};
const REPORT = {
  findings: [{ ...finding, file: FORGED, message: FORGED, severity: "error" }, finding],
  failures: ["gone failed"],
};

test.each([
  ["compact", `app/[id] é.js:2:3: warning: 100%, sure [${RULE}]`],
  ["github", `::warning file=app/[id] é.js,line=2,col=3,title=${RULE}::100%25, sure`],
])("%s has one line for each finding", (format, line) => {
  const text = PRINTERS[format](REPORT);
  expect(text.split("\n").slice(1)).toEqual([line, ""]);
  expect(text).not.toMatch(CONTROLS);
});

test("SARIF passes its schema", () => {
  const ajv = new Ajv({ schemaId: "auto", format: "full" });
  ajv.addMetaSchema(load("ajv/lib/refs/json-schema-draft-04.json"));
  const log = JSON.parse(PRINTERS.sarif(REPORT));
  ajv.validate(load("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"), log);
  expect(ajv.errors).toBeNull();
  const [{ results, invocations }] = log.runs;
  expect(
    results.map(({ level, locations }) => [
      level,
      decodeURIComponent(locations[0].physicalLocation.artifactLocation.uri),
    ]),
  ).toEqual([
    ["error", FORGED],
    ["warning", finding.file],
  ]);
  expect(invocations[0].executionSuccessful).toBe(false);
});
