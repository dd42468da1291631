import { chainOf, hasOwn, ownerOf, propertyOf } from "../inheritance.js";
import { CONVERSIONS } from "./conversion.js";
import { DICT, LIST, newKind, NONE, NUMBER, PARTS, STR, TUPLE, type Kind } from "./kind.js";
import { registry, serialOf } from "./registry.js";

type Fields = Record<PropertyKey, unknown>;
type Comparing = { compare(a: unknown, b: unknown): number };
type Lt = { lt(other: unknown): boolean };

export function kindOf(value: unknown): Kind {
  if (value == null) return NONE;
  if (typeof value === "string") return STR;
  if (typeof value === "symbol") return newKind("symbol", "tie");
  if (typeof value === "function") {
    return newKind(/^class\b/.test(kindOf.toString.call(value)) ? "type" : "function", "tie");
  }
  if (typeof value !== "object") return NUMBER;

  const prototype = Object.getPrototypeOf(value) as Fields | null;
  if (prototype === null || prototype === Object.prototype) return DICT;
  const kind = prototype === (Array.prototype as unknown) ? LIST : rememberedKind(value, prototype);
  return kind.name === "list" && Array.isArray(value) && Object.isFrozen(value) ? TUPLE : kind;
}

/** A class's kind is worked out once, and again if it has since gained or lost a method that gives an order. */
function rememberedKind(value: object, prototype: Fields): Kind {
  const known = registry.known.get(prototype);
  if (known && known.kind.serial === 0) return known.kind;
  const methods = methodsOf(value as Fields);
  if (known && known.methods === methods) return known.kind;
  const kind = kindOfInstance(value, prototype);
  registry.known.set(prototype, { kind, methods });
  return kind;
}

/** One bit for each method that can give an order. */
function methodsOf(value: Fields): number {
  return (
    +(typeof (value.constructor as unknown as Fields | undefined)?.compare === "function") |
    (+(typeof value.lt === "function") << 1) |
    (+(Symbol.toPrimitive in value) << 2) |
    (+(value.valueOf !== Object.prototype.valueOf) << 3) |
    (+(value.toString !== Object.prototype.toString) << 4)
  );
}

function kindOfInstance(value: object, prototype: object): Kind {
  const chain = chainOf(prototype);
  for (const link of chain) {
    const registered = registry.registered.get(link);
    if (registered) return registered();
  }
  return builtinKind(value) || (chain.length ? kindByMethods(value, chain) : DICT);
}

/** Tags, unlike instanceof, also recognise values from another realm. */
function builtinKind(value: object): Kind | undefined {
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (PARTS in value) return newKind("key", "key");
  if (tag === "Uint8Array") return newKind("bytearray", "list");
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && tag !== "DataView")) return LIST;
  if (tag === "Date") return newKind("datetime", "date");
  if (tag === "Set" || value instanceof Set) return newKind("set", "set");
  if (tag === "Map" || value instanceof Map) return DICT;
  if (!/^(Number|String|Boolean|BigInt|Symbol)$/.test(tag)) return undefined;
  return newKind("float", "number", 0, undefined, (boxed: object) => boxed.valueOf());
}

/** The kind of the class that defines an instance's order, which its subclasses share. */
function kindByMethods(value: object, chain: object[]): Kind {
  // decimal.js and others put `constructor` on the instance rather than on the prototype.
  const classOf = (link: object) =>
    (hasOwn(link, "constructor") ? link : value).constructor as unknown as Fields | undefined;
  const nameOf = (link: object) => {
    const name = classOf(link)?.name;
    return typeof name === "string" && name ? name : "object";
  };
  const orderedBy = (owner: object, compare?: Kind["compare"]) =>
    newKind(nameOf(owner), "custom", serialOf(owner), compare);

  for (const link of chain) {
    const Class = classOf(link);
    if (typeof Class?.compare === "function" && hasOwn(Class, "compare")) {
      return orderedBy(link, (a, b) => (Class as Comparing).compare(a, b));
    }
  }
  const method = ["lt", ...CONVERSIONS].find((name) => typeof propertyOf(value, name) === "function");
  if (!method) return newKind(nameOf(chain[0]), "tie", -1);
  return orderedBy(ownerOf(chain[0], method) || chain[0], method === "lt" ? compareByLt : undefined);
}

const compareByLt = (a: Lt, b: Lt) => (a.lt(b) ? -1 : b.lt(a) ? 1 : 0);
