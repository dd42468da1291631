/** How the values of one kind order among themselves. */
export type Shape = "tie" | "number" | "string" | "date" | "list" | "dict" | "set" | "key" | "custom";

/** The methods that stand for Python's `__lt__`, `__gt__` and `__eq__`, as bits. */
export const enum Operator {
  Lt = 1,
  Gt = 2,
  Eq = 4,
}

/** A group of values that Python 2 ranks as one against all others. */
export interface Kind {
  /** The Python 2 type name. */
  name: string;
  shape: Shape;
  /** Separates kinds of the same name: 0 if built in, -1 if unordered, -2 for a named group. */
  serial: number;
  /** The order of a "custom" kind: a comparator, or else that of the primitive that `<` would see. */
  compare: ((a: never, b: never) => number) | undefined;
  /** The value that an instance stands for. */
  unwrap: ((value: never) => unknown) | undefined;
  /** Those that an instance has. They overrule its shape, and may differ within a group. */
  operators: Operator;
}

/** Every field is present, so that none is looked for on `Object.prototype`. */
export function newKind(
  name: string,
  shape: Shape,
  serial = 0,
  operators = 0 as Operator,
  compare?: Kind["compare"],
  unwrap?: Kind["unwrap"],
): Kind {
  return { name, shape, serial, operators, compare, unwrap };
}

/** A built-in kind, for a subclass. */
export function withOperators(kind: Kind, operators: Operator): Kind {
  return operators ? newKind(kind.name, kind.shape, 0, operators) : kind;
}

export const NONE = /* @__PURE__ */ newKind("NoneType", "tie");
export const NUMBER = /* @__PURE__ */ newKind("float", "number");
export const STR = /* @__PURE__ */ newKind("str", "string");
export const LIST = /* @__PURE__ */ newKind("list", "list");
export const TUPLE = /* @__PURE__ */ newKind("tuple", "list");
export const DICT = /* @__PURE__ */ newKind("dict", "dict");

/** Marks key functions and the opaque keys they return, in every copy of the runtime. */
export const PARTS: unique symbol = /* @__PURE__ */ Symbol.for("py2sort.parts.2");
