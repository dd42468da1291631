// What a repair is held to, as an oracle that runs both versions in the real engine.
import { inspect } from "node:util";
import * as runtime from "eslint-plugin-py2sort/lib";
import { rowsOf } from "./data.js";
import { isConsistent, isListedDifference, signOf, signsOf, watching } from "./promise.js";

const CLEAN_LENGTH = 9;
const DIRTY_PAIRS = 30;

/** An opaque comparator that is an order, so that the laws can hold around it. */
const outside = runtime.py2Compare;

/** The comparator that a module's `run` sorts by, whichever way it sorts. */
function comparatorOf(runnerWith, isUp) {
  let found;
  const byKey = (_, { key, reverse }) => void (found = runtime.keyToCmp(key, { reverse }));
  const { sort, toSorted } = Array.prototype;
  const run = runnerWith({ ...runtime, sort: byKey, sorted: byKey, toSorted: byKey });
  Array.prototype.sort = Array.prototype.toSorted = (compare) => void (found = compare);
  try {
    run([], isUp, outside);
  } finally {
    Object.assign(Array.prototype, { sort, toSorted });
  }
  return found;
}

/** The answers for (x, y) and (y, x), or nothing if either throws. */
function answersOf(compare, x, y) {
  try {
    return [+compare(x, y), +compare(y, x)];
  } catch {
    return undefined;
  }
}

/** Whether a field that a guard may test is missing, or counts as missing, in one and not in the same way in the other. */
const differInMissing = (x, y) =>
  ["maybeN", "maybeS", "box", "m"].some((field) => x[field] !== y[field] && (!x[field] || !y[field]));

/** Which clause the new comparator breaks on two rows, or "excused" if the old one gives them no order to keep. */
function judgePair(old, repaired, [x, y], meetings) {
  meetings.length = 0;
  const before = answersOf(old, x, y);
  if (!before || meetings.some((meeting) => isListedDifference(...meeting))) return "excused";
  const [forward, backward] = before.map(signOf);
  if (forward && forward === backward) return "excused";
  const after = answersOf(repaired, x, y);
  if (!after || (after.some(Number.isNaN) && !before.some(Number.isNaN))) return "it throws or answers NaN";
  const kept = Math.sign(forward - backward);
  if (signOf(after[0]) === kept && signOf(after[1]) === -kept) return undefined;
  // Where the source shows a key to be missing or no number, a rewrite says that it gives it a place.
  const meetsMissing = meetings.some(
    ([family, ...values]) =>
      family === "-" && values.some((value) => value == null || Number.isNaN(Number(value))),
  );
  if (meetsMissing || (!kept && differInMissing(x, y))) return "excused";
  return kept ? "it changes a sign" : "it breaks a tie";
}

/** Holds a repair to its four clauses. Gives the number of lists that it tried, and of those that it excused. */
export function checkRepair(random, { comparator, mayBeUnsound }, runnerWith, fail) {
  const isUp = random.chance(0.5);
  const meetings = [];
  const old = watching(comparator, (...meeting) => meetings.push(meeting))(isUp, outside);
  const repaired = comparatorOf(runnerWith, isUp);
  const show = (rows) => inspect(rows, { depth: 4, breakLength: 300, compact: 4 });

  const clean = rowsOf(random, CLEAN_LENGTH, 0);
  if (!mayBeUnsound && !isConsistent(signsOf(repaired, clean)))
    fail(`the repair is no order on ${show(clean)}`);
  const lists = [
    ...clean.flatMap((x, at) => clean.slice(at + 1).map((y) => [x, y])),
    ...Array.from({ length: DIRTY_PAIRS }, () => rowsOf(random, 2, 0.3)),
  ];
  const verdicts = lists.map((rows) => judgePair(old, repaired, rows, meetings));
  const broken = verdicts.findIndex((verdict) => verdict && verdict !== "excused");
  if (broken >= 0) fail(`repaired, and ${verdicts[broken]} on ${show(lists[broken])}`);
  return { tried: lists.length, excused: verdicts.filter(Boolean).length };
}
