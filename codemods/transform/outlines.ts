// Nearly all of an application is within reach of any file's imports, but the checker looks into few of those modules.
// So a program is built from outlines, and a module is parsed and bound only when the checker asks for it.
import type ts from "typescript";

/** Whether a file may declare something for files that do not import it. */
export function isAmbient(text: string, name: string): boolean {
  const isModule =
    /^(import|export)\b/m.test(text) || (/\.c?jsx?$/.test(name) && /\brequire\(|\bexports\b/.test(text));
  return (
    !isModule || /\.d\.[cm]?ts$/.test(name) || /\bdeclare\s+(global|module)\b|\/\/\/\s*<reference/.test(text)
  );
}

/** A module's imports and nothing else, which bring the same files into a program. `undefined` if it must be there whole. */
export function outlineOf(text: string, name: string): string | undefined {
  // These imports are resolved in ways of their own.
  const hasOtherImports = /\b(import|require)\s*\(|resolution-mode|@jsx/.test(text);
  if (!/\.[cm]?tsx?$/.test(name) || isAmbient(text, name) || hasOtherImports) return undefined;
  const imports = text.matchAll(/\b(?:from|import)\s*("[^"\n]+"|'[^'\n]+')/g);
  return `${Array.from(imports, ([, module]) => `import ${module};`).join("")}export {};`;
}

const asBuilt = new WeakMap<ts.Program, ts.Program>();

/** A program as it was built, for the next one to reuse, which would otherwise ask for every module. */
export const withOutlines = (program: ts.Program): ts.Program | undefined => asBuilt.get(program);

/** Has a program answer with whole modules, as the checker reaches an imported module only by this method. */
export function fillingIn(program: ts.Program, whole: (file: ts.SourceFile) => ts.SourceFile): ts.Program {
  const built = { ...program };
  asBuilt.set(program, built);
  program.getSourceFile = (name) => {
    const file = built.getSourceFile(name);
    return file && whole(file);
  };
  return program;
}
