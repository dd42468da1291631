// Taken before the program starts, since its tests may mock or spy on any of them.
import fs from "node:fs";
import { types } from "node:util";

export const { closeSync, openSync, writeSync } = fs;
export const { isDate, isPromise, isProxy, isTypedArray } = types;
export const { apply, getOwnPropertyDescriptor, getPrototypeOf } = Reflect;
export const { stringify } = JSON;
export const uptime = process.uptime.bind(process);

type Method = () => unknown;

/** A built-in method or getter as a function of its receiver, which then cannot override it. */
function detached<Result>(owner: object, name: string): (receiver: unknown) => Result {
  const { value, get } = getOwnPropertyDescriptor(owner, name) as { value?: Method; get?: Method };
  const method = get ?? value!;
  return (receiver) => apply(method, receiver, []) as Result;
}

export const textOf = detached<string>(Function.prototype, "toString");
export const timeOf = detached<number>(Date.prototype, "getTime");
export const isoTextOf = detached<string>(Date.prototype, "toISOString");
export const typedLengthOf = detached<number>(getPrototypeOf(Int8Array.prototype)!, "length");

/** An own data property. No getter and no trap of a proxy runs. */
export function ownValue(owner: object, name: PropertyKey): unknown {
  return isProxy(owner) ? undefined : getOwnPropertyDescriptor(owner, name)?.value;
}

export const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;
