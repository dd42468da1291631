export type Kind =
  | "undefined"
  | "null"
  | "boolean"
  | "number"
  | "bigint"
  | "string"
  | "date"
  | "list"
  | "typedArray"
  /** An object that converts to "[object Object]". */
  | "dict"
  /** Any other object. */
  | "instance"
  | "collator"
  | "function"
  /** TypeScript's `unknown`. */
  | "unknown";

/** What is known about the values of an expression. Its parts are worked out on demand. */
export interface Shape {
  /** The kinds that the value may have. */
  kinds: readonly Kind[];
  /** Whether it may have others too. */
  open: boolean;
  /** Those of the kinds that there is evidence of, which alone justify a report. */
  shown: readonly Kind[];
  /** Every value besides None, where they are few. */
  literals?: readonly unknown[] | undefined;
  /** Every text that it may be, where those are few and its other values are not. */
  texts?: readonly unknown[] | undefined;
  /** Whether it is one of several object types, so that one field may decide the kind of another. */
  hasVariants?: boolean;
  /** For the elements of `string[] | number[]`, the kinds that any one of the lists is shown to hold. */
  shownInSome?: readonly Kind[];
  /** Whether it is a list that may not be changed. */
  isReadOnly?: boolean;
  /** The names of its fields, where all are known. */
  names?: (() => readonly string[]) | undefined;
  /** What a Map or a record holds under its keys. */
  values?: (() => Shape) | undefined;
  /** What iterating it yields. */
  element: () => Shape;
  property: (name: string) => Shape;
  /** What calling it returns. */
  result: () => Shape;
}

export const ANY: Shape = {
  kinds: [],
  open: true,
  shown: [],
  element: () => ANY,
  property: () => ANY,
  result: () => ANY,
};

export const isNone = (kind: Kind): boolean => kind === "null" || kind === "undefined";

export const isAmong = (kind: Kind, ...kinds: Kind[]): boolean => kinds.includes(kind);

export function shapeOfKind(kind: Kind, details: Partial<Shape> = {}): Shape {
  return { ...ANY, kinds: [kind], shown: [kind], open: false, ...details };
}

export const NUMBER = shapeOfKind("number");
export const STRING: Shape = shapeOfKind("string", { element: () => STRING });
export const BOOLEAN = shapeOfKind("boolean", { literals: [false, true] });
export const BIT = shapeOfKind("number", { literals: [0, 1] });
export const UNDEFINED = shapeOfKind("undefined");
const TYPED_ARRAY = shapeOfKind("typedArray", { element: () => NUMBER });

export function shapeOfValue(value: unknown): Shape {
  if (value == null) return value === null ? shapeOfKind("null") : UNDEFINED;
  return typeof value === "object"
    ? shapeOfKind("instance")
    : shapeOfKind(typeof value as Kind, { literals: [value] });
}

export function listOf(element: () => Shape): Shape {
  return shapeOfKind("list", { element, property: (name) => (/^\d+$/.test(name) ? element() : ANY) });
}

export function tupleOf(items: readonly (() => Shape)[]): Shape {
  return shapeOfKind("list", {
    element: () => union(items.map((item) => item())),
    property: (name) => items[Number(name)]?.() ?? ANY,
  });
}

/** The shape of a built-in class's instances, given its type arguments. */
export function shapeOfClass(name: string, argument: (index: number) => Shape): Shape | undefined {
  if (name === "Date") return shapeOfKind("date");
  if (/^(Intl\.)?Collator$/.test(name)) return shapeOfKind("collator");
  if (/^(\$?Read[oO]nly)?Array$/.test(name))
    return { ...listOf(() => argument(0)), isReadOnly: name !== "Array" };
  if (/^((Big)?(Int|Uint)|Float)\d+(Clamped)?Array$|^Buffer$/.test(name)) return TYPED_ARRAY;
  if (/^((Readonly)?Set|Iterable|(Iterable|Array|Map|Set)Iterator|Generator)$/.test(name)) {
    return shapeOfKind("instance", { element: () => argument(0) });
  }
  if (/^(Readonly)?Map$/.test(name)) {
    const values = () => argument(1);
    return shapeOfKind("instance", { values, element: () => tupleOf([() => argument(0), values]) });
  }
  if (name === "Record") return { ...ANY, kinds: ["instance"], values: () => argument(1) };
  return /^(URLSearchParams|URL|RegExp|Promise|Error)$/.test(name) ? shapeOfKind("instance") : undefined;
}

