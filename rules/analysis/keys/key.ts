import {
  allOf,
  argumentOf,
  bareAs,
  binary,
  conditional,
  constant,
  dependsOnlyOn,
  globalCalledBy,
  isEquality,
  isField,
  negated,
  not,
  termId,
  type Formula,
} from "../formulas/index.js";
import { isOnly } from "../kinds/index.js";
import { Variable, type Test } from "../paths/index.js";
import type { Node } from "../syntax/index.js";
import { areSameSteps, type Step } from "./key-order.js";
import { helperSteps, type Order } from "./order.js";

/** One argument of `py2Key`. */
export interface Part {
  /** What it reads; for a comparator, the formula over both elements. */
  term: Formula;
  /** The conditions under which it does. Otherwise it is None. */
  guards: readonly Formula[];
  order: { type: "plain" | "numeric" | "comparator" } | { type: "collated"; settings: readonly Formula[] };
  isDescending: boolean;
  hasNullsLast: boolean;
  /** Whether its None stands for the elements that a guard set apart. */
  hasGroupOfNone?: boolean;
  /** The variable that it came from, if it orders one. */
  variable?: Variable | undefined;
}

export type Key =
  | { type: "parts"; parts: readonly Part[]; reverse: boolean | Formula }
  | { type: "choice"; condition: Formula; parts: readonly Part[]; otherwise: readonly Part[] }
  /** A key function that the author wrote. */
  | { type: "function"; node: Node };

const NULL = constant(null);

const isKeyed = ({ order }: Part) => order.type !== "comparator";

/** `undefined` if parts cannot say exactly what the steps do. */
export function keyOf(order: Order): Key | undefined {
  const parts = partsOf(order.steps, []);
  if (!parts?.some(isKeyed) || fallsBackOnText(parts)) return undefined;
  const isReversible = parts.every((part) => part.isDescending && !part.hasNullsLast);
  const upright = isReversible ? parts.map((part) => ({ ...part, isDescending: false })) : parts;
  if (!order.condition || areSameSteps(order.steps, order.otherwise))
    return { type: "parts", parts: upright, reverse: isReversible };

  const otherwise = partsOf(order.otherwise, []);
  if (!otherwise?.some(isKeyed) || fallsBackOnText(otherwise)) return undefined;
  if (!areSameSteps(order.steps, order.otherwise, -1))
    return { type: "choice", condition: order.condition, parts, otherwise };
  const isUpright = !parts[0].isDescending;
  return {
    type: "parts",
    parts: isUpright ? parts : otherwise,
    reverse: isUpright ? negated(order.condition) : order.condition,
  };
}

/** `a - b || a.localeCompare(b)` counts on words giving NaN, which ties with everything as no key can. */
function fallsBackOnText(parts: readonly Part[]): boolean {
  return parts.some(({ term, order, variable }, at) => {
    const isParsed = /^(Number|(Number\.)?parse(Int|Float))$/.test(globalCalledBy(term));
    const text = isParsed
      ? bareAs(term, "call")?.args[0]
      : (argumentOf("+", term) ?? (order.type === "numeric" && term));
    return (
      variable &&
      text &&
      isField(text) &&
      parts.slice(at + 1).some((later) => dependsOnlyOn(later.term, text))
    );
  });
}

export function allParts(key: Key): readonly Part[] {
  return key.type === "function" ? [] : key.type === "choice" ? [...key.parts, ...key.otherwise] : key.parts;
}

export function mapParts(key: Key, change: (part: Part) => Part): Key {
  if (key.type === "function") return key;
  const parts = key.parts.map(change);
  return key.type === "choice" ? { ...key, parts, otherwise: key.otherwise.map(change) } : { ...key, parts };
}

function partsOf(steps: readonly Step[], guards: readonly Formula[], flip = 1): Part[] | undefined {
  const parts: Part[] = [];
  for (const step of steps) {
    const next = step.type === "order" ? orderParts(step, guards, flip) : splitParts(step, guards, flip);
    if (!next) return undefined;
    parts.push(...next);
  }
  return parts;
}

