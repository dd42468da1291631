import { takesNullForZero, type Diagnosis, type Fault, type MixedKey } from "../analysis/faults/index.js";
import { describeTerm, overlaps } from "../analysis/formulas/index.js";
import { hasHint } from "../analysis/interpreter/index.js";
import { describeKinds, isNone } from "../analysis/kinds/index.js";
import type { Subject } from "../analysis/sorts/index.js";
import { findFunction, lastName, parametersOf, textOf, type Node } from "../analysis/syntax/index.js";
import type { Finding } from "../analysis/verdicts/index.js";
import type { Witness } from "../analysis/witnesses/index.js";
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
    case "array":
      return ["the comparator returns an array", "its answer counts as a tie and nothing is sorted"];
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
    case "datesByIdentity":
      return [
        `two equal dates are not \`===\`, and never reach the comparison ${quoted(fault.node)}`,
        "they stay unsorted",
      ];
    case "uncalled":
      return [`the method ${quoted(fault.methods[0])} is compared, and not called`, "that key never decides"];
    case "mismatch": {
      const [left, right] = [fault.left, fault.right].map((term) => `\`${describeTerm(term, ...names)}\``);
      return left === right
        ? [`the comparator compares ${left} with itself`, "that key never decides"]
        : [
            `the comparator compares ${left} with ${right}, which ${overlaps(fault.left, fault.right) ? "is not read in the same way" : "is another key"}`,
            DEPENDS,
          ];
    }
    case "law":
      return [
        brokenLaw(fault.witness.law as "tie"),
        fault.witness.law === "tie" ? "engines differ on it" : DEPENDS,
      ];
  }
}

/** The operator or the function as the code has it. */
function operatorIn({ node, operator }: MixedKey["misfit"]): string {
  if (operator === "collator") return "a collator";
  return `\`${node.type === "BinaryExpression" ? node.operator : node.type === "CallExpression" ? lastName(node.callee) : operator}\``;
}

function mixedKeyClauses(key: MixedKey, subject: Subject): [string, string] {
  const { misfit } = key;
  const { problem, unknown, operator, node, kinds: met } = misfit;
  const [name] = namesIn(subject);
  const label = `the key \`${unknown.label.replaceAll("#", name)}\``;
  // A missing value that the comparator tests for is no part of the fault.
  const shown = unknown.shape.shown.filter(
    (kind) => met.includes(kind) || !isNone(kind) || !hasHint(unknown, kind as "null", "none"),
  );
  if (problem === "absent") return [`no element has ${label}`, "they all tie and stay unsorted"];
  if (problem === "unfit") {
    const effect =
      operator === "-" || met.includes("dict")
        ? `${met.includes("string") ? "words" : "they"} all tie and stay unsorted`
        : "they are ordered as their text";
    const subtracted =
      node.type === "BinaryExpression" && !misfit.values[0].unknown ? `the key ${quoted(node.left)}` : label;
    return [
      `${subtracted} is of kind ${describeKinds(met)}, which ${operatorIn(misfit)} cannot order`,
      effect,
    ];
  }
  const isOwner =
    problem === "nullable" && misfit.values.every((value) => value.raw == null || value.unknown !== unknown);
  const kinds =
    misfit.isShown && shown.some((kind) => !isNone(kind)) && !isOwner
      ? describeKinds(shown)
      : problem === "mixed"
        ? describeKinds(met)
        : "missing";
  const mayBe = shown.includes("unknown") ? `${label} is \`unknown\`` : `${label} may be ${kinds}`;
  if (problem === "throws") return [mayBe, `${quoted(node)} can throw`];
  const effect = takesNullForZero(key)
    ? "null is ordered as if it were 0"
    : key.law === "fit" && operator !== "-" && operator !== "<"
      ? "the values are ordered as their text"
      : "one such value can leave the others unsorted";
  const what = shown.includes("unknown")
    ? `, and ${operatorIn(misfit)} cannot order every kind of value`
    : kinds === "missing"
      ? `, which ${operatorIn(misfit)} cannot order`
      : `, which ${operatorIn(misfit)} cannot order together`;
  return [mayBe + what, effect];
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
      const { subject } = finding.site.diagnosis;
      return withExample(mixedKeyClauses(finding.mixedKey, subject), finding.mixedKey, subject);
    }
    case "no-inconsistent-comparator": {
      const { fault, site } = finding;
      const { subject } = site.diagnosis;
      return withExample(faultClauses(fault, subject), fault.witness, subject, fault.type === "law");
    }
  }
}

/** Where a missing tie is all that is wrong, its example says what it does to the order, in place of the effect. */
function withExample(
  [what, effect]: [string, string],
  witness: Witness | undefined,
  subject: Subject,
  tiesAreAll = true,
): string {
  const plain = `${what}, so ${effect}`;
  if (!witness) return sentence(plain);
  const example = describeWitness(witness, namesIn(subject)[0], tiesAreAll);
  return sentence(
    ...(witness.law === "tie" && tiesAreAll ? [] : [`${plain}: ${example}`]),
    `${what}: ${example}`,
    plain,
  );
}
