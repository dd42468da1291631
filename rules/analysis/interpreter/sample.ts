import { Sides } from "../formulas/index.js";
import { ANY, orElse, propertyShape, type Shape } from "../kinds/index.js";
import { isRecipe, type Recipe } from "./candidates.js";
import { collatorFor } from "./collator.js";
import { hasHint, type Description, type Unknown } from "./unknown.js";
import type { Unknowns } from "./unknowns.js";
import { LazyObject, listOf, type Value } from "./value.js";

/** The candidate that each unknown has for each owner: an element's index, an object, or the arguments of a call. */
export type Choices = Map<Unknown, Map<string, unknown>>;

/** Gives an unknown its candidate for an owner. `place` is the element's index, or counts the other owners. */
export type Picker = (unknown: Unknown, place: number, owner: string) => unknown;

/** One list of sample elements, and the values of all else that is unknown. Each is chosen when it is first read. */
export class Sample {
  readonly choices: Choices = new Map();
  /** The lists and tables that outlive a run, and so must not be changed by one. */
  readonly lasting = new WeakSet<object>();
  /** The candidate that each unknown last had, by its id. */
  private readonly lastRead: unknown[] = [];
  private readonly shared = new Map<string, LazyObject>();
  private readonly elements: Value[] = [];

  constructor(
    readonly unknowns: Unknowns,
    private readonly pick: Picker,
  ) {}

  /** The unknown that goes by `key` among those that belong to `holder`. */
  unknown(holder: Unknown | undefined, key: unknown, describe: () => Description): Unknown {
    const { unknowns } = this;
    return unknowns.find(holder, key) ?? unknowns.add(holder, key, describe(), this.lastRead.slice());
  }

  /** Each element comes in two copies, one for each side, so that no run compares an object with itself. */
  element(index: number, side: Sides): Value {
    const shape = this.unknowns.subject.element;
    return (this.elements[2 * index + side - 1] ??= this.draw(
      this.unknown(undefined, "#", () => ({ role: "element", label: "#", shape, inputs: [], name: "" })),
      String(index),
      side,
    ));
  }

  draw(unknown: Unknown, owner: string, sides: Sides): Value {
    const candidate = this.choose(unknown, owner);
    const raw = isRecipe(candidate) ? this.make(unknown, owner, candidate) : candidate;
    return { raw, sides, from: [unknown], unknown, origin: undefined };
  }

  /** A field of an object. `shape` adds to what the object's shape says of it, and `label` is how the code reads it. */
  field({ raw, sides }: Value, name: string, shape: (own: Shape) => Shape, label?: string): Value {
    const { unknown: holder, owner, fields } = raw as LazyObject;
    let value = fields.get(name);
    if (value) this.choose(value.unknown!, owner);
    else {
      const unknown = this.unknown(holder, name, () => ({
        role: holder.role === "outer" ? "outer" : "field",
        label: holder.label + (label ?? (/^[A-Za-z_$#][\w$]*(\(\))?$/.test(name) ? `.${name}` : `[${name}]`)),
        shape: shape(propertyShape(holder.shape, name)),
        inputs: [holder],
        name,
      }));
      if (name.length === 1 && name >= "0" && name <= "9") this.unknowns.learn(holder, "indexed");
      if (name === "length" && hasHint(holder, "indexed")) this.unknowns.learn(unknown, "indexed");
      fields.set(name, (value = this.draw(unknown, owner, Sides.Neither)));
    }
    value.unknown!.sides |= sides;
    return { raw: value.raw, sides, from: value.from, unknown: value.unknown, origin: undefined };
  }

  private choose(unknown: Unknown, owner: string): unknown {
    let chosen = this.choices.get(unknown);
    if (!chosen) this.choices.set(unknown, (chosen = new Map<string, unknown>()));
    let candidate = chosen.get(owner);
    if (candidate === undefined && !chosen.has(owner)) {
      const index = owner && owner[0] <= "9" && owner[0] >= "0" ? Number(owner) : NaN;
      chosen.set(owner, (candidate = this.pick(unknown, Number.isNaN(index) ? chosen.size : index, owner)));
    }
    return (this.lastRead[unknown.id] = candidate);
  }

  private make(unknown: Unknown, owner: string, { makes, number }: Recipe): object {
    if (makes === "date") return new Date(number);
    if (makes === "collator") return collatorFor([]);
    if (makes === "object") {
      if (unknown.role === "element") return new LazyObject(unknown, owner);
      // Elements may share an object, as two rows do a parent.
      const sharer = number ? `object ${number}` : owner;
      const key = `${unknown.id} ${sharer}`;
      return this.shared.get(key) ?? this.shared.set(key, new LazyObject(unknown, sharer)).get(key)!;
    }
    const { role, label, shape, name } = unknown;
    // Entries are told apart by their first item.
    const isEntry = role === "element" && this.unknowns.subject.provenance.distinct === "first";
    const item = this.unknown(unknown, "[]", () => ({
      role: role === "outer" ? role : "field",
      label: `${label}[…]`,
      shape: orElse(isEntry ? shape.property("0") : ANY, shape.element),
      inputs: [unknown],
      name,
    }));
    const items = Array.from({ length: number }, (_, at) =>
      this.draw(item, `${owner}[${at}]`, Sides.Neither),
    );
    const list = listOf(items).raw as object;
    this.lasting.add(list);
    return list;
  }
}
