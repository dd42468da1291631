import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

function build(contents, options) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
  return buildSync({ stdin, bundle: true, write: false, ...options }).outputFiles[0].text;
}

/** The minified bundle of a program that uses only these exports of the runtime. */
export function bundleOf(...names) {
  return build(`export { ${names.join()} } from "eslint-plugin-py2sort/lib";`, {
    minify: true,
    format: "esm",
  });
}

/** The whole runtime as a script, which leaves it in the variable `runtime`. */
export function runtimeScript() {
  const contents = `
    import * as lib from "eslint-plugin-py2sort/lib";
    import * as functools from "eslint-plugin-py2sort/functools";
    runtime = Object.assign({}, lib, functools);`;
  return build(contents, { format: "iife" });
}
