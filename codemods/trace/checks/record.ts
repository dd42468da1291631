import type { Sighting } from "../sighting.js";
import type { Allowance } from "./allowance.js";
import type { Answers } from "./answers.js";
import { blame, type Suspect } from "./blame.js";
import { textOf } from "./built-ins.js";
import { host } from "./host.js";
import { isRepeatable, profileOf } from "./profile.js";
import { replay } from "./replay.js";
import { show } from "./show.js";
import type { Origin } from "./stack.js";
import { Trial } from "./trial.js";

/** What taking a stack and writing a count is charged, in calls of a comparator. A library's stack is longer. */
const COST = 12;
const COST_IN_LIBRARY = 100;

/** A sort that has ended. */
export interface Subject {
  origin: Origin;
  allowance: Allowance;
  /** Its comparator, if that may be the cause. */
  suspect?: Suspect;
}

/** Reports a sort to the host. `confirm` runs only for the first at a site, and may give another sighting. */
export function record(subject: Subject, seen: Sighting<unknown>, confirm = () => seen): void {
  const { origin, allowance, suspect } = subject;
  allowance.spend(COST);
  const call = blame(origin, suspect);
  if (!call) return;
  if (suspect && (call.index || !host.isOwn(call.place.file))) allowance.spend(COST_IN_LIBRARY);
  const { problem } = seen;
  const detail = "isOutOfOrder" in seen ? seen.isOutOfOrder : "cause" in seen && seen.cause;
  const describe = () => {
    const sighting = confirm();
    const { values } = sighting;
    const shown = suspect && values.length > 1 ? showCompared(values, suspect.answers) : show(values);
    return { sighting: { ...sighting, values: shown }, elements: values };
  };
  host.report({ call, problem, label: `${problem} ${detail}`, sampling: allowance, describe });
}

/** Shows what the comparator reads of these values, with each as its first argument and as its second. */
function showCompared(values: unknown[], answers: Answers): string[] {
  const trial = new Trial(answers.compare);
  const readsAt = (value: unknown, at: number) =>
    replay(trial, [value, values[(at + 1) % values.length]]).reads;
  const reads = isRepeatable(answers) ? values.flatMap(readsAt) : [];
  return show(values, profileOf(textOf(answers.compare)).code, reads);
}
