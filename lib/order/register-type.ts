import { checkFunction, checkOptionNames, reject } from "../arguments.js";
import { propertyOf } from "../inheritance.js";
import { newKind } from "./kind.js";
import { groupNames, registry, serialOf } from "./registry.js";

export type TypeOrder<T> =
  | { key: (value: T) => unknown; compare?: never; name?: never }
  | { compare: (a: T, b: T) => number; name?: string; key?: never };

const OPTIONS = ["key", "compare", "name"];

/** Gives a class and its subclasses a place in the order: as the `key` they stand for, or by `compare`. */
export function registerType<T>(Class: { prototype: T; name: string }, order: TypeOrder<T>): void {
  const caller = "registerType";
  const prototype: unknown = typeof Class === "function" && (Class as { prototype: unknown }).prototype;
  if (!prototype) reject(caller, "Class", "a class", Class);
  if (isFixed(Class)) {
    throw new TypeError(`${caller}: the order of ${Class.name} is fixed; register a subclass, or use a key`);
  }
  if (typeof order !== "object" || order === null) reject(caller, "order", "{ key } or { compare }", order);

  checkOptionNames(caller, order, OPTIONS);
  const [key, compare, name] = OPTIONS.map((option) => propertyOf(order, option));
  if ((key === undefined) === (compare === undefined))
    throw new TypeError(`${caller}: give either key or compare`);
  checkFunction(caller, key === undefined ? "compare" : "key", key ?? compare);
  if (name !== undefined) {
    if (typeof name !== "string") reject(caller, "name", "a string", name);
    groupNames.add(name);
  }
  const group = name ?? Class.name;
  const serial = serialOf(prototype);
  // Classes that only happen to share a name, as they do in minified code, stay apart.
  registry.registered.set(prototype, () =>
    newKind(group, "custom", groupNames.has(group) ? -2 : serial, undefined, compare as never, key as never),
  );
  registry.known = new WeakMap();
}

declare const BigInt: unknown;

function isFixed(Class: unknown): boolean {
  const fixed: unknown[] = [Object, Array, Date, Function, Number, String, Boolean, Symbol];
  return fixed.includes(Class) || (typeof BigInt === "function" && Class === BigInt);
}
