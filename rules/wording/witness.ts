import { describeValue, listWords } from "../analysis/kinds/index.js";
import type { Witness } from "../analysis/witnesses/index.js";
import { describeAnswers, describeEngines, describePair } from "./laws.js";

/** A witness in a clause or two, with `name` for the element. */
export function describeWitness(witness: Witness, name: string, tellsEffect = true): string {
  const { law, signs, misfit, skipsKeys } = witness;
  // A throw may come before the other element is read.
  const elements = witness.elements.filter(({ size }) => size || misfit?.problem !== "throws");
  const terms = [...new Set(elements.flatMap((element) => [...element.keys()]))];
  const code = (term: string) => `\`${term.replaceAll("#", name)}\``;
  const isSame = terms.every(
    (term) => new Set(elements.map((one) => describeValue(one.get(term)))).size === 1,
  );
  if (law === "tie" || (law === "antisymmetric" && isSame && signs[0] === signs[1])) {
    const [[term, value] = ["#", 0]] = elements[0];
    const which =
      value == null
        ? `two elements that both lack ${code(term)}`
        : term === "#" || !isSame
          ? "two elements that should tie"
          : skipsKeys && witness.stopsAtFlag && typeof value !== "boolean"
            ? `two elements that both pass its test of ${code(term)}`
            : `two elements with the same ${listWords(terms.slice(0, 3).map(code), "and")}`;
    const effect = skipsKeys ? "the later keys do not order them" : describeEngines(signs[0]);
    return `it returns ${signs[0]} and not 0 for ${which}${tellsEffect && law === "tie" ? `, so ${effect}` : ""}`;
  }

  const isSingle = terms.length === 1 && elements.every((element) => element.size === 1);
  const values = elements.map((element) =>
    isSingle || (element.size === 1 && element.has("#"))
      ? describeValue([...element.values()][0])
      : `{ ${[...element].map(([term, value]) => `${term.replace(/^#\./, "").replaceAll("#", name)}: ${describeValue(value)}`).join(", ")} }`,
  );
  const isShort =
    isSingle &&
    (misfit?.problem === "throws" ||
      (values.every((value) => value.length < 13) && new Set(values).size === values.length));
  const names = isShort ? values : ["A", "B", "C"];
  const given = isShort ? values : values.map((value, at) => `${"ABC"[at]} = ${value}`);
  const start = `with ${listWords(given, "and")}${isSingle && terms[0] !== "#" ? ` as ${code(terms[0])}` : ""}, it`;
  if (law !== "fit") return `${start} ${describeAnswers(law, names, signs)}`;
  return `${start} ${misfit?.problem === "throws" ? "throws" : describePair(names[0], names[1], signs[0])}`;
}
