import { spawn } from "node:child_process";
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node.js";
import { CELLS, IN_ORDER } from "../support/main-job.js";
import { project, ROOT } from "../support/project.js";

function applyEdits(text, edits) {
  const offsetOf = ({ line, character }) =>
    text
      .split("\n")
      .slice(0, line)
      .reduce((sum, { length }) => sum + length + 1, character);
  return edits
    .toReversed()
    .reduce(
      (result, { range, newText }) =>
        result.slice(0, offsetOf(range.start)) + newText + result.slice(offsetOf(range.end)),
      text,
    );
}

test.each([
  ["recommended", "no-mixed-sort", "eslint.applySuggestion"],
  ["port", "prefer-sort-key", "eslint.applySingleFix"],
])("the ESLint language server serves a quick-fix under %s", async (config, rule, command) => {
  const folder = project({
    "cells.js": CELLS,
    "eslint.config.js": `import py2sort from "eslint-plugin-py2sort";\nexport default [py2sort.configs.${config}];`,
  });
  symlinkSync(join(ROOT, "node_modules/eslint"), folder.path("node_modules/eslint"), "junction");
  const workspaceFolder = { uri: pathToFileURL(folder.root).href, name: "project" };
  const textDocument = { uri: pathToFileURL(folder.path("cells.js")).href };

  const server = spawn(
    process.execPath,
    [join(ROOT, "node_modules/.bin/vscode-eslint-language-server"), "--stdio"],
    { cwd: folder.root },
  );
  const editor = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  onTestFinished(() => {
    editor.dispose();
    server.kill();
  });
  const settings = {
    validate: "on",
    run: "onType",
    nodePath: null,
    workspaceFolder,
    experimental: { useFlatConfig: false },
    problems: { shortenToSingleLine: false },
    rulesCustomizations: [],
    codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: true } },
  };
  editor.onRequest("workspace/configuration", ({ items }) => items.map(() => settings));
  editor.onRequest("client/registerCapability", () => null);
  const applied = new Promise((resolve) => {
    editor.onRequest("workspace/applyEdit", ({ edit }) => {
      resolve(edit.documentChanges?.[0].edits ?? edit.changes[textDocument.uri]);
      return { applied: true };
    });
  });
  editor.listen();

  const capabilities = {
    workspace: { configuration: true, applyEdit: true },
    textDocument: { diagnostic: {} },
  };
  await editor.sendRequest("initialize", {
    processId: process.pid,
    rootUri: workspaceFolder.uri,
    workspaceFolders: [workspaceFolder],
    capabilities,
  });
  await editor.sendNotification("initialized", {});
  await editor.sendNotification("textDocument/didOpen", {
    textDocument: { ...textDocument, languageId: "javascript", version: 1, text: CELLS },
  });

  const { items: diagnostics } = await editor.sendRequest("textDocument/diagnostic", { textDocument });
  expect(diagnostics).toMatchObject([
    { code: `py2sort/${rule}`, codeDescription: { href: expect.stringMatching(`/docs/rules/${rule}.md$`) } },
  ]);
  expect(existsSync(new URL(diagnostics[0].codeDescription.href))).toBe(true);

  const actions = await editor.sendRequest("textDocument/codeAction", {
    textDocument,
    range: diagnostics[0].range,
    context: { diagnostics },
  });
  await editor.sendRequest(
    "workspace/executeCommand",
    actions.find((action) => action.command?.command === command).command,
  );
  folder.write("cells.js", applyEdits(CELLS, await applied));
  expect(folder.node("cells.js").output).toBe(IN_ORDER);
});
