// What a port and a repair must keep, on one pair of elements.
import { py2Compare } from "../../../lib/order/compare.js";
import {
  Answers,
  hasHint,
  isFlag,
  isPrimitive,
  Sample,
  type Answer,
  type Comparison,
  type Unknown,
  type Value,
} from "../interpreter/index.js";
import { compare } from "../syntax/index.js";
import { kindOfValue, misfitOfComparison } from "./misfit.js";

/** What a rewrite is held to. All but a port must obey the laws, and neither throw nor answer NaN where the old code did not. */
export type Duty =
  /** The same order wherever the old one was consistent, but for the listed differences. */
  | "port"
  /** Every sign that the old code gave without contradiction, and every tie but that of a missing key. */
  | "repair"
  /** The same, except that missing values and mixed kinds get a place of their own. */
  | "placeMissing"
  /** The same, on pairs in which no key is missing. */
  | "moveMissing"
  /** No more: a new order is its purpose. */
  | "newOrder";

/** The answers for (x, y) and (y, x). */
export interface Pair {
  old: Answer[];
  /** `undefined` for a run that cannot be followed. */
  now: () => (Answer | undefined)[];
  /** The old answers for x and for y, each with a copy of itself. */
  withItself: () => (Answer | undefined)[];
  /** Whether one lacks a key that the other has, or they lack it in different ways. */
  differInMissing: () => boolean;
}

export function pairOf(before: Answers, after: Answers, x: number, y: number): Pair | undefined {
  const old = [before.of(x, y), before.of(y, x)];
  if (!old[0] || !old[1]) return undefined;
  const differInMissing = () =>
    old.some((answer) => answer!.run.failures.length) ||
    valuesOf(before.sample, x, y).some(({ unknown, values }) =>
      values.some((value) => value == null || (!value && (!isFlag(unknown) || unknown.name === "has"))),
    );
  return {
    old: old as Answer[],
    now: () => [after.of(x, y), after.of(y, x)],
    withItself: () => [before.of(x, x), before.of(y, y)],
    differInMissing,
  };
}

export function failureOfPort({ old, now, withItself }: Pair): string | undefined {
  const [forward, backward] = old.map(({ sign }) => sign);
  if (forward === undefined || backward === undefined) return undefined;
  // Chrome and Node take 1 both ways for a tie.
  const isTie = forward === 1 && backward === 1 && withItself()[0]?.sign === 1;
  if (!isTie && forward !== -backward) return undefined;
  const isListed = (comparison: Comparison) =>
    isListedDifference(comparison) && !(forward && !isTie && meetsFallback(comparison));
  if (old.some(({ run }) => run.comparisons.some(isListed))) return undefined;
  const [first, second] = now();
  return first?.sign === (isTie ? 0 : forward) && second?.sign === (isTie ? 0 : backward)
    ? undefined
    : changeIn([first, second]);
}

const changeIn = (now: ReturnType<Pair["now"]>) =>
  now.includes(undefined)
    ? "cannot be run"
    : now.some((answer) => answer!.thrown)
      ? "throws"
      : "gives another order";

/** A fallback says where missing values go, whatever kind the others are. */
function meetsFallback({ operator, left, right }: Comparison): boolean {
  const isOrdered =
    operator === "<" && (compare("<", left.raw, right.raw) || compare(">", left.raw, right.raw));
  return isOrdered && !left.from.length !== !right.from.length && left.raw != null && right.raw != null;
}

/** Whether an operator met values on which a key is allowed to differ from it. */
function isListedDifference({ operator, left, right }: Comparison): boolean {
  const [x, y] = [left.raw, right.raw];
  const [kind, otherKind] = [left, right].map(kindOfValue);
  const isBlank = (raw: unknown) =>
    raw === undefined || Number.isNaN(raw instanceof Date ? raw.getTime() : raw);
  const isNoNumber = (raw: unknown) => (isPrimitive(raw) || raw instanceof Date) && Number.isNaN(Number(raw));
  switch (operator) {
    case "-":
      return isNoNumber(x) !== isNoNumber(y);
    case "<":
      return kind !== otherKind || kind === "list" || kind === "dict" || isBlank(x) !== isBlank(y);
    case "collation":
      return otherKind !== "string";
    case "==":
    case "===": {
      const areEqualDates = kind === "date" && x !== y && py2Compare(x, y) === 0;
      const areTakenForEqual = operator === "==" && x == y && x != null && kind !== otherKind;
      return (
        areEqualDates ||
        areTakenForEqual ||
        Number.isNaN(x) ||
        Number.isNaN(y) ||
        (x !== y && x == null && y == null)
      );
    }
    default:
      return false;
  }
}

