// Calls of methods: the real ones of text, numbers, lists, dates, patterns and tables, and those of libraries' dates.
import { LibraryDate, methodEntry, type Entry } from "../built-ins/index.js";
import { collatorFor } from "./collator.js";
import type { Execution } from "./execution.js";
import { itemsOf, noteNames } from "./members.js";
import { order, type CallSite } from "./natives.js";
import { LinearRegExp } from "./regexp.js";
import { unknownCall } from "./unknown-calls.js";
import { hasHint, type Hint, type Unknown } from "./unknown.js";
import {
  Closure,
  contentAt,
  derived,
  isAcross,
  isPrimitive,
  LazyObject,
  listOf,
  MAX_SIZE,
  Native,
  plain,
  sized,
  store,
  Thrown,
  UNDEFINED,
  Unsupported,
  type Value,
} from "./value.js";

type Method = (...args: unknown[]) => unknown;

const PROTOTYPES = new Set<unknown>(
  [String, Number, Boolean, BigInt, Array, Date, LinearRegExp, Map, Set, Object, Intl.Collator].map(
    ({ prototype }) => prototype as unknown,
  ),
);

/** The kind that alone has a method of this name. */
function hintOfMethod(receiver: Value, name: string, args: readonly Value[]): Hint | undefined {
  if (name in Object.prototype) return undefined;
  if (name in Number.prototype) return "number";
  if (name in Date.prototype) return "date";
  const [isText, isList] = [name in String.prototype, name in Array.prototype];
  if (isText !== isList)
    return isText ? "text" : /^(keys|values|entries)$/.test(name) || !receiver.sides ? "object" : "list";
  if (hasHint(receiver.unknown!, "text", "list")) return undefined;
  if (!isText || !receiver.sides) return "object";
  // `a.tags.includes("new")` is as good as an unknown test, but `a.needs.includes(b.id)` relates the two.
  if (args.some((arg) => isAcross(arg, receiver)))
    return args[0].unknown === receiver.unknown ? "text" : "list";
  return name === "slice" ? "text" : "object";
}

export function callMethod(site: CallSite, receiver: Value, name: string, args: Value[]): Value {
  const { run, node } = site;
  const { raw, unknown } = receiver;
  const entry = methodEntry(name);
  const hint = unknown && hintOfMethod(receiver, name, args);
  if (hint) run.unknowns.learn(unknown, hint);

  if (raw instanceof LazyObject || raw instanceof LibraryDate) {
    if (entry?.orders && entry.reads === "time" && args.length === 1)
      return order(site, entry, receiver, args[0]);
    if (raw instanceof LazyObject || !entry?.run) return unknownCall(run, receiver, name, args, node);
    if (entry.tests) run.test(receiver, undefined, true);
    return { ...derived(entry.run(raw as never), receiver), origin: receiver.origin };
  }
  if (!PROTOTYPES.has(Object.getPrototypeOf(raw)) || /^(constructor|__|compile)/.test(name))
    throw new Unsupported();
  const method = (raw as Partial<Record<string, Method>>)[name];
  // The project may have added a method of its own to a built-in class.
  const isOfOtherKind = name in Date.prototype || name in String.prototype;
  if (typeof method !== "function")
    throw unknown || isOfOtherKind ? new Thrown(node, receiver) : new Unsupported();
  const changes = !isPrimitive(raw) && (entry?.hasEffect || /^set[A-Z]/.test(name));
  if (changes && (run.sample.lasting.has(raw as object) || unknown)) throw new Unsupported();

  if (raw instanceof Intl.Collator && name === "compare")
    return collate(site, "collator", raw, args[0], args[1]);
  if (entry?.orders) return collate(site, "collation", collatorFor(args.slice(1)), receiver, args[0]);
  noteArguments(run, receiver, name, entry, args);
  return callReal(site, receiver, name, method, args);
}

function collate(
  { run, node }: CallSite,
  operator: "collator" | "collation",
  collator: Intl.Collator,
  left = UNDEFINED,
  right = UNDEFINED,
): Value {
  for (const side of [left, right]) run.unknowns.learn(side.unknown, "text");
  run.noteComparison(node, operator, left, right);
  const [x, y] = [run.text(left), run.text(right)];
  return derived(collator.compare(x.raw as string, y.raw as string), x, y);
}

