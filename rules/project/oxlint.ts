import { existsSync } from "node:fs";
import { join } from "node:path";
import { foldersAbove, manifestsAbove } from "./manifest.js";

const CONFIGS = [".oxlintrc.json", ".oxlintrc.jsonc", "oxlint.config.ts", "oxlint.config.mts"];

/** The oxlint config that is nearest above a file. */
export const oxlintConfigAbove = (file: string): string | undefined =>
  foldersAbove(file)
    .flatMap((folder) => CONFIGS.map((name) => join(folder, name)))
    .find(existsSync);

export const usesOxlint = (file: string): boolean =>
  oxlintConfigAbove(file) !== undefined ||
  manifestsAbove(file).some(
    (manifest) => "oxlint" in { ...manifest.dependencies, ...manifest.devDependencies },
  );
