// Looks for numbers that a comparator has put in the order of text.
import type { Pair } from "./answers.js";
import {
  classNameOf,
  getOwnPropertyDescriptor,
  isDate,
  isObject,
  isProxy,
  isTypedArray,
} from "./built-ins.js";
import { areVersions, byText, isBlank, isNumeral, stepAgainstSize, type Numeral } from "./numerals.js";
import type { Profile } from "./profile.js";
import { faithfulReplay, replay, type Keys } from "./replay.js";
import type { Trial } from "./trial.js";

const MAX_FIELDS = 60;
const MAX_DEPTH = 3;
/** In the order of text. They are small, since a comparator's work may grow with them. */
const PROBES = ["1", "10", "12", "2", "21", "3", "9"];
/** What a look at a field and a call on stand-ins are charged, in calls. */
const FIELD_COST = 6;
const REPLAY_COST = 12;

/** Two elements that came out one after the other, and their keys. */
interface Step {
  pair: Pair;
  keys: readonly [Keys, Keys];
}

/** Two of `sorted` whose deciding keys are numerals that came out against their size. */
export function pairInTextOrder(trial: Trial, sorted: unknown[], profile: Profile): Pair | undefined {
  // Text is compared with -1 or 1. Any other answer came from a subtraction.
  const pairs = sorted
    .slice(1)
    .map((value, at): Pair => [sorted[at], value])
    .filter((pair) => trial.answer(...pair) === -1);
  if (!pairs.length) return undefined;
  // Most sorts are cleared by their data alone, and their comparators never meet a stand-in.
  const fields = new Map([...new Set(pairs.flat())].map((value) => [value, plainFieldsOf(value)]));
  for (const keys of fields.values()) profile.hintAllowance.spend((keys?.size ?? MAX_FIELDS) * FIELD_COST);
  if ([...fields.values()].every(Boolean)) {
    const steps = pairs.map((pair): Step => ({ pair, keys: [fields.get(pair[0])!, fields.get(pair[1])!] }));
    if (!hasSuspectField(steps, profile)) return undefined;
  }

  profile.hintAllowance.spend(pairs.length * REPLAY_COST);
  const steps = pairs.flatMap((pair) => {
    const keys = faithfulReplay(trial, pair)?.keys;
    return keys ? { pair, keys } : [];
  });
  for (const path of pathsIn(steps)) {
    const step = stepInTextOrder(steps, path, profile);
    if (!step) continue;
    if (comparesAsText(trial, step, path)) return step.pair;
    // Trying again would only give chance more tries.
    profile.notText.add(path);
  }
  return undefined;
}

/** All that an element holds. Nothing if it may hold more than can be read without running its code. */
function plainFieldsOf(element: unknown): Keys | undefined {
  const keys: Keys = new Map([["", element]]);
  // The loop comes to the entries that it adds, so the nearest fields are read first.
  for (const [path, value] of keys) {
    if (typeof value === "function") return undefined;
    if (!isObject(value) || isDate(value) || isTypedArray(value)) continue;
    if (isProxy(value) || !["", "Array"].includes(classNameOf(value))) return undefined;
    if (path.split(".").length > MAX_DEPTH) break;
    const isLong = Array.isArray(value) && value.length > MAX_FIELDS;
    for (const name of isLong ? [0, 1, 2] : Object.keys(value)) {
      if (keys.size > MAX_FIELDS) return keys;
      const field = getOwnPropertyDescriptor(value, name);
      if (field?.get) return undefined;
      keys.set(`${path}.${name}`, field?.value);
    }
  }
  return keys;
}

const pathsIn = (steps: Step[]) => [...new Set(steps.flatMap(({ keys }) => [...keys[0].keys()]))];

/** Whether a field is in the order of text throughout, or among the elements that tie on another. */
function hasSuspectField(steps: Step[], profile: Profile): boolean {
  const paths = pathsIn(steps);
  const ties = paths.map((path) => steps.filter(({ keys: [x, y] }) => x.get(path) === y.get(path)));
  const groups = [steps, ...ties.filter(({ length }) => length > 1 && length < steps.length)];
  return paths.some((path) => groups.some((group) => stepInTextOrder(group, path, profile)));
}

function stepInTextOrder(steps: Step[], path: string, { code, notText }: Profile): Step | undefined {
  if (notText.has(path)) return undefined;
  const moving: Step[] = [];
  const numerals: [Numeral, Numeral][] = [];
  for (const step of steps) {
    const [x, y] = [step.keys[0].get(path), step.keys[1].get(path)];
    if (isBlank(x) || isBlank(y)) continue;
    if (!isNumeral(x) || !isNumeral(y)) return undefined;
    if (!byText(x, y)) continue;
    moving.push(step);
    numerals.push([x, y]);
  }
  // Any two numbers are in the order of text, one way or the other. So two need some other sign.
  const isWorthTrying =
    numerals.length > 1 ||
    areVersions(numerals.flat()) ||
    (typeof numerals[0]?.[0] === "string"
      ? /localeCompare|collator|<|[^=]>/i
      : /localeCompare|collator/i
    ).test(code);
  return isWorthTrying ? moving[stepAgainstSize(numerals)] : undefined;
}

/** The order may be chance, as with ids that are sorted by a table. So the comparator is tried on other numerals. */
function comparesAsText(trial: Trial, { pair, keys }: Step, path: string): boolean {
  const [x, y] = keys.map((side) => side.get(path) as Numeral);
  // Of a version, the part that differs is the one to vary.
  const [xs, ys] = [x, y].map((key) => `${key}`.split(/(\d+)/));
  const varied = xs.findIndex((part, at) => at % 2 && part !== ys[at]);
  const like = typeof x === "number" ? Number : typeof x === "bigint" ? BigInt : String;
  const probes = PROBES.map((digits) =>
    like(areVersions([x, y]) ? xs.with(varied, digits).join("") : digits),
  );
  const direction = -byText(x, y);
  const answerFor = (...values: Pair) => replay(trial, pair, { swap: { path, values } }).answer ?? NaN;
  return probes
    .slice(1)
    .every(
      (probe, at) =>
        answerFor(probes[at], probe) * direction < 0 && answerFor(probe, probes[at]) * direction > 0,
    );
}
