import { Sides } from "../formulas/index.js";
import type { Binding, FunctionNode } from "../syntax/index.js";
import { Unknown } from "./unknown.js";

/** A value in a run, with what it came from. */
export interface Value {
  raw: unknown;
  sides: Sides;
  from: readonly Unknown[];
  /** The unknown that it is, unchanged. */
  exact?: Unknown | undefined;
  /** The parse or look-up that gave it, which the comparator may go on to test. */
  probe?: Probe | undefined;
}

export interface Probe {
  operation: string;
  from: readonly Unknown[];
  /** Set after arithmetic, whose NaN only `isNaN` is a test for. */
  isIndirect?: boolean;
}

export const idOf = ({ operation, from }: Probe): string => `${operation} ${from.map(({ id }) => id).join()}`;

/** An object whose fields are drawn when they are first read. Two with one `key` hold the same. */
export class Thing {
  readonly fields = new Map<string, Value>();

  constructor(
    readonly unknown: Unknown,
    readonly key: string,
  ) {}
}

export interface Scope {
  variables: Map<Binding, Value>;
  outer: Scope | undefined;
  /** `this`, in a method of an element. */
  self?: Value | undefined;
}

/** One of the user's functions. */
export class Lambda {
  constructor(
    readonly fn: FunctionNode,
    readonly scope: Scope | undefined,
  ) {}
}

/** A global such as `Math` or `Math.abs`, or with `owner` a method that has been read but not yet called. */
export class BuiltIn {
  constructor(
    readonly name: string,
    readonly owner?: Value,
  ) {}
}

/** Ends a run that shows nothing, since it throws, has an effect, or does what cannot be followed. */
export class Abandoned {}

const NOTHING: readonly Unknown[] = [];

export const plain = (raw: unknown): Value => ({
  raw,
  sides: Sides.Neither,
  from: NOTHING,
  exact: undefined,
  probe: undefined,
});

/** A value that was worked out from others. */
export function derived(raw: unknown, ...inputs: Value[]): Value {
  let sides = Sides.Neither;
  let from = NOTHING;
  for (const input of inputs) {
    sides |= input.sides;
    if (!from.length) from = input.from;
    else for (const unknown of input.from) if (!from.includes(unknown)) from = [...from, unknown];
  }
  return { raw, sides, from, exact: undefined, probe: undefined };
}

export const isPrimitive = (raw: unknown): boolean => Object(raw) !== raw;
export const isOurs = (raw: unknown): boolean =>
  raw instanceof Thing || raw instanceof Lambda || raw instanceof BuiltIn;

// Arrays and objects hold raw values, so that built-ins can work on them. What those came from is kept beside.
const contents = new WeakMap<object, Map<unknown, Value>>();

export function store(container: object, key: unknown, value: Value): void {
  if (!contents.has(container)) contents.set(container, new Map());
  contents.get(container)!.set(String(key), value);
  Object.defineProperty(container, String(key), {
    value: value.raw,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

export function containerOf(raw: object, entries: Iterable<[unknown, Value]>): Value {
  const held = [...entries];
  for (const [key, value] of held) store(raw, key, value);
  return derived(raw, ...held.map(([, value]) => value));
}

export function contentAt(container: Value, key: string): Value {
  const raw = (container.raw as Record<string, unknown>)[key];
  const kept = typeof container.raw === "object" ? contents.get(container.raw!)?.get(key) : undefined;
  if (!kept || !Object.is(kept.raw, raw)) return derived(raw, container);
  // The items of an element's list belong to whichever side the list is on.
  return kept.sides || !kept.from.length ? kept : { ...kept, sides: container.sides };
}
