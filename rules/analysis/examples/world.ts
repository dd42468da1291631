import { Sides } from "../formulas/index.js";
import { ANY, orElse, propertyShape, type Shape } from "../kinds/index.js";
import { candidatesFor, Recipe, type Allowance } from "./candidates.js";
import { Learnt, Unknown, type Hint } from "./unknown.js";
import { containerOf, Thing, type Value } from "./value.js";

/** Which candidate each unknown has for each owner, and with the owner "" which group of them. */
export type Choices = Map<Unknown, Map<string, number>>;

/** What has been learnt about one comparator's values, over all its runs. */
export class Study {
  readonly unknowns = new Map<unknown, Unknown>();
  /** The parses and look-ups whose failure the comparator tests for. */
  readonly tested = new Set<string>();
  private readonly samples = new Map<Unknown, { version: number; groups: unknown[][]; text: string }>();

  constructor(readonly allowance: Allowance) {}

  /** From now on, what was only ever tested for truth is a flag. */
  stopExploring(): void {
    this.allowance.isExploring = false;
    this.samples.clear();
  }

  unknown(
    key: unknown,
    describe: () => [
      role: Unknown["role"],
      label: string,
      shape: Shape,
      inputs: readonly Unknown[],
      name?: string,
    ],
  ): Unknown {
    let unknown = this.unknowns.get(key);
    if (!unknown) this.unknowns.set(key, (unknown = new Unknown(this.unknowns.size, ...describe())));
    return unknown;
  }

  groupsOf(unknown: Unknown): unknown[][] {
    const known = this.samples.get(unknown);
    if (known?.version === unknown.version) return known.groups;
    const groups = candidatesFor(unknown, this.allowance);
    const text = groups
      .flat()
      .map((value) => (value instanceof Recipe ? value.makes + value.number : typeof value + String(value)))
      .join();
    this.samples.set(unknown, { version: unknown.version, groups, text });
    if (known && known.text !== text) throw new Learnt();
    return groups;
  }

  noteTested(probe: string): void {
    if (!this.tested.has(probe) && this.tested.add(probe)) throw new Learnt();
  }

  candidateCount(): number {
    return [...this.samples].reduce(
      (sum, [{ role }, { groups }]) => sum + groups.flat().length - (role === "outer" ? 1 : 0),
      0,
    );
  }

  learn(unknowns: Unknown | readonly Unknown[] | undefined, hint: Hint): void {
    if (unknowns instanceof Unknown) this.note(unknowns, unknowns.hints, hint);
    else if (unknowns) for (const unknown of unknowns) this.note(unknown, unknown.hints, hint);
  }

  note<Item>(unknown: Unknown, set: Set<Item>, item: Item): void {
    if (unknown.note(set, item)) this.groupsOf(unknown);
  }
}

const GROUP = "group";

/** One draw of sample elements. With no `random`, whatever `choices` leaves open is the plainest. */
export class World {
  private readonly pickers = new Map<Unknown, () => number>();
  private focus: number | undefined;
  private readonly things = new Map<string, Thing>();
  /** The lists and tables that outlive a run, and so must not be changed by one. */
  readonly lasting = new WeakSet<object>();
  /** Whether every unknown is to differ between the elements as far as it can, which is what shows most faults. */
  isSpread = false;

  constructor(
    readonly study: Study,
    readonly choices: Choices = new Map(),
    private readonly random?: (below: number) => number,
    /** The choices of another world, to take over as they are needed. */
    private readonly model?: Choices,
  ) {}

  /** The value of `unknown` for an owner: an element, an object or the arguments of a call. */
  draw(unknown: Unknown, owner: string, sides: Sides): Value {
    const groups = this.study.groupsOf(unknown);
    const group = groups[this.choose(unknown, GROUP, () => this.random?.(groups.length) ?? 0)] ?? groups[0];
    const candidate = group[this.choose(unknown, owner, () => this.pick(unknown, group.length))];
    const raw = candidate instanceof Recipe ? this.make(unknown, owner, candidate) : candidate;
    return { raw, sides, from: [unknown], exact: unknown, probe: undefined };
  }

