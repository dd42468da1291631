import { transformSync } from "esbuild";
import * as runtime from "eslint-plugin-py2sort/lib";
import { rewriteText } from "../../dist/codemods/transform/rewrite-text.js";

const DEFAULTS = {
  all: true,
  defaultSorts: false,
  repair: true,
  wrap: true,
  types: false,
  importFrom: undefined,
};

/** Runs the codemod on a text, by default with `--all`. */
export async function rewrite(code, { file = "sample.mjs", ...options } = {}) {
  const { output = code, calls, findings } = await rewriteText(file, code, { ...DEFAULTS, ...options });
  return { output, calls, findings, outcomes: calls.map(({ outcome }) => outcome) };
}

/** The text without the import that the codemod added. */
export function withoutImport(code) {
  return code.replace(/^.*eslint-plugin-py2sort\/lib.*\n+/m, "");
}

/** The exports of a JavaScript or TypeScript module that imports at most the runtime. */
export function load(code, loader = "ts") {
  const module = { exports: {} };
  const compiled = transformSync(code, { loader, format: "cjs" }).code;
  new Function("module", "exports", "require", compiled)(module, module.exports, () => runtime);
  return module.exports;
}

export const evaluate = (expression) => new Function(`return (${expression});`)();
