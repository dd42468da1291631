import { Sides } from "../formulas/index.js";
import { MUTATORS } from "../keys/index.js";
import { isOnly } from "../kinds/index.js";
import { NOW } from "./candidates.js";
import { isAcross, MAX_SIZE, Run, sized } from "./run.js";
import { Unknown, type Hint } from "./unknown.js";
import {
  Abandoned,
  BuiltIn,
  containerOf,
  contentAt,
  derived,
  isOurs,
  isPrimitive,
  Lambda,
  plain,
  Thing,
  type Value,
} from "./value.js";

/** Calls one of the user's functions, or anything else that can be called. */
export type Invoke = (callee: Value, args: Value[]) => Value;

type Method = (...args: unknown[]) => unknown;
const methodIn = (owner: unknown, name: string) => (owner as Partial<Record<string, Method>>)[name];

const NAMESPACES: Partial<Record<string, object>> = { Math, Number };
const FUNCTIONS =
  /^(String|Boolean|BigInt|parseInt|parseFloat|isNaN|isFinite|Date|Array|Object|JSON|RegExp|Intl|Map|Set|console)$/;

export const isBuiltInName = (name: string): boolean =>
  Object.hasOwn(NAMESPACES, name) || FUNCTIONS.test(name);

/** `Math.PI`, or the name of `Math.abs`. */
export function memberOfGlobal({ name }: BuiltIn, member: string): Value {
  const constant: unknown = methodIn(NAMESPACES[name] ?? {}, member);
  return plain(typeof constant === "number" ? constant : new BuiltIn(`${name}.${member}`));
}

/** The plain settings of a collation. A locale that the source does not fix is the default one. */
const settingsOf = (args: readonly Value[]) => args.map(({ raw, from }) => (from.length ? undefined : raw));

function dateOf(run: Run, args: readonly Value[]): Value {
  if (args.length !== 1)
    return derived(
      args.length ? Date.UTC(...(args.map((arg) => run.number(arg).raw) as [number])) : NOW,
      ...args,
    );
  if (args[0].exact?.role !== "outer") run.study.learn(args[0].exact, "dateText");
  const value = run.primitive(args[0]);
  if (typeof value.raw === "string") run.study.learn(value.from, "dateText");
  const time = new Date(value.raw as string).getTime();
  return run.probed(
    derived(time, value),
    "parse",
    value,
    Number.isNaN(time) && typeof value.raw === "string",
  );
}

/** A call of a global function or constructor. */
export function callGlobal(run: Run, name: string, args: Value[], invoke: Invoke): Value {
  const [first = plain(undefined), second] = args;
  const result = (raw: unknown) => derived(raw, ...args);
  const math = name.startsWith("Math.") && name !== "Math.random" && methodIn(Math, name.slice(5));
  if (math) {
    if (/round|trunc/.test(name) && first.sides === Sides.Both) run.noteTolerance(first, 0.5);
    const numbers = args.map((arg) => run.number(arg));
    return { ...result(math(...numbers.map(({ raw }) => raw))), probe: numbers[0]?.probe };
  }
  if (name.startsWith("console.")) return plain(undefined);
  switch (name.replace("Number.parse", "parse")) {
    case "Number":
      return run.number(first, Number, true);
    case "parseInt":
      return run.number(first, (raw) => parseInt(raw, second?.raw as number), true);
    case "parseFloat":
      return run.number(first, parseFloat, true);
    case "String":
      return run.text(first);
    case "Boolean":
      return result(run.isTruthy(first));
    case "BigInt":
      return result(BigInt(run.number(first, Number, true).raw as number));
    case "isNaN":
    case "isFinite": {
      const number = run.number(first, Number, true);
      run.test(number, undefined, true);
      return result(Number[name as "isNaN"](number.raw));
    }
    case "Number.isNaN":
    case "Number.isFinite":
    case "Number.isInteger":
      if (name !== "Number.isInteger") run.study.learn(first.exact, "number");
      run.test(first, name === "Number.isInteger" ? "kinded" : "odd", true);
      return result(methodIn(Number, name.slice(7))!(first.raw));
    case "Date": {
      const time = dateOf(run, args);
      return { ...time, raw: new Date(time.raw as number) };
    }
    case "Date.parse":
      return dateOf(run, [first.raw == null ? plain(String(first.raw)) : first]);
    case "Date.now":
    case "Date.UTC":
      return dateOf(run, args);
    case "Array.isArray":
      run.study.learn(first.exact, "isList");
      run.study.learn(first.exact, "kinded");
      return result(
        Array.isArray(first.raw) || (first.raw instanceof Thing && isOnly(first.raw.unknown.shape, "list")),
      );
    case "Array.from":
      return containerOf(
        [],
        itemsOf(run, first)
          .map((item, at) => (second ? invoke(second, [item, plain(at)]) : item))
          .entries(),
      );
    case "Object.is":
      return result(Object.is(first.raw, second?.raw));
    case "Object.freeze":
      return first;
    case "Object.keys":
    case "Object.values":
    case "Object.entries":
    case "Object.fromEntries":
      if (isOurs(first.raw)) break;
      return result(methodIn(Object, name.slice(7))!(first.raw));
    case "Intl.Collator":
      return plain(new Intl.Collator(...(settingsOf(args) as [])));
    case "RegExp":
      if (args.some(({ from }) => from.length)) break;
      return plain(new RegExp(first.raw as string, second?.raw as string));
    case "Map":
    case "Set": {
      const items = args.length ? itemsOf(run, first).map(({ raw }) => raw) : [];
      return result(name === "Set" ? new Set(items) : new Map(items as [unknown, unknown][]));
    }
  }
  throw new Abandoned();
}

