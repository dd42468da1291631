// Calls of the globals and of libraries' functions, as their entries describe them.
import { globalEntry, NOW, type Entry } from "../built-ins/index.js";
import { Sides } from "../formulas/index.js";
import { ANY, builtInResult, isOnly } from "../kinds/index.js";
import type { Node } from "../syntax/index.js";
import { collatorFor } from "./collator.js";
import type { Execution } from "./execution.js";
import { itemsOf, readMember } from "./members.js";
import { LinearRegExp } from "./regexp.js";
import { unknownCall } from "./unknown-calls.js";
import {
  derived,
  isOurs,
  LazyObject,
  listOf,
  plain,
  sized,
  Thrown,
  UNDEFINED,
  Unsupported,
  type Value,
} from "./value.js";

/** A call that is being made. */
export interface CallSite {
  run: Execution;
  node: Node;
  /** Calls one of the user's functions, or anything else that can be called. */
  invoke: (callee: Value, args: Value[]) => Value;
}

type Callable = (...args: unknown[]) => unknown;

function realFunction(name: string): Callable {
  if (name === "Date") return (...args) => new Date(...((args.length ? args : [NOW]) as [number]));
  return name
    .split(".")
    .reduce<unknown>((owner, key) => (owner as Record<string, unknown>)[key], globalThis) as Callable;
}

export function callNative(site: CallSite, name: string, entry: Entry, args: Value[]): Value {
  const { run, node } = site;
  const [first = UNDEFINED, ...rest] = args;
  if (entry.hasEffect && !entry.run) throw new Unsupported();
  if (entry.reads === "path") return readPath(site, args);
  // A format or a unit makes it another function. Only the globals that the table lists are ever really called.
  const isFollowed = entry.orders
    ? args.length === 2
    : globalEntry(name) === entry || (entry.run && args.length < 2);
  if (!isFollowed) return unknownCall(run, UNDEFINED, name, args, node);
  if (entry.orders) return order(site, entry, first, rest[0]);

  const fn = (entry.run as Callable | undefined) ?? realFunction(name);
  if (entry.tests) return test(run, entry, fn, first);
  if (entry.reads === "digits") return run.number(first, (raw) => fn(raw, rest.at(0)?.raw));
  if (entry.reads === "time" && args.length === 1) return parseTime(run, first, fn);
  if (name.startsWith("Math.") || name.startsWith("Date")) {
    if (/round|trunc/.test(name) && first.sides === Sides.Both) run.noteTolerance(first, 0.5);
    if (typeof first.raw === "bigint") throw new Thrown(node, first);
    const numbers = args.map((arg) => run.number(arg));
    return { ...derived(fn(...numbers.map(({ raw }) => raw)), ...numbers), origin: numbers.at(0)?.origin };
  }
  return entry.run ? plain(fn()) : construct(site, name, fn, args);
}

/** The globals that convert a value, or make one. */
function construct({ run, invoke }: CallSite, name: string, fn: Callable, args: Value[]): Value {
  const [first = UNDEFINED, second] = args;
  switch (name) {
    case "String":
      return args.length ? run.text(first) : plain("");
    case "Boolean":
      return derived(run.isTruthy(first), first);
    case "Object.is":
      return derived(Object.is(first.raw, second?.raw), ...args);
    case "Object.freeze":
      return first;
    case "Array.from":
      return listOf(
        itemsOf(run, first).map((item, at) => (second ? invoke(second, [item, plain(at)]) : item)),
      );
    case "Intl.Collator":
      return plain(collatorFor(args));
    case "RegExp":
      if (args.some(({ from }) => from.length)) throw new Unsupported();
      return plain(new LinearRegExp(first.raw as string, second?.raw as string));
    case "Map":
    case "Set": {
      const items = args.length ? itemsOf(run, first).map(({ raw }) => raw) : [];
      return derived(name === "Set" ? new Set(items) : new Map(items as [unknown, unknown][]), ...args);
    }
  }
  if (name.startsWith("Object.")) run.unknowns.learn(first.unknown, "object");
  if (
    isOurs(first.raw) ||
    (name === "JSON.stringify" && first.raw instanceof Object) ||
    (name === "JSON.parse" && first.from.length)
  )
    return unknownCall(
      run,
      UNDEFINED,
      name,
      args,
      run.unknowns.subject.comparator,
      () => builtInResult(name) ?? ANY,
    );
  return sized(derived(fn(...args.map(({ raw }) => raw)), ...args));
}

