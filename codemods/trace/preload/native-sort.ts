import { Answers, type Compare } from "./answers.js";
import { apply } from "./built-ins.js";
import type { Origin } from "./call-site.js";
import { checkComparator } from "./check-comparator.js";
import { checkDefaultSort } from "./default-sort.js";
import { checking, running } from "./running.js";

export type NativeSort = (compare?: unknown) => object;

/** A `sort` or `toSorted` that checks each call. As a proxy it keeps the name, length and realm of the real one. */
export function watchedSort(native: NativeSort, Error: ErrorConstructor, isTyped: boolean): NativeSort {
  const origin: Origin = { entry: sort, Error };

  function sort(_: unknown, receiver: unknown, args: unknown[]): object {
    const compare = args[0];
    if (running.isChecking || typeof compare !== "function") {
      const result = apply(native, receiver, args) as object;
      // The default order of a typed array is by value.
      if (!running.isChecking && !isTyped) checking(() => checkDefaultSort(result, origin));
      return result;
    }
    const answers = new Answers(compare as Compare);
    const result = apply(native, receiver, [answers.watched()]);
    checking(() => checkComparator(answers, result, origin));
    return result;
  }

  return new Proxy<NativeSort>(native, { apply: sort });
}
