// The quick parser, and the files that it must leave to the others.
import parser from "@typescript-eslint/parser";
import { expect, test } from "vitest";
import { parseScript, positionIn, sourceFrom, walk } from "../../dist/rules/analysis/syntax/index.js";
import { project } from "../support/project.js";

const SORT = "export const xs = [2, 1].sort((a, b) => a > b);\n";

test("its nodes and comments lie where typescript-eslint has them", () => {
  const text = `#!/usr/bin/env node\r\n/* é 😀 */ class A<T> { @d m(a?: T) {\u2028return \`x\${(a as T)!}y\`; } }\r// end\n${SORT}`;
  const placesIn = (ast, linesOf) => {
    const nodes = [...ast.comments];
    for (const statement of ast.body) walk(statement, (node) => void nodes.push(node));
    return nodes
      .map((node) =>
        JSON.stringify([node.type, node.range, ...linesOf(node).map(({ line, column }) => [line, column])]),
      )
      .sort();
  };
  const source = sourceFrom(parseScript("a.ts", text), "a.ts", text);
  expect(placesIn(source.ast, ({ range }) => range.map((offset) => positionIn(source, offset)))).toEqual(
    placesIn(parser.parse(text, { range: true, comment: true }), ({ loc }) => [loc.start, loc.end]),
  );
});

test("no nesting ends the run", () => {
  const many = (piece) => piece.repeat(40_000);
  const deep = [
    `${many("(")}1${many(")")}`,
    `x = ${many("{ b: 1, a: ")}1${many("}")}`,
    `${many("if (a) { b; } /* or */ else ")}c`,
    `${many("if (a) b; else ")}c`,
    `x = 1${many(' + "a;,"')}`,
    `a${many(".b(1, 2)")}`,
  ];
  const folder = project({
    ...Object.fromEntries(deep.map((text, at) => [`${at}.js`, SORT + text])),
    "flat.js": SORT,
  });
  const { files } = JSON.parse(folder.py2sort("--plain", "--json", ".").stdout);
  expect(files).toContainEqual(expect.objectContaining({ file: "flat.js", status: "changed" }));
});

test("a platform without native code gets the same report", () => {
  const folder = project({ "a.ts": SORT, "b.js": SORT });
  const script = `import { rewriteText } from "./node_modules/eslint-plugin-py2sort/dist/codemods/transform/rewrite-text.js";
for (const file of ["a.ts", "b.js"]) console.log((await rewriteText(file, ${JSON.stringify(SORT)}, { report: true })).findings);`;
  folder.write("run.js", script);
  const without = folder.node("--no-addons", "run.js");
  expect(without.stdout.match(/returns a boolean/g)).toHaveLength(2);
  expect(without).toEqual(folder.node("run.js"));
});
