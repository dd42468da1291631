import { dependsOnlyOn, isElement, termId } from "../formulas/index.js";
import { mayBeNone } from "../kinds/index.js";
import { hasType } from "../syntax/index.js";
import { Variable, type Pairs } from "./variable.js";

export type Facts = ReadonlyMap<Variable, Pairs>;

export type Ending =
  | { type: "sign"; sign: number; returned: unknown }
  /** A value of just one element came back as the answer. */
  | { type: "term" }
  | { type: "unreadable"; reason: string };

/** One way through a comparator: what it learnt on the way, and how it ended. */
export interface Path {
  facts: Facts;
  ending: Ending;
  /** Whether its facts only stand in for values that no sample has. */
  isAside?: boolean;
}

export type Feasibility = (path: Path, context: Facts) => boolean;

/** Tells whether a path can happen in a context, knowing that where `a.x === b.x`, all that depends on `x` ties. */
export function feasibilityFor(variables: readonly Variable[]): Feasibility {
  const links = variables.flatMap((whole) => {
    if (whole.role.type !== "term" || !(whole.asked.has("equal") || whole.constants.length)) return [];
    // Equal None values get past `===` unharmed, so a key that reads inside them must not rely on it.
    const isSafe =
      isElement(whole.term) || !mayBeNone(whole.shape) || whole.values.some((value) => value == null);
    const isSame = whole.where(
      "same",
      (a, b) => a === b && (whole.asked.has("equal") || whole.constants.includes(a)),
    );
    return variables
      .filter(
        (part) =>
          part !== whole && hasType(part.role, "term", "collation") && dependsOnlyOn(part.term, whole.term),
      )
      .filter((part) => isSafe || termId(part.term) === termId(whole.term))
      .map((part) => ({ whole, part, isSame }));
  });
  return ({ facts, isAside }, context) => {
    const possible = (variable: Variable) =>
      (facts.get(variable) ?? variable.all) & (context.get(variable) ?? variable.all);
    for (const variable of context.keys()) if (!possible(variable)) return false;
    return (
      isAside ||
      links.every(({ whole, part, isSame }) => possible(whole) & ~isSame || possible(part) & part.identical)
    );
  };
}
