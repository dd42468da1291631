import type { Node } from "../syntax/index.js";
import { bareAs, Level, makeFormula, Sides, type Formula, type FormulaOf, type Layout } from "./formula.js";
import { argumentOf } from "./terms.js";

const elementOn = (side: Sides): Formula =>
  makeFormula({ type: "element", side }, { text: [""], level: Level.Member });

export const ELEMENT_A = elementOn(Sides.A);
export const ELEMENT_B = elementOn(Sides.B);

export function constant(value: unknown, text = String(value), node?: Node): Formula {
  const level = typeof value !== "number" ? Level.Member : text.startsWith("-") ? Level.Unary : Level.Chain;
  return makeFormula({ type: "constant", value }, { text: [text], level, node });
}

const postfix = (...text: string[]): Layout => ({
  text: ["", ...text],
  needs: [Level.Member],
  level: Level.Member,
});

export const NOTHING = constant(undefined);

/** `literal` is the author's spelling of a name that needs brackets, whose quotes are safe where it stands. */
export function member(
  object: Formula,
  name: string,
  optional = false,
  literal = JSON.stringify(name),
): Formula {
  const dot = optional ? "?." : "";
  const access = isPlainName(name)
    ? `${dot || "."}${name}`
    : `${dot}[${/^\d+$/.test(name) ? name : literal}]`;
  return makeFormula({ type: "member", object, name, optional }, postfix(access));
}

export const isPlainName = (name: string): boolean => /^[A-Za-z_$][\w$]*$/.test(name);

/** `x` for `x!`. */
export const withoutAssertion = (formula: Formula): Formula =>
  formula.type === "cast" && formula.node?.type === "TSNonNullExpression" ? formula.inner : formula;

/** The same link with `?.`, on another owner. */
export function optionalOn(owner: Formula, link: FormulaOf<"member" | "lookup">): Formula {
  const [before, access, ...rest] = link.text;
  const text = [before, access.replace(/^((?:\s|\)|\/\*[^]*?\*\/|\/\/.*)*)(\?\.|\.)?/, "$1?."), ...rest];
  return makeFormula(
    { ...link, object: withoutAssertion(owner), optional: true },
    { text, level: link.level },
  );
}

/** A built-in that a key calls of its own accord. */
export function builtIn(name: string): Formula {
  return makeFormula({ type: "free", name, origin: undefined }, { text: [name], level: Level.Member });
}

export function arrayOf(items: readonly Formula[]): Formula {
  const text = items.length ? ["[", ...items.slice(1).map(() => ", "), "]"] : ["[]"];
  return makeFormula({ type: "array", items }, { text, level: Level.Member });
}

export function itemAt(object: Formula, index: number): Formula {
  return makeFormula({ type: "item", object, name: String(index) }, postfix(`[${index}]`));
}

export function lookup(object: Formula, property: Formula, optional: boolean): Formula {
  return makeFormula({ type: "lookup", object, property, optional }, postfix(optional ? "?.[" : "[", "]"));
}

export function call(callee: Formula, args: readonly Formula[]): FormulaOf<"call"> {
  const text = args.length ? ["(", ...args.slice(1).map(() => ", "), ")"] : ["()"];
  return makeFormula({ type: "call", callee, args, optional: false }, postfix(...text));
}

export function binary(left: Formula, operator: string, right: Formula): Formula {
  const text = ["", ` ${operator} `, ""];
  if (!["&&", "||", "??"].includes(operator))
    return makeFormula(
      { type: "binary", operator, left, right },
      { text, needs: [Level.Unary, Level.Unary], level: Level.Binary },
    );
  const needs = [
    left.type === "logical" && left.operator === operator ? Level.Logical : Level.Cast,
    Level.Cast,
  ];
  return makeFormula({ type: "logical", operator, left, right }, { text, needs, level: Level.Logical });
}

export function conditional(test: Formula, consequent: Formula, alternate: Formula): Formula {
  const layout = { text: ["", " ? ", " : ", ""], needs: [Level.Logical], level: Level.Conditional };
  return makeFormula({ type: "conditional", test, consequent, alternate }, layout);
}

export function allOf(conditions: readonly Formula[]): Formula {
  return conditions.reduce((all, condition) => binary(all, "&&", condition));
}

export function not(argument: Formula): Formula {
  const layout = { text: ["!", ""], needs: [Level.Unary], level: Level.Unary };
  return makeFormula({ type: "unary", operator: "!", argument }, layout);
}

const OPPOSITES: Partial<Record<string, string>> = { "===": "!==", "!==": "===", "==": "!=", "!=": "==" };

/** The opposite condition, as a person would write it. It need not be a boolean. */
export function negated(condition: Formula): Formula {
  const test = bareAs(condition, "binary");
  const opposite = test && OPPOSITES[test.operator];
  return opposite ? binary(test.left, opposite, test.right) : (argumentOf("!", condition) ?? not(condition));
}

/** A value under the name, or the annotated pattern, that declares it. */
export function named(node: Node, inner: Formula): Formula {
  const name = node.type === "Identifier" ? node.name : "item";
  return makeFormula({ type: "local", name, inner }, { node, text: ["", ""], level: inner.level });
}
