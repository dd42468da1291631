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

/** Each folder of rules/ may import only those before it, and a stage of the analysis only through its index. */
const STAGES = [
  "syntax",
  "built-ins",
  "kinds",
  "formulas",
  "guesses",
  "sorts",
  "paths",
  "keys",
  "interpreter",
  "witnesses",
  "faults",
  "verdicts",
];
const FOLDERS = ["project", ...STAGES.map((stage) => `analysis/${stage}`), "wording", "rewrite", "reporting"];
const PAST_AN_INDEX = `/(${STAGES.join("|")})/(?!index\\.js)(?<!/lib/.*)`;

const oneWay = (folder, at) => {
  const later = [...FOLDERS.slice(at + 1).map((name) => name.split("/").at(-1)), "codemods"];
  const regex = `/(${later.join("|")})/(?<!/lib/.*)|${PAST_AN_INDEX}`;
  return forbidImports(
    [`rules/${folder}/**`],
    regex,
    "See the order of the folders in docs/architecture.md.",
  );
};

export default defineConfig(
  globalIgnores(["dist", "docs/examples/project", "tests/cases/fixtures", "tests/cases/everyday"]),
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
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "CallExpression[callee.property.name='test'] > MemberExpression.arguments[property.name='type']",
          message: "Use hasType, which the compiler checks.",
        },
      ],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  {
    // The analysis leaves a path by throwing a signal, thousands of times, and an Error would record a stack each time.
    files: ["rules/analysis/**"],
    rules: { "@typescript-eslint/only-throw-error": "off" },
  },
  {
    // These tests give the runtime wrong input on purpose.
    files: ["tests/lib/**"],
    rules: {
      "py2sort/require-py2-key": "off",
      "py2sort/no-inconsistent-comparator": "off",
      "py2sort/no-mixed-sort": "off",
    },
  },
  { files: ["rules/{no,prefer,require}-*.ts"], extends: [eslintPlugin.configs.recommended] },
  forbidImports(["lib/**"], "^[^.]|/(rules|codemods)/", "lib/ imports nothing from outside itself."),
  forbidImports(["rules/*", "codemods/**"], `/codemods/|${PAST_AN_INDEX}`, "Import a stage by its index."),
  FOLDERS.map(oneWay),
);
