import {
  getOwnPropertyDescriptor,
  isObject,
  isProxy,
  isTypedArray,
  ownValue,
  typedLengthOf,
} from "./built-ins.js";

/** A list that can be read without running any of the program's code. */
export interface Elements {
  length: number;
  /** `undefined` for a hole or a getter too. */
  at(index: number): unknown;
}

/** Nothing for a proxy, or for a list whose length is a getter. */
export function elementsOf(list: object): Elements | undefined {
  if (isProxy(list)) return undefined;
  const length = Array.isArray(list)
    ? list.length
    : isTypedArray(list)
      ? typedLengthOf(list)
      : ownValue(list, "length");
  if (typeof length !== "number") return undefined;
  return { length, at: (index) => getOwnPropertyDescriptor(list, index)?.value as unknown };
}

/**
 * The same, if they are what the comparator `met`. A browser cannot tell a proxy, and a reactive array hands
 * out other objects than it holds.
 */
export function elementsAsMet(list: object, met: readonly unknown[]): Elements | undefined {
  const elements = elementsOf(list);
  const sought = met.find(isObject);
  if (!elements || !sought) return elements;
  for (let index = 0; index < elements.length; index++) if (elements.at(index) === sought) return elements;
  return undefined;
}
