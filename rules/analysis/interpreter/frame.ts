import type { TSESTree } from "@typescript-eslint/utils";
import { methodEntry } from "../built-ins/index.js";
import {
  ancestorsOf,
  bindingOf,
  bindPattern,
  callFunction,
  hasType,
  isCast,
  isFunction,
  isLoop,
  nameOf,
  uncast,
  type Binding,
  type FunctionNode,
  type Having,
  type Node,
  type Semantics,
} from "../syntax/index.js";
import { onlyMethodNamed } from "./constants.js";
import type { Execution } from "./execution.js";
import { hasMember, isInstance, itemsOf, readMember } from "./members.js";
import { LinearRegExp } from "./regexp.js";
import {
  Closure,
  containerOf,
  derived,
  holderOf,
  isAcross,
  isOurs,
  isPrimitive,
  LazyObject,
  listOf,
  MAX_SIZE,
  Native,
  plain,
  store,
  Thrown,
  UNDEFINED,
  Unsupported,
  type Scope,
  type Value,
} from "./value.js";

/** What a function's code needs from outside it. */
export interface Host {
  run: Execution;
  invoke(callee: Value, args: Value[], node: Node): Value;
  /** The value that the source gives an outer name or its member, if it can be worked out and stays as it is. */
  declared(use: Node): Value | undefined;
  outerUnknown(node: Having<Node, "Identifier" | "ThisExpression" | "MemberExpression">): Value;
}

/** An optional chain that has been cut short, and the missing value that did so. */
class ShortCircuit {
  constructor(readonly missing: Value) {}
}

const bindings = new WeakMap<Node, Binding | undefined>();

function bindingAt(node: Node): Binding | undefined {
  if (!bindings.has(node)) bindings.set(node, bindingOf(node));
  return bindings.get(node);
}

/** Evaluates the expressions of one call of a function, or with no scope those outside the comparator. */
export class Frame implements Semantics<Value> {
  readonly undefined = UNDEFINED;
  readonly list = listOf;

  constructor(
    private readonly host: Host,
    private readonly scope: Scope | undefined,
  ) {}

  call(fn: FunctionNode, args: readonly Value[]): Value {
    return callFunction(this, fn, args);
  }

  spend(): void {
    this.host.run.unknowns.spend();
  }

  evaluate(node: Node): Value {
    const { run } = this.host;
    run.unknowns.spend();
    switch (node.type) {
      case "Identifier":
        return this.noted(node, this.variable(node));
      case "Literal":
        return plain("regex" in node ? new LinearRegExp(node.regex.pattern, node.regex.flags) : node.value);
      case "MemberExpression":
      case "CallExpression":
      case "NewExpression": {
        const value = this.link(node);
        return value instanceof ShortCircuit ? derived(undefined, value.missing) : value;
      }
      case "BinaryExpression": {
        const left = this.evaluate(node.left);
        if (node.operator === "instanceof")
          return isInstance(run, left, node.right, () => this.evaluate(node.right));
        const right = this.evaluate(node.right);
        return node.operator === "in"
          ? hasMember(run, right, left, node)
          : run.binary(node, node.operator, left, right);
      }
      case "LogicalExpression":
        return this.logical(node.operator, this.evaluate(node.left), node.right);
      case "ConditionalExpression":
        return this.evaluate(this.holds(this.evaluate(node.test)) ? node.consequent : node.alternate);
      case "UnaryExpression":
        return run.unary(node, node.operator, this.evaluate(node.argument));
      case "AssignmentExpression": {
        const value = this.assigned(node);
        return (bindPattern(this, node.left, value, false), value);
      }
      case "UpdateExpression": {
        const before = run.number(this.evaluate(node.argument));
        const after = run.binary(node, node.operator[0], before, plain(1));
        return (this.assign(uncast(node.argument), after, false), node.prefix ? after : before);
      }
      case "SequenceExpression":
        return node.expressions.map((inner) => this.evaluate(inner)).at(-1)!;
      case "TemplateLiteral": {
        const pieces = node.quasis.flatMap(({ value }, at) =>
          at ? [run.text(this.evaluate(node.expressions[at - 1])), plain(value.cooked)] : plain(value.cooked),
        );
        return pieces.reduce((text, piece) => run.binary(node, "+", text, piece));
      }
      case "ArrayExpression":
        return listOf(this.values(node.elements));
      case "ObjectExpression":
        return containerOf(
          {},
          node.properties.map((entry) => this.entry(entry)),
        );
      case "TSEnumDeclaration":
        return this.enumeration(node);
      case "ThisExpression":
        return this.scope?.self ?? this.host.outerUnknown(node);
    }
    if (isFunction(node)) return plain(new Closure(node, this.captured(node)));
    return isCast(node) || node.type === "ChainExpression"
      ? this.evaluate(node.expression)
      : this.leave(node);
  }

