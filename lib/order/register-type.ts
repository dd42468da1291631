import { checkFunction, reject } from "../arguments.js";
import { customKind } from "./kinds.js";
import { registry } from "./registry.js";

export type TypeOrder<T> =
  | { key: (value: T) => unknown; compare?: never; name?: never }
  | { compare: (a: T, b: T) => number; name?: string; key?: never };

/** Gives a class and its subclasses a place in the order: as the `key` they stand for, or by `compare`. */
export function registerType<T>(Class: { prototype: T; name: string }, order: TypeOrder<T>): void {
  const caller = "registerType";
  const prototype: unknown = typeof Class === "function" && (Class as { prototype: unknown }).prototype;
  if (!prototype) reject(caller, "Class", "a class", Class);
  if ([Object, Array, Date, Function, Number, String, Boolean, BigInt, Symbol].includes(Class as never)) {
    throw new TypeError(`${caller}: the order of ${Class.name} is fixed; register a subclass, or use a key`);
  }
  if (typeof order !== "object" || order === null) reject(caller, "order", "{ key } or { compare }", order);

  const { key, compare, name, ...rest } = order;
  for (const option in rest) throw new TypeError(`${caller}: unknown option "${option}"`);
  if ((key === undefined) === (compare === undefined))
    throw new TypeError(`${caller}: give either key or compare`);
  checkFunction(caller, key === undefined ? "compare" : "key", key ?? compare);
  if (name !== undefined) {
    if (typeof name !== "string") reject(caller, "name", "a string", name);
    (registry.groupNames ??= new Set()).add(name);
  }
  const kind = { ...customKind(prototype, name ?? Class.name, compare), unwrap: key };
  // Classes that only happen to share a name, as they do in minified code, stay apart.
  registry.registered.set(prototype, () =>
    registry.groupNames?.has(kind.name) ? { ...kind, serial: -2 } : kind,
  );
  registry.kinds = new WeakMap();
}
