import { createRequire } from "node:module";
import type { ESLint, Linter, Rule } from "eslint";
import noArrayComparison from "./no-array-comparison.js";
import noDefaultSort from "./no-default-sort.js";
import noDiscardedSort from "./no-discarded-sort.js";
import noInconsistentComparator from "./no-inconsistent-comparator.js";
import noMixedSort from "./no-mixed-sort.js";
import preferPartialSort from "./prefer-partial-sort.js";
import preferSortKey from "./prefer-sort-key.js";
import requirePy2Key from "./require-py2-key.js";

const { name, version } = createRequire(import.meta.url)("../../package.json") as {
  name: string;
  version: string;
};

const modules = {
  "no-array-comparison": noArrayComparison,
  "no-default-sort": noDefaultSort,
  "no-discarded-sort": noDiscardedSort,
  "no-inconsistent-comparator": noInconsistentComparator,
  "no-mixed-sort": noMixedSort,
  "prefer-partial-sort": preferPartialSort,
  "prefer-sort-key": preferSortKey,
  "require-py2-key": requirePy2Key,
};

type RuleName =
  | "no-array-comparison"
  | "no-default-sort"
  | "no-discarded-sort"
  | "no-inconsistent-comparator"
  | "no-mixed-sort"
  | "prefer-partial-sort"
  | "prefer-sort-key"
  | "require-py2-key";

// `defineConfig` asks for ESLint's own rule type, which does not admit that of typescript-eslint.
export const rules = modules satisfies Record<RuleName, unknown> as unknown as Record<
  RuleName,
  Rule.RuleModule
>;

export const meta = { name, version, namespace: "py2sort" };

export const configs = {} as Record<"recommended" | "port", Linter.Config> &
  Record<"recommended-legacy" | "port-legacy", Linter.LegacyConfig>;

const plugin = { meta, rules, configs } satisfies ESLint.Plugin;

function config(configName: string, own: RuleName): Linter.Config {
  const names: RuleName[] = [
    "no-array-comparison",
    "no-default-sort",
    "no-discarded-sort",
    "no-inconsistent-comparator",
    "require-py2-key",
    own,
  ];
  return {
    name: `py2sort/${configName}`,
    plugins: { py2sort: plugin },
    rules: Object.fromEntries(names.map((rule) => [`py2sort/${rule}`, "error"])),
  };
}

configs.recommended = config("recommended", "no-mixed-sort");
configs.port = config("port", "prefer-sort-key");

// An eslintrc file refuses a flat config, and the other way round.
configs["recommended-legacy"] = { plugins: ["py2sort"], rules: configs.recommended.rules };
configs["port-legacy"] = { plugins: ["py2sort"], rules: configs.port.rules };

export default plugin;
