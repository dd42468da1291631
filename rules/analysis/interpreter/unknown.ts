import type { Sides } from "../formulas/index.js";
import type { Shape } from "../kinds/index.js";
import type { Node } from "../syntax/index.js";

/** What the comparator does with a value, which suggests what the value is. */
export type Hint =
  /** Kinds that it must have. */
  | "text"
  | "number"
  | "date"
  | "list"
  | "object"
  /** Kinds that it is tested for, and any test of its kind. */
  | "isText"
  | "isNumber"
  | "isDate"
  | "isList"
  | "isBoolean"
  | "kinded"
  /** Tests that a missing value fails. "optional" is a `?.` or a default. */
  | "truthy"
  | "none"
  | "null"
  | "undefined"
  | "optional"
  /** It is text that is parsed, folded, matched by a pattern, or taken apart. */
  | "digits"
  | "time"
  | "version"
  | "cased"
  | "pattern"
  | "sized"
  /** It is a number that is compared as text. */
  | "spelt"
  /** The comparator tests for a parse or a look-up of it that fails. */
  | "mayFail"
  /** It is a list that is read at fixed places, or the length of one. */
  | "indexed"
  | "ordered"
  /** It is held against a bound from outside, and is then put in order with the other element's too. */
  | "bounded"
  | "compared"
  /** It is held against that of the other element with `===`. */
  | "matched"
  /** It names a field, or is a field that a variable names. */
  | "name"
  | "column"
  /** It is a constant from elsewhere that marks some elements, or a value that is held against one. */
  | "sentinel"
  | "marked"
  /** Its kind is the language's to say, as that of an index is. */
  | "sure";

export interface Description {
  role: "element" | "field" | "call" | "outer";
  /** As code, with `#` for the element. */
  label: string;
  shape: Shape;
  /** What it is read or worked out from. */
  inputs: readonly Unknown[];
  /** The name of its field or function. */
  name: string;
}

/** A value that the source does not fix: the element, a field, the result of an unknown call, or an outer variable. */
export interface Unknown extends Readonly<Description> {
  readonly id: number;
  readonly hints: Set<Hint>;
  /** The values that it is compared with, or that a table has for names. */
  readonly constants: Set<unknown>;
  /** Text that it is searched for or split at, and the sizes that its differences are held against. */
  readonly pieces: Set<string>;
  readonly tolerances: Set<number>;
  /** The expressions that have had it for their value. */
  readonly reads: Set<Node>;
  /** What the others held when it was first read, by their ids, and so how to get there again. */
  readonly context: readonly unknown[];
  /** The values that it may have, plainest first. One list has those of one group. */
  groups: unknown[][];
  /** The elements that it has been read from. */
  sides: Sides;
}

export const hasHint = ({ hints }: Unknown, ...wanted: Hint[]): boolean =>
  wanted.some((hint) => hints.has(hint));

/** Whether it is `other`, or is read or worked out from it. */
export const comesFrom = (unknown: Unknown, other: Unknown): boolean =>
  unknown === other || unknown.inputs.some((input) => comesFrom(input, other));

/** Whether it is put in order as it is, with no conversion to a number. */
export const isUnconverted = (key: Unknown): boolean =>
  hasHint(key, "ordered") && !hasHint(key, "number", "sure");

export const isFlag = ({ groups }: Unknown): boolean => typeof groups[0][0] === "boolean";

/** How a provenance names it: by its field, or with no name for the element itself. */
export const fieldNameOf = ({ role, name }: Unknown): string | undefined =>
  role === "element" ? undefined : name;

/** Whether it is a field that only some members of a union have. */
export function isOfOneVariant({ role, name, inputs: [owner] }: Unknown): boolean {
  const field = role === "field" && owner.shape.hasVariants && owner.shape.property(name);
  return !!field && field.open && field.kinds.length > 0;
}
