// A sort in a dependency is the user's fault if the comparator is theirs.
import type { Place } from "../sighting.js";
import { remembering } from "./allowance.js";
import type { Answers, Pair } from "./answers.js";
import { isObject, textOf } from "./built-ins.js";
import { host } from "./host.js";
import { isRepeatable } from "./profile.js";
import { replay } from "./replay.js";
import { DEEP, framesIn, SHALLOW, stackOf, type Call, type Origin } from "./stack.js";
import { Trial } from "./trial.js";

/** Each costs a stack. */
const MAX_TOUCHES = 64;

/** A comparator, and two values to try it on. */
export interface Suspect {
  answers: Answers;
  pair: Pair;
  /** Then any code of the user's that it calls is to blame, even a function that only gives a key. */
  hasThrown?: boolean;
}

export const idOf = ({ file, line, column }: Place): string => `${file}:${line}:${column}`;

const isOwn = ({ file }: Place) => host.isOwn(file);
const verdictFor = remembering((): { isOwn?: boolean } => ({}));

/** The call of the sort, or the nearest frame of the user's own if a library sorted with their comparator. */
export function blame(origin: Origin, suspect: Suspect | undefined): Call | undefined {
  const [place] = host.frames(origin, SHALLOW);
  if (!place) return undefined;
  const site = { place, index: 0, stack: () => stackOf(origin, DEEP) };
  if (!suspect || isOwn(place)) return site;

  const frames = host.frames(origin, DEEP);
  const index = frames.findIndex(isOwn);
  const caller = index < 0 ? undefined : { ...site, place: frames[index], index };
  const text = textOf(suspect.answers.compare);
  // With no caller to tell one use of the library from another, there is nothing to remember a verdict by.
  if (!caller) return ownComparatorIn(suspect, origin) ?? site;
  const verdict = verdictFor(`${idOf(place)} ${idOf(caller.place)} ${text}`);
  const holdsText = ({ file }: Place) => host.sourceOf?.(file).includes(text);
  verdict.isOwn ??= (holdsText(caller.place) && !holdsText(place)) || !!ownComparatorIn(suspect, origin);
  return verdict.isOwn ? caller : site;
}

/** Runs the comparator, and looks at the stack wherever it touches an element. A library may have wrapped it. */
function ownComparatorIn({ answers, pair, hasThrown }: Suspect, { Error }: Origin): Call | undefined {
  if (!isRepeatable(answers)) return undefined;
  let ours = "";
  const findOurs = () => void (ours = idOf(host.frames({ entry: findOurs, Error }, SHALLOW)[0]));
  new Trial(findOurs).answer(...pair);

  for (const isBoxing of [false, true]) {
    let found: Call | undefined;
    let touches = 0;
    /** By the library's frames that called the user's code, the element that it touched. */
    const sides = new Map<string, number>();
    const onTouch = (side: number, entry: Origin["entry"]) => {
      if (found || ++touches > MAX_TOUCHES) return;
      const all = host.frames({ entry, Error }, DEEP);
      const frames = all.slice(0, Math.max(0, all.map(idOf).indexOf(ours)));
      const index = frames.findLastIndex(isOwn);
      if (index < 0) return;
      // One call of a comparator touches both elements. A key function is called twice, from two places.
      const callers = frames
        .slice(index + 1)
        .map(idOf)
        .join();
      if (hasThrown || !callers || sides.get(callers) === 1 - side) {
        const stack = stackOf({ entry, Error }, DEEP);
        found = { place: frames[index], index, stack: () => stack };
      }
      sides.set(callers, side);
    };
    const { error } = replay(new Trial(answers.compare), pair, { onTouch, isBoxing });
    if (found) return found;
    // A read from `null` touches nothing.
    const stack = hasThrown && isObject(error) && "stack" in error ? String(error.stack) : "";
    const [place] = framesIn(stack);
    if (place && isOwn(place)) return { place, index: 0, stack: () => stack };
  }
  return undefined;
}
