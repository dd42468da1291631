// Records CPython's answers again. Needs `python2` (2.7) and `python3` on the path.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { digest, questions } from "./questions.js";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const ask = (python) =>
  JSON.parse(execFileSync(python, [here("answer.py")], { input: JSON.stringify(questions[python]) }));

writeFileSync(
  here("answers.json"),
  `${JSON.stringify({ digest, python2: ask("python2"), python3: ask("python3") }, null, 1)}\n`,
);