/** What iterating a value yields. */
export function itemsOf(run: Run, value: Value): Value[] {
  const { raw, exact } = value;
  run.study.learn(exact, typeof raw === "string" && exact?.has("text") !== false ? "sized" : "list");
  if (Array.isArray(raw)) return Array.from(raw, (_, at) => contentAt(value, String(at)));
  if (isOurs(raw) || raw == null || !(Symbol.iterator in Object(raw))) throw new Abandoned();
  return Array.from(raw as Iterable<unknown>, (item) => derived(item, value));
}

/** The kind that alone has a method of this name. */
export function hintOfMethod(name: string, args: readonly Value[], owner: Value): Hint | undefined {
  if (name in Object.prototype) return undefined;
  if (name in Number.prototype) return "number";
  if (name in Date.prototype) return "date";
  const [isText, isList] = [name in String.prototype, name in Array.prototype];
  if (isText !== isList)
    return isText ? "text" : /^(keys|values|entries)$/.test(name) || !owner.sides ? "object" : "list";
  // `a.tags.includes("new")` is as good as an unknown test, but `a.needs.includes(b.id)` relates the two.
  if (!isText || !owner.sides || owner.exact?.has("text", "list"))
    return owner.exact?.has("text", "list") ? undefined : "object";
  return args.some((arg) => isAcross(arg, owner))
    ? args[0].exact === owner.exact
      ? "text"
      : "list"
    : name === "slice"
      ? "text"
      : "object";
}

const PROTOTYPES: unknown[] = [
  String,
  Number,
  Boolean,
  BigInt,
  Array,
  Date,
  RegExp,
  Map,
  Set,
  Object,
  Intl.Collator,
].map(({ prototype }) => prototype as unknown);

