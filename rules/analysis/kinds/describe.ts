import { py2Compare } from "../../../lib/order/compare.js";
import { SAMPLES } from "./samples.js";
import { isNone, type Kind } from "./shape.js";

const NAMES: Partial<Record<Kind, string>> = {
  date: "Date",
  list: "array",
  typedArray: "typed array",
  dict: "object",
  instance: "object",
  collator: "object",
};

/** A value that is known only by the code that names it. */
export class Code {
  constructor(readonly text: string) {}
}

export function listWords(words: readonly string[], last: "and" | "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${last} ${words.at(-1)}`;
}

/** The kinds in the order in which Python 2 ranks them. */
function rankedKinds(kinds: readonly Kind[]): Kind[] {
  const sample = (kind: Kind) => (kind in SAMPLES ? SAMPLES[kind as "dict"][0] : {});
  return kinds.toSorted((a, b) => py2Compare(sample(a), sample(b)));
}

/** "null, number or string". */
export function describeKinds(kinds: readonly Kind[]): string {
  return listWords([...new Set(rankedKinds(kinds).map((kind) => NAMES[kind] ?? kind))], "or");
}

export function describeValue(value: unknown): string {
  if (value instanceof Code) return `\`${value.text}\``;
  if (value instanceof Date)
    return Number.isNaN(value.getTime())
      ? "an invalid date"
      : value.toISOString().replace("T00:00:00.000Z", "");
  if (Array.isArray(value)) return `[${Array.from(value, describeValue).join(", ")}]`;
  if (typeof value === "object" && value)
    return `{${
      Object.entries(value)
        .map(([name, inner]) => ` ${name}: ${describeValue(inner)} `)
        .join("") || "…"
    }}`;
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "number" || value === undefined ? String(value) : JSON.stringify(value);
}

/** Kinds that Python 2 orders as one. */
export function familiesOf(kinds: readonly Kind[]): Set<Kind> {
  return new Set(
    kinds.map((kind) => (isNone(kind) ? "null" : kind === "boolean" || kind === "bigint" ? "number" : kind)),
  );
}
