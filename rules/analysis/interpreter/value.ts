import type { Entry } from "../built-ins/index.js";
import { Sides } from "../formulas/index.js";
import type { Binding, FunctionNode, Node } from "../syntax/index.js";
import type { Unknown } from "./unknown.js";

/** A value in a run, with what it came from. */
export interface Value {
  raw: unknown;
  sides: Sides;
  from: readonly Unknown[];
  /** The unknown that it is, unchanged. */
  unknown: Unknown | undefined;
  origin: Origin | undefined;
}

/** A parse or a look-up, which may fail. After arithmetic it is indirect, and only `isNaN` is a test for it. */
export interface Attempt {
  type: "parse" | "find" | "length" | "read";
  from: readonly Unknown[];
  isIndirect?: boolean;
}

/** What made a value, where that bears on what the comparator does with it next. A word is text that is no number. */
export type Origin = Attempt | { type: "typeof"; subject: Value } | { type: "word" };

export const attemptOf = ({ origin }: Value): Attempt | undefined =>
  origin && "from" in origin ? origin : undefined;

export const idOf = ({ type, from }: Attempt): string => `${type} ${from.map(({ id }) => id).join()}`;

/** An object whose fields are drawn when they are first read. Two with one unknown and one owner hold the same. */
export class LazyObject {
  readonly fields = new Map<string, Value>();

  constructor(
    readonly unknown: Unknown,
    readonly owner: string,
  ) {}
}

export interface Scope {
  variables: Map<Binding, Value>;
  outer: Scope | undefined;
  fn?: FunctionNode;
  /** `this`, in a method of an element. */
  self?: Value | undefined;
}

export function holderOf(scope: Scope | undefined, binding: Binding): Scope | undefined {
  return !scope || scope.variables.has(binding) ? scope : holderOf(scope.outer, binding);
}

/** One of the user's functions. */
export class Closure {
  constructor(
    readonly fn: FunctionNode,
    readonly scope: Scope | undefined,
  ) {}
}

/** A function that is not the user's: a global, a library's, or with `receiver` a method that is not yet called. */
export class Native {
  constructor(
    readonly name: string,
    readonly entry: Entry | undefined,
    readonly receiver?: Value,
  ) {}
}

/** Ends a run that has an effect, or does what cannot be followed. It shows nothing. */
export class Unsupported {}

/** What the user's code throws: at `node`, on account of `subject`, or with neither on purpose. */
export class Thrown {
  constructor(
    readonly node?: Node,
    readonly subject?: Value,
  ) {}
}

const NOTHING: readonly Unknown[] = [];

export const plain = (raw: unknown): Value => ({
  raw,
  sides: Sides.Neither,
  from: NOTHING,
  unknown: undefined,
  origin: undefined,
});

export const UNDEFINED = plain(undefined);

/** A value that was worked out from others. */
export function derived(raw: unknown, ...inputs: Value[]): Value {
  let sides = Sides.Neither;
  let from = NOTHING;
  for (const input of inputs) {
    sides |= input.sides;
    if (!from.length) from = input.from;
    else if (from !== input.from)
      for (const unknown of input.from) if (!from.includes(unknown)) from = [...from, unknown];
  }
  return { raw, sides, from, unknown: undefined, origin: undefined };
}

/** Whether one is a value of the first element and the other of the second. */
export const isAcross = (left: Value, right: Value): boolean =>
  left.sides + right.sides === Sides.Both && left.sides * right.sides > 0;

export const isPrimitive = (raw: unknown): boolean =>
  raw === null || (typeof raw !== "object" && typeof raw !== "function");
export const isOurs = (raw: unknown): boolean =>
  raw instanceof LazyObject || raw instanceof Closure || raw instanceof Native;

export const MAX_SIZE = 1000;

/** The value, unless it has grown too large to go on with. */
export function sized(value: Value): Value {
  const { raw } = value;
  const size = typeof raw === "bigint" ? raw.toString(16) : raw;
  if ((typeof size === "string" || Array.isArray(size)) && size.length > MAX_SIZE) throw new Unsupported();
  return value;
}

// Arrays and objects hold raw values, so that built-ins can work on them. What those came from is kept beside.
const contents = new WeakMap<object, Map<string, Value>>();

export function store(container: object, key: unknown, value: Value): void {
  if (key === "__proto__") throw new Unsupported();
  if (!contents.has(container)) contents.set(container, new Map());
  contents.get(container)!.set(String(key), value);
  (container as Record<string, unknown>)[String(key)] = value.raw;
}

export function containerOf(raw: object, entries: Iterable<[unknown, Value]>): Value {
  const held = [...entries];
  for (const [key, value] of held) store(raw, key, value);
  return sized(derived(raw, ...held.map(([, value]) => value)));
}

export const listOf = (items: readonly Value[]): Value => containerOf([], items.entries());

export function contentAt(container: Value, key: string): Value {
  const raw = (container.raw as Record<string, unknown>)[key];
  const kept = typeof container.raw === "object" ? contents.get(container.raw!)?.get(key) : undefined;
  if (!kept || !Object.is(kept.raw, raw)) return derived(raw, container);
  // The items of an element's list belong to whichever side the list is on.
  return container.unknown ? { ...kept, sides: container.sides } : kept;
}
