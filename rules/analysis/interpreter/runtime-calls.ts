import * as runtime from "../../../lib/index.js";
import { settingsOf } from "./collator.js";
import type { CallSite } from "./natives.js";
import { Closure, derived, LazyObject, Native, plain, Unsupported, type Value } from "./value.js";

/** The functions that a rewrite writes. They are ours, so the real ones are called. */
const WRITTEN = /^(py2Key|py2Compare|cmpToKey|keyToCmp|desc|nullsLast|numeric|collated)$/;

/** Finds again the value that the runtime got as `raw`. */
const among = (values: readonly Value[], raw: unknown) =>
  values.findLast((value) => Object.is(value.raw, raw)) ?? plain(raw);

/** The runtime works on raw values. Those that it may hand back to the user's functions are kept here. */
export class RuntimeCalls {
  private elements: Value[] = [];
  private parts: Value[] = [];

  constructor(private readonly site: () => CallSite) {}

  call(name: string, args: readonly Value[]): Value {
    if (!WRITTEN.test(name)) throw new Unsupported();
    const fn = runtime[name as "desc"] as (...args: unknown[]) => unknown;
    if (name === "py2Compare") return derived(fn(...args.map((arg) => this.asKey(arg))), ...args);
    // With no part the key is the element, which must be read as any other key is.
    if (!args.length) return plain(fn((raw: unknown) => this.asKey(among(this.elements, raw))));
    const given = args.map((arg, at) => {
      if (at && name === "collated") return settingsOf([arg])[0];
      if (!(arg.raw instanceof Closure || arg.raw instanceof Native || arg.unknown)) return arg.raw;
      // `cmpToKey(compare, part)` hands the comparator what the part has read.
      const takesParts = name === "cmpToKey" && !at && args.length > 1;
      return (...raws: unknown[]) => {
        const operands = raws.map((raw) => among(takesParts ? this.parts : this.elements, raw));
        const result = this.site().invoke(arg, operands);
        this.parts.push(result);
        return name === "cmpToKey" ? result.raw : this.asKey(result);
      };
    });
    return plain(fn(...given));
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
    [this.elements, this.parts] = [args, []];
    return derived(comparator(...args.map(({ raw }) => raw)), ...args);
  }

  private asKey(value: Value): unknown {
    return value.raw instanceof LazyObject ? this.site().run.primitive(value).raw : value.raw;
  }
}
