import * as runtime from "../../../lib/index.js";
import { ANY } from "../kinds/index.js";
import { settingsOf } from "./collator.js";
import { itemsOf } from "./members.js";
import type { CallSite } from "./natives.js";
import { unknownCall } from "./unknown-calls.js";
import {
  Closure,
  contentAt,
  derived,
  isPrimitive,
  LazyObject,
  Native,
  plain,
  UNDEFINED,
  Unsupported,
  type Value,
} from "./value.js";

/** The functions that a rewrite writes. They are ours, so the real ones are called. */
const WRITTEN = /^(py2Key|py2Compare|cmpToKey|desc|nullsLast|numeric|collated)$/;

/** Finds again the value that the runtime got as `raw`. */
const among = (values: readonly Value[], raw: unknown) =>
  values.findLast((value) => Object.is(value.raw, raw)) ?? plain(raw);

/** The runtime works on raw values. Those that it may hand back to the user's functions are kept here. */
export class RuntimeCalls {
  private elements: Value[] = [];
  private parts: Value[] = [];

  constructor(private readonly site: () => CallSite) {}

  call(name: string, args: readonly Value[]): Value {
    if (/getter$|caller$/.test(name))
      return plain((raw: unknown) => {
        const { run, node } = this.site();
        return this.asKey(
          unknownCall(run, UNDEFINED, name, [among(this.elements, raw), ...args], node, () => ANY),
        );
      });
    if (name === "keyToCmp") return this.comparatorBy(args.slice(0, 1), args.at(1));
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

  /** The order that a sort has under these options, or by a list of keys. */
  comparatorFor(given: Value): Value {
    return Array.isArray(given.raw)
      ? this.comparatorBy(itemsOf(this.site().run, given))
      : this.comparatorBy([contentAt(given, "key")], given);
  }

  private comparatorBy(keys: readonly Value[], options?: Value): Value {
    const { run } = this.site();
    const direction = options ? contentAt(options, "reverse") : UNDEFINED;
    // The runtime takes only a boolean there, which a port must be sure of.
    if (run.unknowns.isFrozen && direction.raw !== undefined && typeof direction.raw !== "boolean")
      throw new Unsupported();
    const key = this.call(
      "py2Key",
      keys.filter(({ raw, unknown }) => unknown ?? !isPrimitive(raw)),
    );
    return plain(runtime.keyToCmp(key.raw as never, { reverse: run.isTruthy(direction) }));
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
