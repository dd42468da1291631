import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import py2sort from "eslint-plugin-py2sort";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const forbidImports = (files, regex, message) => ({
  files,
  rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
});

export default defineConfig(
  globalIgnores(["dist", "docs/examples/project"]),
  js.configs.recommended,
  py2sort.configs.recommended,
  { files: ["**/*.{js,cjs}"], languageOptions: { globals: globals.node } },
  { files: ["codemods/cmp-to-key/*.js"], languageOptions: { sourceType: "commonjs" } },
  {
    files: ["**/*.{ts,cts}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      // Node types are compared as strings, so that the analysis loads no parser's package.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  {
    // The walk leaves a path by throwing a signal, thousands of times, and an Error would record a stack each time.
    files: ["rules/analysis/**"],
    rules: { "@typescript-eslint/only-throw-error": "off" },
  },
  {
    // These tests give the runtime wrong input on purpose.
    files: ["tests/lib/**"],
    rules: { "py2sort/require-py2-key": "off", "py2sort/no-inconsistent-comparator": "off" },
  },
  { files: ["rules/{no,prefer,require}-*.ts"], extends: [eslintPlugin.configs.recommended] },
  forbidImports(["lib/**"], "^[^.]|/(rules|codemods)/", "lib/ imports nothing from outside itself."),
  forbidImports(["rules/**"], "/codemods/", "Imports run from codemods to rules to lib."),
  forbidImports(["rules/analysis/**"], "/(codemods|rewrite)/", "The analysis does not know about edits."),
);