  perform(node: Node): void {
    this.evaluate(node);
  }

  holds(condition: Value): boolean {
    return this.host.run.isTruthy(condition);
  }

  matches(subject: Value, label: Value): boolean {
    const { run } = this.host;
    return run.binary(run.unknowns.subject.comparator, "===", subject, label).raw === true;
  }

  assign(target: Node, value: Value, isNew: boolean): void {
    const { sample } = this.host.run;
    if (target.type === "MemberExpression") {
      const [{ raw, unknown }, { raw: key }] = [
        this.evaluate(target.object),
        this.keyOf(target, target.property),
      ];
      const isOwn = !unknown && !isPrimitive(raw) && !isOurs(raw) && !sample.lasting.has(raw as object);
      if (isOwn && isPrimitive(key) && key !== "length" && !(Number(key) > MAX_SIZE))
        return store(raw as object, key, value);
    }
    const binding = bindingAt(target);
    const holder = binding && (isNew ? this.scope : this.holderOf(binding));
    if (!holder) throw new Unsupported();
    holder.variables.set(binding, value);
  }

  isAssigned(name: Node): boolean {
    return this.scope!.variables.has(bindingAt(name)!);
  }

  member(owner: Value, property: TSESTree.Property): Value {
    return readMember(this.host.run, owner, this.keyOf(property, property.key), property.value);
  }

  item(list: Value, index: number, pattern: TSESTree.ArrayPattern): Value {
    const isIndexed = list.unknown
      ? typeof list.raw !== "string" || !list.unknown.hints.has("text")
      : Array.isArray(list.raw);
    return isIndexed
      ? readMember(this.host.run, list, plain(index), pattern.elements[index]!)
      : (this.items(list).at(index) ?? UNDEFINED);
  }

  withDefault(value: Value, fallback: Node): Value {
    this.host.run.test(value, "optional");
    return value.raw === undefined ? this.evaluate(fallback) : value;
  }

  items(list: Value): Value[] {
    return itemsOf(this.host.run, list);
  }

  leave(node: Node): never {
    throw node.type === "ThrowStatement" ? new Thrown() : new Unsupported();
  }

  caught(signal: unknown): Value | undefined {
    return signal instanceof Thrown ? plain({}) : undefined;
  }

