// Reads tests/cases/fixtures, whose README says what a header may hold.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { extname, join, sep } from "node:path";
import { ROOT } from "./project.js";

const FOLDER = join(ROOT, "tests/cases/fixtures");
const HEADER = /^(?:\/\/ .*\n)+\/\/\n((?:\/\/ .*\n)+)\n/;
const FIELDS = [
  ...["reports", "config", "after", "changes"],
  ...["run", "prints", "or as before", "unless", "input", "gives", "should give"],
];

function textsIn(path) {
  if (statSync(path).isFile()) return [[`main${extname(path)}`, readFileSync(path, "utf8")]];
  return readdirSync(path, { recursive: true })
    .filter((name) => statSync(join(path, name)).isFile())
    .map((name) => [name.replaceAll(sep, "/"), readFileSync(join(path, name), "utf8")]);
}

/** The header is taken off the code, so that nothing in it can sway a rule or a rewrite. */
function readFixture(subject, name) {
  const id = `${subject}/${name.replace(/\.\w+$/, "")}`;
  const texts = textsIn(join(FOLDER, subject, name));
  const header = texts.map(([, text]) => HEADER.exec(text)?.[1]).find(Boolean) ?? "";
  const fields = {};
  for (const line of header.split("\n").filter(Boolean)) {
    const [, field, value] = /^\/\/ ([a-z ]+): ?(.*)/.exec(line) ?? [];
    if (!FIELDS.includes(field)) throw new Error(`${id} has an unknown field: ${line}`);
    fields[field] = field in fields ? `${fields[field]}\n${value}` : value;
  }
  if (!fields.reports && !fields.after) throw new Error(`${id} asserts nothing`);
  return { ...fields, id, files: texts.map(([file, text]) => [file, text.replace(HEADER, "")]) };
}

export const fixtures = readdirSync(FOLDER, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .flatMap(({ name: subject }) =>
    readdirSync(join(FOLDER, subject)).map((name) => readFixture(subject, name)),
  )
  .filter(({ id }) => new RegExp(process.env.CASES ?? "").test(id));

/** The files of a fixture, or of a rewrite of one, as entries for `project`. */
export const filesAt = (folder, files) => files.map(([name, text]) => [`${folder}/${name}`, text]);
