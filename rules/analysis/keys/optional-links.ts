// Lets a key read on past a missing value, where its comparator threw.
import { methodEntry } from "../built-ins/index.js";
import {
  argumentOf,
  bare,
  bareAs,
  binary,
  constant,
  entryCalledBy,
  isElement,
  isEquality,
  isOneSided,
  Level,
  mapOperands,
  negated,
  operandsOf,
  optionalOn,
  outcomesOf,
  plainId,
  someFormula,
  termShape,
  withoutAssertion,
  type Formula,
  type FormulaOf,
} from "../formulas/index.js";
import { mayBeNone, type Shape } from "../kinds/index.js";
import type { Subject } from "../sorts/index.js";
import { hasType, sourceOf, type Node } from "../syntax/index.js";
import { conversionOf, mapParts, type Key, type Part } from "./key.js";

type Link = FormulaOf<"member" | "lookup" | "item">;

export const allowsOptionalLinks = (node: Node): boolean =>
  (sourceOf(node).limits?.ecmaVersion ?? Infinity) >= 2020;

/** The key with None wherever it would have read from a missing value. On all other data it is the same. */
export function withOptionalLinks(key: Key, { comparator, element }: Subject): Key {
  return allowsOptionalLinks(comparator) ? mapParts(key, (part) => survivingPart(part, element)) : key;
}

/** Whether `withOptionalLinks` has anything to do for a term. */
export function hasUnvouchedLink(term: Formula, { comparator, element }: Subject): boolean {
  if (!isOneSided(term) || !allowsOptionalLinks(comparator)) return false;
  const reader = new Links(element);
  return reader.optional(term, []).id !== term.id || reader.owners.length > 0;
}

function survivingPart(part: Part, element: Shape): Part {
  if (part.order.type === "comparator") return part;
  const guards: Formula[] = [];
  const read = (formula: Formula, isConverted: boolean) => {
    const links = new Links(element);
    const result = isConverted ? links.required(formula, guards) : links.optional(formula, guards);
    for (const owner of links.owners) guards.push(binary(owner, "!=", constant(null)));
    return result;
  };
  for (const guard of part.guards) guards.push(read(guard, false));
  const term = read(part.term, conversionOf(part) !== undefined);
  return { ...part, term, guards, survivesMissing: term !== part.term || guards.length > part.guards.length };
}

/** Finds the links of a formula whose owner may be missing. `tests` are the conditions that hold where it is read. */
class Links {
  /** The owners that must be tested first, since `undefined` would go on to be NaN or "undefined". */
  owners: Formula[] = [];

  constructor(private readonly element: Shape) {}

  /** The formula with `?.`, for a place where `undefined` stands for a missing value. */
  optional(formula: Formula, tests: readonly Formula[]): Formula {
    if (!formula.sides) return formula;
    const within = (change: (operand: Formula) => Formula) => withOperands(formula, change);
    switch (formula.type) {
      case "member":
      case "lookup": {
        const owner = this.optional(formula.object, tests);
        if (formula.type === "lookup" && !mayStop(formula)) this.required(formula.property, tests);
        const hasEnded = owner.id !== formula.object.id && endsChain(formula);
        return !formula.optional && (hasEnded || this.mayBeMissing(formula, tests))
          ? optionalOn(owner, formula)
          : within((operand) => (operand === formula.object ? owner : operand));
      }
      case "call": {
        const readArgument = mayStop(formula) ? "branch" : "required";
        return within((operand) =>
          this[operand === formula.callee ? "optional" : readArgument](operand, tests),
        );
      }
      case "logical": {
        const { left, operator } = formula;
        const test = operator === "&&" ? left : negated(left);
        return within((operand) =>
          operand === left ? this.optional(left, tests) : this.branch(operand, [...tests, test]),
        );
      }
      case "conditional": {
        const { test, consequent } = formula;
        return within((operand) =>
          operand === test
            ? this.optional(test, tests)
            : this.branch(operand, [...tests, operand === consequent ? test : negated(test)]),
        );
      }
      case "item":
        return this.mayBeMissing(formula, tests) && !mayStop(formula)
          ? this.required(formula, tests)
          : formula;
      default: {
        const passesNone = "inner" in formula || formula.type === "array" || isTest(formula);
        return within((operand) => this[passesNone ? "optional" : "required"](operand, tests));
      }
    }
  }

