import { Sides } from "../formulas/index.js";
import type { Shape } from "../kinds/index.js";

/** What the comparator does with a value, which suggests what the value is. */
export type Hint =
  /** Kinds that it must have. */
  | "text"
  | "number"
  | "date"
  | "list"
  | "object"
  /** Kinds that it is tested for. */
  | "isText"
  | "isNumber"
  | "isDate"
  | "isList"
  | "isBoolean"
  /** Tests that a missing value fails. */
  | "truthy"
  | "none"
  | "null"
  | "undefined"
  /** It is text that is parsed as a number or a date, folded, matched by a pattern, or taken apart. */
  | "digits"
  | "dateText"
  | "cased"
  | "pattern"
  | "sized"
  /** The comparator tests for a parse or a look-up of it that fails. */
  | "odd"
  /** It is a list that is read at fixed places, or the length of one. */
  | "indexed"
  | "ordered"
  | "kinded"
  | "name"
  | "identity";

/** The comparator has shown something new, so the samples drawn so far are void. */
export class Learnt {}

const MAX_CONSTANTS = 8;

/** A value that the source does not fix: the element, a field, the result of an unknown call, or an outer variable. */
export class Unknown {
  readonly hints = new Set<Hint>();
  /** The values that it is compared with, or that a table has for names. */
  readonly constants = new Set<unknown>();
  /** Text that it is searched for or split at, and the sizes that its differences are held against. */
  readonly pieces = new Set<string>();
  readonly tolerances = new Set<number>();
  /** Counts what has been learnt, so that its samples are worked out once for each. */
  version = 0;
  /** The elements that it has been read from. */
  sides = Sides.Neither;

  constructor(
    readonly id: number,
    readonly role: "element" | "field" | "call" | "outer",
    /** As code, with `#` for the element. */
    readonly label: string,
    readonly shape: Shape,
    /** What it is read or worked out from. */
    readonly inputs: readonly Unknown[],
    /** The name of its field or function. */
    readonly name = "",
  ) {}

  has(...hints: Hint[]): boolean {
    return hints.some((hint) => this.hints.has(hint));
  }

  /** Whether it is `other`, or is read or worked out from it. */
  comesFrom(other: Unknown): boolean {
    return this === other || this.inputs.some((input) => input.comesFrom(other));
  }

  /** Notes something in one of its sets, and tells whether that was new. */
  note<Item>(set: Set<Item>, item: Item): boolean {
    if (set.has(item) || (set !== this.hints && set.size >= MAX_CONSTANTS)) return false;
    set.add(item);
    this.version++;
    return true;
  }
}
