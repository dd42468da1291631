import { chainOf, hasOwn, ownerOf, ownerOfMethod } from "../inheritance.js";
import { CONVERSIONS } from "./conversion.js";
import {
  DICT,
  LIST,
  newKind,
  NONE,
  NUMBER,
  Operator,
  PARTS,
  STR,
  TUPLE,
  withOperators,
  type Kind,
} from "./kind.js";
import { registry, serialOf } from "./registry.js";

type Fields = Record<PropertyKey, unknown>;
type Comparing = { compare(a: unknown, b: unknown): number };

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
  const isTuple = kind.name === "list" && Array.isArray(value) && Object.isFrozen(value);
  return isTuple ? withOperators(TUPLE, kind.operators) : kind;
}

/** A class's kind is worked out once, and again if it has since gained or lost a method that gives an order. */
function rememberedKind(value: object, prototype: Fields): Kind {
  const known = registry.known.get(prototype);
  if (known && !known.kind.serial) return known.kind;
  const methods = methodsOf(value as Fields);
  if (known && known.methods === methods) return known.kind;
  const kind = kindOfInstance(value, prototype);
  registry.known.set(prototype, { kind, methods });
  return kind;
}

/** One bit for each method that can give an order. */
function methodsOf(value: Fields): number {
  return (
    +(typeof value.lt === "function") |
    (+(typeof value.gt === "function") << 1) |
    (+(typeof value.eq === "function") << 2) |
    (+(typeof (Object(value.constructor) as Fields).compare === "function") << 3) |
    (+(Symbol.toPrimitive in value) << 4) |
    (+(value.valueOf !== Object.prototype.valueOf) << 5) |
    (+(value.toString !== Object.prototype.toString) << 6)
  );
}

function kindOfInstance(value: object, prototype: object): Kind {
  const chain = chainOf(prototype);
  for (const link of chain) {
    const registered = registry.registered.get(link);
    if (registered) return registered();
  }
  const builtin = builtinKind(value);
  if (!builtin) return chain.length ? kindByMethods(value, chain) : DICT;
  // Only a subclass has operators: what a program has added to the built-in prototype does not count.
  const operators = chain.length > 1 && operatorsOf(value, chain.pop());
  // A box with operators cannot stand for its primitive, which has none.
  return operators ? withOperators(builtin.unwrap ? kindOf(value.valueOf()) : builtin, operators) : builtin;
}

function operatorsOf(value: object, ignored?: object): Operator {
  const has = (name: string) => +((ownerOfMethod(value, name) || ignored) !== ignored);
  return has("lt") | (has("gt") << 1) | (has("eq") << 2);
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
  return newKind("float", "number", 0, undefined, undefined, (boxed: object) => boxed.valueOf());
}

/** The kind of the class that defines an instance's order, which its subclasses share. */
function kindByMethods(value: object, chain: object[]): Kind {
  // decimal.js and others put `constructor` on the instance rather than on the prototype.
  const classOf = (link: object) =>
    Object((hasOwn(link, "constructor") ? link : value).constructor) as Fields;
  const nameOf = (link: object) => {
    const name = classOf(link).name;
    return typeof name === "string" && name ? name : "object";
  };
  const operators = operatorsOf(value);
  const orderedBy = (owner: object, compare?: Kind["compare"]) =>
    newKind(nameOf(owner), "custom", serialOf(owner), compare ? operators & Operator.Eq : operators, compare);

  for (const link of chain) {
    const Class = classOf(link);
    if (typeof Class.compare === "function" && hasOwn(Class, "compare")) {
      return orderedBy(link, (a, b) => (Class as Comparing).compare(a, b));
    }
  }
  if (operators & ~Operator.Eq) {
    // To override an order is not to leave its group. A base that merely has a `toString` has no group to join.
    const base = chain.filter((link) => hasOwn(link, "lt") || hasOwn(link, "gt")).pop() || chain[0];
    return orderedBy(ownerOf(base, Symbol.toPrimitive) || ownerOf(base, "valueOf") || base);
  }
  const conversion = CONVERSIONS.find((name) => ownerOfMethod(value, name));
  return conversion
    ? orderedBy(ownerOf(chain[0], conversion) || chain[0])
    : newKind(nameOf(chain[0]), "tie", -1, operators);
}