function callReal(site: CallSite, receiver: Value, name: string, method: Method, args: Value[]): Value {
  const { run } = site;
  const { raw } = receiver;
  const entry = methodEntry(name);
  const isList = Array.isArray(raw);
  const isContainer = isList || raw instanceof Map || raw instanceof Set;
  const results: Value[] = [];
  const given = args.map((arg) => {
    if (arg.raw instanceof Closure || arg.raw instanceof Native)
      return callback(site, receiver, name, arg, results);
    if (isContainer || arg.raw instanceof RegExp) return arg.raw;
    const { raw: value } = run.primitive(arg);
    return /^(match|matchAll|search)$/.test(name) ? new LinearRegExp(String(value)) : value;
  });
  // These would do work that no step is charged for.
  if (/^(repeat|pad)/.test(name) && Number(given[0]) > MAX_SIZE) throw new Unsupported();
  if (isList && /^(join|to(Locale)?String|sort|toSorted|flat)$/.test(name) && typeof given[0] !== "function")
    if (name !== "flat" || args.length) run.primitive(receiver);
  if (raw instanceof RegExp) raw.lastIndex = 0;

  const end = isList ? raw.length : 0;
  const made = method.apply(raw, given);
  if (isList && name === "map") return listOf(results);
  if (isList && name === "push")
    args.forEach((arg, at) => store(sized(receiver).raw as object, end + at, arg));
  const result = sized(derived(made, receiver, ...args, ...results));
  if (entry?.reads === "cased" || name === "toISOString") return { ...result, origin: { type: "word" } };

  const [key = receiver] = args;
  if (
    (entry?.returns === "number" && entry.reads !== "sized" && entry.mayMiss) ||
    /^(has|includes|hasOwnProperty)$/.test(name)
  )
    return run.attempted(
      result,
      "find",
      derived(key.raw ?? undefined, key, ...results),
      made === -1 && isContainer,
    );
  if (entry?.mayMiss)
    return run.attempted(
      result,
      "read",
      derived(true, receiver, key, ...results),
      made == null || Number.isNaN(made),
    );
  return raw instanceof Date ? { ...result, origin: receiver.origin } : result;
}

/** One of the user's functions, for a built-in method to call. What it returns is added to `results`. */
function callback(
  { run, invoke }: CallSite,
  receiver: Value,
  name: string,
  fn: Value,
  results: Value[],
): Method {
  const isVisit = Array.isArray(receiver.raw) && name !== "sort" && name !== "toSorted";
  const itemAt = name.startsWith("reduce") ? 1 : 0;
  return (...given) => {
    const args = given.map((raw, at) => {
      if (isVisit && at === itemAt) return contentAt(receiver, String(given[at + 1]));
      if (isVisit && at === itemAt + 1) return plain(raw);
      const last = results.at(-1);
      return last && Object.is(last.raw, raw) ? last : derived(raw, receiver);
    });
    results.push(invoke(fn, args));
    return /^(filter|find|some|every)/.test(name) ? run.isTruthy(results.at(-1)!) : results.at(-1)!.raw;
  };
}

/** What the arguments of a method say about the samples that would tell its cases apart. */
function noteArguments(
  run: Execution,
  receiver: Value,
  name: string,
  entry: Entry | undefined,
  [first]: readonly (Value | undefined)[],
): void {
  const { unknowns } = run;
  const { raw, from } = receiver;
  if (typeof raw === "string") {
    if (entry?.reads === "cased" || entry?.reads === "sized") unknowns.learn(from, entry.reads);
    if (first && isAcross(first, receiver)) unknowns.learn(from, "sized");
    if (first?.raw instanceof RegExp) return notePattern(run, from, first.raw);
    if (entry?.reads !== "searched" || !first) return;
    unknowns.learn(first.unknown, "text");
    if (typeof first.raw === "string" && first.raw && !first.sides)
      for (const unknown of from) unknowns.note(unknown, unknown.pieces, first.raw);
  } else if (raw instanceof RegExp && first) {
    unknowns.learn(first.unknown, "text");
    notePattern(run, first.from, raw);
  } else if (first?.sides && /^(has|get|includes|indexOf|hasOwnProperty)$/.test(name)) {
    const names =
      raw instanceof Map || raw instanceof Set ? raw.keys() : Array.isArray(raw) ? raw : Object.keys(raw!);
    if (!from.length) noteNames(run, first, names);
    // The items are of the kind that is looked for.
    else if (Array.isArray(raw) && isAcross(first, receiver) && typeof first.raw === "string")
      for (const item of itemsOf(run, receiver)) unknowns.learn(item.unknown, "text");
  }
}

function notePattern({ unknowns }: Execution, from: readonly Unknown[], { source }: RegExp): void {
  unknowns.learn(from, "pattern");
  // A pattern that is a word or a separator is searched for like one.
  const piece = /^\^?((?:[\w -]|\\[./_-])+)\$?$/.exec(source)?.[1].replaceAll("\\", "");
  if (piece) for (const unknown of from) unknowns.note(unknown, unknown.pieces, piece);
}
