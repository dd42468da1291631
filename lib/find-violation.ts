import { checkFunction, checkIterable, describe, reject } from "./arguments.js";
import { defineHidden } from "./inheritance.js";
import { checks } from "./keys/checks.js";
import { comparatorOf } from "./keys/key-to-cmp.js";
import type { Comparator, Part } from "./keys/part.js";
import { signOf } from "./order/primitives.js";

/** A law that a comparator breaks, and the values that show it. */
export type Violation<T> =
  { law: "reflexive" | "antisymmetric"; values: [T, T] } | { law: "transitive"; values: [T, T, T] };

const SAMPLE_SIZE = 40;

/**
 * Tries `cmp` on every pair of `values`. For "transitive", the values are x, y and z with x ≤ y and y ≤ z, and
 * yet z < x.
 */
export function findViolation<T>(cmp: Comparator<T>, values: Iterable<T>): Violation<T> | undefined {
  checkFunction("findViolation", "cmp", cmp);
  checkIterable("findViolation", values);
  return violationAmong(
    cmp,
    [...values].filter((value) => value !== undefined),
  );
}

function violationAmong<T>(cmp: Comparator<T>, values: T[]): Violation<T> | undefined {
  const sign = (a: T, b: T) => signOf(cmp(a, b));
  for (const a of values) if (sign(a, a) !== 0) return { law: "reflexive", values: [a, a] };

  // Under a consistent order, one value precedes another exactly when it has the lower score.
  const scores = values.map(() => 0);
  for (const [i, a] of values.entries()) {
    for (let j = i + 1; j < values.length; j++) {
      const forward = sign(a, values[j]);
      if (forward !== -sign(values[j], a)) return { law: "antisymmetric", values: [a, values[j]] };
      scores[i] += forward;
      scores[j] -= forward;
    }
  }
  for (const [i, a] of values.entries()) {
    for (let j = i + 1; j < values.length; j++) {
      const b = values[j];
      if (sign(a, b) === signOf(scores[i] - scores[j])) continue;
      for (const c of values) {
        const triples: [T, T, T][] = [
          [a, b, c],
          [b, c, a],
          [c, a, b],
          [b, a, c],
          [a, c, b],
          [c, b, a],
        ];
        const broken = triples.find(([x, y, z]) => sign(x, y) <= 0 && sign(y, z) <= 0 && sign(x, z) > 0);
        if (broken) return { law: "transitive", values: broken };
      }
    }
  }
  return undefined;
}

/**
 * While on, every sort by `cmpToKey` first tries its comparator on a sample of the items, and throws a
 * TypeError whose `cause` is the violation. Meant for a test set-up file.
 */
export function setComparatorChecks(enabled: boolean): void {
  if (typeof enabled !== "boolean") reject("setComparatorChecks", "enabled", "a boolean", enabled);
  checks.beforeSort = enabled ? checkParts : undefined;
}

function checkParts(receiver: object, parts: readonly Part[]): void {
  // The items of any other receiver are its own business.
  if (!Array.isArray(receiver) && !ArrayBuffer.isView(receiver)) return;
  const { comparator, read, nulls } = parts[0];
  if (parts.length === 1 && comparator && !nulls)
    checkSample(comparator.compare, receiver as unknown[], read);
  else if (parts.some((part) => part.comparator)) checkSample(comparatorOf(parts), receiver as unknown[]);
}

function checkSample(cmp: Comparator<never>, all: readonly unknown[], read?: (item: never) => unknown): void {
  const items = Array.from(all).filter((item) => item !== undefined);
  if (items.length < 2) return;
  const size = Math.min(items.length, SAMPLE_SIZE);
  // Steps of the golden ratio spread over the array without falling in step with a pattern in it.
  const pick = (n: number) =>
    items[size === items.length ? n : Math.floor(((n * 0.618034) % 1) * items.length)];
  const sample = Array.from({ length: size }, (_, n) => (read ? read(pick(n) as never) : pick(n)));
  const violation = violationAmong(cmp as Comparator<unknown>, sample);
  if (!violation) return;

  const [x, y, z] = violation.values.map(show);
  const detail = {
    reflexive: `it does not tie ${x} with itself`,
    antisymmetric: `its answers for ${x} and ${y} do not flip when they swap places`,
    transitive: `it has ${x} ≤ ${y} and ${y} ≤ ${z}, yet puts ${z} before ${x}`,
  }[violation.law];
  const error = new TypeError(`cmpToKey: the comparator is not ${violation.law}: ${detail}`);
  defineHidden(error, "cause", violation);
  throw error;
}

function show(value: unknown): string {
  if (typeof value !== "object") return describe(value);
  try {
    const text = JSON.stringify(value);
    return text.length > 120 ? `${text.slice(0, 120)}…` : text;
  } catch {
    return describe(value);
  }
}
