import { checkFunction } from "../arguments.js";

/** `fn` with its first arguments fixed. They can be read back as `func` and `args`. */
export function partial<Fixed extends unknown[], Rest extends unknown[], Result>(
  fn: (...args: [...Fixed, ...Rest]) => Result,
  ...args: Fixed
): ((...rest: Rest) => Result) & { readonly func: typeof fn; readonly args: Readonly<Fixed> } {
  checkFunction("partial", "fn", fn);
  return Object.assign((...rest: Rest) => fn(...args, ...rest), { func: fn, args: Object.freeze(args) });
}

/** Like `partial`, for a method: `this` passes through. */
export function partialmethod<This, Fixed extends unknown[], Rest extends unknown[], Result>(
  fn: (this: This, ...args: [...Fixed, ...Rest]) => Result,
  ...args: Fixed
): ((this: This, ...rest: Rest) => Result) & { readonly func: typeof fn; readonly args: Readonly<Fixed> } {
  checkFunction("partialmethod", "fn", fn);
  function method(this: This, ...rest: Rest): Result {
    return fn.call(this, ...args, ...rest);
  }
  return Object.assign(method, { func: fn, args: Object.freeze(args) });
}
