import { bindingOf, isFunction, walk, type Binding, type Node } from "../syntax/index.js";
import type { Formula } from "./formula.js";
import { lift, type Frame } from "./lift.js";

const MAX_ENTRIES = 32;

/** Every path starts again from the top, so the formulas of one are kept for the next. */
export class FormulaCache {
  private readonly entries = new Map<Node, { inputs: readonly unknown[]; formula: Formula }[]>();
  private readonly variables = new Map<Node, Binding[] | undefined>();

  /** The formula that `make` gave before for this node and these very inputs, or else a new one. */
  remember(node: Node, inputs: readonly unknown[], make: () => Formula): Formula {
    const entries = this.entries.get(node) ?? [];
    const known = entries.find((entry) => entry.inputs.every((input, at) => input === inputs[at]));
    if (known) return known.formula;
    const formula = make();
    this.entries.set(node, [...entries.slice(-MAX_ENTRIES), { inputs, formula }]);
    return formula;
  }

  lift(frame: Frame, node: Node): Formula {
    if (!this.variables.has(node)) this.variables.set(node, variablesIn(frame, node));
    const inputs = this.variables.get(node)?.map((binding) => frame.env.get(binding));
    return inputs ? this.remember(node, inputs, () => lift(frame, node)) : lift(frame, node);
  }
}

/** `undefined` if it holds a function, which sees the variables of one call only. */
function variablesIn({ spend }: Frame, root: Node): Binding[] | undefined {
  const found = new Set<Binding | undefined>();
  let hasFunction = false;
  walk(root, (node) => {
    spend();
    found.add(bindingOf(node));
    return !(hasFunction ||= isFunction(node));
  });
  return hasFunction ? undefined : [...found].filter((binding) => binding !== undefined);
}