  private noted(node: Node, value: Value): Value {
    if (value.sides && !this.host.run.unknowns.isFrozen) value.unknown?.reads.add(node);
    return value;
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

  private variable(node: Having<Node, "Identifier">): Value {
    const binding = bindingAt(node);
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
  private captured(fn: FunctionNode): Scope | undefined {
    const { scope } = this;
    const isInLoop = (node: Node) =>
      [node, ...ancestorsOf(node)].find((above) => above === scope!.fn || isLoop(above)) !== scope!.fn;
    if (!scope?.fn || !isInLoop(fn)) return scope;
    const own = [...scope.variables].filter(([binding]) => isInLoop(binding.scope.block));
    return { variables: new Map(own), outer: scope, self: scope.self };
  }

  private logical(operator: string, left: Value, right: Node): Value {
    const { run } = this.host;
    const goesOn =
      operator === "??" ? run.isMissing(left, "optional") : run.isTruthy(left) === (operator === "&&");
    if (operator === "||" && right.type === "Literal") run.test(left, "optional");
    return goesOn ? this.evaluate(right) : left;
  }

  private assigned({ operator: written, left, right }: TSESTree.AssignmentExpression): Value {
    const operator = written.slice(0, -1);
    if (!operator) return this.evaluate(right);
    if (/^(&&|\|\||\?\?)$/.test(operator)) return this.logical(operator, this.evaluate(left), right);
    return this.host.run.binary(left.parent, operator, this.evaluate(left), this.evaluate(right));
  }

  private values(items: readonly (Node | null)[]): Value[] {
    const values: Value[] = [];
    for (const item of items) {
      if (item?.type === "SpreadElement") values.push(...this.items(this.evaluate(item.argument)));
      else values.push(item ? this.evaluate(item) : UNDEFINED);
    }
    return values;
  }

  private keyOf(holder: Node, key: Node): Value {
    const name = nameOf(holder);
    return name === undefined ? this.evaluate(key) : plain(name);
  }

  private entry(entry: Node): [unknown, Value] {
    if (entry.type !== "Property" || entry.kind !== "init") throw new Unsupported();
    return [this.host.run.text(this.keyOf(entry, entry.key)).raw, this.evaluate(entry.value)];
  }

  private enumeration({ body }: TSESTree.TSEnumDeclaration): Value {
    let last: unknown = -1;
    return containerOf(
      {},
      body.members.map(({ id, initializer }) => [
        id.type === "Identifier" ? id.name : this.evaluate(id).raw,
        plain((last = initializer ? this.evaluate(initializer).raw : Number(last) + 1)),
      ]),
    );
  }

  /** A member or a call, in a chain that `?.` may cut short. */
  private link(node: Node): Value | ShortCircuit {
    if (node.type === "TSNonNullExpression") return this.link(node.expression);
    if (!hasType(node, "MemberExpression", "CallExpression", "NewExpression")) return this.evaluate(node);
    const value = this.follow(node);
    return value instanceof ShortCircuit ? value : this.noted(node, value);
  }

  private follow(
    node: Having<Node, "MemberExpression" | "CallExpression" | "NewExpression">,
  ): Value | ShortCircuit {
    const { host } = this;
    const isMember = node.type === "MemberExpression";
    const declared = isMember && this.isOuter(node.object) && host.declared(node);
    if (declared) return declared;

    const method = isMember ? undefined : this.methodCalled(node.callee);
    const access = method ?? node;
    const start = this.link(method ? method.object : isMember ? node.object : node.callee);
    if (start instanceof ShortCircuit) return start;
    if ("optional" in access && access.optional && host.run.isMissing(start, "optional"))
      return new ShortCircuit(start);
    if (isMember) {
      // A library has more than its entries tell of.
      if (start.raw instanceof Native && !start.raw.receiver) return host.outerUnknown(node);
      return readMember(host.run, start, this.keyOf(node, node.property), node);
    }
    if (node.type === "NewExpression" && start.raw instanceof Closure) throw new Unsupported();
    return method ? this.callOn(start, method, node) : host.invoke(start, this.values(node.arguments), node);
  }

  /** Whether a chain of names starts outside the comparator, so that a declaration may say what it is. */
  private isOuter(node: Node): boolean {
    if (node.type === "MemberExpression") return this.isOuter(node.object);
    if (node.type === "ThisExpression") return !this.scope?.self;
    const binding = bindingAt(node);
    return binding ? !holderOf(this.scope, binding) : node.type === "Identifier";
  }

  private methodCalled(callee: Node): TSESTree.MemberExpression | undefined {
    const member = uncast(callee);
    const isDeclared =
      member.type === "MemberExpression" && this.isOuter(member.object) && this.host.declared(member);
    return member.type === "MemberExpression" && !isDeclared ? member : undefined;
  }

  private callOn(
    receiver: Value,
    member: TSESTree.MemberExpression,
    node: Having<Node, "CallExpression" | "NewExpression">,
  ): Value | ShortCircuit {
    const { host } = this;
    const { raw } = receiver;
    if (raw == null) throw new Thrown(member, receiver);
    const key = this.keyOf(member, member.property);
    const name = String(host.run.primitive(key).raw);
    const args = this.values(node.arguments);
    const call = (callee: Value, given = args) => host.invoke(callee, given, node);
    if (raw instanceof Closure || raw instanceof Native) {
      if (name === "bind" && args.length < 2) return receiver;
      return name === "call" ? call(receiver, args.slice(1)) : call(host.outerUnknown(member));
    }
    const own =
      raw instanceof LazyObject &&
      args.length === 1 &&
      isAcross(receiver, args[0]) &&
      onlyMethodNamed(node, name);
    if (own) return call(plain(new Closure(own, { variables: new Map(), outer: undefined, self: receiver })));
    if (!isOurs(raw) && Object.hasOwn(Object(raw) as object, name))
      return call(readMember(host.run, receiver, key, member));
    const isAbsent =
      "optional" in node &&
      node.optional &&
      host.run.unknowns.isFrozen &&
      !isOurs(raw) &&
      !(name in Object(raw));
    return isAbsent ? new ShortCircuit(receiver) : call(plain(new Native(name, methodEntry(name), receiver)));
  }
}
