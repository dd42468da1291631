import vm from "node:vm";
import { apply, getPrototypeOf, isObject, isProxy, ownValue } from "./built-ins.js";
import { watchedSort, type NativeSort } from "./native-sort.js";

type Intrinsics = [array: object, typedArray: object, Error: ErrorConstructor];

/** Watches the sorts of this thread, and of each `vm` context that it makes: Jest has one for each test file. */
export function watchRealms(): void {
  watchRealm([[], new Int8Array(), Error]);

  const { createContext, Script } = vm;
  const runInContext = ownValue(Script.prototype, "runInContext") as vm.Script["runInContext"];
  const seen = new WeakSet<object>();
  const watchContext = (context: unknown) => {
    if (!isObject(context) || seen.has(context)) return;
    seen.add(context);
    try {
      watchRealm(apply(runInContext, new Script("[[], new Int8Array(), Error]"), [context]) as Intrinsics);
    } catch {
      // It is no context, or its globals are hidden. The program's own call goes on as it would.
    }
  };
  vm.createContext = new Proxy(createContext, {
    apply(target, self, args) {
      const context = apply(target, self, args) as vm.Context;
      watchContext(context);
      return context;
    },
  });
  // `runInNewContext` makes its context by a private route, and then comes here.
  Script.prototype.runInContext = new Proxy(runInContext, {
    apply(target, self, args: unknown[]) {
      watchContext(args[0]);
      return apply(target, self, args) as unknown;
    },
  });
}

function watchRealm([array, typedArray, Error]: Intrinsics): void {
  const arrays = getPrototypeOf(array)!;
  for (const prototype of [arrays, getPrototypeOf(getPrototypeOf(typedArray)!)!]) {
    for (const name of ["sort", "toSorted"]) {
      const native = ownValue(prototype, name);
      // A trace within a trace, or a context that borrows another's classes, finds a proxy there already.
      if (typeof native === "function" && !isProxy(native))
        Reflect.set(prototype, name, watchedSort(native as NativeSort, Error, prototype !== arrays));
    }
  }
}
