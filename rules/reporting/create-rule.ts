import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { DEFAULT_IMPORT, sourcesByTree, type Source, type Types } from "../analysis/syntax/index.js";

interface Definition<MessageId extends string, Options extends readonly unknown[]> {
  name: string;
  meta: TSESLint.RuleMetaData<MessageId, unknown, Options> & { docs: { description: string } };
  /** Reports on one file. */
  check: (source: Source, context: Readonly<TSESLint.RuleContext<MessageId, Options>>) => void;
}

/** A rule that runs once per file, on the analysis that all our rules share. */
export function createRule<MessageId extends string, Options extends readonly unknown[] = []>(
  definition: Definition<MessageId, Options>,
): TSESLint.RuleModule<MessageId, Options> {
  const { name, meta } = definition;
  // The manual ships in the package, so the link works offline and matches the installed version.
  const url = new URL(`../../../docs/rules/${name}.md`, import.meta.url).href;
  return {
    meta: { ...meta, docs: { ...meta.docs, url } },
    create: (context) => ({ "Program:exit": () => definition.check(sourceIn(context), context) }),
  };
}

function sourceIn(context: Readonly<TSESLint.RuleContext<string, readonly unknown[]>>): Source {
  const { sourceCode, filename } = context;
  const importFrom = importFromIn(context.settings);
  const known = sourcesByTree.get(sourceCode.ast);
  if (known?.importFrom === importFrom && known.filename === filename) return known;

  const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
  const types: Types | undefined =
    program && esTreeNodeToTSNodeMap
      ? { program, nodeOf: (node) => esTreeNodeToTSNodeMap.get(node) }
      : undefined;
  let comments: TSESTree.Comment[] | undefined;
  const source: Source = {
    filename,
    importFrom,
    types,
    text: sourceCode.text,
    ast: sourceCode.ast,
    get comments() {
      return (comments ??= sourceCode.getAllComments());
    },
    get scopes() {
      return sourceCode.scopeManager?.scopes ?? [];
    },
    scopeAt: (node) => sourceCode.getScope(node),
  };
  sourcesByTree.set(sourceCode.ast, source);
  return source;
}

function importFromIn({ py2sort }: TSESLint.SharedConfigurationSettings): string {
  const { importFrom = DEFAULT_IMPORT } = (py2sort ?? {}) as { importFrom?: unknown };
  if (typeof importFrom === "string" && /^.+$/.test(importFrom)) return importFrom;
  throw new TypeError(
    `settings.py2sort.importFrom must be the name of a module, not ${JSON.stringify(importFrom)}`,
  );
}
