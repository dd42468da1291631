import { Answers, isFlag, Sample, type Choices, type Unknown } from "../interpreter/index.js";
import { breaks, type Breach } from "./laws.js";

/** The same elements with one unknown changed for some owners, if they still break the law. Only what they read is kept. */
function retry(
  { sample, comparator }: Answers,
  breach: Breach,
  changed?: Unknown,
  owners: string[] = [],
  value?: unknown,
): Answers | undefined {
  const choices: Choices = sample.choices;
  const next = new Sample(sample.unknowns, (unknown, _, owner) => {
    if (unknown === changed && owners.includes(owner)) return value;
    return choices.get(unknown)?.has(owner) ? choices.get(unknown)!.get(owner) : groupOf(choices, unknown)[0];
  });
  const answers = new Answers(next, comparator);
  return breaks(answers, breach) ? answers : undefined;
}

function groupOf(choices: Choices, unknown: Unknown): unknown[] {
  const chosen = [...(choices.get(unknown)?.values() ?? [])];
  return unknown.groups.find((group) => chosen.every((value) => group.includes(value))) ?? unknown.groups[0];
}

/** The plainest values that still break the law. */
export function shrunk(found: Answers, breach: Breach): Answers | undefined {
  let best = retry(found, breach);
  for (const unknown of best ? [...best.sample.choices.keys()] : []) {
    const group = groupOf(best!.sample.choices, unknown);
    const chosen = () => best!.sample.choices.get(unknown) ?? new Map<string, unknown>();
    const lower = (owners: string[]) => {
      const highest = Math.max(
        ...owners.map((owner) => group.findIndex((value) => Object.is(value, chosen().get(owner)))),
      );
      for (const value of group.slice(0, Math.max(highest, 0))) {
        const plainer = retry(best!, breach, unknown, owners, value);
        if (plainer) return void (best = plainer);
      }
    };
    // Values that are equal may have to stay so.
    const owners = [...chosen().keys()];
    lower(owners);
    for (const value of new Set(chosen().values()))
      lower(owners.filter((owner) => Object.is(chosen().get(owner), value)));
  }
  return best;
}

/** The unknowns of the elements whose values matter to the breach, since it does not survive their being all alike. */
export function decisiveIn(answers: Answers, breach: Breach): Unknown[] {
  const { choices } = answers.sample;
  return [...choices].flatMap(([unknown, chosen]) => {
    const plainest = groupOf(choices, unknown).slice(0, isFlag(unknown) ? 2 : 1);
    const survives = (value: unknown) => retry(answers, breach, unknown, [...chosen.keys()], value);
    return unknown.role === "outer" || plainest.every(survives) ? [] : unknown;
  });
}
