import type { Fault, MixedKey, Witness } from "../analysis/faults/index.js";
import { describeTerm } from "../analysis/formulas/index.js";
import { describeKinds } from "../analysis/kinds/index.js";
import { describeWitness } from "./describe-witness.js";

const BROKEN_LAWS = {
  reflexive: "misses a tie",
  antisymmetric: "contradicts itself",
  transitive: "is not transitive",
};

/** A clause that names what is wrong, for rule messages and the codemod's report alike. */
export function explainFault(fault: Fault): string {
  switch (fault.type) {
    case "async":
      return "the comparator is async, and its promise counts as a tie";
    case "random":
      return "the comparator is random, which gives a biased shuffle";
    case "oneParameter":
      return "the comparator looks at only one of the two elements";
    case "notFunction":
      return `the comparator may be ${fault.kinds}, and sort throws on anything but a function or undefined`;
    case "boolean":
      return "the comparator returns a boolean, which is never negative";
    case "missingReturn":
      return "the comparator does not return its result";
    case "unreachable":
      return "the comparator returns before its tie-break can run";
    case "mismatch":
      return `the comparator sets \`${fault.left}\` against ${fault.left === fault.right ? "itself" : `\`${fault.right}\``}`;
    case "law":
      return `the comparator ${BROKEN_LAWS[fault.witness.law]}`;
  }
}

export function explainMixedKey({ problem, term, variable, kinds, operator }: MixedKey): string {
  const key = `the key \`${describeTerm(term)}\``;
  const by = operator === "collator" ? "a collator" : `\`${operator}\``;
  if (problem === "throws")
    return `${key} may be ${describeKinds(kinds)}, so \`${describeTerm(variable.term)}\` can throw`;
  if (problem === "unknown") return `${key} is \`unknown\`, and ${by} cannot order every kind of value`;
  return problem === "unfit"
    ? `${key} is of kind ${describeKinds(kinds)}, which ${by} cannot order`
    : `${key} may be ${describeKinds(kinds)}, which ${by} cannot order together`;
}

/** The clause as a sentence, followed by its witness. */
export function asMessage(clause: string, witness: Witness | undefined): string {
  return `${clause[0].toUpperCase()}${clause.slice(1)}.${witness ? ` ${describeWitness(witness)}` : ""}`;
}
