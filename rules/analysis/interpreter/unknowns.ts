import { Sides } from "../formulas/index.js";
import { ANY } from "../kinds/index.js";
import type { Subject } from "../sorts/index.js";
import type { Node } from "../syntax/index.js";
import { candidatesFor } from "./candidates.js";
import { hasHint, type Description, type Hint, type Unknown } from "./unknown.js";

/** The comparator has shown that a value in hand is of the wrong kind, so the sample is void. */
export class Restart {}

const MAX_NOTES = 8;

/** A comparator's unknowns, and what its runs have shown of them. */
export class Unknowns {
  /** In the order in which they were first read, which gives their ids. */
  readonly all: Unknown[] = [];
  private readonly byHolder = new Map<Unknown | undefined, Map<unknown, Unknown>>();
  /** The parses and look-ups whose failure the comparator tests for. */
  readonly tested = new Set<string>();
  /** The operators that have been seen to order the two elements, and so do that with a default too. */
  readonly operators: Set<Node> = new Set();
  /** For each unknown function that relates the two elements, the places of its operands. */
  readonly relations = new Map<string, [number, number]>();
  /** The helpers that cannot be followed, and so count as unknown functions. */
  readonly opaque: Set<Node> = new Set();
  /** Counts what has been learnt. */
  version = 0;
  /** While set, what may be a flag gets several truthy values, to show whether the comparator goes on to order them. */
  isExploring = true;
  private frozenCount = 0;

  constructor(
    readonly subject: Subject,
    readonly spend: (cost?: number) => void,
    /** Whether to do without types and the bodies of helpers, which have cost too much. */
    readonly isBlind = false,
  ) {}

  /** A copy that learns nothing more of those that are known, so that samples of any kind can be tried for them. */
  frozen(spend = this.spend): Unknowns {
    const { subject, isBlind, tested, operators, relations, opaque, all, byHolder } = this;
    return Object.assign(new Unknowns(subject, spend, isBlind), {
      all: [...all],
      byHolder: new Map(Array.from(byHolder, ([holder, own]) => [holder, new Map(own)])),
      tested,
      operators: new Set(operators),
      relations: new Map(relations),
      opaque,
      isExploring: false,
      frozenCount: all.length,
    });
  }

  get isFrozen(): boolean {
    return this.frozenCount > 0;
  }

  find(holder: Unknown | undefined, key: unknown): Unknown | undefined {
    return this.byHolder.get(holder)?.get(key);
  }

  add(
    holder: Unknown | undefined,
    key: unknown,
    { role, label, shape, inputs, name }: Description,
    context: Unknown["context"],
  ): Unknown {
    const unknown: Unknown = {
      role,
      label,
      inputs,
      name,
      shape: this.isBlind ? ANY : shape,
      id: this.all.length,
      hints: new Set(),
      constants: new Set(),
      pieces: new Set(),
      tolerances: new Set(),
      reads: new Set(),
      context,
      groups: [],
      sides: Sides.Neither,
    };
    unknown.groups = candidatesFor(unknown, this);
    this.all.push(unknown);
    this.byHolder.set(holder, (this.byHolder.get(holder) ?? new Map<unknown, Unknown>()).set(key, unknown));
    this.version++;
    return unknown;
  }

  learn(unknowns: Unknown | readonly Unknown[] | undefined, hint: Hint): void {
    if (!unknowns) return;
    if ("id" in unknowns) this.note(unknowns, unknowns.hints, hint);
    else for (const unknown of unknowns) this.note(unknown, unknown.hints, hint);
  }

  note<Item>(unknown: Unknown, notes: Set<Item>, item: Item): void {
    if (
      notes.has(item) ||
      unknown.id < this.frozenCount ||
      (notes !== unknown.hints && notes.size >= MAX_NOTES)
    )
      return;
    notes.add(item);
    const [[plainest]] = unknown.groups;
    if (this.refresh(unknown) && !unknown.groups.some((group) => group.includes(plainest)))
      throw new Restart();
  }

  noteTested(attempt: string): void {
    if (!this.isFrozen && !this.tested.has(attempt) && this.tested.add(attempt)) this.version++;
  }

  /** From now on, what was only ever tested for truth is a flag. */
  settle(): void {
    this.isExploring = false;
    for (const unknown of this.all) if (hasHint(unknown, "truthy")) this.refresh(unknown);
  }

  /** Works out its values again, and tells whether they have changed. */
  private refresh(unknown: Unknown): boolean {
    const groups = candidatesFor(unknown, this);
    const [before, after] = [unknown.groups.flat(), groups.flat()];
    if (before.length === after.length && before.every((value, at) => Object.is(value, after[at])))
      return false;
    unknown.groups = groups;
    this.version++;
    return true;
  }
}