function orderParts(
  { variable, direction }: Step,
  guards: readonly Formula[],
  flip: number,
): Part[] | undefined {
  const { role, term, asked, shape } = variable;
  const part = { term, guards, variable, isDescending: direction * flip < 0, hasNullsLast: false };
  if (role.type === "helper") return partsOf(helperSteps.get(role)!, guards, direction * flip);
  if (role.type === "collation") return [{ ...part, order: { type: "collated", settings: role.settings } }];
  if (role.type === "opaque") {
    // The elements that reach this part agree on every guard, so it is enough to test one of them.
    const formula = guards.length ? conditional(allOf(guards), term, constant(0)) : term;
    return part.isDescending
      ? undefined
      : [{ ...part, term: formula, guards: [], variable: undefined, order: { type: "comparator" } }];
  }

  const isNumber = isOnly(shape, "number", "boolean", "bigint", "null", "undefined");
  const isTime = isOnly(shape, "number", "date", "null", "undefined");
  // On digits in strings the two operators disagree, and `<` compares other objects by their text.
  if (asked.has("<") && ((asked.has("-") && !isNumber && !isTime) || shape.kinds.includes("instance")))
    return undefined;
  const coerces = asked.has("-")
    ? !isNumber
    : isTime && shape.kinds.includes("date") && shape.kinds.includes("number");
  return [{ ...part, order: { type: coerces ? "numeric" : "plain" } }];
}

function splitParts(
  step: Step & { type: "split" },
  guards: readonly Formula[],
  flip: number,
): Part[] | undefined {
  const { test, variable } = step;
  const passing = partsOf(step.passing, [...guards, test.condition], flip);
  const failing = partsOf(step.failing, [...guards, negated(test.condition)], flip);
  if (!passing || !failing) return undefined;

  if (!step.direction) return [...passing, ...failing];
  const passingGoLast = step.direction * flip > 0;
  if (!passing.length !== !failing.length) {
    const isPresent = passing.length > 0;
    const [first, ...rest] = isPresent ? passing : failing;
    const missingGoLast = step.isMended ? first.isDescending : passingGoLast !== isPresent;
    // None can stand for the other group, unless it would have to lead a descending part or share with other Nones.
    const isOwnGuard = first.guards.length === guards.length + 1 && !first.hasGroupOfNone;
    const isConstant =
      needsNoGuard(first, variable, test, isPresent) && keptOut(variable, test, isPresent)[0] != null;
    if (first.variable && isOwnGuard && !isConstant && (missingGoLast || !first.isDescending)) {
      const merged = {
        ...first,
        ...withoutGuard(first, variable, test, isPresent, step.isMended),
        hasNullsLast: missingGoLast && !first.isDescending,
        hasGroupOfNone: true,
      };
      return [merged, ...rest];
    }
  }

  const isBoolean = termId(test.condition) !== termId(variable.term) || isOnly(variable.shape, "boolean");
  const term = isBoolean ? test.condition : undefined;
  const rank = term
    ? { term, isDescending: !passingGoLast }
    : { term: passingGoLast ? not(not(test.condition)) : not(test.condition), isDescending: false };
  const isRedundant = (part: Part, isPassing: boolean) =>
    part.variable &&
    needsNoGuard(part, variable, test, isPassing) &&
    part.guards.length === guards.length + 1;
  const tidy = (parts: Part[], isPassing: boolean, others: Part[]) =>
    parts.map((part) => (!others.length && isRedundant(part, isPassing) ? { ...part, guards } : part));
  return [
    { ...rank, guards, order: { type: "plain" }, hasNullsLast: false },
    ...tidy(passing, true, failing),
    ...tidy(failing, false, passing),
  ];
}

/** The values that a guard keeps from the part. */
function keptOut({ values }: Variable, test: Test, isPresent: boolean): unknown[] {
  return values.filter((value) => test.passes(value) !== isPresent);
}

/** Whether the part reads just what the guard tests, and all that the guard keeps out ties anyway. */
function needsNoGuard(part: Part, variable: Variable, test: Test, isPresent: boolean): boolean {
  const isByValue =
    variable.constants.length > 0 &&
    termId(test.condition) !== termId(variable.term) &&
    isEquality(test.condition);
  const missing = keptOut(variable, test, isPresent);
  return (
    termId(part.term) === termId(variable.term) &&
    isByValue &&
    (missing.length === 1 || missing.every((value) => value == null))
  );
}

function withoutGuard(
  part: Part,
  variable: Variable,
  test: Test,
  isPresent: boolean,
  isMended: boolean,
): Partial<Part> {
  if (termId(part.term) !== termId(variable.term)) return {};
  const guards = part.guards.slice(0, -1);
  const isNoneOnly =
    needsNoGuard(part, variable, test, isPresent) && keptOut(variable, test, isPresent)[0] == null;
  const isTruthiness = isPresent && termId(test.condition) === termId(variable.term);
  if (isNoneOnly || isMended || (isTruthiness && isOnly(variable.shape, "date", "null", "undefined")))
    return { guards };
  return isTruthiness ? { guards, term: binary(part.term, "||", NULL) } : {};
}
