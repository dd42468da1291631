import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve, sep } from "node:path";
import type { ESLint, Linter } from "eslint";
import { foldersAbove, manifestIn } from "../../rules/project/manifest.js";
import { cannotLoad, rulesIn, type LinterConfig } from "./linter-config.js";
import { EXTENSIONS } from "./not-ours.js";
import { perFolder } from "./per-folder.js";

const FLAT = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((end) => `eslint.config.${end}`);
const LEGACY = ["", ".js", ".cjs", ".json", ".yaml", ".yml"].map((end) => `.eslintrc${end}`);

/** Rules about the order of imports and the layout of code, whose fixes change no behaviour. */
const STYLE_RULES =
  /^(@stylistic|style)\/|(^|\/)(order|sort-(named-)?imports|imports|newline-after-import|indent|semi|quotes|comma-dangle|arrow-(parens|body-style)|no-extra-parens|no-confusing-arrow|operator-linebreak|implicit-arrow-linebreak|padding-line-between-statements|(object-curly|space-in|array-bracket)-\w+|(object-property|function-paren|function-call-argument)-newline|one-var|vars-on-top)$/;

interface Installation {
  create: (overrides: Linter.Config, fix?: boolean) => ESLint;
  reader: ESLint;
  /** One for each set of rules that has been asked to tidy. */
  tidiers: Map<string, ESLint>;
}

interface Settled extends Pick<LinterConfig, "rules" | "settings"> {
  parser?: string | null;
  parserOptions?: { ecmaVersion?: unknown };
  languageOptions?: { ecmaVersion?: unknown; parser?: { name?: string } };
}

const installations = new Map<string, Promise<Installation>>();
const failures = new Map<string, string>();

/** The project's own ESLint, set up as it would be in `home`. */
async function install(home: string, isFlat: boolean): Promise<Installation> {
  const fromProject = createRequire(join(home, "package.json"));
  const paths = [home, import.meta.dirname];
  const eslint = fromProject(fromProject.resolve("eslint", { paths })) as {
    ESLint: typeof ESLint;
    loadESLint?: (options: object) => Promise<typeof ESLint>;
  };
  const Class = (await eslint.loadESLint?.({ useFlatConfig: isFlat })) ?? eslint.ESLint;
  if (!isFlat && parseInt(Class.version) >= 10)
    throw new Error(`ESLint ${Class.version} reads no eslintrc file`);
  // `.eslintignore` is read where the command runs.
  const cwd = !isFlat && (home + sep).startsWith(process.cwd() + sep) ? process.cwd() : home;
  // A flat config counts a file that it has no entry for as ignored.
  const everyFile = { files: [`**/*.{${EXTENSIONS.join()}}`] };
  const create = ({ languageOptions, rules }: Linter.Config, fix = false) =>
    new Class({
      cwd,
      fix,
      overrideConfig: isFlat
        ? [
            {
              ...everyFile,
              languageOptions: languageOptions ?? {},
              rules: rules ?? {},
              linterOptions: { reportUnusedDisableDirectives: "off" },
            },
          ]
        : ({ ...languageOptions, rules, reportUnusedDisableDirectives: false } as Linter.Config),
    });
  return { create, reader: create({}), tidiers: new Map() };
}

const homeOf = perFolder((file) => {
  const has = (names: string[]) => (folder: string) => names.some((name) => existsSync(join(folder, name)));
  const flat = foldersAbove(file).find(has(FLAT));
  const home =
    flat ?? foldersAbove(file).find((folder) => has(LEGACY)(folder) || manifestIn(folder)?.eslintConfig);
  return home ? { home, isFlat: flat !== undefined } : undefined;
});

/** What the project's ESLint config says of a file. */
export async function eslintConfigFor(file: string): Promise<LinterConfig> {
  const path = resolve(file);
  const { home, isFlat = true } = homeOf(path) ?? {};
  if (!home || failures.has(home)) return { note: home && failures.get(home) };
  try {
    if (!installations.has(home)) installations.set(home, install(home, isFlat));
    const installation = await installations.get(home)!;
    if (await installation.reader.isPathIgnored(path)) return { ignoredBy: "the ESLint config" };
    const config = (await installation.reader.calculateConfigForFile(path)) as Settled;
    const active = rulesIn(config).flatMap(({ id, level }) => (level === "off" ? [] : id));
    return {
      rules: config.rules,
      settings: config.settings,
      limits: { ecmaVersion: versionIn(config) },
      tidy: (input, output) => tidy(installation, path, active, input, output).catch(() => output),
    };
  } catch (error) {
    failures.set(home, cannotLoad(`The ESLint config in ${home}`, error));
    return { note: failures.get(home) };
  }
}

/** The version that ESLint's own parser is held to, as a year. */
function versionIn({ parser, parserOptions, languageOptions }: Settled): number | undefined {
  const version = languageOptions
    ? languageOptions.parser?.name === "espree" && languageOptions.ecmaVersion
    : !parser && parserOptions?.ecmaVersion;
  return typeof version === "number"
    ? version >= 6 && version < 2015
      ? version + 2009
      : version
    : undefined;
}

async function tidy(
  { create, tidiers }: Installation,
  filePath: string,
  active: string[],
  input: string,
  output: string,
): Promise<string> {
  const lint = async (wanted: string[], text: string, fix: boolean) => {
    const rules = Object.fromEntries(
      active.filter((id) => !wanted.includes(id)).map((id) => [id, "off" as const]),
    );
    const key = `${fix} ${Object.keys(rules).join()}`;
    // Style needs no types, and working them out is most of the cost.
    const languageOptions = { parserOptions: { project: false, projectService: false } };
    if (!tidiers.has(key)) tidiers.set(key, create({ rules, languageOptions }, fix));
    return (await tidiers.get(key)!.lintText(text, { filePath }))[0];
  };
  const style = active.filter((id) => STYLE_RULES.test(id));
  const broken = style.length
    ? new Set((await lint(style, output, false)).messages.map(({ ruleId }) => ruleId))
    : undefined;
  if (!broken || !style.some((id) => broken.has(id))) return output;
  const brokenBefore = new Set((await lint(style, input, false)).messages.map(({ ruleId }) => ruleId));
  return (
    (
      await lint(
        style.filter((id) => !brokenBefore.has(id)),
        output,
        true,
      )
    ).output ?? output
  );
}
