import { py2Compare } from "../../../lib/order/compare.js";
import { isNone, type Kind } from "./shape.js";

const SAMPLES: Record<Kind, { name: string; values: unknown[] }> = {
  undefined: { name: "undefined", values: [undefined] },
  null: { name: "null", values: [null] },
  boolean: { name: "boolean", values: [true, false] },
  number: { name: "number", values: [2, 1] },
  bigint: { name: "bigint", values: [2n, 1n] },
  string: { name: "string", values: ["b", "a"] },
  date: { name: "Date", values: [new Date("2002-01-01"), new Date("2001-01-01")] },
  list: { name: "array", values: [[10], [9]] },
  typedArray: { name: "typed array", values: [] },
  dict: { name: "object", values: [{}] },
  instance: { name: "object", values: [] },
  collator: { name: "object", values: [] },
  function: { name: "function", values: [] },
  unknown: { name: "unknown", values: [] },
};

export function samplesOf(kinds: readonly Kind[]): unknown[] {
  return kinds.flatMap((kind) => SAMPLES[kind].values);
}

export function listWords(words: readonly string[], last: "and" | "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${last} ${words.at(-1)}`;
}

/** The kinds in the order in which Python 2 ranks them. */
export function rankedKinds(kinds: readonly Kind[]): Kind[] {
  const sample = (kind: Kind) => (isNone(kind) ? null : (SAMPLES[kind].values.at(0) ?? {}));
  return kinds.toSorted((a, b) => py2Compare(sample(a), sample(b)));
}

/** "null, number or string". */
export function describeKinds(kinds: readonly Kind[]): string {
  return listWords([...new Set(rankedKinds(kinds).map((kind) => SAMPLES[kind].name))], "or");
}

export function describeValue(value: unknown): string {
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
