import { format } from "prettier";

export default {
  configEmoji: [["port", "🐍"]],
  ignoreConfig: ["recommended-legacy", "port-legacy"],
  ruleDocTitleFormat: "prefix-name",
  postprocess: (content) => format(content, { parser: "markdown", embeddedLanguageFormatting: "off" }),
};
