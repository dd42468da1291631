import vm from "node:vm";
import { apply, isObject, ownValue } from "../checks/built-ins.js";
import { watchRealm, type Intrinsics } from "../checks/native-sort.js";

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