/** A call of a built-in method, on a string, a number, a list, a date, a pattern, a table or a collator. */
export function callMethod(run: Run, owner: Value, name: string, args: Value[], invoke: Invoke): Value {
  const { raw } = owner;
  const method =
    raw != null &&
    PROTOTYPES.includes(Object.getPrototypeOf(raw)) &&
    !/^(constructor|__)/.test(name) &&
    methodIn(raw, name);
  const changes = (MUTATORS.test(name) || /^set[A-Z]/.test(name)) && !isPrimitive(raw);
  if (typeof method !== "function" || (changes && (run.world.lasting.has(raw as object) || owner.exact)))
    throw new Abandoned();
  if (name === "localeCompare" || raw instanceof Intl.Collator) {
    const [x, y, ...settings] = name === "localeCompare" ? [owner, ...args] : args.slice(0, 2);
    for (const side of [x, y]) run.study.learn(side?.exact, "text");
    run.noteOrder(x, y);
    const [left, right] = [x, y].map((side) => run.text(side).raw as string);
    return derived(
      raw instanceof Intl.Collator
        ? raw.compare(left, right)
        : left.localeCompare(right, ...(settingsOf(settings) as [])),
      x,
      y,
    );
  }
  noteArguments(run, owner, name, args);

  const results: Value[] = [];
  const list = Array.isArray(raw) ? owner : undefined;
  const callback =
    (fn: Value) =>
    (...given: unknown[]) => {
      const at = /^reduce/.test(name) ? 1 : 0;
      const values = given.map((item, index) =>
        list && index === at && !/^(sort|toSorted)$/.test(name)
          ? contentAt(list, String(given[at + 1]))
          : typeof item === "number" && index === at + 1 && list && !/ort/.test(name)
            ? plain(item)
            : derived(item, owner, ...results.slice(-1)),
      );
      results.push(invoke(fn, values));
      return /^(filter|find|some|every)/.test(name) ? run.isTruthy(results.at(-1)!) : results.at(-1)!.raw;
    };
  const isContainer = Array.isArray(raw) || raw instanceof Map || raw instanceof Set;
  const given = args.map((arg) =>
    arg.raw instanceof Lambda || arg.raw instanceof BuiltIn
      ? callback(arg)
      : isContainer || arg.raw instanceof RegExp
        ? arg.raw
        : run.primitive(arg).raw,
  );
  if (/^(repeat|pad)/.test(name) && Number(given[0]) > MAX_SIZE) throw new Abandoned();
  if (
    list &&
    /^(join|toString|sort|toSorted)$/.test(name) &&
    !results.length &&
    !args.some(({ raw }) => raw instanceof Lambda)
  )
    run.primitive(list);
  if (raw instanceof RegExp) raw.lastIndex = 0;

  const made = method.apply(raw, given);
  if (list && name === "map") return containerOf([], results.entries());
  const result = sized(derived(made, owner, ...args, ...results));
  const [key = owner] = args;
  if (
    made === true &&
    /^(startsWith|endsWith|includes|test)$/.test(name) &&
    !isContainer &&
    !(name !== "test" && key.from.length)
  )
    run.isSingledOut = true;
  if (/^(has|includes|indexOf|findIndex|hasOwnProperty)$/.test(name))
    return run.probed(result, "find", derived(true, key, ...results), made === -1 && isContainer);
  if (/^(get|at|find|findLast|match|exec|pop|shift|charCodeAt|codePointAt)$/.test(name))
    return run.probed(
      result,
      name,
      derived(true, owner, key, ...results),
      made == null || Number.isNaN(made),
    );
  return raw instanceof Date ? { ...result, probe: owner.probe } : result;
}

/** What the arguments of a method say about the samples that would tell its cases apart. */
function noteArguments(run: Run, owner: Value, name: string, args: readonly Value[]): void {
  const { study } = run;
  const { raw, from } = owner;
  const [first] = args;
  if (raw instanceof RegExp && first) {
    study.learn(first.exact, "text");
    notePattern(run, first.from, raw);
  } else if (typeof raw === "string") {
    if (/Case$/.test(name)) study.learn(from, "cased");
    if (/^(char|codePoint|sub|slice|at$)/.test(name) || (first && isAcross(first, owner)))
      study.learn(from, "sized");
    if (/With$|^includes|ndexOf$/.test(name)) study.learn(first?.exact, "text");
    if (first?.raw instanceof RegExp) notePattern(run, from, first.raw);
    else if (typeof first?.raw === "string" && first.raw && !first.from.length && !name.startsWith("pad"))
      for (const unknown of from) study.note(unknown, unknown.pieces, first.raw);
  } else if (Array.isArray(raw) && first && isAcross(first, owner) && /^(includes|indexOf)$/.test(name)) {
    // The items are of the kind that is looked for.
    if (typeof first.raw === "string")
      for (const item of itemsOf(run, owner)) study.learn(item.exact, "text");
  } else if (first?.sides && !from.length && /^(has|get|includes|indexOf|hasOwnProperty)$/.test(name)) {
    noteNames(
      run,
      first,
      raw instanceof Map || raw instanceof Set ? raw.keys() : Array.isArray(raw) ? raw : Object.keys(raw!),
    );
  }
}

function notePattern({ study }: Run, unknowns: readonly Unknown[], { source }: RegExp): void {
  study.learn(unknowns, "pattern");
  // A pattern that is a word or a separator is searched for like one.
  const piece = /^\^?((?:[\w -]|\\[./_-])+)\$?$/.exec(source)?.[1].replaceAll("\\", "");
  if (piece) for (const unknown of unknowns) study.note(unknown, unknown.pieces, piece);
}

/** Notes the names that a table has, as the values of what is looked up in it. */
export function noteNames(run: Run, key: Value, names: Iterable<unknown>): void {
  const unknown = key.exact ?? (key.from.length === 1 ? key.from[0] : undefined);
  if (unknown)
    for (const name of [...names].filter(isPrimitive).slice(0, 4))
      run.study.note(unknown, unknown.constants, name);
}
