import {
  allOf,
  argumentOf,
  bareAs,
  binary,
  conditional,
  constant,
  dependsOnlyOn,
  globalCalledBy,
  isElement,
  isEquality,
  isField,
  isOfLoop,
  isSureNumber,
  negated,
  not,
  overlaps,
  someFormula,
  sureKindOf,
  termId,
  type Formula,
} from "../formulas/index.js";
import { isNone, isOnly } from "../kinds/index.js";
import { Variable, type Test } from "../paths/index.js";
import { areSameSteps, type Step } from "./key-order.js";
import { conversionOf, keepingNone, type Key, type Part } from "./key.js";
import { withChoiceInLoop, withLoops } from "./loops.js";
import { helperSteps, type Order } from "./order.js";

const NULL = constant(null);

const isKeyed = ({ order }: Part) => order.type !== "comparator";

/** `undefined` if parts cannot say exactly what the steps do. */
export function keyOf(order: Order): Key | undefined {
  const isFit = (parts: Part[] | undefined): parts is Part[] =>
    !!parts?.some(isKeyed) && !fallsBackOnText(parts);
  const first = partsOf(order.steps, []);
  const parts = first && withLoops(first);
  if (!order.condition || areSameSteps(order.steps, order.otherwise)) {
    if (!isFit(parts)) return undefined;
    const reverse = parts.every((part) => part.isDescending && !part.hasNullsLast);
    return {
      type: "parts",
      parts: reverse ? parts.map((part) => ({ ...part, isDescending: false })) : parts,
      reverse,
    };
  }

  const second = partsOf(order.otherwise, []);
  const inLoop = first && second && withChoiceInLoop(order.condition, first, second);
  if (isFit(inLoop)) return { type: "parts", parts: inLoop, reverse: false };
  const otherwise = second && withLoops(second);
  if (!isFit(parts) || !isFit(otherwise) || isOfLoop(order.condition)) return undefined;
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
      : (argumentOf("+", term) ?? (order.type === "number" && term));
    return (
      variable &&
      text &&
      isField(text) &&
      parts.slice(at + 1).some((later) => dependsOnlyOn(later.term, text))
    );
  });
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
  if (role.type === "collation") {
    const asText = asked.has("collator") && sureKindOf(term) !== "string";
    return [{ ...part, order: { type: "collated", settings: role.settings, asText } }];
  }
  if (term.type === "turns") return [{ ...part, order: { type: "comparator" } }];
  if (role.type === "opaque") {
    // The elements that reach this part agree on every guard, so it is enough to test one of them.
    const formula = guards.length ? conditional(allOf(guards), term, constant(0)) : term;
    return part.isDescending
      ? undefined
      : [{ ...part, term: formula, guards: [], variable: undefined, order: { type: "comparator" } }];
  }

  if (isSureNumber(term)) return [{ ...part, order: { type: "plain" } }];
  const { isWary, mayBeBigint } = variable;
  // On digits in strings the two operators disagree. A class may have an order that `<` does not use.
  const isTime = !isWary && isOnly(shape, "number", "boolean", "date", "null", "undefined");
  if (asked.has("<") && ((asked.has("-") && !isTime) || shape.kinds.includes("instance"))) return undefined;
  if (!asked.has("-")) {
    // `<` reads a date as its time, where Python 2 ranks it apart from numbers.
    const isMixedTime = shape.kinds.includes("date") && shape.kinds.includes("number");
    return isMixedTime && isWary
      ? undefined
      : [{ ...part, order: { type: isMixedTime ? "numeric" : "plain" } }];
  }
  // `Number` would round a bigint, and `numeric` would sort the words that `-` ties.
  const needsExactness = mayBeBigint || shape.kinds.includes("bigint");
  return needsExactness && isWary
    ? undefined
    : [{ ...part, order: { type: needsExactness ? "numeric" : "number" } }];
}

