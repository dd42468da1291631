import type { TracedSort } from "../../../lib/tracer.js";
import { Answers, type Compare } from "./answers.js";
import { apply, getPrototypeOf, ownValue } from "./built-ins.js";
import { checkComparator } from "./check-comparator.js";
import { checkDefaultSort } from "./default-sort.js";
import { recordMixedKeys } from "./mixed-keys.js";
import { checking, running, RunningSort } from "./running.js";
import { internals, runtimeTracer } from "./runtime-tracer.js";
import type { Origin } from "./stack.js";
import { rethrow } from "./throws.js";

const TRACER: keyof TracedSort = "py2sort1";

type NativeSort = ((compare?: unknown) => object) & TracedSort;

/** An array, a typed array and the `Error` of one realm. */
export type Intrinsics = [array: object, typedArray: object, Error: ErrorConstructor];

export function watchRealm([array, typedArray, Error]: Intrinsics): void {
  const arrays = getPrototypeOf(array)!;
  for (const prototype of [arrays, getPrototypeOf(getPrototypeOf(typedArray)!)!]) {
    for (const name of ["sort", "toSorted"]) {
      const native = ownValue(prototype, name) as NativeSort | undefined;
      // A hot reload, a trace within a trace, or a context that borrows another's classes, finds ours there already.
      if (typeof native === "function" && !native[TRACER])
        Reflect.set(prototype, name, watchedSort(native, Error, prototype !== arrays));
    }
  }
}

/** A `sort` or `toSorted` that checks each call. As a proxy it keeps the name, length and realm of the real one. */
function watchedSort(native: NativeSort, Error: ErrorConstructor, isTyped: boolean): NativeSort {
  const direct: Origin = { entry: sort, Error };
  const tracer = runtimeTracer(Error);

  function sort(_: unknown, receiver: unknown, args: unknown[]): object {
    const compare = args[0];
    if (running.isChecking || internals.has(compare as object))
      return apply(native, receiver, args) as object;
    // The runtime hands the argument of a bare `cmpToKey` to the native sort, and the site is then its caller.
    const outer = running.sort;
    const origin = outer?.comparator && outer.comparator.given === compare ? outer.origin : direct;
    if (typeof compare === "function") return sortBy(compare as Compare, receiver, origin);

    let result: object;
    try {
      result = apply(native, receiver, args) as object;
    } catch (error) {
      rethrow(error, { origin, receiver, argument: compare });
    }
    // The default order of a typed array is by value.
    if (!isTyped) checking(() => checkDefaultSort(result, origin));
    return result;
  }

  function sortBy(compare: Compare, receiver: unknown, origin: Origin): object {
    const answers = new Answers(compare);
    const sort = new RunningSort(origin, undefined);
    let result: object;
    try {
      result = apply(native, receiver, [answers.watched()]);
    } catch (error) {
      rethrow(error, { origin, receiver, answers });
    } finally {
      sort.end();
    }
    if (sort.mixed ?? sort.idle) checking(() => recordMixedKeys(sort, compare));
    if (answers.calls) checking(() => checkComparator(answers, result, origin));
    return result;
  }

  return new Proxy<NativeSort>(native, {
    apply: sort,
    get: (target, name, self) => (name === TRACER ? tracer : (Reflect.get(target, name, self) as unknown)),
  });
}