function test(run: Execution, { tests, reads }: Entry, fn: Callable, given: Value): Value {
  const { unknowns } = run;
  const value = reads ? run.number(given, Number) : given;
  const { raw, unknown } = value;
  if (tests === "isList") {
    unknowns.learn(unknown, "isList");
    unknowns.learn(unknown, "kinded");
    return derived(fn(raw) || (raw instanceof LazyObject && isOnly(raw.unknown.shape, "list")), value);
  }
  if (tests === "isNaN") unknowns.learn(unknown, "number");
  run.test(value, tests === "isNaN" ? "mayFail" : "kinded", true);
  return derived(fn(raw), value);
}

function parseTime(run: Execution, given: Value, parse: Callable): Value {
  if (given.unknown?.role !== "outer") run.unknowns.learn(given.unknown, "time");
  const value = run.primitive(given);
  const isText = typeof value.raw === "string";
  if (isText) run.unknowns.learn(value.from, "time");
  const time = derived(parse(value.raw), value);
  if (value.raw instanceof Date && !value.unknown) return { ...time, origin: value.origin };
  return run.attempted(time, "parse", value, isText && Number.isNaN(Number(time.raw)));
}

/** A version as one number. Any other value makes the library throw. */
function parseVersion({ run, node }: CallSite, given: Value): Value {
  run.unknowns.learn(given.from, "version");
  if (given.raw instanceof LazyObject) return run.primitive(given);
  const parts = typeof given.raw === "string" && /^v?(\d+)\.(\d+)\.(\d+)$/.exec(given.raw);
  if (!parts) throw given.raw == null ? new Thrown(node, given) : new Unsupported();
  return derived(
    parts.slice(1).reduce((sum, part) => sum * 1e5 + Number(part), 0),
    given,
  );
}

/** The answer of a function or a method that compares its two operands. */
export function order(
  site: CallSite,
  { orders, reads, isReversed }: Entry,
  ...operands: [Value, Value]
): Value {
  const { run, node } = site;
  const [x, y] = (isReversed ? operands.toReversed() : operands).map((operand) =>
    reads === "time"
      ? parseTime(run, operand, (raw) => new Date(raw as number).getTime())
      : reads === "version"
        ? parseVersion(site, operand)
        : operand,
  );
  if (orders !== "sign") return run.binary(node, orders!, x, y);
  const holds = (operator: string) => run.binary(node, operator, x, y).raw;
  const isMissing = x.raw == null || y.raw == null;
  const sign = holds("<") ? -1 : holds(">") ? 1 : holds(">=") ? 0 : NaN;
  return derived(isMissing ? NaN : sign, x, y);
}

/** `get(row, "a.b", fallback)`. It is there for any path, so it is no evidence that a link may be missing. */
function readPath({ run, node }: CallSite, [owner, path, fallback]: (Value | undefined)[]): Value {
  if (!owner || !path) return UNDEFINED;
  run.unknowns.learn(path.unknown, "name");
  const names = String(run.primitive(path).raw)
    .split(/[.[\]]+/)
    .filter(Boolean);
  const keys = path.unknown ? [path] : names.map(plain);
  const value = keys.reduce(
    (held, key) => (held.raw == null ? derived(undefined, held) : readMember(run, held, key, node)),
    owner,
  );
  return fallback && run.isMissing(value, "optional") && value.raw === undefined ? fallback : value;
}