  /** The formula for a place that converts it. It is to be read only if its last doubtful owner is there. */
  required(formula: Formula, tests: readonly Formula[]): Formula {
    const link = linksOf(formula).find((one) => this.mayBeMissing(one, tests));
    if (!link || mayStop(formula)) return this.optional(formula, tests);
    const owner = withoutAssertion(this.optional(link.object, tests));
    if (!this.owners.some(({ id }) => id === owner.id)) this.owners.push(owner);
    return formula;
  }

  /** What is read only under a condition cannot be tested for beforehand. */
  private branch(formula: Formula, tests: readonly Formula[]): Formula {
    return new Links(this.element).optional(formula, tests);
  }

  private mayBeMissing(link: Link, tests: readonly Formula[]): boolean {
    const owner = link.object;
    if (!owner.sides || ("optional" in link && link.optional)) return false;
    const shape = termShape(this.element, owner);
    // A row is taken to be there, unless it is itself the text or the date that is sorted.
    const isValue = link.type === "member" && methodEntry(link.name)?.returns !== undefined;
    if (isElement(owner) && !isValue && !shape.shown.includes("null")) return false;
    const isTested = tests.flatMap(presentIf).some((present) => plainId(present) === plainId(owner));
    return mayBeNone(shape) && !isTested && !isMade(owner);
  }
}

/** Keeps the formula itself where nothing in it changes. */
function withOperands(formula: Formula, change: (operand: Formula) => Formula): Formula {
  const changed = new Map(formula.operands.map((operand) => [operand, change(operand)]));
  const isSame = [...changed].every(([before, after]) => before === after);
  return isSame ? formula : mapOperands(formula, (operand) => changed.get(operand)!);
}

const isTest = (formula: Formula) =>
  isEquality(formula) || !!(argumentOf("!", formula) ?? argumentOf("typeof", formula));

/** Whether the author's own `?.` may skip part of it, so that a missing owner did not throw. */
const mayStop = (formula: Formula) => someFormula(formula, (link) => "optional" in link && link.optional);

/** The links of a chain, from the last to the first. */
function linksOf(wrapped: Formula): Link[] {
  const link = bare(wrapped);
  if (link.type === "call") return linksOf(link.callee);
  return hasType(link, "member", "lookup", "item") ? [link, ...linksOf(link.object)] : [];
}

/** Whether a `?.` in the owner would not skip this link, as it does not past a parenthesis or a variable. */
const endsChain = ({ object, text }: Link) =>
  text[0] !== "" || object.type === "local" || object.level < Level.Member;

/** Whether the code itself makes a value, whatever it reads. */
function isMade(owner: Formula): boolean {
  const core = bare(owner);
  if (core.type === "logical" && core.operator !== "&&") return isMade(core.right);
  if (core.type === "conditional") return isMade(core.consequent) && isMade(core.alternate);
  if (core.type === "constant") return core.value != null;
  if (core.type !== "call") return !hasType(core, "element", "member", "lookup", "item", "logical");
  const entry = entryCalledBy(core);
  if (entry) return !entry.mayMiss && entry.reads !== "path";
  return outcomesOf(core).every((outcome) => outcome && outcome !== core && isMade(outcome));
}

/** The values that are there wherever a condition holds. */
function presentIf(condition: Formula): Formula[] {
  const denied = argumentOf("!", condition);
  const tests = denied ? operandsOf("||", denied).map(negated) : operandsOf("&&", condition);
  return tests.flatMap((test) => {
    const { left, operator, right } = bareAs(test, "binary") ?? {};
    if (!left || !right) return [test, ...linksOf(test).map(({ object }) => object)];
    const [subject, against] = [argumentOf("typeof", left) ?? left, bareAs(right, "constant")];
    const isAgainstNone = against && (against.value == null || against.value === "undefined");
    if (operator?.startsWith("!") !== !!isAgainstNone) return [];
    return [subject, ...(operator === "!=" ? linksOf(subject).map(({ object }) => object) : [])];
  });
}
