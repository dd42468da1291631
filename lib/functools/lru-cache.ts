import { checkOptionNames, describe, reject } from "../arguments.js";
import { hasOwn, propertyOf } from "../inheritance.js";
import { updateWrapper, type AnyFunction } from "./wraps.js";

interface CacheOptions {
  maxsize?: number | null | undefined;
}

type Cached<Fn> = Fn & CacheMethods & { __wrapped__: Fn };

interface CacheMethods {
  cacheInfo(): { hits: number; misses: number; maxsize: number | null; currsize: number };
  cacheClear(): void;
}

/** A node in a tree with one level per argument. Those that hold a result also form a ring, by last use. */
class Entry {
  children: Map<unknown, Entry> | undefined = undefined;
  result: { value: unknown } | undefined = undefined;
  older: Entry = this;
  newer: Entry = this;

  constructor(
    readonly parent?: Entry,
    readonly argument?: unknown,
  ) {}

  child(argument: unknown): Entry {
    const entry = this.children?.get(argument) ?? new Entry(this, argument);
    (this.children ??= new Map()).set(argument, entry);
    return entry;
  }

  unlink(): void {
    this.older.newer = this.newer;
    this.newer.older = this.older;
  }

  /** Becomes the newest of the ring that `root` closes. */
  touch(root: Entry): void {
    this.unlink();
    this.older = root.older;
    this.newer = root;
    root.older = root.older.newer = this;
  }

  prune(): void {
    if (this.result || this.children?.size) return;
    this.parent?.children?.delete(this.argument);
    this.parent?.prune();
  }
}

/** The form that TypeScript's `experimentalDecorators` calls. */
export function lruCache<Value>(
  target: object,
  name: string | symbol,
  descriptor: TypedPropertyDescriptor<Value>,
): TypedPropertyDescriptor<Value>;
/**
 * Remembers the results of the `maxsize` most recent calls: 128 by default, or all with `null`. Arguments, and
 * `this`, match as the keys of a Map do. Also a decorator, for a method or a getter.
 */
export function lruCache<Fn extends AnyFunction>(
  fn: Fn,
  options?: CacheOptions | { readonly kind: "method" | "getter" },
): Cached<Fn>;
export function lruCache(fn: unknown, options: unknown = {}, descriptor?: PropertyDescriptor): unknown {
  if (typeof options !== "object" && typeof descriptor === "object" && descriptor.configurable) {
    const slot = hasOwn(descriptor, "value") ? "value" : "get";
    return { ...descriptor, [slot]: withCache(propertyOf(descriptor, slot) as AnyFunction, {}) };
  }
  const kind = Object(options) === options && propertyOf(options as object, "kind");
  return withCache(
    fn as AnyFunction,
    kind === "method" || kind === "getter" ? {} : (options as CacheOptions),
  );
}

function withCache<Fn extends AnyFunction>(fn: Fn, options: CacheOptions): Cached<Fn> {
  if (typeof fn !== "function") reject("lruCache", "fn", "a function", fn, "lruCache(fn, { maxsize })");
  if (typeof options !== "object" || options === null) reject("lruCache", "options", "an object", options);
  checkOptionNames("lruCache", options, ["maxsize"]);
  const given = propertyOf(options, "maxsize") as typeof options.maxsize;
  const maxsize = given === undefined ? 128 : given;
  if (maxsize !== null && !(Number.isInteger(maxsize) && maxsize >= 0)) {
    const Failure = typeof maxsize === "number" ? RangeError : TypeError;
    throw new Failure(
      `lruCache: maxsize must be a whole number from 0 up, or null, not ${describe(maxsize)}`,
    );
  }
  let root = new Entry();
  let info = { hits: 0, misses: 0, maxsize, currsize: 0 };

  function cached(this: unknown, ...args: never[]): unknown {
    let known = root.children?.get(this);
    for (const argument of args) known = known?.children?.get(argument);
    if (known?.result) {
      info.hits++;
      known.touch(root);
      return known.result.value;
    }
    info.misses++;
    const value = fn.apply(this, args);

    // The entry is made only now, since `fn` may have thrown, recursed or cleared the cache.
    const entry = args.reduce<Entry>((parent, argument) => parent.child(argument), root.child(this));
    if (!entry.result) info.currsize++;
    entry.result = { value };
    entry.touch(root);
    if (maxsize !== null && info.currsize > maxsize) {
      const oldest = root.newer;
      oldest.unlink();
      oldest.older = oldest.newer = oldest;
      oldest.result = undefined;
      oldest.prune();
      info.currsize--;
    }
    return value;
  }
  return Object.assign(updateWrapper(cached as unknown as Fn, fn), {
    cacheInfo: () => ({ ...info }),
    cacheClear() {
      root = new Entry();
      info = { hits: 0, misses: 0, maxsize, currsize: 0 };
    },
  });
}
