import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** The minified bundle of a program that uses only these exports of the runtime. */
export function bundleOf(...names) {
  const contents = `export { ${names.join()} } from "eslint-plugin-py2sort/lib";`;
  const stdin = { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
  return buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles[0].text;
}
