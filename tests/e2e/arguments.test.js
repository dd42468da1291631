import { afterEach, expect, test } from "vitest";
import { parseCommand } from "../../dist/codemods/cli/arguments.js";
import { findFiles } from "../../dist/codemods/cli/find-files.js";
import { project, ROOT } from "../support/project.js";

const parse = (line) => parseCommand(line.split(" "));

test.each(["--report", "--dry", "--check", "--update-baseline"])("%s reads the working folder", (line) =>
  expect(parse(line)).toMatchObject({ paths: ["."], writes: false }),
);

test.each([
  ["--fix", "give at least one file"],
  ["--format sarif src", "goes only with --report"],
  ["--baseline known.json src", "goes only with --report"],
  ["--quiet src", "goes only with --report"],
  ["--report --format xml", "one of text, compact"],
  ["--report --json --format github", "does not go with"],
  ["--update-baseline --dry", "does not go with"],
  ["--report --fix", "does not go with"],
  ["--quite src", "did you mean --quiet?"],
  ...["list", "lint", "fixx", "plan", "al", "only-fault", "update-baselin", "no-warp"].map((name) => [
    `--${name} src`,
    /^unknown option \S+$/,
  ]),
])("%s is refused", (line, message) => expect(() => parse(line)).toThrow(message));

afterEach(() => process.chdir(ROOT));

const FOLDERS = ["(shop)", "[...slug]", "[id]", "a+b {c,d}", "d", "shop"];

test.each([
  ["app/(shop)", ["(shop)"]],
  ["app/[...slug]/**", ["[...slug]"]],
  ["./app/[id]/*.js", ["[id]"]],
  ["app/a+b {c,d}/*", ["a+b {c,d}"]],
  ["**/(shop)/**", ["(shop)"]],
  ["*/[...slug]/a.js", ["[...slug]"]],
  ["app/[a-d]", ["d"]],
  ["app/{d,shop}/a.js", ["d", "shop"]],
  ["app/@(d|shop)", ["d", "shop"]],
])("%s names the same files as a path and after --ignore", (pattern, named) => {
  process.chdir(project(Object.fromEntries(FOLDERS.map((name) => [`app/${name}/a.js`, ""]))).root);
  const found = (...args) => findFiles(...args).files.map((file) => file.split(/[\\/]/)[1]);
  expect(found([pattern], [])).toEqual(named);
  expect(found(["."], [pattern])).toEqual(FOLDERS.filter((name) => !named.includes(name)));
});

test("a file that holds a sort and cannot be read is skipped aloud", () => {
  const names = ["a.html", "a.md", "a.mdx", "a.py", "bin/tool", "old/a.html"];
  const files = Object.fromEntries(names.map((name) => [name, "rows.sort()"]));
  process.chdir(project({ ...files, "a.js": "", "b.html": "<p>" }).root);
  expect(findFiles(["."], ["old"]).problems).toMatchObject(
    ["a.html", "a.mdx", "bin/tool"].map((file) => ({ file, status: "skipped" })),
  );
});
