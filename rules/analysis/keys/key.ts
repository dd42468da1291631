import { someFormula, type Formula, type OpenLoop } from "../formulas/index.js";
import { Variable } from "../paths/index.js";
import type { Node } from "../syntax/index.js";

/** One argument of `py2Key`. */
export interface Part {
  /** What it reads; for a comparator, the formula over both elements. */
  term: Formula;
  /** The conditions under which it does. Otherwise it is None. */
  guards: readonly Formula[];
  /** "number" reads every value as `-` does, and "numeric" keeps None and words apart. `asText` reads as a collator does. */
  order:
    | { type: "plain" | "number" | "numeric" | "comparator" }
    | { type: "collated"; settings: readonly Formula[]; asText: boolean };
  isDescending: boolean;
  hasNullsLast: boolean;
  /** Whether its None stands for the elements that a guard set apart. */
  hasGroupOfNone?: boolean;
  /** Where the comparator makes the test that it stands for. */
  places?: readonly Node[];
  /** Whether it is None where the comparator threw on a missing value. */
  survivesMissing?: boolean;
  /** The variable that it came from, if it orders one. */
  variable?: Variable | undefined;
  /** The loop that has such a part for each of its fields, or for those where `condition` is as `holds` says. */
  turn?: { loop: OpenLoop; condition?: Formula | undefined; holds?: boolean };
}

export type Key =
  | { type: "parts"; parts: readonly Part[]; reverse: boolean | Formula }
  | { type: "choice"; condition: Formula; parts: readonly Part[]; otherwise: readonly Part[] }
  /** A key function that the author wrote. */
  | { type: "function"; node: Node };

export function allParts(key: Key): readonly Part[] {
  return key.type === "function" ? [] : key.type === "choice" ? [...key.parts, ...key.otherwise] : key.parts;
}

/** The outside value that chooses its parts or its direction, if one does. */
export function conditionOf(key: Key): Formula | undefined {
  if (key.type === "choice") return key.condition;
  return key.type === "parts" && typeof key.reverse === "object" ? key.reverse : undefined;
}

/** What is read once, as the key is made, where the comparator read it at each comparison. */
export function optionsOf(key: Key): readonly Formula[] {
  const condition = conditionOf(key);
  const ofParts = allParts(key).flatMap((part) => [
    part.turn?.loop.list,
    part.turn?.condition,
    ...settingsOf(part),
  ]);
  return [condition, ...ofParts].filter((option) => option !== undefined);
}

export const settingsOf = ({ order }: Part): readonly Formula[] =>
  order.type === "collated" ? order.settings : [];

/** Whether its options read something that other code could change. */
export function hasLiveOptions(key: Key): boolean {
  return optionsOf(key).some((option) => someFormula(option, ({ type }) => type === "free"));
}

export function mapParts(key: Key, change: (part: Part) => Part): Key {
  if (key.type === "function") return key;
  const parts = key.parts.map(change);
  return key.type === "choice" ? { ...key, parts, otherwise: key.otherwise.map(change) } : { ...key, parts };
}

/** The part with None and other kinds in Python 2's order, where its operator would have converted them. */
export function keepingNone(part: Part): Part {
  const { order } = part;
  if (order.type === "collated") return { ...part, order: { ...order, asText: false } };
  return order.type === "number" ? { ...part, order: { type: "numeric" } } : part;
}

/** The global function that a part's values go through. */
export function conversionOf({ order }: Part): "Number" | "String" | undefined {
  return order.type === "number"
    ? "Number"
    : order.type === "collated" && order.asText
      ? "String"
      : undefined;
}

/** Whether a key can be written with no `reverse` option. */
export function standsAlone(key: Key): boolean {
  return key.type !== "parts" || typeof key.reverse === "boolean";
}

/** Whether it does what a comparator that stays one has no short way to do. */
export const needsKeyFunction = (key: Key): boolean =>
  allParts(key).some(({ turn, survivesMissing }) => turn ?? survivesMissing);

export function withoutReverse(key: Key): Key {
  if (key.type !== "parts" || key.reverse !== true) return key;
  return mapParts({ ...key, reverse: false }, (part) => ({ ...part, isDescending: true }));
}
