import { checkFunction } from "../arguments.js";
import { defineHidden } from "../inheritance.js";

type AnyFunction = (...args: never[]) => unknown;

/** Gives `wrapper` the name, length and own properties of `wrapped`, and links to it as `__wrapped__`. */
export function updateWrapper<Wrapper extends AnyFunction, Wrapped extends AnyFunction>(
  wrapper: Wrapper,
  wrapped: Wrapped,
): Wrapper & { __wrapped__: Wrapped } {
  checkFunction("updateWrapper", "wrapper", wrapper);
  checkFunction("updateWrapper", "wrapped", wrapped);
  // Symbols stay behind: one marks our key functions, and a sort would then bypass the wrapper.
  for (const [name, value] of Object.entries(wrapped)) Object.assign(wrapper, { [name]: value as unknown });
  defineHidden(wrapper, "name", wrapped.name, false);
  defineHidden(wrapper, "length", wrapped.length, false);
  defineHidden(wrapper, "__wrapped__", wrapped);
  return wrapper as Wrapper & { __wrapped__: Wrapped };
}

/** `updateWrapper` as a decorator: `wraps(fn)(wrapper)`. */
export function wraps<Wrapped extends AnyFunction>(
  wrapped: Wrapped,
): <Wrapper extends AnyFunction>(wrapper: Wrapper) => Wrapper & { __wrapped__: Wrapped } {
  checkFunction("wraps", "wrapped", wrapped);
  return (wrapper) => updateWrapper(wrapper, wrapped);
}
