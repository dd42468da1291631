// The words for a comparator's faults that the rules and the trace share.

export const DEPENDS = "the order depends on the input";

/** What is wrong, and what it does to the order. */
export const RETURNS_BOOLEAN: [string, string] = [
  "the comparator returns a boolean, which is never negative",
  "Chrome and Node leave the list unsorted",
];

const LAWS = { tie: "misses a tie", antisymmetric: "contradicts itself", transitive: "is not transitive" };

export const brokenLaw = (law: keyof typeof LAWS): string => `the comparator ${LAWS[law]}`;

/** What becomes of two elements that should tie, and get an answer of this sign. */
export const describeEngines = (sign: number): string =>
  sign < 0
    ? "Chrome and Node reverse them, and Firefox does not"
    : "Firefox reverses them, and Chrome and Node do not";

export const describePair = (a: string, b: string, sign: number): string =>
  sign ? `puts ${sign < 0 ? a : b} before ${sign < 0 ? b : a}` : `ties ${a} with ${b}`;

/** What a comparator does, given its signs for (x, y) and (y, x); or for (x, y), (y, z) and (x, z). */
export function describeAnswers(
  law: "antisymmetric" | "transitive",
  [x, y, z]: readonly string[],
  signs: readonly number[],
): string {
  if (law === "antisymmetric")
    return `${describePair(x, y, signs[0])}, but swapped it ${describePair(y, x, signs[1])}`;
  const premise =
    signs[0] || signs[1]
      ? `${describePair(x, y, signs[0])} and ${describePair(y, z, signs[1])}`
      : `ties ${y} with both`;
  return `${premise}, yet ${describePair(x, z, signs[2])}`;
}
