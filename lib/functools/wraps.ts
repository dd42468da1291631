import { checkFunction } from "../arguments.js";

type AnyFunction = (...args: never[]) => unknown;

/** Gives `wrapper` the name, length and own properties of `wrapped`, and links to it as `__wrapped__`. */
export function updateWrapper<Wrapper extends AnyFunction, Wrapped extends AnyFunction>(
  wrapper: Wrapper,
  wrapped: Wrapped,
): Wrapper & { __wrapped__: Wrapped } {
  checkFunction("updateWrapper", "wrapper", wrapper);
  checkFunction("updateWrapper", "wrapped", wrapped);
  // Symbols stay behind: one marks our key functions, and a sort would then bypass the wrapper.
  Object.assign(wrapper, Object.fromEntries(Object.entries(wrapped)));
  return Object.defineProperties(wrapper, {
    name: { value: wrapped.name, configurable: true },
    length: { value: wrapped.length, configurable: true },
    __wrapped__: { value: wrapped, configurable: true, writable: true },
  }) as Wrapper & { __wrapped__: Wrapped };
}

/** `updateWrapper` as a decorator: `wraps(fn)(wrapper)`. */
export function wraps<Wrapped extends AnyFunction>(
  wrapped: Wrapped,
): <Wrapper extends AnyFunction>(wrapper: Wrapper) => Wrapper & { __wrapped__: Wrapped } {
  checkFunction("wraps", "wrapped", wrapped);
  return (wrapper) => updateWrapper(wrapper, wrapped);
}
