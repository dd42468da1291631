/** What a function takes its operands for, which decides the samples that they get. */
export type Reading =
  | "text"
  /** Text that is folded to one case, taken apart, or searched for the first argument. */
  | "cased"
  | "sized"
  | "searched"
  /** Text that is parsed. A date or a number serves as a time too. */
  | "digits"
  | "time"
  /** Text such as "1.10.0", which is ordered by its numbers. */
  | "version"
  /** An object, and the path of a field in it. */
  | "path";

/** All that the analysis knows of one function or method. A method's receiver is its first operand. */
export interface Entry {
  /** "digits" is text that `-` reads as the number it was, and "elements" some of the receiver's own. */
  returns?: "number" | "bigint" | "string" | "boolean" | "digits" | "strings" | "date" | "elements";
  reads?: Reading;
  /** Whether it writes a number or a date for people to read, in text that has another order. */
  formats?: true;
  /** What it asks of a value. */
  tests?: "isNaN" | "isNumber" | "isList";
  /** Whether it looks something up, and answers -1, NaN or nothing where that is not there. */
  mayMiss?: true;
  /** Whether it changes its receiver or first argument, or gives another result each time. */
  hasEffect?: true;
  /** Whether it gives a new array. */
  copies?: true;
  /** Whether it calls its first argument with each element and its index. */
  visits?: true;
  /** Whether its arguments become elements of its receiver. */
  adds?: true;
  /** Whether its first argument is a position in its receiver. */
  takesPosition?: true;
  /** What it does by the keys that it gets, as lodash's `sortBy` does. One that "orders" takes directions too. */
  takesKeys?: "sorts" | "orders" | "min" | "max";
  /** Whether it wraps its argument, so that the library's functions can be chained as methods. */
  wraps?: true;
  /**
   * How it compares its two operands: as an operator does, with a sign as `<` and `>` give it, or by a locale. It must
   * do exactly that, so one that rounds its difference gets no entry.
   */
  orders?: "<" | "<=" | ">" | ">=" | "===" | "-" | "sign" | "collation";
  isReversed?: true;
  /** The code of a key that orders all values as it does, with `#` for an operand. Without one, a port keeps the call. */
  key?: string;
  /** What it does, on plain values. A built-in needs none, as the real one is called. More arguments are not followed. */
  run?: (...operands: never[]) => unknown;
}

/** Each key is one or more names, with spaces between. */
export type Table = Record<string, Entry>;

export interface Library {
  /** The packages that export these. */
  packages: string[];
  /** The name that it has when a script tag loads it. */
  global?: string;
  /** By the path from the module, which is itself "*". */
  exports: Table;
}
