import { checkIterable, isIterable } from "./arguments.js";

/** Python's `min`, `max` and `merge` take several arguments. Here they take one iterable, and then the options. */
export function checkOneIterable(caller: string, first: unknown, second: unknown): void {
  const isRecord = Object.prototype.toString.call(second) === "[object Object]" && !isIterable(second);
  // Two records or instances are items too, unless the second has only the fields of options.
  const isItem = isRecord
    ? !isIterable(first) &&
      Object.keys(second as object).some((name) => !/^(key|default|reverse)$/.test(name))
    : typeof second !== "function";
  if (isItem) {
    throw new TypeError(
      `${caller}: the arguments must be one iterable and an options object; for ${caller}(a, b), write ${caller}([a, b])`,
    );
  }
  checkIterable(caller, first);
}
