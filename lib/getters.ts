import { describe, reject } from "./arguments.js";
import type { AttributeAt, Having } from "./attribute-types.js";
import { isPlainText } from "./order/primitives.js";
import { tuple } from "./order/tuple.js";

/** What `item[index]` gives, as far as the types tell. */
type ItemAt<T, Index> = Index extends keyof T
  ? T[Index]
  : T extends ReadonlyMap<unknown, infer Value>
    ? Value | undefined
    : unknown;

type Fields = Record<PropertyKey, unknown>;

/**
 * Reads one index of an item, or several as a tuple. A negative index counts from the end, text is indexed by code
 * point, and a Map is looked up.
 */
export function itemgetter<Index extends PropertyKey>(index: Index): <T>(item: T) => ItemAt<T, Index>;
export function itemgetter<Indices extends [PropertyKey, ...PropertyKey[]]>(
  ...indices: Indices
): <T>(item: T) => { readonly [N in keyof Indices]: ItemAt<T, Indices[N]> };
export function itemgetter(...indices: PropertyKey[]): (item: unknown) => unknown {
  return getter("itemgetter", "index", indices, (index) => {
    if (!["string", "number", "symbol"].includes(typeof index)) {
      reject("itemgetter", "index", "a number, string or symbol", index);
    }
    return (item) => {
      if (item instanceof Map) return item.get(index) as unknown;
      if (item == null) reject("itemgetter", "item", "something with items", item);
      const isText = typeof index === "number" && (typeof item === "string" || item instanceof String);
      if (isText && !isPlainText(item.valueOf())) item = Array.from(item as string);
      const { length } = item as Fields;
      const fromEnd = typeof index === "number" && index < 0 && typeof length === "number";
      return (item as Fields)[fromEnd ? length + index : index];
    };
  });
}

/** Reads one dotted path of an item, or several as a tuple. A missing link gives `undefined`, which is None. */
export function attrgetter<Path extends string>(
  path: Path,
): <T>(item: T & Having<T, Path>) => AttributeAt<T, Path>;
export function attrgetter<Paths extends [string, ...string[]]>(
  ...paths: Paths
): <T>(item: T & Having<T, Paths[number]>) => { readonly [N in keyof Paths]: AttributeAt<T, Paths[N]> };
export function attrgetter(...paths: string[]): (item: unknown) => unknown {
  return getter("attrgetter", "path", paths, (path) => {
    if (typeof path !== "string") reject("attrgetter", "path", "a string", path);
    const names = path.split(".");
    return (item) => names.reduce((value, name) => (value as Fields | null | undefined)?.[name], item);
  });
}

/** Calls a method of an item with the given arguments. */
export function methodcaller<Name extends PropertyKey>(
  name: Name,
  ...args: unknown[]
): <T extends Record<Name, (...args: never[]) => unknown>>(item: T) => ReturnType<T[Name]>;
export function methodcaller(name: PropertyKey, ...args: unknown[]): (item: never) => unknown {
  if (typeof name !== "string" && typeof name !== "symbol")
    reject("methodcaller", "name", "a string or symbol", name);
  return (item: unknown) => {
    const method = (item as Fields | null | undefined)?.[name];
    if (typeof method === "function") return Reflect.apply(method, item, args) as unknown;
    throw new TypeError(`methodcaller: ${describe(item)} has no method ${describe(name)}`);
  };
}

function getter<Field>(
  caller: string,
  noun: string,
  fields: Field[],
  readerOf: (field: Field) => (item: unknown) => unknown,
): (item: unknown) => unknown {
  if (fields.length === 0) throw new TypeError(`${caller}: give at least one ${noun}`);
  const readers = fields.map(readerOf);
  return readers.length === 1 ? readers[0] : (item) => tuple(...readers.map((read) => read(item)));
}
