// A program holds only what its files can see, and must give the types that a whole one would.
import { expect, test } from "vitest";
import { programsFor } from "../../dist/codemods/transform/projects.js";
import { project, STRICT } from "../support/project.js";
import { rewrite } from "../support/rewrite.js";

const sorting = (start) => `${start}\nexport const order = () => load().sort((a, b) => a.n - b.n);\n`;
const ROWS = "export declare function load(): { n: string }[];";
const projectOf = (files) => project({ ...files, "tsconfig.json": { compilerOptions: STRICT } });

async function reasonsIn(folder, name) {
  const { calls } = await rewrite(folder.read(name), { file: folder.path(name), types: true });
  return calls.map(({ reason }) => reason);
}

test.each([
  [
    "a chain of modules",
    {
      "a.ts": sorting('import { load } from "./b.js";'),
      "b.ts": 'import * as c from "./c.js";\nexport const load = () => c.load();',
      "c.ts": 'export * from "./d.js";',
      "d.ts": ROWS,
    },
  ],
  [
    "a package that a module imports",
    {
      "a.ts": sorting('import { load } from "./b.js";'),
      "b.ts": 'export { load } from "rows";',
      "node_modules/rows/package.json": { types: "index.d.ts" },
      "node_modules/rows/index.d.ts": ROWS,
    },
  ],
  ["a global script", { "a.ts": sorting(""), "b.d.ts": ROWS.slice(7) }],
  ["declare global", { "a.ts": sorting(""), "b.ts": `export {};\ndeclare global { ${ROWS.slice(15)} }` }],
  [
    "an augmentation that nothing imports",
    {
      "a.ts": sorting('import { load } from "./b.js";'),
      "b.ts": "export interface Row {}\nexport declare function load(): Row[];",
      "c.ts": 'export {};\ndeclare module "./b.js" { interface Row { n: string } }',
    },
  ],
])("types come from %s", async (_, files) => {
  expect(await reasonsIn(projectOf(files), "a.ts")).toEqual([expect.stringContaining("of kind string")]);
});

test("a module is parsed only if the checker looks into it, and later files get their types too", async () => {
  const folder = projectOf({
    "a.ts": sorting('import { load } from "./rows.js";'),
    "b.ts": sorting('import { load } from "./rows.js";'),
    "rows.ts": `import "./idle.js";\n${ROWS}`,
    "idle.ts": "export const idle = 1;",
    "apart.ts": "export const apart = 1;",
  });
  for (const name of ["a.ts", "b.ts"])
    expect(await reasonsIn(folder, name)).toEqual([expect.stringContaining("of kind string")]);
  const path = folder.path("b.ts");
  const texts = programsFor(path)
    .typesOf(path, folder.read("b.ts"))
    .program.getSourceFiles()
    .map(({ text }) => text);
  expect(texts.filter((text) => /const (idle|apart)/.test(text))).toEqual([]);
});
