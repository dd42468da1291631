import type { Witness } from "../analysis/faults/index.js";
import { describeValue, listWords } from "../analysis/kinds/index.js";

export function describeWitness({ law, elements, signs }: Witness): string {
  const terms = [...new Set(elements.flatMap((element) => [...element.keys()]))];
  const [x, y, z] = elements.map((element) => {
    if (terms.length === 1) return describeValue(element.get(terms[0]));
    return `{ ${[...element].map(([term, value]) => `${term.replace(/^a\./, "")}: ${describeValue(value)}`).join(", ")} }`;
  });
  if (!terms.length) return "This comparator gives the same answer whichever element comes first.";
  const as = terms.length === 1 && terms[0] !== "a" ? ` as \`${terms[0]}\`` : "";
  const places = (a: string, b: string, sign: number) =>
    sign ? `puts ${sign < 0 ? a : b} before ${sign < 0 ? b : a}` : `ties ${a} with ${b}`;
  if (law === "reflexive")
    return `With ${x} and ${x}${as}, this comparator finds no tie: it puts each ${signs[0] < 0 ? "before" : "after"} the other.`;
  const start = `With ${listWords([x, y, z].slice(0, elements.length), "and")}${as}, this comparator`;
  if (law === "antisymmetric")
    return `${start} ${places(x, y, signs[0])}, yet with its arguments swapped it ${places(y, x, signs[1])}.`;

  const [first, , last] = elements.map((element) => typeof element.get(terms[0]));
  const both =
    terms.length === 1 && first === last && /^(string|number)$/.test(first) ? `${first}s` : "others";
  const premise =
    signs[0] || signs[1]
      ? `${places(x, y, signs[0])} and ${places(y, z, signs[1])}`
      : `ties ${y} with both ${both}`;
  return `${start} ${premise}, yet ${places(x, z, signs[2])}.`;
}
