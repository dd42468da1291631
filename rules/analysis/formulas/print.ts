import { bare, Level, Sides, type Formula } from "./formula.js";

export interface Printed {
  text: string;
  level: Level;
}

/** Lets the caller print some formulas its own way; `isTop` is false inside a larger one. */
export type Override = (formula: Formula, isTop: boolean) => Printed | undefined;

export function atLevel({ text, level }: Printed, needed: Level): string {
  return level < needed ? `(${text})` : text;
}

/** A formula as source text. A cast around the whole of it goes, since a key may be of any type, unless it is a comment. */
export function print(formula: Formula, override: Override, isTop = true): Printed {
  const own = override(formula, isTop);
  if (own) return own;
  const { operands, text, needs = [], level } = formula;
  if (formula.type === "local" || (formula.type === "cast" && isTop && !formula.isJsDoc))
    return print(formula.inner, override, isTop);
  const pieces = operands.map(
    (operand, at) => text[at] + atLevel(print(operand, override, false), needs[at] ?? Level.Any),
  );
  return { text: pieces.join("") + text[operands.length], level };
}

/** Prints the two elements under these names. */
export function naming(first: string, second = first): Override {
  return ({ type, sides }) =>
    type === "element" ? { text: sides === Sides.B ? second : first, level: Level.Member } : undefined;
}

/** A formula for a message: on one line, with no casts. */
export function describeTerm(formula: Formula, first = "a", second = first): string {
  const elements = naming(first, second);
  const uncast: Override = (inner) => {
    if (inner.type === "cast") return print(inner.inner, uncast, false);
    if (inner.type !== "member" || inner.object.type !== "cast") return elements(inner, false);
    return {
      text: `${atLevel(print(bare(inner.object), uncast, false), Level.Member)}.${inner.name}`,
      level: Level.Member,
    };
  };
  const text = print(formula, uncast).text.replace(/\s+/g, " ");
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}
