import type { Surroundings } from "./rewrite-text.js";

/** What one linter's config says of one file. */
export interface LinterConfig extends Pick<Surroundings, "limits"> {
  ignoredBy?: string;
  /** Each rule's level, alone or before its options. */
  rules?: Record<string, unknown> | undefined;
  settings?: { py2sort?: { importFrom?: unknown } } | undefined;
  note?: string | undefined;
  /** Applies the project's style rules to a rewrite, those that the file kept to before. */
  tidy?: (input: string, output: string) => Promise<string>;
}

export const cannotLoad = (config: string, error: unknown): string =>
  `${config} cannot be loaded, so it is not honoured: ${
    String((error as Error).message)
      .trim()
      .split("\n")[0]
  }`;

/** A project may give the plugin any prefix, so its rules are known by what follows that. */
export const nameOf = (id: string): string => id.slice(id.lastIndexOf("/") + 1);

const LEVELS: Partial<Record<string, "off" | "warn">> = {
  0: "off",
  off: "off",
  allow: "off",
  1: "warn",
  warn: "warn",
};

export const rulesIn = ({ rules = {} }: LinterConfig) =>
  Object.entries(rules).map(([id, entry]) => {
    const [level, options] = [entry].flat() as [string | number, { ties?: boolean } | undefined];
    return { id, level: LEVELS[level] ?? ("error" as const), options };
  });

/** What the linters say of our rules, taken together. A rule that either turns off is off. */
export function combined(configs: LinterConfig[]): Surroundings & { warned: ReadonlySet<string> } {
  const rules = configs.flatMap(rulesIn).filter(({ id }) => id.includes("/"));
  const namesAt = (wanted: string) =>
    new Set(rules.filter(({ level }) => level === wanted).map(({ id }) => nameOf(id)));
  return {
    off: namesAt("off"),
    warned: namesAt("warn"),
    ties: rules.find(({ id }) => nameOf(id) === "no-inconsistent-comparator")?.options?.ties,
    importFrom: configs
      .map(({ settings }) => settings?.py2sort?.importFrom)
      .find((name) => typeof name === "string"),
    limits: configs.find(({ limits }) => limits)?.limits,
  };
}
