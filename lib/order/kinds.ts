import type { Kind, Shape } from "./kind.js";
import { registry } from "./registry.js";

type Instance = Record<string | symbol, unknown>;
type Lt = { lt(other: unknown): boolean };

/** Marks key functions and the opaque keys they return, in every copy of the runtime. */
export const PARTS: unique symbol = /* @__PURE__ */ Symbol.for("py2sort.parts.1");

const builtin = (name: string, shape: Shape): Kind => ({ name, shape, serial: 0 });

export const NONE = /* @__PURE__ */ builtin("NoneType", "tie");
export const NUMBER = /* @__PURE__ */ builtin("float", "number");
const STR = /* @__PURE__ */ builtin("str", "string");
const LIST = /* @__PURE__ */ builtin("list", "list");
const TUPLE = /* @__PURE__ */ builtin("tuple", "list");
const DICT = /* @__PURE__ */ builtin("dict", "dict");

export function kindOf(value: unknown): Kind {
  if (value == null) return NONE;
  if (typeof value === "string") return STR;
  if (typeof value === "symbol") return builtin("symbol", "tie");
  if (typeof value === "function") {
    return builtin(/^class\b/.test(kindOf.toString.call(value)) ? "type" : "function", "tie");
  }
  if (typeof value !== "object") return NUMBER;

  const prototype = Object.getPrototypeOf(value) as Instance | null;
  if (prototype === null || prototype === Object.prototype) return DICT;
  let kind = prototype === (Array.prototype as unknown) ? LIST : registry.kinds.get(prototype);
  if (!kind) registry.kinds.set(prototype, (kind = kindOfInstance(value as Instance, prototype)));
  return kind.name === "list" && Array.isArray(value) && Object.isFrozen(value) ? TUPLE : kind;
}

/** The kind of a class that defines an order, which its subclasses share. */
export function customKind(prototype: object, name: string, compare: Kind["compare"]): Kind {
  if (!registry.serials.has(prototype)) registry.serials.set(prototype, ++registry.lastSerial);
  return { name, shape: "custom", serial: registry.serials.get(prototype)!, compare };
}

function kindOfInstance(value: Instance, prototype: Instance): Kind {
  const chain: Instance[] = [];
  for (let link: unknown = prototype; link; link = Object.getPrototypeOf(link)) chain.push(link as Instance);

  // decimal.js and others put `constructor` on the instance rather than on the prototype.
  const classOf = (link: Instance) =>
    (Object.hasOwn(link, "constructor") ? link : value).constructor as unknown as Instance | undefined;
  const nameOf = (link: Instance) => {
    const name = classOf(link)?.name;
    return typeof name === "string" && name ? name : "object";
  };
  const orderedBy = (owner: Instance, compare?: Kind["compare"]) => customKind(owner, nameOf(owner), compare);

  for (const link of chain) {
    const kind = registry.registered.get(link);
    if (kind) return kind();
  }

  // Tags and names, unlike instanceof, also recognise values from another realm.
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (PARTS in value) return builtin("key", "key");
  if (tag === "Uint8Array") return builtin("bytearray", "list");
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && tag !== "DataView")) return LIST;
  if (tag === "Date") return builtin("datetime", "date");
  if (tag === "Set" || value instanceof Set) return builtin("set", "set");
  if (tag === "Map" || value instanceof Map || (chain.length === 1 && nameOf(prototype) === "Object"))
    return DICT;
  if (/^(Number|String|Boolean|BigInt|Symbol)$/.test(tag)) {
    return { ...NUMBER, unwrap: (boxed: object) => boxed.valueOf() };
  }

  for (const link of chain) {
    const owner = classOf(link);
    if (typeof owner?.compare === "function" && Object.hasOwn(owner, "compare")) {
      return orderedBy(link, (owner.compare as () => number).bind(owner));
    }
  }
  const ownerOf = (method: string) => chain.find((link) => Object.hasOwn(link, method)) ?? prototype;
  if (typeof value.lt === "function") {
    return orderedBy(ownerOf("lt"), (a: Lt, b: Lt) => (a.lt(b) ? -1 : b.lt(a) ? 1 : 0));
  }
  if (hasPrimitiveValue(value)) return orderedBy(ownerOf("valueOf"));
  return { name: nameOf(prototype), shape: "tie", serial: -1 };
}

function hasPrimitiveValue(value: object): boolean {
  try {
    const primitive: unknown = value.valueOf();
    return Object(primitive) !== primitive;
  } catch {
    // Some Temporal classes throw here to say that they have no order, and an object may have no `valueOf` at all.
    return false;
  }
}
