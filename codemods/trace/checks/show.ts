import { escapeControls } from "../escape.js";
import {
  classNameOf,
  getOwnPropertyDescriptor,
  isDate,
  isObject,
  isoTextOf,
  isProxy,
  isTypedArray,
  ownValue,
  stringify,
  timeOf,
} from "./built-ins.js";
import { elementsOf } from "./elements.js";
import { isMissing } from "./key-log.js";
import type { Read } from "./replay.js";

const MAX_VALUE = 120;
const MAX_STRING = 40;
const MAX_MEMBERS = 4;
const MAX_DEPTH = 2;
const MAX_DEPTH_OF_READS = 5;

export const clipped = (text: string, limit: number): string =>
  text.length > limit ? `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;

/** What points to the fields that matter. */
interface Clues {
  /** What the comparator read of each object. */
  reads: Map<unknown, Map<string, unknown>>;
  /** Those of its text, for a comparator that could not be watched. */
  words: Set<string>;
}

/** Short text for each value, for which no getter, trap or method of the program's runs. What was compared comes first. */
export function show(values: readonly unknown[], code = "", reads: readonly Read[] = []): string[] {
  const clues: Clues = { reads: new Map(), words: new Set(code.match(/[\p{ID_Continue}$]+/gu)) };
  for (const { owner, name, value } of reads)
    clues.reads.set(owner, (clues.reads.get(owner) ?? new Map<string, unknown>()).set(name, value));
  return values.map((value) => {
    try {
      return clipped(escapeControls(showValue(value, values, clues, 0)), MAX_VALUE);
    } catch {
      // A module's namespace throws for a binding that is not yet set.
      return "[unreadable]";
    }
  });
}

/** `peers` are the values in the same position in all that is shown. */
function showValue(value: unknown, peers: readonly unknown[], clues: Clues, depth: number): string {
  if (typeof value === "string") return stringify(clipped(value, MAX_STRING));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "[function]";
  if (!isObject(value)) return Object.is(value, -0) ? "-0" : String(value);
  if (isDate(value)) return Number.isNaN(timeOf(value)) ? "Invalid Date" : isoTextOf(value);
  const read = clues.reads.get(value);
  if (isProxy(value) && !read) return "[proxy]";

  const member = (name: string) => {
    if (!read?.has(name) && getOwnPropertyDescriptor(value, name)?.get) return "[getter]";
    const others = peers.map((peer) => fieldOf(peer, name, clues));
    return showValue(fieldOf(value, name, clues), others, clues, depth + 1);
  };
  const room = depth > (read ? MAX_DEPTH_OF_READS : MAX_DEPTH) ? 0 : MAX_MEMBERS;
  const isList = Array.isArray(value) || isTypedArray(value);
  const length = isList ? elementsOf(value)?.length : undefined;
  const isReadFurther = [...(read?.keys() ?? [])].some((name) => Number(name) >= room);
  if (length !== undefined && !isReadFurther) {
    const items = Array.from({ length: Math.min(length, room) }, (_, index) => member(`${index}`));
    return `[${[...items, ...(length > room ? ["…"] : [])].join(", ")}]`;
  }

  const className = classNameOf(value);
  const telling = read
    ? readFields(read, peers, clues)
    : guessedFields(value, className ? [value] : peers, peers, clues);
  const others = namesOf(value).filter((name) => !telling.includes(name));
  // Beside the fields that matter, one more helps to find the record.
  const shown = [...telling, ...others].slice(0, Math.min(room, telling.length ? telling.length + 1 : room));
  const fields = shown.map(
    (name) => `${/^[\w$]+(\(.*\))?$/.test(name) ? name : stringify(name)}: ${member(name)}`,
  );
  if (telling.length + others.length > shown.length) fields.push("…");
  return `${className && `${className} `}${fields.length ? `{ ${fields.join(", ")} }` : "{}"}`;
}

const namesOf = (value: unknown) => (isObject(value) && !isProxy(value) ? Object.keys(value) : []);

function fieldOf(owner: unknown, name: string, { reads }: Clues): unknown {
  const read = reads.get(owner);
  return read?.has(name) ? read.get(name) : isObject(owner) ? ownValue(owner, name) : undefined;
}

/** The text may be cut short, so those that some peer lacks come first, and then those that differ. */
function readFields(read: Map<string, unknown>, peers: readonly unknown[], clues: Clues): string[] {
  const weightOf = (name: string) => {
    const values = peers.map((peer) => fieldOf(peer, name, clues));
    return 2 * Number(values.some(isMissing)) + Number(new Set(values).size > 1);
  };
  return [...read.keys()].sort((x, y) => weightOf(y) - weightOf(x));
}

/** The fields that the code names and one of `models` has, or else those that some value lacks. */
function guessedFields(
  value: object,
  models: readonly unknown[],
  peers: readonly unknown[],
  clues: Clues,
): string[] {
  const own = namesOf(value);
  const named = [...new Set(models.flatMap(namesOf))].filter((name) => clues.words.has(name));
  const isLackedBySome = (name: string) =>
    peers.some((peer) => isObject(peer) && isMissing(ownValue(peer, name)));
  return named.length ? named : own.length > MAX_MEMBERS ? own.filter(isLackedBySome) : [];
}
