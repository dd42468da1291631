import type { Answers } from "./answers.js";
import type { Elements } from "./elements.js";
import { judge, type Judgement } from "./judge.js";
import type { Trial } from "./trial.js";

/** Up to this length, every pair is tried. */
const WHOLE = 16;
const SPREAD = 10;
const MAX_SWEEP = 4000;

/** Judges a sample of the sorted `elements`, or of the values that the comparator met if there is no reading those. */
export function findBreach(trial: Trial, answers: Answers, elements: Elements | undefined): Judgement {
  const suspects = [...(answers.firstVoid?.pair ?? []), answers.tiedA, answers.tiedB];
  if (elements?.at(0) === undefined) return judgeAt(trial, undefined, [], [...suspects, ...answers.met]);
  const { length } = elements;
  if (length <= WHOLE) return judgeAt(trial, elements, spreadOver(length, length), []);

  const positions = [...spreadOver(length, SPREAD), ...sweep(trial, elements)];
  const judgement = judgeAt(trial, elements, positions, suspects);
  const { breach, inversion } = judgement;
  if (!inversion || (breach && breach.law !== "missing-tie")) return judgement;
  // The sample is consistent and yet out of order, so the fault is in a value between two of it.
  const closer = judgeAt(trial, elements, bisect(trial, elements, ...inversion), []);
  return closer.breach ? closer : judgement;
}

const spreadOver = (length: number, count: number) =>
  Array.from({ length: count }, (_, at) => Math.round((at * (length - 1)) / (count - 1)));

/** Judges the elements at `positions` and some more values. Its inversion is of positions. */
function judgeAt(
  trial: Trial,
  elements: Elements | undefined,
  positions: number[],
  more: unknown[],
): Judgement {
  // Copies of one value have no order to lose, and the sort never hands `undefined` to a comparator.
  const values: unknown[] = [];
  const add = (value: unknown) => value !== undefined && !values.includes(value) && values.push(value);
  const kept = positions.sort((a, b) => a - b).filter((position) => add(elements!.at(position)));
  more.forEach(add);
  const judgement = judge(trial, values, kept.length);
  const { inversion } = judgement;
  return { ...judgement, inversion: inversion && [kept[inversion[0]], kept[inversion[1]]] };
}

/** Walks along neighbours, for the faults that only values close to each other show. Gives positions to judge. */
function sweep(trial: Trial, elements: Elements): number[] {
  let untied: number[] = [];
  let firstOfTie = 0;
  // The last two positions, with no copy of one value beside another.
  let [earlier, before] = [-1, 0];
  const sign = (x: number, y: number) => trial.sign(elements.at(x), elements.at(y));
  for (let at = 1; at < Math.min(elements.length, MAX_SWEEP) && elements.at(at) !== undefined; at++) {
    if (Object.is(elements.at(before), elements.at(at))) continue;
    const [forward, backward] = [sign(before, at), sign(at, before)];
    if (forward !== backward) {
      if (forward !== -1 || backward !== 1) return [before, at];
      firstOfTie = at;
    } else if (forward && !untied.length) untied = [before, at];

    // All of a run of ties must tie with its first, and anything else must come after the last but one.
    if (firstOfTie < before) {
      if (sign(firstOfTie, at) !== sign(at, firstOfTie)) return [firstOfTie, before, at];
    } else if (earlier >= 0 && sign(earlier, at) >= 0) return [earlier, before, at];
    [earlier, before] = [before, at];
  }
  return untied;
}

/** From an element that belongs after a later one, finds x ≤ y and y next to z, and yet z < x. */
function bisect(trial: Trial, elements: Elements, first: number, last: number): number[] {
  let [low, high] = [first, last];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (trial.sign(elements.at(first), elements.at(middle)) > 0) high = middle;
    else low = middle;
  }
  return [first, low, high];
}

/** A few distinct values of the sort, in the order of its result. */
export function sortedSample(trial: Trial, answers: Answers, elements: Elements | undefined): unknown[] {
  if (elements?.at(0) === undefined) return [...new Set(answers.met)].sort((a, b) => trial.sign(a, b));
  const positions = spreadOver(elements.length, Math.min(elements.length, WHOLE));
  return [...new Set(positions.map((at) => elements.at(at)))].filter((value) => value !== undefined);
}
