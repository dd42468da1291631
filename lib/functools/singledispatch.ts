import { checkFunction, reject } from "../arguments.js";
import { updateWrapper } from "./wraps.js";

/** A class, or `null` for None. */
type AnyClass = { readonly prototype: unknown } | null;

/** What an implementation for `Class` receives: a primitive for the classes that box one. */
type ValueOf<Class extends AnyClass> = Class extends
  StringConstructor | NumberConstructor | BooleanConstructor | SymbolConstructor | ((value: never) => bigint)
  ? ReturnType<Class>
  : Class extends { readonly prototype: infer Instance }
    ? Instance
    : null | undefined;

/** Stands for the prototype of `null` and `undefined`. */
const NONE = {};

interface Dispatcher<Rest extends unknown[], Result> {
  (value: unknown, ...rest: Rest): Result;
  /** Adds the implementation for a class and its subclasses, or with `null` for None, and returns it. */
  register<Class extends AnyClass>(
    Class: Class,
    fn: (value: ValueOf<Class>, ...rest: Rest) => Result,
  ): (value: ValueOf<Class>, ...rest: Rest) => Result;
  /** The implementation that an instance of `Class` gets. */
  dispatch<Class extends AnyClass>(Class: Class): (value: ValueOf<Class>, ...rest: Rest) => Result;
  readonly registry: ReadonlyMap<AnyClass, (value: never, ...rest: Rest) => Result>;
}

/** A function that picks its implementation by the prototype chain of its first argument; `fn` is the default. */
export function singledispatch<Rest extends unknown[], Result, Value = unknown>(
  fn: (value: Value, ...rest: Rest) => Result,
): Dispatcher<Rest, Result> {
  checkFunction("singledispatch", "fn", fn);
  const registry = new Map<AnyClass, typeof fn>([[Object, fn]]);
  const byPrototype = new Map<unknown, typeof fn>();

  function find(prototype: unknown): typeof fn {
    if (!prototype) return registry.get(Object)!;
    return byPrototype.get(prototype) ?? find(Object.getPrototypeOf(prototype));
  }
  function prototypeOf(caller: string, Class: AnyClass): unknown {
    if (Class === null) return NONE;
    const prototype = typeof Class === "function" && (Class as { prototype: unknown }).prototype;
    return prototype || reject(caller, "Class", "a class or null", Class);
  }
  function dispatcher(this: unknown, value: unknown, ...rest: Rest): Result {
    return find(value == null ? NONE : Object.getPrototypeOf(value)).call(this, value as Value, ...rest);
  }
  return Object.assign(updateWrapper(dispatcher, fn), {
    registry,
    dispatch: (Class: AnyClass) => find(prototypeOf("dispatch", Class)),
    register(Class: AnyClass, implementation: typeof fn) {
      const prototype = prototypeOf("register", Class);
      checkFunction("register", "fn", implementation);
      registry.set(Class, implementation);
      byPrototype.set(prototype, implementation);
      return implementation;
    },
  }) as Dispatcher<Rest, Result>;
}
