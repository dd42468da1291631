import { mayBeNone } from "../kinds/shape.js";
import { bare, dependsOnlyOn, termId } from "./expr.js";
import type { Pairs, Variable } from "./variable.js";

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
      bare(whole.term).type === "element" ||
      !mayBeNone(whole.shape) ||
      whole.values.some((value) => value == null);
    const isSame = whole.where(
      "same",
      (a, b) => a === b && (whole.asked.has("equal") || whole.constants.includes(a)),
    );
    return variables
      .filter(
        (part) =>
          part !== whole && /^(term|collation)$/.test(part.role.type) && dependsOnlyOn(part.term, whole.term),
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