export function union(shapes: readonly Shape[]): Shape {
  const members = [...new Set(shapes)];
  if (members.length === 1) return members[0];
  const all = <Item>(read: (shape: Shape) => readonly Item[]) => [...new Set(members.flatMap(read))];
  const present = members.filter((shape) => shape.open || !shape.kinds.every(isNone));
  const textual = members.filter(({ kinds }) => kinds.includes("string"));
  const across = (read: (shape: Shape) => Shape) => (present.length ? union(present.map(read)) : ANY);
  return {
    kinds: all((shape) => shape.kinds),
    shown: all((shape) => shape.shown),
    open: members.some((shape) => shape.open),
    literals: present.every((shape) => shape.literals) ? all((shape) => shape.literals ?? []) : undefined,
    texts: textual.every((shape) => shape.texts ?? shape.literals)
      ? textual.flatMap((shape) => shape.texts ?? shape.literals!)
      : undefined,
    hasVariants: present.length > 1,
    isReadOnly: present.some(({ isReadOnly }) => isReadOnly),
    names:
      present.length && present.every(({ names }) => names)
        ? () => [...new Set(present.flatMap(({ names }) => names!()))]
        : undefined,
    values: present.some(({ values }) => values)
      ? () => across(({ values }) => values?.() ?? ANY)
      : undefined,
    element() {
      // `string[] | number[]` holds one kind or the other, never both.
      const element = across((shape) => shape.element());
      const each = present.map((shape) => shape.element().shown);
      return {
        ...element,
        shownInSome: element.shown,
        shown: element.shown.filter((kind) => each.every((shown) => shown.includes(kind))),
      };
    },
    property: (name) => across((shape) => shape.property(name)),
    result: () => across((shape) => shape.result()),
  };
}

export function optionally(isOptional: boolean | undefined, shape: Shape): Shape {
  return isOptional && shape !== ANY ? union([shape, UNDEFINED]) : shape;
}

export function without(shape: Shape, isGone: (kind: Kind) => boolean): Shape {
  const rest = (kinds: readonly Kind[]) => kinds.filter((kind) => !isGone(kind));
  return { ...shape, kinds: rest(shape.kinds), shown: rest(shape.shown) };
}

/** The same possibilities, with no evidence for them. */
export function unproven(shape: Shape): Shape {
  return { ...shape, shown: [], shownInSome: [] };
}

/** The same possibilities, with no evidence for a missing value. */
export const vouchedFor = (shape: Shape): Shape => ({
  ...shape,
  shown: shape.shown.filter((kind) => !isNone(kind)),
});

/** The same evidence, for a container that other code may put anything in. */
export function withOpenContent(shape: Shape): Shape {
  const opened = (inner: Shape) => ({ ...withOpenContent(inner), open: true, literals: undefined });
  return {
    ...shape,
    values: shape.values && (() => opened(shape.values!())),
    element: () => opened(shape.element()),
    property: (name) => opened(shape.property(name)),
  };
}

/** `shape` where it says anything, and the fallback wherever it does not. */
export function orElse(shape: Shape, fallback: () => Shape): Shape {
  if (shape.open && !shape.kinds.length) return fallback();
  return {
    ...shape,
    element: () => orElse(shape.element(), () => withOpenContent(fallback()).element()),
    property: (name) => orElse(shape.property(name), () => withOpenContent(fallback()).property(name)),
  };
}

/** Whether every value is sure to be of one of these kinds. */
export function isOnly(shape: Shape, ...kinds: Kind[]): boolean {
  return !shape.open && shape.kinds.length > 0 && shape.kinds.every((kind) => kinds.includes(kind));
}

export function mayBeNone({ open, kinds }: Shape): boolean {
  return open || kinds.some((kind) => isNone(kind) || kind === "unknown");
}

/** A callback that reads a cell gives one kind for each column, however many its type lists. */
export function asOneColumn(shape: Shape): Shape {
  const present = shape.shown.filter((kind) => !isNone(kind));
  return present.length > 1 ? { ...shape, shown: shape.shown.filter(isNone) } : shape;
}

/** Whether the text that it is written to hold all stands for numbers. */
export function holdsDigits({ literals = [] }: Shape): boolean {
  const words = literals.filter((value) => typeof value === "string");
  return words.length > 0 && words.every((word) => /^-?[\d.]+$/.test(word));
}
