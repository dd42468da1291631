import type { Sighting } from "../sighting.js";
import { allowanceFor } from "./allowance.js";
import {
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isDate,
  isObject,
  isProxy,
  ownValue,
  textOf,
  timeOf,
} from "./built-ins.js";
import { elementsOf, type Elements } from "./elements.js";
import { byText, isBlank, isNumeral, stepAgainstSize, type Numeral } from "./numerals.js";
import { record } from "./record.js";
import type { Origin } from "./stack.js";

type Seen = Sighting<unknown> | undefined;

/** Checks the result of a sort with no comparator. */
export function checkDefaultSort(result: object, origin: Origin): void {
  const elements = elementsOf(result);
  if (!elements || elements.length < 2) return;
  // As text, digits come before letters. So a list of words costs one look.
  const first = elements.at(0);
  if (typeof first === "string" && first && !isNumeral(first)) return;
  const seen = numbersOutOfOrder(elements) ?? objectsAlike(elements) ?? digitsOutOfOrder(elements);
  if (!seen) return;
  const allowance = allowanceOf("kind" in seen ? seen.kind : "digits", elements);
  if (allowance.admits(1)) record({ origin, allowance }, seen);
}

/** Only a stack would tell sites apart. Going by length keeps one busy site from hiding all the others. */
const allowanceOf = (kind: string, { length }: Elements) =>
  allowanceFor(`default ${kind} ${Math.min(length, 16)}`);

/** Two numbers, or two dates, that are the wrong way round. */
function numbersOutOfOrder(elements: Elements): Seen {
  let previous: unknown;
  let previousSize: number | bigint = -Infinity;
  for (let index = 0; index < elements.length; index++) {
    const value = elements.at(index);
    if (value === null) continue;
    const isNumber = typeof value === "number" || typeof value === "bigint";
    if (!isNumber && !(typeof value === "object" && isDate(value))) break;
    const size = isNumber ? value : timeOf(value);
    if (size !== size) continue;
    if (size < previousSize && isNumber === (typeof previous !== "object"))
      return { problem: "default-sort", kind: isNumber ? "number" : "date", values: [previous, value] };
    previous = value;
    previousSize = size;
  }
  return undefined;
}

/** Two objects of a list in which all read as the same `[object …]`. */
function objectsAlike(elements: Elements): Seen {
  const values: object[] = [];
  let tag: string | undefined;
  for (let index = 0; index < elements.length; index++) {
    const value = elements.at(index);
    if (value == null) continue;
    if (!isObject(value)) return undefined;
    const own = tagOf(value);
    if (!own || own !== (tag ??= own)) return undefined;
    if (values.length < 2 && value !== values[0]) values.push(value);
  }
  return values.length > 1 ? { problem: "default-sort", kind: "object", values } : undefined;
}

/** The `Tag` of an object whose text is `[object Tag]`, found without running its code. */
function tagOf(value: object): string | undefined {
  let tag: PropertyDescriptor | undefined;
  for (let owner: object | null = value; owner && !isProxy(owner); owner = getPrototypeOf(owner)) {
    if (getOwnPropertyDescriptor(owner, Symbol.toPrimitive)) return undefined;
    tag ??= getOwnPropertyDescriptor(owner, Symbol.toStringTag);
    const method = getOwnPropertyDescriptor(owner, "toString");
    if (!method) continue;
    // That is `Object.prototype`, of whichever realm.
    const isInherited =
      owner !== value && !getPrototypeOf(owner) && textOf(method.value).includes("[native code]");
    return !isInherited || tag?.get ? undefined : typeof tag?.value === "string" ? tag.value : "Object";
  }
  return undefined;
}

/** As text, an array begins with its first item. */
const leadOf = (value: unknown) => (!isProxy(value) && Array.isArray(value) ? ownValue(value, 0) : value);

/** Two of a list that is led by nothing but numerals, which are the wrong way round by size. */
function digitsOutOfOrder(elements: Elements): Seen {
  const first = leadOf(elements.at(0));
  if (!isBlank(first) && !isNumeral(first)) return undefined;
  const allowance = allowanceOf(`numerals ${typeof first}`, elements);
  if (!allowance.admits(elements.length)) return undefined;
  allowance.spend(elements.length);
  const values: unknown[] = [];
  const keys: Numeral[] = [];
  for (let index = 0; index < elements.length; index++) {
    const key = leadOf(elements.at(index));
    if (isBlank(key)) continue;
    if (!isNumeral(key)) return undefined;
    if (keys.length && !byText(keys.at(-1)!, key)) continue;
    values.push(elements.at(index));
    keys.push(key);
  }
  const at = stepAgainstSize(keys.slice(1).map((key, before) => [keys[before], key]));
  return at < 0 ? undefined : { problem: "text-order", values: values.slice(at, at + 2) };
}
