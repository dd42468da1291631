import { firstIndex, perSource, type Source } from "../analysis/syntax/index.js";

interface Switch {
  line: number;
  isOff: boolean;
  /** Empty for all rules. */
  rules: string[];
}

const directivesIn = perSource(({ comments }) => {
  const lines = new Map<number, string[][]>();
  const switches: Switch[] = [];
  for (const { type, value, loc } of comments) {
    const [, kind, list = ""] =
      /^\s*(?:es|ox)lint(-disable(?:-next-line|-line)?|-enable|)(?:\s+([^]*?))??\s*(?:\s--+\s[^]*)?$/.exec(
        value,
      ) ?? [];
    const rules = list
      .split(",")
      .map((rule) => rule.trim().replace(/^["']|["']$/g, ""))
      .filter(Boolean);
    if (kind?.endsWith("-line")) {
      const line = kind.includes("next") ? loc.end.line + 1 : loc.start.line;
      lines.set(line, [...(lines.get(line) ?? []), rules]);
    } else if (kind && type === "Block") {
      switches.push({ line: loc.start.line, isOff: kind === "-disable", rules });
    } else if (kind === "" && type === "Block") {
      const turnedOff = Array.from(
        list.matchAll(/([\w/-]+)["']?\s*:\s*\[?\s*["']?(?:off|0)\b/g),
        (match) => match[1],
      );
      if (turnedOff.length) switches.unshift({ line: 0, isOff: true, rules: turnedOff });
    }
  }
  return { lines, switches };
});

/** Whether an `eslint-disable` comment, or one that turns the rule off, covers a line. */
export function isDisabled(source: Source, ruleName: string, line: number): boolean {
  const covers = (rules: string[]) => !rules.length || rules.includes(`py2sort/${ruleName}`);
  const { lines, switches } = directivesIn(source);
  const earlier = switches.slice(
    0,
    firstIndex(switches, (candidate) => candidate.line > line),
  );
  return (
    (lines.get(line)?.some(covers) ?? false) ||
    (earlier.findLast(({ rules }) => covers(rules))?.isOff ?? false)
  );
}
