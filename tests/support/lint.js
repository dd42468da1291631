import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import plugin from "eslint-plugin-py2sort";
import ts from "typescript";

const only = (rule, options) => ({
  plugins: { py2sort: plugin },
  rules: { [`py2sort/${rule}`]: ["error", ...options] },
});

/**
 * Lints texts with one rule, or one of the plugin's configs. TypeScript files use its parser, and `program`
 * supplies types.
 */
export function linter(name, { options = [], settings = {}, cwd, program, languageOptions } = {}) {
  const parserOptions = program ? { programs: [program], tsconfigRootDir: cwd } : {};
  const config = [
    {
      files: ["**/*.{js,mjs,cjs,jsx,vue,svelte}"],
      settings,
      languageOptions: languageOptions ?? { parserOptions: { ecmaFeatures: { jsx: true } } },
    },
    { files: ["**/*.{ts,tsx}"], settings, languageOptions: { parser, parserOptions } },
    plugin.configs[name] ?? only(name, options),
    { linterOptions: { reportUnusedDisableDirectives: "off" } },
  ];
  const checked = (messages) => {
    const fatal = messages.find((message) => message.fatal || !message.ruleId);
    if (fatal) throw new Error(`line ${fatal.line}: ${fatal.message}`);
    return messages;
  };
  const eslint = new Linter({ cwd });
  return {
    lint: (code, file = "sample.mjs") => checked(eslint.verify(code, config, file)),
    fix(code, file = "sample.mjs") {
      const { output, messages } = eslint.verifyAndFix(code, config, file);
      return { output, messages: checked(messages) };
    },
  };
}

export function applyFix(code, { range: [start, end], text }) {
  return code.slice(0, start) + text + code.slice(end);
}

const libraries = new Map();

/** The program of the tsconfig in a folder. The compiler's own libraries are parsed once for all of them. */
export function programOf(folder, subfolder = ".") {
  const reader = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
    folder.path(`${subfolder}/tsconfig.json`),
    {},
    reader,
  );
  const host = ts.createCompilerHost(options);
  const getSourceFile = (name, ...rest) => {
    if (!name.includes("/typescript/lib/")) return host.getSourceFile(name, ...rest);
    return libraries.get(name) ?? libraries.set(name, host.getSourceFile(name, ...rest)).get(name);
  };
  return ts.createProgram(fileNames, options, { ...host, getSourceFile });
}

/** Compiles a project, and gives what the compiler has to say about its own files, as `file:line message`. */
export function compilerErrors(folder, subfolder) {
  const program = programOf(folder, subfolder);
  program.emit();
  const errors = program
    .getSourceFiles()
    .flatMap((file) =>
      libraries.has(file.fileName)
        ? []
        : [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)],
    );
  return [...program.getOptionsDiagnostics(), ...errors].map(({ file, start, messageText }) => {
    const where =
      file &&
      `${file.fileName.slice(folder.root.length + 1)}:${file.getLineAndCharacterOfPosition(start).line + 1}`;
    return `${where} ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  });
}
