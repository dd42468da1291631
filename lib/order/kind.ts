/** How the values of one kind order among themselves. */
export type Shape = "tie" | "number" | "string" | "date" | "list" | "dict" | "set" | "key" | "custom";

/** A group of values that Python 2 ranks as one against all others. */
export interface Kind {
  /** The Python 2 type name. */
  name: string;
  shape: Shape;
  /** Separates kinds of the same name: 0 if built in, -1 if unordered, -2 for a named group. */
  serial: number;
  /** The value that an instance stands for. */
  unwrap?: (value: never) => unknown;
  /** The order of a "custom" kind: a comparator, or else the order of `valueOf()`. */
  compare?: (a: never, b: never) => number;
}