function splitParts(step: Split, guards: readonly Formula[], flip: number): Part[] | undefined {
  const { test, variable } = step;
  const passing = partsOf(step.passing, [...guards, test.condition], flip);
  const failing = partsOf(step.failing, [...guards, negated(test.condition)], flip);
  if (!passing || !failing) return undefined;

  if (!step.direction) return [...passing, ...failing];
  const isAlike = (other: Test) =>
    new Set(variable.values.filter(Boolean).map((value) => other.passes(value) === test.passes(value))).size <
    2;
  const places = [...variable.tests.values()].filter(isAlike).flatMap((other) => [...other.places]);
  // Where the order of the two groups is ours, the missing ones are lowest in the direction of the others.
  const isTurned = step.isMended && !![...passing, ...failing].find((part) => part.variable)?.isDescending;
  const passingGoLast = step.isMended ? step.direction > 0 !== isTurned : step.direction * flip > 0;
  if (!passing.length !== !failing.length) {
    const isPresent = passing.length > 0;
    const [first, ...rest] = isPresent ? passing : failing;
    const missingGoLast = passingGoLast !== isPresent;
    // None can stand for the other group, unless it would have to lead a descending part or share with other Nones.
    const isOwnGuard = first.guards.length === guards.length + 1 && !first.hasGroupOfNone;
    const merged =
      isOwnGuard && (missingGoLast || !first.isDescending) && withGroupOfNone(first, step, isPresent);
    if (merged)
      return [
        { ...merged, places, hasNullsLast: missingGoLast && !first.isDescending, hasGroupOfNone: true },
        ...rest,
      ];
  }

  const isBoolean =
    termId(test.condition) !== termId(variable.term) || sureKindOf(test.condition) === "boolean";
  const term = isBoolean ? test.condition : undefined;
  const rank = term
    ? { term, isDescending: !passingGoLast }
    : { term: passingGoLast ? not(not(test.condition)) : not(test.condition), isDescending: false };
  const isRedundant = (part: Part, isPassing: boolean) =>
    needsNoGuard(part, step, isPassing) && part.guards.length === guards.length + 1;
  const tidy = (parts: Part[], isPassing: boolean, others: Part[]) =>
    parts.map((part) => (!others.length && isRedundant(part, isPassing) ? { ...part, guards } : part));
  return [
    { ...rank, guards, places, order: { type: "plain" }, hasNullsLast: false },
    ...tidy(passing, true, failing),
    ...tidy(failing, false, passing),
  ];
}

/** The values that a guard keeps from the part. */
function keptOut({ values }: Variable, test: Test, isPresent: boolean): unknown[] {
  return values.filter((value) => test.passes(value) !== isPresent);
}

type Split = Step & { type: "split" };

/** Whether the part reads just what the guard tests, and the guard keeps out one value, which ties with itself. */
function needsNoGuard(part: Part, { variable, test }: Split, isPresent: boolean): boolean {
  const isStrict = /^[!=]==$/.test(bareAs(test.condition, "binary")?.operator ?? "");
  const tested = isEquality(part.term) ? bareAs(part.term, "binary")?.left : undefined;
  const missing = keptOut(variable, test, isPresent);
  const read = part.variable ? part.term : tested;
  return (
    !!read &&
    (part.order.type !== "collated" || typeof missing[0] === "string") &&
    termId(read) === termId(variable.term) &&
    isStrict &&
    missing.length === 1
  );
}

/** The part with None for those that its last guard keeps out, if None can mean nothing else. Otherwise the guard is a part of its own. */
function withGroupOfNone(part: Part, split: Split, isPresent: boolean): Part | undefined {
  const { variable, test, isMended } = split;
  const { term } = part;
  if (!part.variable) return undefined;
  const converts = conversionOf(part) !== undefined;
  const missing = keptOut(variable, test, isPresent);
  const isTested = termId(term) === termId(variable.term);
  const unguarded = { ...part, guards: part.guards.slice(0, -1) };
  if (!variable.isWary) {
    // This key changes the order and says so, so it may be as short as its types allow.
    const isNoneOnly =
      isEquality(test.condition) && missing.length > 0 && missing.every((value) => value == null);
    if (isTested && (isMended || isNoneOnly)) return keepingNone(unguarded);
    const mayShareNone = !converts || part.variable.shape.shown.some(isNone);
    // A link past the element may be given a `?.`, and so a None of its own.
    const hasLink = someFormula(term, (link) => link.type === "member" && !isElement(link.object));
    // `<` puts up with a missing `a.box.v`, which the guard on `a.box` has kept apart from a missing box.
    const isPlacedApart = !isTested && !isMended && part.order.type === "plain";
    const setsApart = overlaps(test.condition, term)
      ? isPlacedApart && !sureKindOf(term)
      : hasLink || (mayShareNone && !sureKindOf(term));
    return setsApart || needsNoGuard(part, split, isPresent) ? undefined : part;
  }
  if (needsNoGuard(part, split, isPresent)) return undefined;

  const excludesNone =
    missing.includes(null) &&
    (missing.includes(undefined) ||
      isElement(variable.term) ||
      termId(test.condition) === termId(variable.term));
  if (isTested && excludesNone && !converts) {
    if (missing.every((value) => value == null) && isEquality(test.condition)) return unguarded;
    return termId(test.condition) === termId(term) ? { ...unguarded, term: binary(term, "||", NULL) } : part;
  }
  // Unlike a later part, this one is read even for the only element that passes, so it must not be able to throw.
  const owner = bareAs(term, "member")?.object;
  const isThere =
    isTested || (owner && (isElement(owner) || (excludesNone && termId(owner) === termId(variable.term))));
  return isThere && (converts || sureKindOf(term)) ? part : undefined;
}
