import * as runtime from "../../../lib/index.js";
import { settingsOf } from "./collator.js";
import type { CallSite } from "./natives.js";
import { Closure, derived, LazyObject, Native, plain, Unsupported, type Value } from "./value.js";

/** The functions that a rewrite writes. They are ours, so the real ones are called. */
const WRITTEN = /^(py2Key|py2Compare|cmpToKey|keyToCmp|desc|nullsLast|numeric|collated)$/;

/** The runtime works on raw values. Those that it may hand back to the user's functions are kept here. */
export class RuntimeCalls {
  private handedOver: Value[] = [];

  constructor(private readonly site: () => CallSite) {}

  call(name: string, args: readonly Value[]): Value {
    if (!WRITTEN.test(name)) throw new Unsupported();
    const fn = runtime[name as "desc"] as (...args: unknown[]) => unknown;
    if (name === "py2Compare") return derived(fn(...args.map((arg) => this.asKey(arg))), ...args);
    const given = args.map((arg, at) =>
      at && name === "collated" ? settingsOf([arg])[0] : this.callable(arg, name !== "cmpToKey"),
    );
    // With no part the key is the element, which must be read as any other key is.
    return plain(fn(...(args.length ? given : [(raw: unknown) => this.asKey(this.valueOf(raw))])));
  }

  /** The order that a sort has under these options. */
  comparatorFor(options: Value): Value {
    const { key, reverse } = options.raw as runtime.SortOptions<unknown>;
    if (typeof key !== "function" || (reverse !== undefined && typeof reverse !== "boolean"))
      throw new Unsupported();
    return plain(runtime.keyToCmp(key, { reverse }));
  }

  /** Calls a comparator that the runtime has made. */
  compare(comparator: (...args: unknown[]) => unknown, args: Value[]): Value {
    this.handedOver = [...args];
    return derived(comparator(...args.map(({ raw }) => raw)), ...args);
  }

  private valueOf(raw: unknown): Value {
    return this.handedOver.findLast((value) => Object.is(value.raw, raw)) ?? plain(raw);
  }

  private asKey(value: Value): unknown {
    return value.raw instanceof LazyObject ? this.site().run.primitive(value).raw : value.raw;
  }

  private callable(fn: Value, isKey: boolean): unknown {
    if (!(fn.raw instanceof Closure || fn.raw instanceof Native || fn.unknown)) return fn.raw;
    return (...raws: unknown[]) => {
      const args = raws.map((raw) => this.valueOf(raw));
      const result = this.site().invoke(fn, args);
      this.handedOver.push(result);
      return isKey ? this.asKey(result) : result.raw;
    };
  }
}
