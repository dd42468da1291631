import type { Answers, Pair } from "./answers.js";
import { isObject, isPromise, isProxy, isTypedArray, ownValue } from "./built-ins.js";
import type { Profile } from "./profile.js";

const MAX_DEPTH = 2;
const MAX_FIELDS = 30;

/** Two values of a sort in which no answer was a number, unless something suggests that they really do tie. */
export function idlePair({ calls, voids, firstVoid, met }: Answers, profile: Profile): Pair | undefined {
  if (!firstVoid || voids < calls) return undefined;
  const other = met.findIndex((value) => !Object.is(value, met[0]));
  const { answer } = firstVoid;
  const isFault =
    isPromise(answer) || (answer === undefined ? neverReturns(profile.code) : !mayBeInfinite(met, profile));
  return other > 0 && isFault ? [met[other], met[0]] : undefined;
}

/** A block with no `return`. One that has some, as in `if (a < b) return -1; if (a > b) return 1;`, leaves out only ties. */
function neverReturns(code: string): boolean {
  const isBlock = code.trimEnd().endsWith("}") && !/=>\s*[^\s{]/.test(code);
  return isBlock && !/\breturn\b|\[native code\]/.test(code);
}

/** `Infinity - Infinity` is NaN, and a true tie. */
function mayBeInfinite(values: readonly unknown[], { code, hasMetInfinity }: Profile): boolean {
  return (
    hasMetInfinity || /infinity|\b1 ?\/ ?0\b/i.test(code) || values.every((value) => holdsInfinity(value, 0))
  );
}

function holdsInfinity(value: unknown, depth: number): boolean {
  if (value === Infinity || value === -Infinity) return true;
  if (!isObject(value) || isTypedArray(value) || depth > MAX_DEPTH) return false;
  // There is no looking inside a proxy, so it has the benefit of the doubt.
  if (isProxy(value)) return true;
  const names = Object.keys(value).slice(0, MAX_FIELDS);
  return names.some((name) => holdsInfinity(ownValue(value, name), depth + 1));
}
