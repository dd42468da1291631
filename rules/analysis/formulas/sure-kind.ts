import {
  argumentsFor,
  bindingOf,
  fixedValueOf,
  globalName,
  isReassigned,
  mayBeOwnMethod,
  mayFallOff,
  resolveFunction,
  returnedBy,
  sourceOf,
  type Node,
} from "../syntax/index.js";
import { bare, someFormula, type Bare, type Formula, type FormulaOf } from "./formula.js";
import { liftAlone } from "./lift.js";
import { entryCalledBy, methodOf } from "./terms.js";

export type SureKind = "number" | "boolean" | "string";

const MAX_DEPTH = 4;

/**
 * The kind of value that a formula itself makes, whatever it reads. Unlike a shape it owes nothing to types, so a
 * rewrite may rely on it. "number" takes in bigints, and a choice between numbers and booleans.
 */
export function sureKindOf(formula: Formula): SureKind | undefined {
  const kinds = new Set(outcomesOf(formula).map((outcome) => outcome && kindMadeBy(outcome)));
  if (kinds.size === 2 && kinds.has("number") && kinds.has("boolean")) return "number";
  return kinds.size === 1 ? [...kinds][0] : undefined;
}

export const isSureNumber = (formula: Formula): boolean => (sureKindOf(formula) ?? "string") !== "string";

/** The formulas that it may come to, through choices, constants and the file's functions. `undefined` is any value. */
export function outcomesOf(wrapped: Formula, depth = 0): (Bare | undefined)[] {
  const formula = bare(wrapped);
  const of = (...inner: Formula[]) => inner.flatMap((one) => outcomesOf(one, depth));
  const ofSyntax = (node: Node | undefined) => {
    const lifted = node && depth < MAX_DEPTH ? liftAlone(node) : undefined;
    return lifted ? outcomesOf(lifted, depth + 1) : [undefined];
  };
  if (formula.type === "conditional") return of(formula.consequent, formula.alternate);
  if (formula.type === "logical") return of(formula.left, formula.right);
  if (formula.type === "free") {
    const binding = formula.node && bindingOf(formula.node);
    const passed = binding && !isReassigned(binding) && argumentsFor(formula.node!);
    return passed && passed.length
      ? passed.flatMap(ofSyntax)
      : ofSyntax(formula.node && fixedValueOf(formula.node));
  }
  const callee = formula.type === "call" && formula.callee.type === "free" ? formula.callee.node : undefined;
  const fn = callee && resolveFunction(callee);
  if (!fn) return [formula];
  return fn.async || fn.generator || mayFallOff(fn) ? [undefined] : returnedBy(fn).flatMap(ofSyntax);
}

/** Whether the project defines a method of the name that is called, so that it may not be the built-in one. */
export function callsOwnMethod(call: FormulaOf<"call">): boolean {
  const { name, node = call.node } = methodOf(call) ?? {};
  // Whoever defines these keeps to their meaning.
  return (
    !!name && !!node && !/^(toString|has|includes|test)$/.test(name) && mayBeOwnMethod(sourceOf(node), name)
  );
}

function kindMadeBy(formula: Bare): SureKind | undefined {
  const sure = (kind: string | undefined) =>
    kind === "number" || kind === "boolean" || kind === "string" ? kind : undefined;
  switch (formula.type) {
    case "constant":
      return sure(typeof formula.value);
    case "member":
      return formula.node && /^(Number|Math)\.[A-Z]/.test(globalName(formula.node)) ? "number" : undefined;
    case "unary":
      return ({ "!": "boolean", typeof: "string", "+": "number", "-": "number", "~": "number" } as const)[
        formula.operator
      ];
    case "binary": {
      if (/^([!=]==?|[<>]=?|in|instanceof)$/.test(formula.operator)) return "boolean";
      if (formula.operator !== "+") return "number";
      const kinds = [formula.left, formula.right].map(sureKindOf);
      return kinds.includes("string") ? "string" : kinds.includes(undefined) ? undefined : "number";
    }
    case "verbatim":
      return formula.node?.type === "TemplateLiteral" ? "string" : undefined;
    case "call":
      if (
        someFormula(formula.callee, (link) => "optional" in link && link.optional) ||
        formula.optional ||
        callsOwnMethod(formula)
      )
        return undefined;
      return sure(entryCalledBy(formula)?.returns?.replace("digits", "string"));
    default:
      return undefined;
  }
}
