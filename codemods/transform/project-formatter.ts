import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import type * as Prettier from "prettier";
import { foldersAbove, manifestsAbove } from "../../rules/project/manifest.js";
import { perFolder } from "./per-folder.js";

/** The formatters that are not run, by the files or packages that show them. */
const OTHERS = {
  Biome: ["biome.json", "biome.jsonc", "@biomejs/biome"],
  dprint: ["dprint.json", ".dprint.json", "dprint.jsonc", "dprint"],
  oxfmt: [".oxfmtrc.json", ".oxfmtrc.jsonc", "oxfmt"],
  "deno fmt": ["deno.json", "deno.jsonc"],
  standard: ["standard", "semistandard", "ts-standard"],
  XO: ["xo"],
  Prettier: ["prettier", ".prettierrc", ".prettierrc.json", "prettier.config.js"],
};

export interface Formatter {
  lineWidth?: number;
  /** Formats a rewrite, if the file was formatted before. */
  format?: (input: string, output: string) => Promise<string>;
  /** What the user should run, where that cannot be done here. */
  advice?: string | undefined;
}

const toolsAround = perFolder((file) => {
  const packages = new Set(
    manifestsAbove(file).flatMap((manifest) =>
      Object.keys({ ...manifest.dependencies, ...manifest.devDependencies }),
    ),
  );
  const folders = foldersAbove(file);
  const home = folders.find((folder) => existsSync(join(folder, "node_modules/prettier/package.json")));
  return { packages, home, advice: adviceAt(folders, packages) };
});

/** The project's formatter for a file. Unless it `mayLoad`, it is only named. */
export async function formatterFor(file: string, mayLoad: boolean): Promise<Formatter> {
  const filepath = resolve(file);
  const { packages, home, advice } = toolsAround(filepath);
  try {
    const prettier =
      home && mayLoad
        ? (createRequire(join(home, "package.json"))("prettier") as typeof Prettier)
        : undefined;
    // Prettier may be installed only because another package needs it.
    const options = await prettier?.resolveConfig(filepath, { editorconfig: true });
    if (prettier && (packages.has("prettier") || (options && (await prettier.resolveConfigFile(filepath))))) {
      // Prettier reads the list in the working folder, not the nearest one.
      const ignorePath = resolve(".prettierignore");
      if ((await prettier.getFileInfo(filepath, { ignorePath })).ignored) return {};
      const format = async (input: string, output: string) =>
        (await prettier.check(input, { ...options, filepath }))
          ? prettier.format(output, { ...options, filepath })
          : output;
      return { lineWidth: options?.printWidth ?? 80, format };
    }
  } catch {
    return { advice: adviceToRun("Prettier") };
  }
  return { advice };
}

export const adviceToRun = (name: string): string =>
  `The project is formatted with ${name}: run it on the changed files.`;

function adviceAt(folders: string[], packages: ReadonlySet<string>): string | undefined {
  const isThere = (sign: string) =>
    packages.has(sign) || (sign.includes(".") && folders.some((above) => existsSync(join(above, sign))));
  const [name] = Object.entries(OTHERS).find(([, signs]) => signs.some(isThere)) ?? [];
  return name && adviceToRun(name);
}
