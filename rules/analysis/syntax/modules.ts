import type { TSESTree } from "@typescript-eslint/utils";
import { resolve } from "node:path";
import { watching } from "../../project/manifest.js";
import { resolveModule } from "../../project/resolve-module.js";
import type { Node } from "./ast.js";
import { parseScript, sourceFrom } from "./parse.js";
import { definesMethod, namesWhere } from "./scope.js";
import { perSource, sourceOf, type Source } from "./source.js";

/** Past this size a file is likely built or generated, and would cost more to parse than a lint run should spend. */
const MAX_LENGTH = 200_000;
const KEPT_TEXTS = 3000;
const KEPT_TREES = 300;

const readModule = watching(
  (text, path) => ({ path, text: text.length <= MAX_LENGTH ? text : "" }),
  KEPT_TEXTS,
);
const trees = new Map<object, TSESTree.Program | undefined>();

function fileAt(module: string | undefined, { filename }: Source) {
  const path = module && resolveModule(module, resolve(filename));
  return path ? readModule(path) : undefined;
}

/** One of the project's modules, unless its text shows that it cannot export `name`. */
export function moduleAt(
  module: string | undefined,
  from: Node,
  name = "default",
): TSESTree.Program | undefined {
  const file = fileAt(module, sourceOf(from));
  if (!file?.text) return undefined;
  const { path, text } = file;
  if (name !== "default" && !text.includes(name) && !/export\s*\*|require\(/.test(text)) return undefined;
  if (trees.has(file)) return trees.get(file);
  if (trees.size >= KEPT_TREES) trees.delete(trees.keys().next().value!);
  try {
    trees.set(file, sourceFrom(parseScript(path, text), path, text).ast);
  } catch {
    trees.set(file, undefined);
  }
  return trees.get(file);
}

/** The text of a file, and of those of the project that it imports. */
export const textsInSight = perSource((source) => [
  source.text,
  ...Array.from(
    source.text.matchAll(/\b(?:from\s*|require\()["']([^"'\n]+)["']/g),
    ([, module]) => fileAt(module, source)?.text ?? "",
  ),
]);

const ownMethods = namesWhere((source, name) =>
  textsInSight(source).some((text) => definesMethod(text, name)),
);

/** Whether a file, or one of the project's that it imports, defines a method of this name. */
export const mayBeOwnMethod = (source: Source, name: string): boolean => ownMethods(source).has(name);
