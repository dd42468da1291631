import { contains, isComponent, perSource, type Node, type Source } from "../analysis/syntax/index.js";

/** The statements of a file, or of all the script blocks of a component. */
export const topLevelOf: (source: Source) => Node[] = perSource((source): Node[] =>
  source.ast.body.flatMap((node: Node) =>
    (node.type as string) === "SvelteScriptElement"
      ? (node as { body: Node[] }).body
      : (node.type as string) === "AstroFragment"
        ? []
        : node,
  ),
);

/** A whole file, or one `<script>` of a component. */
export interface Script {
  range: [number, number];
  statements: Node[];
  /** Whether the component's other code sees its imports. */
  isOuter: boolean;
}

export const scriptsOf = perSource((source): Script[] => {
  const statements = topLevelOf(source);
  if (!isComponent(source)) return [{ range: [0, source.text.length], statements, isOuter: true }];
  const tags = source.text.matchAll(
    /<!--[^]*?-->|<svelte:head[^]*?<\/svelte:head>|(<script\b(?:"[^"]*"|'[^']*'|[^>"'])*>)([^]*?)<\/script\s*>/g,
  );
  return Array.from(tags)
    .filter((match) => match[1])
    .map(({ index, 1: tag, 2: content }) => {
      const range: Script["range"] = [index + tag.length, index + tag.length + content.length];
      const isOuter = source.filename.endsWith(".vue") ? !/\ssetup\b/.test(tag) : /\bmodule\b/.test(tag);
      return { range, statements: statements.filter((statement) => contains({ range }, statement)), isOuter };
    });
});

/** The script whose imports the code at `node` uses. Markup in a component with no script has none. */
export function scriptFor(source: Source, node: Node): Script | undefined {
  const scripts = scriptsOf(source);
  return (
    scripts.find((script) => contains(script, node)) ??
    scripts.find(({ isOuter }) => !isOuter) ??
    scripts.at(0)
  );
}
