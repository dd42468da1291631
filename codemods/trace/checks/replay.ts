// Calls a comparator on stand-ins for two elements, to learn what it reads of them.
import type { Pair } from "./answers.js";
import {
  apply,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isDate,
  isObject,
  isTypedArray,
  stringify,
} from "./built-ins.js";
import type { Origin } from "./stack.js";
import type { Trial } from "./trial.js";

/** No stand-in is `===` to a real object, so a walk that looks for one might never end. */
const MAX_TOUCHES = 1000;

/** A field, or what a method gave. Its `name` is like `due` or `get("due")`. */
export interface Read {
  owner: object;
  name: string;
  value: unknown;
}

/** Values by their path from an element, such as `.driver.name`. The element itself has the empty path. */
export type Keys = Map<string, unknown>;

export interface Replay {
  /** Absent if the call threw. */
  answer: number | undefined;
  error?: unknown;
  reads: Read[];
  keys: [Keys, Keys];
}

interface Options {
  /** What to hand over at one path of the two elements, in place of what is there. */
  swap?: { path: string; values: Pair };
  /** `trap` was called by the code that touched the first or the second element. */
  onTouch?: (side: number, trap: Origin["entry"]) => void;
  /** Whether even numbers, text and dates get stand-ins, at the risk of another answer. */
  isBoxing?: boolean;
}

const isPrimitive = (value: unknown) => Object(value) !== value;

/** A stand-in must not end up in the program's data. */
function refuse(): never {
  throw new Error("read only");
}

export function replay(trial: Trial, pair: Pair, { swap, onTouch, isBoxing }: Options = {}): Replay {
  const result: Replay = {
    answer: undefined,
    reads: [],
    keys: [new Map<string, unknown>(), new Map<string, unknown>()],
  };
  const standIns = new Map<unknown, object>();
  const originals = new Map<unknown, { value: unknown; side: number }>();
  let touches = 0;

  function handOver(found: unknown, side: number, path: string): unknown {
    const value = swap?.path === path ? swap.values[side] : found;
    result.keys[side].set(path, value);
    const isWrapped = isBoxing ? value != null : isObject(value) && !isDate(value) && !isTypedArray(value);
    if (!isWrapped) return value;
    if (!standIns.has(value)) {
      standIns.set(value, standInFor(Object(value) as object, side, path));
      originals.set(standIns.get(value), { value, side });
    }
    return standIns.get(value);
  }

  function standInFor(owner: object, side: number, path: string): object {
    const note = (name: string, value: unknown) => {
      result.reads.push({ owner, name, value });
      return handOver(value, side, `${path}.${name}`);
    };
    // Getters and methods run on the real object, which has the private fields, or the entries of a Map.
    function get(_: object, name: string | symbol): unknown {
      if (++touches > MAX_TOUCHES) refuse();
      onTouch?.(side, get);
      const value: unknown = Reflect.get(owner, name);
      if (typeof value !== "function") return typeof name === "string" ? note(name, value) : value;
      // An array's methods work on the stand-in, and so show which items they read.
      if (name === "constructor" || Array.isArray(owner)) return value;
      return function method(...given: unknown[]): unknown {
        for (const arg of given) if (originals.has(arg)) onTouch?.(originals.get(arg)!.side, method);
        const args = given.map((arg) => originals.get(arg)?.value ?? arg);
        const returned: unknown = apply(value, owner, args);
        if (typeof name !== "string" || !given.every(isPrimitive)) return returned;
        // An operator needs a primitive in the end.
        if (isBoxing && (name === "valueOf" || name === "toString")) return returned;
        const texts = args.map((arg) => (typeof arg === "string" ? stringify(arg) : String(arg)));
        return note(`${name}(${texts.join(", ")})`, returned);
      };
    }
    // The target is a blank, since the proxy of a frozen object may hand over nothing but its real fields.
    return new Proxy(Array.isArray(owner) ? [] : {}, {
      get,
      has: (_, name) => name in owner,
      ownKeys: () => Reflect.ownKeys(owner),
      getPrototypeOf: () => getPrototypeOf(owner),
      getOwnPropertyDescriptor(blank, name) {
        const found = getOwnPropertyDescriptor(owner, name);
        return getOwnPropertyDescriptor(blank, name) ?? (found && { ...found, configurable: true });
      },
      set: refuse,
      defineProperty: refuse,
      deleteProperty: refuse,
    });
  }

  try {
    result.answer = +trial.answer(handOver(pair[0], 0, ""), handOver(pair[1], 1, ""));
  } catch (error) {
    result.error = error;
    trial.pending = undefined;
  }
  return result;
}

/** Nothing if the stand-ins got another answer, as from a comparator that looks its elements up in a Map. */
export function faithfulReplay(trial: Trial, pair: Pair): Replay | undefined {
  const answer = +trial.answer(...pair);
  const result = replay(trial, pair);
  return Object.is(result.answer, answer) ? result : undefined;
}
