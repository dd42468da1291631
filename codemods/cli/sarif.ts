import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type { Log } from "sarif";
import { escapeControls } from "../trace/escape.js";
import type { Report } from "./reported.js";
import { version } from "./version.js";

const uriOf = (path: string) =>
  isAbsolute(path) || path.startsWith("../")
    ? pathToFileURL(path).href
    : path.split("/").map(encodeURIComponent).join("/");

export function sarifOf({ findings, failures }: Report): Log {
  const rules = [...new Set(findings.map(({ rule }) => rule))];
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "py2sort", version, rules: rules.map((id) => ({ id })) } },
        columnKind: "utf16CodeUnits",
        invocations: [
          {
            executionSuccessful: !failures.length,
            toolExecutionNotifications: failures.map((text) => ({
              level: "error",
              message: { text: escapeControls(text) },
            })),
          },
        ],
        results: findings.map(({ file, line, column, rule, message, severity }) => ({
          ruleId: rule,
          ruleIndex: rules.indexOf(rule),
          level: severity,
          message: { text: escapeControls(message) },
          locations: [
            {
              physicalLocation: {
                artifactLocation: { uri: uriOf(file) },
                region: { startLine: line, startColumn: column },
              },
            },
          ],
        })),
      },
    ],
  };
}
