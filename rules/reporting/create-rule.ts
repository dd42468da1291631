import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import {
  importFromOf,
  registered,
  sourcesByTree,
  surviving,
  type Source,
  type Types,
} from "../analysis/syntax/index.js";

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
    create: (context) => {
      const importFrom = importFromIn(context.settings);
      const check = () => {
        // Other languages have a `Program` too, as Angular's templates do.
        if (context.sourceCode.scopeManager && context.sourceCode.ast.range)
          definition.check(sourceIn(context, importFrom), context);
      };
      return { "Program:exit": () => surviving(check, () => undefined) };
    },
  };
}

function sourceIn(
  context: Readonly<TSESLint.RuleContext<string, readonly unknown[]>>,
  chosen: string | undefined,
): Source {
  const { sourceCode, filename } = context;
  const known = sourcesByTree.get(sourceCode.ast);
  if (known?.filename === filename && known.chosenImport === chosen) return known;

  const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
  const types: Types | undefined =
    program && esTreeNodeToTSNodeMap
      ? { program, nodeOf: (node) => esTreeNodeToTSNodeMap.get(node) }
      : undefined;
  let comments: TSESTree.Comment[] | undefined;
  // A parser of its own may well read more than the version that ESLint is set to.
  const { ecmaVersion, parser } = context.languageOptions ?? {};
  const isEspree = (parser as { name?: string } | undefined)?.name === "espree";
  const source: Source = {
    filename,
    limits: { ecmaVersion: isEspree && typeof ecmaVersion === "number" ? ecmaVersion : undefined },
    chosenImport: chosen,
    get importFrom() {
      return importFromOf(source);
    },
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

  return registered(source);
}

function importFromIn({ py2sort }: TSESLint.SharedConfigurationSettings): string | undefined {
  const { importFrom } = (py2sort ?? {}) as { importFrom?: unknown };
  if (importFrom === undefined || (typeof importFrom === "string" && /^.+$/.test(importFrom)))
    return importFrom;
  throw new TypeError(
    `settings.py2sort.importFrom must be the name of a module, not ${JSON.stringify(importFrom)}`,
  );
}
