import { breaks, type Breach } from "./laws.js";
import { Trial, type Setting } from "./trial.js";
import { Unknown } from "./unknown.js";
import { ownersIn, World, type Choices } from "./world.js";

/** A trial of the same elements with some choices changed, if it still breaks the law. */
function retry(
  setting: Setting,
  choices: Choices,
  breach: Breach,
  unknown?: Unknown,
  owners: string[] = [],
  choice = 0,
): Trial | undefined {
  const changed: Choices = new Map([...choices].map(([key, chosen]) => [key, new Map(chosen)]));
  for (const owner of owners) changed.get(unknown!)!.set(owner, choice);
  const trial = new Trial(setting, new World(setting.study, changed));
  return breaks(trial, setting.subject.provenance, breach) ? trial : undefined;
}

/** The plainest samples that still break the law. */
export function shrunk(setting: Setting, found: Trial, breach: Breach): Trial | undefined {
  // Only what these very elements read is kept.
  const read: Choices = new Map();
  const sparse = new Trial(setting, new World(setting.study, read, undefined, found.world.choices));
  let best = breaks(sparse, setting.subject.provenance, breach) ? sparse : undefined;
  for (const unknown of best ? [...read.keys(), ...read.keys()] : []) {
    const chosen = () => best!.world.choices.get(unknown)!;
    const lower = (owners: string[]) => {
      const highest = Math.max(...owners.map((owner) => chosen().get(owner)!));
      for (let choice = 0; choice < highest; choice++) {
        const plainer = retry(setting, best!.world.choices, breach, unknown, owners, choice);
        if (plainer) return void (best = plainer);
      }
    };
    // Values that are equal may have to stay so.
    const owners = ownersIn(chosen());
    lower(owners);
    for (const choice of new Set(owners.map((owner) => chosen().get(owner))))
      lower(owners.filter((owner) => chosen().get(owner) === choice));
    for (const owner of owners) lower([owner]);
  }
  return best;
}

/** The unknowns of the elements whose samples matter to the breach, since it does not survive their being all alike. */
export function decisiveIn(setting: Setting, { world }: Trial, breach: Breach): Unknown[] {
  return [...world.choices].flatMap(([unknown, chosen]) => {
    const isFlag = setting.study
      .groupsOf(unknown)[0]
      .every((value) => typeof value === "boolean" || value == null);
    const survives = (choice: number) =>
      retry(setting, world.choices, breach, unknown, ownersIn(chosen), choice);
    return unknown.role === "outer" || (survives(0) && (!isFlag || survives(1))) ? [] : unknown;
  });
}
