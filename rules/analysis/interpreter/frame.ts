import type { TSESTree } from "@typescript-eslint/utils";
import {
  ancestorsOf,
  bindingOf,
  callFunction,
  isLoop,
  type Binding,
  type FunctionNode,
  type Having,
  type Node,
} from "../syntax/index.js";
import type { Execution } from "./execution.js";
import { codeOf, keyOf, type Environment, type Host } from "./lower.js";
import { itemsOf, readMember } from "./members.js";
import {
  holderOf,
  isOurs,
  isPrimitive,
  listOf,
  MAX_SIZE,
  plain,
  store,
  Thrown,
  UNDEFINED,
  Unsupported,
  type Scope,
  type Value,
} from "./value.js";

/** Evaluates the expressions of one call of a function, or with no scope those outside the comparator. */
export class Frame implements Environment {
  readonly undefined = UNDEFINED;
  readonly list = listOf;

  readonly run: Execution;
  readonly self: Value | undefined;

  constructor(
    readonly host: Host,
    private readonly scope: Scope | undefined,
  ) {
    this.run = host.run;
    this.self = scope?.self;
  }

  call(fn: FunctionNode, args: readonly Value[]): Value {
    return callFunction(this, fn, args);
  }

  spend(): void {
    this.run.unknowns.spend();
  }

  evaluate(node: Node): Value {
    return codeOf(node)(this);
  }

  perform(node: Node): void {
    this.evaluate(node);
  }

  holds(condition: Value): boolean {
    return this.run.isTruthy(condition);
  }

  matches(subject: Value, label: Value): boolean {
    const { run } = this;
    return run.binary(run.unknowns.subject.comparator, "===", subject, label).raw === true;
  }

  assign(target: Node, value: Value, isNew: boolean): void {
    const { sample } = this.run;
    if (target.type === "MemberExpression") {
      const [{ raw, unknown }, { raw: key }] = [
        this.evaluate(target.object),
        keyOf(target, target.property)(this),
      ];
      const isOwn = !unknown && !isPrimitive(raw) && !isOurs(raw) && !sample.lasting.has(raw as object);
      if (isOwn && isPrimitive(key) && key !== "length" && !(Number(key) > MAX_SIZE))
        return store(raw as object, key, value);
    }
    const binding = bindingOf(target);
    const holder = binding && (isNew ? this.scope : this.holderOf(binding));
    if (!holder) throw new Unsupported();
    holder.variables.set(binding, value);
  }

  isAssigned(name: Node): boolean {
    return this.scope!.variables.has(bindingOf(name)!);
  }

  member(owner: Value, property: TSESTree.Property): Value {
    return readMember(this.run, owner, keyOf(property, property.key)(this), property.value);
  }

  item(list: Value, index: number, pattern: TSESTree.ArrayPattern): Value {
    const isIndexed = list.unknown
      ? typeof list.raw !== "string" || !list.unknown.hints.has("text")
      : Array.isArray(list.raw);
    return isIndexed
      ? readMember(this.run, list, plain(index), pattern.elements[index]!)
      : (this.items(list).at(index) ?? UNDEFINED);
  }

  withDefault(value: Value, fallback: Node): Value {
    this.run.test(value, "optional");
    return value.raw === undefined ? this.evaluate(fallback) : value;
  }

  items(list: Value): Value[] {
    return itemsOf(this.run, list);
  }

  leave(node: Node): never {
    throw node.type === "ThrowStatement" ? new Thrown() : new Unsupported();
  }

  caught(signal: unknown): Value | undefined {
    return signal instanceof Thrown ? plain({}) : undefined;
  }

  has(binding: Binding): boolean {
    return holderOf(this.scope, binding) !== undefined;
  }

  /** The scope that has a variable, or else the running function that declares it. */
  private holderOf(binding: Binding): Scope | undefined {
    let scope = this.scope;
    while (
      scope &&
      !scope.variables.has(binding) &&
      !(scope.fn && scope.fn === binding.scope.variableScope.block)
    )
      scope = scope.outer;
    return scope;
  }

  variable(node: Having<Node, "Identifier">, binding: Binding | undefined): Value {
    const own = binding && this.scope?.variables.get(binding);
    if (own) return own;
    const holder = binding && this.holderOf(binding);
    const held = holder?.variables.get(binding!);
    if (held) return held;
    // A `var` is undefined before its line, and any other variable throws.
    if (
      holder &&
      binding.defs[0].parent?.type === "VariableDeclaration" &&
      binding.defs[0].parent.kind === "var"
    )
      return UNDEFINED;
    if (holder) throw new Thrown(node);
    if (node.name === "arguments") throw new Unsupported();
    return this.host.declared(node) ?? this.host.outerUnknown(node);
  }

  /** Each turn of a loop has variables of its own, which a function that is made in it keeps. */
  captured(fn: FunctionNode): Scope | undefined {
    const { scope } = this;
    const isInLoop = (node: Node) =>
      [node, ...ancestorsOf(node)].find((above) => above === scope!.fn || isLoop(above)) !== scope!.fn;
    if (!scope?.fn || !isInLoop(fn)) return scope;
    const own = [...scope.variables].filter(([binding]) => isInLoop(binding.scope.block));
    return { variables: new Map(own), outer: scope, self: scope.self };
  }
}