  /** A field of an object, with a space before a made-up name. `shape` adds to what the object's shape says of it. */
  field({ raw, sides }: Value, name: string, shape: () => Shape = () => ANY): Value {
    const { unknown: owner, key, fields } = raw as Thing;
    let value = fields.get(name);
    if (!value) {
      const unknown = this.study.unknown(`${owner.id} ${name}`, () => [
        owner.role === "outer" ? "outer" : "field",
        owner.label + (/^[A-Za-z_$#][\w$]*(\(\))?$/.test(name) ? `.${name}` : `[${name.trim()}]`),
        name.startsWith(" ") ? ANY : orElse(propertyShape(owner.shape, name), shape),
        [owner],
        name,
      ]);
      if (/^\d$/.test(name)) this.study.learn(owner, "indexed");
      if (name === "length" && owner.has("indexed")) this.study.learn(unknown, "indexed");
      fields.set(name, (value = this.draw(unknown, key, Sides.Neither)));
    }
    value.exact!.sides |= sides;
    return { raw: value.raw, sides, from: value.from, exact: value.exact, probe: undefined };
  }

  private choose(unknown: Unknown, owner: string, pick: () => number): number {
    let chosen = this.choices.get(unknown);
    if (!chosen) this.choices.set(unknown, (chosen = new Map<string, number>()));
    if (!chosen.has(owner)) chosen.set(owner, this.model?.get(unknown)?.get(owner) ?? pick());
    return chosen.get(owner)!;
  }

  /**
   * In each draw an unknown has one value throughout, so that the later keys get their turn; or a few, so that some
   * elements tie; or another for each element.
   */
  private pick(unknown: Unknown, count: number): number {
    const { random } = this;
    if (!random) return 0;
    let next = this.pickers.get(unknown);
    if (!next) {
      const rest = Array.from({ length: count }, (_, at) => at);
      const shuffled = [...rest].flatMap(() => rest.splice(random(rest.length), 1));
      const isAlone = unknown.role === "element" || this.study.unknowns.size <= 2;
      // Unknowns are met in the order of the keys, and a key has its turn only where all before it tie.
      this.focus ??= random(2) ? random(this.study.unknowns.size) : 0;
      const sizes = isAlone ? [0, 0, 0, 3] : unknown.id < this.focus ? [1] : [0, 0, 1, 2, 2, 3, 3];
      const size = this.isSpread ? 0 : sizes[random(sizes.length)];
      if (size === 1 && random(2)) shuffled[0] = 0;
      let turn = 0;
      this.pickers.set(unknown, (next = () => shuffled[(size ? random(size) : turn++) % count]));
    }
    return next();
  }

  private make(unknown: Unknown, owner: string, { makes, number }: Recipe): object {
    if (makes === "object" && unknown.role !== "element") {
      // Elements may share an object, as two rows do a parent.
      const key = unknown.role === "outer" ? owner : `${unknown.id}#${number}`;
      const id = `${unknown.id} ${key}`;
      return this.things.get(id) ?? this.things.set(id, new Thing(unknown, key)).get(id)!;
    }
    if (makes !== "list") return makes === "date" ? new Date(number) : new Thing(unknown, owner);
    const item = this.study.unknown(`${unknown.id}[]`, () => [
      unknown.role === "outer" ? "outer" : "field",
      `${unknown.label}[…]`,
      unknown.shape.element(),
      [unknown],
      unknown.name,
    ]);
    const items = Array.from({ length: number }, (_, at) =>
      this.draw(item, `${owner}[${at}]`, Sides.Neither),
    );
    const list = containerOf([], items.entries()).raw as object;
    this.lasting.add(list);
    return list;
  }
}

/** The choices that are those of a sample, and not of its group. */
export const ownersIn = (chosen: ReadonlyMap<string, number>): string[] =>
  [...chosen.keys()].filter((owner) => owner !== GROUP);