/** Whether an operator met a value that it ties with all, so that a later key decided. */
const answersNothing = ({ left, right }: Comparison) =>
  !compare("<=", left.raw, right.raw) && !compare(">=", left.raw, right.raw);

/** A flag that is absent is off. */
const areBothOff = (...values: Value[]) =>
  values.every(({ raw, from }) => !raw && from.some(({ shape }) => shape.kinds.includes("boolean")));

/** A key that was dropped, and now counts, gave no answer to keep. Nor were bigints ever dates or words. */
const isBeyondOld = ({ run }: Answer, now: Answer | undefined) =>
  (now?.run.comparisons.length ?? 0) > run.comparisons.length ||
  [run, now?.run ?? run].some(({ comparisons }) =>
    comparisons.some(({ left, right }) => [typeof left.raw, typeof right.raw].includes("bigint")),
  );

export const newThrowIn = ({ old, now }: Pair): string | undefined =>
  old.every(({ thrown }) => !thrown) && now().some((answer) => answer?.thrown) ? "throws" : undefined;

export function failureOfRepair(
  { old, now: newAnswers, withItself, differInMissing }: Pair,
  duty: Duty,
): string | undefined {
  if (old.some(({ thrown }) => thrown)) return undefined;
  const now = newAnswers();
  const failed = (answer: Answer | undefined) => !answer?.value || Number.isNaN(Number(answer.value.raw));
  if (duty === "newOrder" && isBeyondOld(old[0], now[0])) return undefined;
  // A guard may let one value of the wrong kind pass, but the old code never sorted two of them.
  const isWrongKind = () =>
    old.every(({ run }) => run.endsAtGuard) &&
    withItself().some((answer) => answer?.thrown?.subject?.raw != null);
  if (now.some((answer) => !answer?.value)) return isWrongKind() ? undefined : changeIn(now);
  if (now.some(failed) && !old.some(failed)) return "answers NaN";
  if (duty === "newOrder" || (duty === "moveMissing" && differInMissing())) return undefined;

  const [forward, backward] = old.map(({ sign }) => sign!);
  const kept = Math.sign(forward - backward);
  // However rare a tie is, V8 keeps one that is answered with 1, and reverses it for -1.
  if (forward && forward === backward)
    return now.every((answer) => answer!.sign === -forward) ? "reverses ties" : undefined;
  if (now[0]!.sign === kept && now[1]!.sign === -kept) return undefined;
  const isOpposite = forward * backward < 0;
  const hadNoOrder = (comparison: Comparison) => {
    const { operator, left, right } = comparison;
    if (isOpposite && (meetsFallback(comparison) || areBothOff(left, right))) return false;
    const isBySign = (operator === "-" || operator === "<") && !answersNothing(comparison);
    const misfit = misfitOfComparison(comparison);
    // `-` and `<` put null where 0 is, which only a key may change.
    if (duty === "repair" && isBySign && isOpposite) return false;
    return (
      misfit !== undefined ||
      isListedDifference(comparison) ||
      (left.raw == null && right.raw == null && left.raw !== right.raw)
    );
  };
  const isFree =
    old.some(({ run }) => run.comparisons.some(hadNoOrder)) ||
    (!kept && (old.some(failed) || differInMissing()));
  return isFree ? undefined : kept ? "gives another order" : "orders what the comparator ties";
}

/** The unknowns in which two elements differ, with the value of each. */
function valuesOf({ choices }: Sample, x: number, y: number): { unknown: Unknown; values: unknown[] }[] {
  return [...choices].flatMap(([unknown, chosen]) => {
    const values =
      unknown.role === "call"
        ? [...chosen.values()]
        : [x, y].flatMap((index) => (chosen.has(`${index}`) ? [chosen.get(`${index}`)] : []));
    return new Set(values).size > 1 ||
      (values.length === 1 && !values[0] && hasHint(unknown, "truthy", "none", "null", "undefined"))
      ? { unknown, values }
      : [];
  });
}
