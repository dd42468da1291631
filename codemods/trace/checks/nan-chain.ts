// `Infinity - Infinity` is a true tie by itself. It is a fault where the comparator had a tie-break still to try.
import type { Pair } from "./answers.js";
import { isObject, ownValue } from "./built-ins.js";
import { isMissing } from "./key-log.js";
import { faithfulReplay, replay, type Replay } from "./replay.js";
import type { Trial } from "./trial.js";

const MAX_PAIRS = 6;
const MAX_PATHS = 6;
const MAX_REAL_KEYS = 3;
/** For a key that the other elements lack too. */
const SPARE_KEYS = [1, 2, new Date(1), new Date(2), "2001-01-01", "2002-01-01"];

/** `if (gap !== 0) return gap;` or `gap !== 0 ? gap :`, and then a last step. */
const LAST_STEP =
  /([\w$]+)\s*!==?\s*0\s*(?:\)\s*\{?\s*return\s+\1\b[\s;}]*return\b|\?\s*\1\s*:)([^;]*)[\s;}]*$/;
const NEVER_NAN = /^[^-]*(localeCompare|[<>])|^\s*[\w$]+(\.length)?\s*-\s*[\w$]+(\.length)?\s*$/;
/** A `return` of more than a name or a digit, which may be a tie that is meant. */
const OTHER_ANSWER = /\breturn\s+(?!-?[\w$]+\s*([;}\n]|$))\S/;

/** One of `pairs`, which all get NaN, whose tie the comparator would have broken had that been 0. */
export function chainEndedAt(trial: Trial, pairs: Pair[], values: unknown[], code: string): Pair | undefined {
  return pairs
    .slice(0, MAX_PAIRS)
    .find((pair) => isShownByText(pair, code) || isShownByRun(trial, pair, values));
}

/** A run shows nothing where there is no field to vary, or where the tie-break reads the same one. */
function isShownByText([x, y]: Pair, code: string): boolean {
  const match = LAST_STEP.exec(code);
  if (!match || !NEVER_NAN.test(match[2]) || OTHER_ANSWER.test(code.slice(0, match.index))) return false;
  if (!isObject(x) || !isObject(y)) return true;
  const names = match[2].match(/(?<=\.)[\w$]+/g) ?? [];
  return names.some((name) => !isObject(ownValue(x, name)) && ownValue(x, name) !== ownValue(y, name));
}

function isShownByRun(trial: Trial, pair: Pair, values: unknown[]): boolean {
  const ended = isObject(pair[0]) && faithfulReplay(trial, pair);
  if (!ended) return false;
  const others = values.map((value) => replay(trial, [value, pair[0]]).keys[0]);
  const paths = [...ended.keys[0].keys()].filter((path) => path && ended.keys[1].has(path));
  return paths.slice(-MAX_PATHS).some((path) => {
    const [x, y] = ended.keys.map((keys) => keys.get(path));
    const real = others
      .map((keys) => keys.get(path))
      .filter((key) => !isMissing(key) && key !== x && key !== y);
    const isUnset = isMissing(x) || !x || x === Infinity || x === -Infinity;
    const keys = [...[...new Set(real)].slice(0, MAX_REAL_KEYS), ...(isUnset ? SPARE_KEYS : [])];
    return hasTieBreak(trial, pair, path, x, keys);
  });
}

const decides = ({ answer }: Replay) => Number.isFinite(answer) && answer !== 0;

/** Gives both elements one of `keys` at `path`, where the first has `own`, to see if something else then decides. */
function hasTieBreak(trial: Trial, [x, y]: Pair, path: string, own: unknown, keys: unknown[]): boolean {
  const run = (pair: Pair, ...values: Pair) => replay(trial, pair, { swap: { path, values } });
  const usable: unknown[] = [];
  return keys.some((key) => {
    const [tied, apart] = [run([x, y], key, key), run([x, y], own, key)];
    // A key that gives NaN against its like gives no finite answer against another.
    if (!decides(tied) || apart.answer === undefined || Number.isFinite(apart.answer)) return false;
    // What decided may be a part of the same key, as in `count ? total / count : Infinity`. A tie-break is not:
    // it is read only for a tie, or else has no say between two keys that differ.
    if ([...tied.keys[1].keys()].some((read) => !apart.keys[1].has(read))) return true;
    const hasNoSay = usable.some((other) => {
      const forward = run([x, y], key, other);
      return decides(forward) && forward.answer === run([y, x], key, other).answer;
    });
    usable.push(key);
    return hasNoSay;
  });
}
