// Taken before the program starts, since its tests may mock or spy on any of them.
import { host } from "./host.js";

export const { apply, getOwnPropertyDescriptor, getPrototypeOf } = Reflect;
export const { stringify } = JSON;

export const isProxy = (value: unknown): boolean => host.isProxy(value);
export const isDate = (value: unknown): value is Date => host.isDate(value);
export const isPromise = (value: unknown): boolean => host.isPromise(value);

type Method = () => unknown;

/** A built-in method or getter as a function of its receiver, which then cannot override it. */
function detached<Result>(owner: object, name: PropertyKey): (receiver: unknown) => Result {
  const { value, get } = getOwnPropertyDescriptor(owner, name) as { value?: Method; get?: Method };
  const method = get ?? value!;
  return (receiver) => apply(method, receiver, []) as Result;
}

export const textOf = detached<string>(Function.prototype, "toString");
export const timeOf = detached<number>(Date.prototype, "getTime");
export const isoTextOf = detached<string>(Date.prototype, "toISOString");
export const typedLengthOf = detached<number>(getPrototypeOf(Int8Array.prototype)!, "length");
const typedNameOf = detached<string | undefined>(getPrototypeOf(Int8Array.prototype)!, Symbol.toStringTag);

export const isTypedArray = (value: unknown): boolean => typedNameOf(value) !== undefined;

/** An own data property. No getter and no trap of a proxy runs. */
export function ownValue(owner: object, name: PropertyKey): unknown {
  return isProxy(owner) ? undefined : getOwnPropertyDescriptor(owner, name)?.value;
}

export const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** Empty for a plain object, and for a proxy. */
export function classNameOf(value: object): string {
  const prototype = !isProxy(value) && getPrototypeOf(value);
  const Class = prototype && ownValue(prototype, "constructor");
  const name = typeof Class === "function" && ownValue(Class, "name");
  return typeof name === "string" && name !== "Object" ? name : "";
}
