import {
  contains,
  firstIndex,
  isComponent,
  perSource,
  sourceOf,
  type Node,
  type Source,
} from "../analysis/syntax/index.js";
import { usesOxlint } from "../project/oxlint.js";
import { lineEnd, lineStart } from "../rewrite/layout.js";
import { scriptsOf, topLevelOf } from "../rewrite/scripts.js";

/** A comment that turns rules off or on. With no `rules` it is about all of them. */
interface Directive {
  position: number;
  isOff: boolean;
  rules: string[];
}

interface Comment {
  isBlock: boolean;
  value: string;
  range: readonly [number, number];
}

/** Markup has comments of its own, which the Vue, Svelte and Astro plugins read as ESLint does. */
function markupCommentsIn(source: Source): Comment[] {
  const isAstro = source.filename.endsWith(".astro");
  const found = isAstro || isComponent(source) ? Array.from(source.text.matchAll(/<!--([^]*?)-->/g)) : [];
  return found
    .map(({ 0: whole, 1: value, index }): Comment => ({
      isBlock: true,
      value,
      range: [index, index + whole.length],
    }))
    .filter((comment) => !(isAstro ? topLevelOf : scriptsOf)(source).some((part) => contains(part, comment)));
}

const directivesIn = perSource((source) => {
  const lines = new Map<number, string[][]>();
  const switches: Directive[] = [];
  const comments = source.text.includes("lint")
    ? source.comments.map(({ type, value, range }): Comment => ({ isBlock: type === "Block", value, range }))
    : [];
  for (const { isBlock, value, range } of [...comments, ...markupCommentsIn(source)].sort(
    (a, b) => a.range[0] - b.range[0],
  )) {
    const [, kind, list = ""] =
      /^\s*(?:es|ox)lint(-disable(?:-next-line|-line)?|-enable|)(?:\s+([^]*?))??\s*(?:\s--+\s[^]*)?$/.exec(
        value,
      ) ?? [];
    const rules = list
      .split(",")
      .map((rule) => rule.trim().replace(/^["']|["']$/g, ""))
      .filter(Boolean);
    if (kind?.endsWith("-line")) {
      const end = lineEnd(source, range[1]);
      const line = kind.includes("next")
        ? end + (source.text.startsWith("\r\n", end) ? 2 : 1)
        : lineStart(source, range[0]);
      lines.set(line, [...(lines.get(line) ?? []), rules]);
    } else if (kind && (isBlock || /^\s*oxlint/.test(value) || usesOxlint(source.filename))) {
      // ESLint takes only a block comment for a switch; oxlint takes a line comment too, under either name.
      switches.push({ position: range[0], isOff: kind === "-disable", rules });
    } else if (kind === "" && isBlock) {
      const turnedOff = Array.from(
        list.matchAll(/([@\w/-]+)["']?\s*:\s*\[?\s*["']?(?:off|0)\b/g),
        (match) => match[1],
      );
      if (turnedOff.length) switches.unshift({ position: -1, isOff: true, rules: turnedOff });
    }
  }
  return { lines, switches };
});

/** Whether a comment keeps a rule from reporting at `anchor`, whatever prefix the project gives the plugin. */
export function isDisabled(ruleName: string, anchor: Node): boolean {
  const source = sourceOf(anchor);
  const [position] = anchor.range;
  const covers = (rules: string[]) => !rules.length || rules.some((rule) => rule.endsWith(`/${ruleName}`));
  const { lines, switches } = directivesIn(source);
  const earlier = switches.slice(
    0,
    firstIndex(switches, (candidate) => candidate.position > position),
  );
  return (
    (lines.size > 0 && lines.get(lineStart(source, position))?.some(covers) === true) ||
    earlier.some((candidate) => candidate.position < 0 && covers(candidate.rules)) ||
    (earlier.findLast(({ rules }) => covers(rules))?.isOff ?? false)
  );
}
