import { Sides } from "../../analysis/formulas/index.js";
import {
  asMethodCall,
  bindingOf,
  contains,
  hasType,
  isPropertyName,
  nodesIn,
  parametersOf,
  textOf,
  uncast,
  walk,
  type Binding,
  type FunctionNode,
  type Node,
} from "../../analysis/syntax/index.js";

const variablesIn = (root: Node): Node[] =>
  nodesIn(root, (node) => hasType(node, "Identifier", "TSTypeAnnotation")).filter((node) => {
    const isKey = node.parent?.type === "Property" && node.parent.value !== node && !node.parent.computed;
    return !isKey && !isPropertyName(node) && bindingOf(node);
  });

/** Knows which of a comparator's variables belong to which element, and the twin that each has on the other side. */
export class Mirror {
  private readonly sides = new Map<Binding, Sides>();
  private readonly twins = new Map<Binding, Binding>();
  private readonly values = new Map<Binding, Node>();

  /** `secondName` is the parameter that a function of one element is about to get. */
  constructor(
    private readonly fn: FunctionNode,
    private readonly secondName: string,
  ) {
    const [first, second] = parametersOf(fn);
    this.declare(first, Sides.A);
    this.declare(second, Sides.B);
    if (first && second) this.pair(first, second);

    const locals: { target: Node; code: string }[] = [];
    const note = (target: Node, value: Node, code = squeezed(textOf(value))) => {
      const binding = bindingOf(target);
      if (binding && !this.values.has(binding)) this.values.set(binding, value);
      this.declare(target, this.sidesOf(value));
      const mirrored = this.swapped(value);
      const twin = mirrored && locals.find((local) => local.code === mirrored && local.code !== code);
      if (twin) this.pair(twin.target, target);
      locals.push({ target, code });
    };
    walk(fn.body, (node) => {
      const [target, value] =
        node.type === "VariableDeclarator"
          ? [node.id, node.init]
          : node.type === "AssignmentExpression"
            ? [node.left, node.right]
            : [];
      if (!target || !value) return;
      // `[x, y] = [f(a), f(b)]` and `[x, y] = [a, b].map(f)`.
      const list = asMethodCall(value)?.name === "map" ? asMethodCall(value)!.object : uncast(value);
      if (target.type !== "ArrayPattern" || list.type !== "ArrayExpression") return note(target, value);
      target.elements.forEach((item, at) => item && list.elements[at] && note(item, list.elements[at]));
    });
  }

  sidesOf(node: Node): Sides {
    return variablesIn(node).reduce(
      (all, name) => all | (this.sides.get(bindingOf(name)!) ?? 0),
      Sides.Neither,
    );
  }

  /** What stands for a variable on the other side, as a name or, before that is declared, as its value. */
  twinOf(name: Node): string | Node | undefined {
    const binding = bindingOf(name)!;
    if (!this.sides.get(binding)) return binding.name;
    if (parametersOf(this.fn).length === 1 && binding.defs[0].name === this.fn.params[0])
      return this.secondName;
    const twin = this.twins.get(binding);
    const { node, type } = twin?.defs[0] ?? {};
    const isLater = type === "Variable" && node!.range[0] > name.range[0];
    return isLater && node!.type === "VariableDeclarator" && node!.id.type === "Identifier"
      ? this.values.get(twin!)
      : twin?.name;
  }

  /** Its text with no spaces, and with the elements exchanged. */
  swapped(node: Node): string | undefined {
    let text = textOf(node);
    for (const name of variablesIn(node).sort((a, b) => b.range[0] - a.range[0])) {
      const binding = bindingOf(name)!;
      const twin = this.sides.get(binding)
        ? (this.twins.get(binding)?.name ?? this.twinOf(name))
        : binding.name;
      if (typeof twin !== "string") return undefined;
      const start = name.range[0] - node.range[0];
      text = text.slice(0, start) + twin + text.slice(start + binding.name.length);
    }
    return squeezed(text);
  }

  private declare(pattern: Node | undefined, sides: Sides): void {
    for (const name of pattern ? variablesIn(pattern) : []) {
      const binding = bindingOf(name)!;
      if (contains(this.fn, binding.defs[0].name))
        this.sides.set(binding, (this.sides.get(binding) ?? 0) | sides);
    }
  }

  private pair(first: Node, second: Node): void {
    const [these, those] = [first, second].map((pattern) =>
      variablesIn(pattern).map((name) => bindingOf(name)!),
    );
    if (these.length === those.length)
      these.forEach((binding, at) => this.twins.set(binding, those[at]).set(those[at], binding));
  }
}

export const squeezed = (code: string): string => code.replace(/\s+/g, "");
