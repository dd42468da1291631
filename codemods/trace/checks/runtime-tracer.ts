import type { Part } from "../../../lib/keys/part.js";
import type { Tracer } from "../../../lib/tracer.js";
import { Answers } from "./answers.js";
import { checkComparator } from "./check-comparator.js";
import { areBothNaN, areMixed, KeyLog } from "./key-log.js";
import { recordMixedKeys } from "./mixed-keys.js";
import { checking, running, RunningSort } from "./running.js";
import { rethrow } from "./throws.js";

/** The comparators that the runtime makes for its own use. */
export const internals = new WeakSet<object>();

/** What the runtime calls, in the realm that has this `Error`. */
export function runtimeTracer(Error: ErrorConstructor): Tracer {
  return {
    own(compare) {
      internals.add(compare);
      return compare;
    },

    compared(a, b, part?: Part) {
      const { sort } = running;
      if (!sort || sort.mixed || (part && !isWatchable(part))) return;
      if (areMixed(a, b, part)) sort.mixed = { pair: [a, b], part };
      else if (areBothNaN(a, b)) sort.idle ??= { pair: [a, b], part };
    },

    sort(entry, receiver, parts: readonly Part[], run) {
      if (running.isChecking) return run(receiver, parts as never);
      const { comparator } = parts[0];
      // A comparator that only breaks ties need not be consistent over all the values that it meets.
      const answers = comparator && new Answers(comparator.compare);
      const logs: KeyLog[] = [];
      const watched = parts.map((part, level): Part => {
        if (answers && level === 0)
          return { ...part, comparator: { ...comparator, compare: answers.watched() as () => number } };
        if (!isWatchable(part)) return part;
        logs.push(new KeyLog(part, [...logs], parts.length === 1));
        return logs.at(-1)!.watched();
      });

      const sort = new RunningSort({ entry, Error }, comparator);
      let result;
      try {
        result = run(receiver, watched as never);
      } catch (error) {
        return rethrow(error, { origin: sort.origin, receiver, answers });
      } finally {
        sort.end();
      }
      if (answers?.calls) checking(() => checkComparator(answers, undefined, sort.origin));
      checking(() => {
        for (const log of logs) {
          const pair = sort.mixed ? undefined : log.mixedPair();
          if (pair) sort.mixed = { pair, part: log.part };
          const idle = parts.length === 1 && log.idlePair();
          if (idle) sort.idle = { pair: idle, part: log.part };
        }
        recordMixedKeys(sort, undefined);
      });
      return result;
    },
  };
}

/** A strict part throws on mixed keys, and a comparator has an order of its own for them. */
const isWatchable = (part: Part) => !part.strict && !part.comparator;
