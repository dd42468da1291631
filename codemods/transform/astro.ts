import { sourceFrom, walk, type Node, type Source } from "../../rules/analysis/syntax/index.js";
import { mayHaveFindings } from "../../rules/analysis/verdicts/index.js";
import { rules } from "../../rules/index.js";
import { isDisabled } from "../../rules/reporting/directives.js";
import { applyEdits, type Edit } from "../../rules/rewrite/edit.js";
import { ParseError, parseFile } from "./parse.js";
import type { FileResult, Options } from "./result.js";
import { rewriteText, type Surroundings } from "./rewrite-text.js";

/** The text of each `<script>` that holds code, which the parser does not read. */
function scriptsIn({ ast, text }: Source): { tag: Node; code: Node; isBundled: boolean }[] {
  const scripts: ReturnType<typeof scriptsIn> = [];
  walk(ast, (tag) => {
    if (tag.type !== "JSXElement" || !tag.children.length) return;
    const opening = text.slice(...tag.openingElement.range);
    if (/^<script[\s>]/.test(opening) && !/\stype=(?!["']?(module|\w+\/javascript))/.test(opening))
      // Astro leaves a script that has attributes as it is, so no import can reach one.
      scripts.push({ tag, code: tag.children[0], isBundled: !tag.openingElement.attributes.length });
  });
  return scripts;
}

/** Rewrites an Astro page. Its frontmatter and markup are one module, and each `<script>` is another. */
export async function rewriteAstro(
  file: string,
  marked: string,
  options: Options,
  around: Surroundings,
): Promise<FileResult> {
  const page = await rewriteText(file, marked, options, around);
  const results = [page];
  const edits: Edit[] = [];
  const scriptsOf = async (whole: string) => {
    const text = whole.replace(/^\uFEFF/, "");
    const found = text.includes("<script")
      ? scriptsIn(sourceFrom(await parseFile(file, text, false), file, text))
      : [];
    return found.map((script) => {
      const [start, end] = script.code.range.map((position) => position + whole.length - text.length);
      return { ...script, start, end };
    });
  };
  const scripts = await scriptsOf(marked);
  // Lines are those of the page as it was, and edits go into the page as it now is.
  const moved = page.output === undefined ? scripts : await scriptsOf(page.output);

  for (const [index, { tag, code, isBundled, start, end }] of scripts.entries()) {
    const text = marked.slice(start, end);
    if (!mayHaveFindings(text)) continue;
    const { line, column } = code.loc.start;
    const off = new Set([
      ...(around.off ?? []),
      ...Object.keys(rules).filter((rule) => isDisabled(rule, tag)),
    ]);
    const name = isBundled ? `${file}.mts` : `${file}/inline.js`;
    const result = await rewriteText(name, text, { ...options, types: false }, { ...around, off }).catch(
      (error: unknown) => {
        if (error instanceof ParseError) error.line += line - 1;
        throw error;
      },
    );
    for (const finding of result.findings ?? []) if (finding.line === 1) finding.column += column;
    for (const place of [...result.calls, ...(result.findings ?? [])]) place.line += line - 1;
    if (result.output !== undefined)
      edits.push({ start: moved[index].start, end: moved[index].end, text: result.output });
    results.push(result);
  }

  const byLine = (a: { line: number }, b: { line: number }) => a.line - b.line;
  return {
    ...page,
    ...(edits.length ? { status: "changed", output: applyEdits(page.output ?? marked, edits) } : {}),
    calls: results.flatMap(({ calls }) => calls).sort(byLine),
    findings: page.findings && results.flatMap(({ findings = [] }) => findings).sort(byLine),
    missingDependency: results.map((result) => result.missingDependency).find(Boolean),
  };
}
