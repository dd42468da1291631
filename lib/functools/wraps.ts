import { checkFunction, checkOptionNames, reject } from "../arguments.js";
import { defineHidden, ownerOf, propertyOf } from "../inheritance.js";

export type AnyFunction = (...args: never[]) => unknown;

interface WrapOptions {
  /** The properties to copy: by default `name` and `length`. */
  assigned?: readonly PropertyKey[] | undefined;
  /** The properties whose entries are added to the wrapper's: by default `"__dict__"`, the function's own. */
  updated?: readonly PropertyKey[] | undefined;
}

/** Gives `wrapper` the name, length and own properties of `wrapped`, and links to it as `__wrapped__`. */
export function updateWrapper<Wrapper extends AnyFunction, Wrapped extends AnyFunction>(
  wrapper: Wrapper,
  wrapped: Wrapped,
  options?: WrapOptions,
): Wrapper & { __wrapped__: Wrapped } {
  checkFunction("updateWrapper", "wrapper", wrapper);
  checkFunction("updateWrapper", "wrapped", wrapped);
  const { assigned, updated } = namesFrom("updateWrapper", options);
  for (const name of assigned) if (ownerOf(wrapped, name)) assign(wrapper, wrapped, name);
  for (const name of updated) {
    if (name === "__dict__") update(wrapper, wrapped, name);
    else update(propertyOf(wrapper, name), ownerOf(wrapped, name) ? propertyOf(wrapped, name) : [], name);
  }
  defineHidden(wrapper, "__wrapped__", wrapped);
  return wrapper as Wrapper & { __wrapped__: Wrapped };
}

/** `updateWrapper` as a decorator: `wraps(fn)(wrapper)`. */
export function wraps<Wrapped extends AnyFunction>(
  wrapped: Wrapped,
  options?: WrapOptions,
): <Wrapper extends AnyFunction>(wrapper: Wrapper) => Wrapper & { __wrapped__: Wrapped } {
  checkFunction("wraps", "wrapped", wrapped);
  const names = namesFrom("wraps", options);
  return (wrapper) => updateWrapper(wrapper, wrapped, names);
}

function namesFrom(caller: string, given: unknown): Record<keyof WrapOptions, readonly PropertyKey[]> {
  // A number is the index that `map` and `reduce` pass.
  const options = given === undefined || typeof given === "number" ? {} : given;
  if (typeof options !== "object" || !options || Array.isArray(options))
    reject(caller, "options", "{ assigned, updated }", options);
  checkOptionNames(caller, options, ["assigned", "updated"]);
  const listOf = (option: string, standard: PropertyKey[]) => {
    const names = propertyOf(options, option) ?? standard;
    return Array.isArray(names)
      ? (names as PropertyKey[])
      : reject(caller, option, "an array of names", names);
  };
  return { assigned: listOf("assigned", ["name", "length"]), updated: listOf("updated", ["__dict__"]) };
}

function assign(wrapper: object, wrapped: object, name: PropertyKey): void {
  const value = propertyOf(wrapped, name);
  if (name === "name" || name === "length") defineHidden(wrapper, name, value, false);
  else Object.assign(wrapper, { [name]: value });
}

/** Python's `update`, for a Map, a Set or any other object. */
function update(target: unknown, source: unknown, name: PropertyKey): void {
  if (Object(target) !== target)
    reject("updateWrapper", `the wrapper's ${String(name)}`, "an object", target);
  if (Object(source) !== source) reject("updateWrapper", `the wrapped ${String(name)}`, "an object", source);
  if (target instanceof Set) {
    for (const member of source as Iterable<unknown>) target.add(member);
    return;
  }
  // Symbols stay behind: one marks our key functions, and a sort would then bypass the wrapper.
  for (const [key, value] of source instanceof Map ? source : Object.entries(source as object)) {
    if (target instanceof Map) target.set(key, value);
    else (target as Record<string, unknown>)[key as string] = value;
  }
}
