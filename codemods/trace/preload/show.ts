import { escapeControls } from "../escape.js";
import {
  getOwnPropertyDescriptor,
  getPrototypeOf,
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

const MAX_VALUE = 120;
const MAX_STRING = 40;
const MAX_MEMBERS = 4;
const MAX_DEPTH = 2;

const clipped = (text: string, limit: number) =>
  text.length > limit ? `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;

/**
 * Short text for each value, for which no getter, trap or method of the program's runs. The fields that `code` names
 * come first, since those are what it compared.
 */
export function show(values: readonly unknown[], code = ""): string[] {
  const words = new Set(code.match(/[\p{ID_Continue}$]+/gu));
  return values.map((value) => {
    try {
      return clipped(escapeControls(showValue(value, values, words, 0)), MAX_VALUE);
    } catch {
      // A module's namespace throws for a binding that is not yet set.
      return "[unreadable]";
    }
  });
}

/** `peers` are the values in the same position in all that is shown. */
function showValue(value: unknown, peers: readonly unknown[], words: Set<string>, depth: number): string {
  if (typeof value === "string") return stringify(clipped(value, MAX_STRING));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "[function]";
  if (!isObject(value)) return Object.is(value, -0) ? "-0" : String(value);
  if (isProxy(value)) return "[proxy]";
  if (isDate(value)) return Number.isNaN(timeOf(value)) ? "Invalid Date" : isoTextOf(value);

  const member = (name: string) => {
    if (getOwnPropertyDescriptor(value, name)?.get) return "[getter]";
    const others = peers.filter(isObject).map((peer) => ownValue(peer, name));
    return showValue(ownValue(value, name), others, words, depth + 1);
  };
  const room = depth > MAX_DEPTH ? 0 : MAX_MEMBERS;
  if (Array.isArray(value) || isTypedArray(value)) {
    const { length } = elementsOf(value)!;
    const items = Array.from({ length: Math.min(length, room) }, (_, index) => member(`${index}`));
    return `[${[...items, ...(length > room ? ["…"] : [])].join(", ")}]`;
  }

  const className = classNameOf(value);
  const { telling, others } = fieldsOf(value, className ? [value] : peers, peers, words);
  // Beside the fields that matter, one more helps to find the record.
  const shown = [...telling, ...others].slice(0, Math.min(room, telling.length ? telling.length + 1 : room));
  const fields = shown.map((name) => `${/^[\w$]+$/.test(name) ? name : stringify(name)}: ${member(name)}`);
  if (telling.length + others.length > shown.length) fields.push("…");
  return `${className && `${className} `}${fields.length ? `{ ${fields.join(", ")} }` : "{}"}`;
}

const namesOf = (value: unknown) => (isObject(value) && !isProxy(value) ? Object.keys(value) : []);

/** The fields of `value`, and those that it lacks where the code names them and one of `models` has them. */
function fieldsOf(value: object, models: readonly unknown[], peers: readonly unknown[], words: Set<string>) {
  const own = namesOf(value);
  const named = [...new Set(models.flatMap(namesOf))].filter((name) => words.has(name));
  // A comparator such as `by("due")` names no field, and then those that some value lacks are the best guess.
  const isLackedBySome = (name: string) => peers.some((peer) => isObject(peer) && isLacking(peer, name));
  const telling = named.length ? named : own.length > MAX_MEMBERS ? own.filter(isLackedBySome) : [];
  const rest = own.filter((name) => !telling.includes(name));
  return { telling, others: rest };
}

function isLacking(owner: object, name: string): boolean {
  const value = ownValue(owner, name);
  return value == null || Number.isNaN(isDate(value) ? timeOf(value) : value);
}

/** Empty for a plain object. */
function classNameOf(value: object): string {
  const prototype = getPrototypeOf(value);
  const Class = prototype && ownValue(prototype, "constructor");
  const name = typeof Class === "function" && ownValue(Class, "name");
  return typeof name === "string" && name !== "Object" ? name : "";
}
