import { format } from "prettier";

export default {
  configEmoji: [["port", "🐍"]],
  ruleDocTitleFormat: "prefix-name",
  postprocess: (content) => format(content, { parser: "markdown", embeddedLanguageFormatting: "off" }),
};
