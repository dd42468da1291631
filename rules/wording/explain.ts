import type { Diagnosis, Fault, MixedKey } from "../analysis/faults/index.js";
import { describeTerm } from "../analysis/formulas/index.js";
import { describeKinds, describeValue } from "../analysis/kinds/index.js";
import type { Subject } from "../analysis/sorts/index.js";
import { findFunction, parametersOf, textOf, type Node } from "../analysis/syntax/index.js";
import type { Finding } from "../analysis/verdicts/index.js";
import { explainDefaultSort } from "./default-sort.js";
import { brokenLaw, DEPENDS, RETURNS_BOOLEAN } from "./laws.js";
import { explainSlip } from "./slips.js";
import { describeWitness } from "./witness.js";

const MAX_LENGTH = 249;

/** The names that the author gave the two elements. */
function namesIn({ comparator }: Subject): [string, string] {
  const fn = findFunction(comparator);
  const [first, second] = (fn ? parametersOf(fn) : []).map((param) =>
    param.type === "Identifier" ? param.name : undefined,
  );
  return [first ?? "a", second ?? "b"];
}

const quoted = (node: Node) =>
  `\`${textOf(node)
    .replace(/\s+/g, " ")
    .replace(/(?<=^.{59})..+/, "…")}\``;

/** A clause that names what is wrong, and one that says what it does to the order. */
function faultClauses(fault: Fault, subject: Subject): [string, string] {
  const names = namesIn(subject);
  switch (fault.type) {
    case "async":
      return ["the comparator is async", "its promise counts as a tie and nothing is sorted"];
    case "random":
      return ["the comparator is random", "the shuffle is biased"];
    case "constant":
      return [
        "the comparator gives the same answer whichever element comes first",
        "one engine reverses the list and another leaves it",
      ];
    case "oneParameter":
      return ["the comparator looks at only one of the two elements", DEPENDS];
    case "factory":
      return [
        "the comparator returns a function, as if it were meant to be called first",
        "nothing is sorted",
      ];
    case "bigint":
      return ["the comparator returns a bigint", "the sort throws a TypeError"];
    case "neverNegative":
      return ["the comparator never returns a negative number", "Chrome and Node leave the list unsorted"];
    case "notFunction":
      return [`the comparator may be ${fault.kinds}`, "the sort throws a TypeError"];
    case "boolean":
      return RETURNS_BOOLEAN;
    case "missingReturn":
      return ["the comparator does not return its result", "those elements tie and stay unsorted"];
    case "unreachable":
      return ["the comparator returns before its tie-break can run", "ties stay unsorted"];
    case "deadKey":
      return [
        `the comparison ${quoted(fault.node)} ${fault.mended.size ? "never runs, as `??` does not go on after 0" : "can never decide"}`,
        "it has no effect on the order",
      ];
    case "mismatch": {
      const [left, right] = [fault.left, fault.right].map((term) => `\`${describeTerm(term, ...names)}\``);
      return left === right
        ? [`the comparator compares ${left} with itself`, "that key never decides"]
        : [`the comparator compares ${left} with ${right}, which is another key`, DEPENDS];
    }
    case "law":
      return [brokenLaw(fault.witness.law), fault.witness.law === "tie" ? "engines differ on it" : DEPENDS];
  }
}

function mixedKeyClauses(
  { problem, term, variable, kinds, operator }: MixedKey,
  subject: Subject,
): [string, string] {
  const [name] = namesIn(subject);
  const key = `the key \`${describeTerm(term, name)}\``;
  const by = operator === "collator" ? "a collator" : `\`${operator}\``;
  const mayBe = `${key} may be ${describeKinds(kinds)}`;
  if (problem === "throws") return [mayBe, `\`${describeTerm(variable.term, name)}\` can throw`];
  if (problem === "unknown")
    return [`${key} is \`unknown\`, and ${by} cannot order every kind of value`, DEPENDS];
  const isOnlyNull = problem === "nullable" && !kinds.includes("undefined") && !kinds.includes("string");
  const effect =
    operator === "localeCompare"
      ? "the sort can throw"
      : operator === "collator"
        ? "the values are ordered as their text"
        : isOnlyNull
          ? "null is ordered as if it were 0"
          : problem === "unfit"
            ? operator === "<" && kinds.includes("list")
              ? "they are ordered as text, with 10 before 9"
              : kinds.includes("string")
                ? "words all tie and stay unsorted"
                : "they all tie and stay unsorted"
            : "one such value can leave the others unsorted";
  return [
    problem === "unfit"
      ? `${key} is of kind ${describeKinds(kinds)}, which ${by} cannot order`
      : `${mayBe}, which ${by} cannot order together`,
    effect,
  ];
}

/** What is wrong, as the codemod's report gives it. */
export function explainDiagnosis({ fault, mixedKeys, subject }: Diagnosis): string {
  const clauses = [
    ...(fault ? [faultClauses(fault, subject)] : []),
    ...mixedKeys.slice(0, 1).map((key) => mixedKeyClauses(key, subject)),
  ];
  return clauses.map(([what]) => what).join(", and ");
}

/** The first of these that is short enough, as a sentence. */
function sentence(...texts: string[]): string {
  const text =
    texts.find(({ length }) => length < MAX_LENGTH) ?? `${texts.at(-1)!.slice(0, MAX_LENGTH - 2)}…`;
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}

/** The message of a report. */
export function explainFinding(finding: Finding): string {
  if ("slip" in finding) return explainSlip(finding.slip);
  switch (finding.rule) {
    case "no-default-sort":
      return explainDefaultSort(finding.fault);
    case "no-mixed-sort": {
      const [what, effect] = mixedKeyClauses(finding.mixedKey, finding.site.diagnosis.subject);
      const [high, middle, low] = finding.mixedKey.witness?.map(describeValue) ?? [];
      const example = middle ? [`${what}, so ${effect}: it ties ${middle} with both ${low} and ${high}`] : [];
      return sentence(...example, `${what}, so ${effect}`);
    }
    case "no-inconsistent-comparator": {
      const { fault, site } = finding;
      const [what, effect] = faultClauses(fault, site.diagnosis.subject);
      if (fault.type !== "law") return sentence(`${what}, so ${effect}`);
      const example = describeWitness(fault.witness, namesIn(site.diagnosis.subject)[0]);
      return sentence(
        fault.witness.law === "tie" ? `${what}: ${example}` : `${what}, so ${effect}: ${example}`,
        `${what}, so ${effect}`,
      );
    }
  }
}
