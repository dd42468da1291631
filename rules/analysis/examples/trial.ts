import { Sides } from "../formulas/index.js";
import { OverBudget } from "../paths/index.js";
import type { Subject } from "../sorts/index.js";
import type { Node } from "../syntax/index.js";
import { Interpreter } from "./interpreter.js";
import { Run } from "./run.js";
import { Learnt } from "./unknown.js";
import { isPrimitive, type Value } from "./value.js";
import { Study, World } from "./world.js";

/** What one run of the comparator gave. */
export interface Outcome {
  sign: number;
  answer: Value;
  run: Run;
}

/** What all the trials of one comparator share. */
export interface Setting {
  subject: Subject;
  study: Study;
  spend: () => void;
  definitions: Map<Node, Node | undefined>;
  /** Told of every run that gave an answer. */
  onAnswer?: (outcome: Outcome) => void;
}

/** The comparator's answers for the elements of one world, each worked out when it is first asked for. */
export class Trial {
  private readonly interpreter: Interpreter;
  private readonly elements = new Map<number, Value>();
  private readonly outcomes = new Map<number, Outcome | undefined>();

  constructor(
    private readonly setting: Setting,
    readonly world: World,
  ) {
    this.interpreter = new Interpreter(world, setting.spend, setting.definitions);
  }

  /** Each element comes in two copies, one for each side, so that no run compares an object with itself. */
  element(index: number, side: Sides): Value {
    const id = 4 * index + side;
    if (!this.elements.has(id)) {
      const unknown = this.world.study.unknown("element", () => [
        "element",
        "#",
        this.setting.subject.element,
        [],
      ]);
      this.elements.set(id, this.world.draw(unknown, String(index), side));
    }
    return this.elements.get(id)!;
  }

  /** `undefined` if the run shows nothing. */
  outcome(x: number, y: number): Outcome | undefined {
    const id = 16 * x + y;
    if (!this.outcomes.has(id)) this.outcomes.set(id, this.compare(x, y));
    const outcome = this.outcomes.get(id);
    // Parsing or indexing that fails is no fault, unless the comparator shows that it expects that.
    return outcome && outcome.run.failures.every((probe) => this.world.study.tested.has(probe))
      ? outcome
      : undefined;
  }

  private compare(x: number, y: number): Outcome | undefined {
    const { subject, onAnswer } = this.setting;
    try {
      const { answer, run } = this.interpreter.compare(subject, [
        this.element(x, Sides.A),
        this.element(y, Sides.B),
      ]);
      if (!isPrimitive(answer.raw) || typeof answer.raw === "bigint") return undefined;
      // A NaN that is written out says "these have no order", and is there for a caller that looks for it.
      if (Number.isNaN(answer.raw) && !answer.from.length) return undefined;
      const outcome = { sign: Math.sign(Number(answer.raw)) || 0, answer, run };
      onAnswer?.(outcome);
      return outcome;
    } catch (signal) {
      // A built-in throws here as it would in the user's program.
      if (signal instanceof Learnt || signal instanceof OverBudget) throw signal;
      return undefined;
    }
  }
}
