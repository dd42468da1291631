import { createRequire } from "node:module";
import type * as Parser from "@typescript-eslint/parser";

const load = createRequire(import.meta.url);
let parser: typeof Parser | undefined;

/**
 * typescript-eslint's parser, on a compiler that it can use. Beside TypeScript 7, which has no such API, npm nests
 * the parser and its compiler but hoists `ts-api-utils`, which would then load version 7. So while the parser loads,
 * that module is given the parser's compiler, and afterwards the module cache is as it was.
 */
export function typeScriptParser(): typeof Parser {
  if (parser) return parser;
  const fromEstree = createRequire(
    createRequire(load.resolve("@typescript-eslint/parser")).resolve("@typescript-eslint/typescript-estree"),
  );
  const helper = fromEstree.resolve("ts-api-utils");
  const [wanted, found] = [fromEstree.resolve("typescript"), createRequire(helper).resolve("typescript")];
  if (wanted === found) return (parser = load("@typescript-eslint/parser") as typeof Parser);

  const { cache } = load;
  const saved = [helper, found].map((path) => [path, cache[path]] as const);
  try {
    fromEstree("typescript");
    delete cache[helper];
    cache[found] = cache[wanted];
    return (parser = load("@typescript-eslint/parser") as typeof Parser);
  } finally {
    for (const [path, module] of saved) {
      if (module) cache[path] = module;
      else delete cache[path];
    }
  }
}
