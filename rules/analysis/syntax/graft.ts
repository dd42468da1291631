import type * as Babel from "@babel/parser";
import type * as EslintScope from "eslint-scope";
import { createRequire } from "node:module";
import { childrenOf, walk, type Node } from "./ast.js";
import { bindings, type Binding } from "./scope.js";
import { isTypeScript, sourceOf } from "./source.js";

const load = createRequire(import.meta.url);

/**
 * Parses an expression as if it stood at `place`, so that new text can be run beside the old with no second parse of
 * the file. Its nodes have the range of `place`, and so no text. `imports` is code that declares names for it.
 * `undefined` if it does not parse.
 */
export function graft(expression: string, place: Node, imports = ""): Node | undefined {
  const source = sourceOf(place);
  const dialect: Babel.ParserPlugin[] = !isTypeScript(source)
    ? ["flow", "jsx"]
    : source.filename.endsWith("x")
      ? ["typescript", "jsx"]
      : ["typescript"];
  let program: Node;
  try {
    // The code around it may allow what a module's top level does not, such as `super` or a private name.
    program = (load("@babel/parser") as typeof Babel).parse(`${imports};(${expression}\n)`, {
      sourceType: "module",
      plugins: [["estree", { classFeatures: true }], ...dialect],
      errorRecovery: true,
      ranges: true,
      attachComment: false,
    }).program as unknown as Node;
  } catch {
    return undefined;
  }

  const { analyze } = load("eslint-scope") as typeof EslintScope;
  const options = { ecmaVersion: 2025, sourceType: "module", fallback: "iteration" } as const;
  for (const scope of analyze(program as never, options).scopes)
    for (const binding of scope.variables as unknown as Binding[])
      for (const name of [...binding.identifiers, ...binding.references.map((use) => use.identifier)])
        if (binding.defs.length) bindings.set(name, binding);
  walk(program, (node) => {
    node.range = place.range;
    for (const child of childrenOf(node)) child.parent = node;
  });
  const [root] = childrenOf(childrenOf(program).at(-1)!);
  root.parent = place.parent;
  Object.assign(program, { parent: place.parent });
  return root;
}
