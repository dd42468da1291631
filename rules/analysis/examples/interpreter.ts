import { Sides } from "../formulas/index.js";
import { ANY, shapeOf, type Shape } from "../kinds/index.js";
import type { Subject } from "../sorts/index.js";
import {
  bindingOf,
  hasType,
  isCast,
  isFunction,
  nameOf,
  parametersOf,
  uncast,
  type Binding,
  type Having,
  type Node,
} from "../syntax/index.js";
import { callGlobal, callMethod, hintOfMethod, isBuiltInName, itemsOf } from "./built-ins.js";
import { constantAt, onlyMethodNamed } from "./constants.js";
import { counters, hasMember, isInstance, readMember } from "./members.js";
import { isAcross, MAX_SIZE, Run } from "./run.js";
import { runStatements, type Evaluation } from "./statements.js";
import { holderOf, unknownCall } from "./unknown-calls.js";
import {
  Abandoned,
  BuiltIn,
  containerOf,
  isOurs,
  isPrimitive,
  Lambda,
  plain,
  store,
  Thing,
  type Scope,
  type Value,
} from "./value.js";
import { World } from "./world.js";

const MAX_DEPTH = 24;
const CONSTANTS: Record<string, unknown> = { undefined, NaN, Infinity };

/** Runs the user's code in one world, step by step. Whatever the source does not fix comes from the world. */
export class Interpreter implements Evaluation {
  run: Run;
  private readonly outerValues = new Map<unknown, Value>();
  private depth = 0;

  constructor(
    private readonly world: World,
    private readonly spend: () => void,
    /** What each outer name was found to be, which holds in every world. */
    private readonly definitions: Map<Node, Node | undefined>,
  ) {
    this.run = new Run(world, spend);
  }

  /** Calls a comparator afresh, and gives its answer with what the run noted. */
  compare({ comparator, extras = [] }: Subject, args: Value[]): { answer: Value; run: Run } {
    this.run = new Run(this.world, this.spend);
    this.depth = 0;
    const callee = this.once(comparator, () => this.evaluate(comparator, undefined));
    return {
      answer: this.invoke(callee, [...args, ...extras.map((extra) => this.evaluate(extra, undefined))]),
      run: this.run,
    };
  }

  readonly evaluate = (node: Node, scope: Scope | undefined): Value => {
    const { run } = this;
    run.spend();
    const of = (inner: Node) => this.evaluate(inner, scope);
    switch (node.type) {
      case "Identifier":
        return this.variable(node, scope);
      case "Literal":
        return plain("regex" in node ? new RegExp(node.regex.pattern, node.regex.flags) : node.value);
      case "MemberExpression":
      case "CallExpression":
      case "NewExpression":
        return this.link(node, scope) ?? plain(undefined);
      case "ChainExpression":
        return of(node.expression);
      case "BinaryExpression": {
        const [left, right] = [of(node.left), of(node.right)];
        if (node.operator === "in") return hasMember(run, right, left);
        return node.operator === "instanceof"
          ? isInstance(run, left, right)
          : run.binary(node.operator, left, right);
      }
      case "LogicalExpression":
        return this.logical(node.operator, of(node.left), () => of(node.right));
      case "ConditionalExpression":
        return of(run.isTruthy(of(node.test)) ? node.consequent : node.alternate);
      case "UnaryExpression":
        return run.unary(node.operator, of(node.argument));
      case "AssignmentExpression": {
        const operator = node.operator.slice(0, -1);
        const isLogical = /^(&&|\|\||\?\?)$/.test(operator);
        const value = !operator
          ? of(node.right)
          : isLogical
            ? this.logical(operator, of(node.left), () => of(node.right))
            : run.binary(operator, of(node.left), of(node.right));
        this.bind(node.left, value, scope, false);
        return value;
      }
      case "UpdateExpression": {
        const before = of(node.argument);
        const after = run.binary(node.operator[0], run.number(before), plain(1));
        this.bind(node.argument, after, scope, false);
        return node.prefix ? after : before;
      }
      case "SequenceExpression":
        return node.expressions.map(of).at(-1)!;
      case "TemplateLiteral":
        return node.expressions.reduce(
          (text, inner, at) =>
            run.binary("+", run.binary("+", text, of(inner)), plain(node.quasis[at + 1].value.cooked)),
          plain(node.quasis[0].value.cooked),
        );
      case "ArrayExpression":
        return containerOf([], this.list(node.elements, scope).entries());
      case "ObjectExpression":
        return containerOf(
          {},
          node.properties.map((entry) => {
            if (entry.type !== "Property" || entry.kind !== "init") throw new Abandoned();
            return [nameOf(entry) ?? run.text(of(entry.key)).raw, of(entry.value)];
          }),
        );
      case "TSEnumDeclaration": {
        let last: unknown = -1;
        const valueOf = (initializer: Node | undefined) =>
          plain((last = initializer ? of(initializer).raw : Number(last) + 1));
        return containerOf(
          {},
          node.body.members.map(({ id, initializer }) => [
            id.type === "Identifier" ? id.name : of(id).raw,
            valueOf(initializer),
          ]),
        );
      }
      case "ThisExpression":
        return scope?.self ?? this.outerUnknown("this", "this", node);
    }
    if (isFunction(node)) return plain(new Lambda(node, scope));
    if (isCast(node)) return of(node.expression);
    throw new Abandoned();
  };

  readonly bind = (target: Node, value: Value, scope: Scope | undefined, isNew: boolean): void => {
    const { run } = this;
    const part = (key: unknown, pattern: Node) => readMember(run, value, plain(key), () => shapeOf(pattern));
    switch (target.type) {
      case "Identifier": {
        const binding = bindingAt(target);
        const holder = isNew ? scope : binding && holderOf(scope, binding);
        if (!binding || !holder) break;
        return void holder.variables.set(binding, value);
      }
      case "AssignmentPattern":
        run.isMissing(value, "undefined");
        return this.bind(
          target.left,
          value.raw === undefined ? this.evaluate(target.right, scope) : value,
          scope,
          isNew,
        );
      case "ObjectPattern":
        for (const entry of target.properties) {
          if (entry.type !== "Property") throw new Abandoned();
          const key = nameOf(entry) ?? run.text(this.evaluate(entry.key, scope)).raw;
          this.bind(entry.value, part(key, entry.value), scope, isNew);
        }
        return;
      case "ArrayPattern":
        return target.elements.forEach((item, at) => {
          if (item?.type === "RestElement")
            this.bind(item.argument, containerOf([], itemsOf(run, value).slice(at).entries()), scope, isNew);
          else if (item) this.bind(item, part(at, item), scope, isNew);
        });
      case "MemberExpression": {
        const { raw, exact } = this.evaluate(target.object, scope);
        const key = nameOf(target) ?? run.text(this.evaluate(target.property, scope)).raw;
        if (
          exact ||
          isPrimitive(raw) ||
          isOurs(raw) ||
          this.world.lasting.has(raw as object) ||
          key === "length" ||
          Number(key) > MAX_SIZE
        )
          break;
        return store(raw as object, key, value);
      }
    }
    throw new Abandoned();
  };

  private readonly invoke = (callee: Value, args: Value[], shape: () => Shape = () => ANY): Value => {
    const { raw } = callee;
    if (raw instanceof BuiltIn)
      return raw.owner
        ? callMethod(this.run, raw.owner, raw.name, args, this.invoke)
        : callGlobal(this.run, raw.name, args, this.invoke);
    if (callee.exact) return unknownCall(this.run, callee, callee.exact.name, args, shape);
    if (!(raw instanceof Lambda) || raw.fn.async || raw.fn.generator || ++this.depth > MAX_DEPTH)
      throw new Abandoned();

    const scope: Scope = { variables: new Map(), outer: raw.scope, self: raw.scope?.self };
    parametersOf(raw.fn).forEach((param, at) => {
      if (param.type === "RestElement")
        this.bind(param.argument, containerOf([], args.slice(at).entries()), scope, true);
      else this.bind(param, args[at] ?? plain(undefined), scope, true);
    });
    const { body } = raw.fn;
    const exit =
      body.type === "BlockStatement"
        ? runStatements(this, body.body, scope)
        : { value: this.evaluate(body, scope) };
    this.depth--;
    return exit && "value" in exit ? exit.value : plain(undefined);
  };

  private logical(operator: string, left: Value, right: () => Value): Value {
    const goesOn =
      operator === "??" ? this.run.isMissing(left) : this.run.isTruthy(left) === (operator === "&&");
    return goesOn ? right() : left;
  }

  private list(items: readonly (Node | null)[], scope: Scope | undefined): Value[] {
    return items.flatMap((item) =>
      item?.type === "SpreadElement"
        ? itemsOf(this.run, this.evaluate(item.argument, scope))
        : item
          ? this.evaluate(item, scope)
          : plain(undefined),
    );
  }

  /** A member or a call; `undefined` where `?.` has cut the chain short. */
  private link(node: Node, scope: Scope | undefined): Value | undefined {
    if (node.type === "TSNonNullExpression") return this.link(node.expression, scope);
    if (!hasType(node, "MemberExpression", "CallExpression", "NewExpression"))
      return this.evaluate(node, scope);
    const { run } = this;
    const shape = () => shapeOf(node);
    const before = (inner: Node, isOptional: boolean) => {
      const value = this.link(inner, scope);
      return value && isOptional && run.isMissing(value, value.exact?.has("null") ? "null" : "undefined")
        ? undefined
        : value;
    };
    const keyOf = (member: Having<Node, "MemberExpression">) => {
      const name = nameOf(member);
      const key = name === undefined ? { ...this.evaluate(member.property, scope) } : plain(name);
      if (name === undefined) counters.add(key);
      return key;
    };

    const declared = node.type === "MemberExpression" && this.declaredMember(node, scope);
    if (declared) return declared;
    if (node.type === "MemberExpression") {
      const owner = before(node.object, node.optional);
      return owner && readMember(run, owner, keyOf(node), shape);
    }
    const method = uncast(node.callee);
    if (method.type !== "MemberExpression" || this.declaredMember(method, scope)) {
      const isBound = (callee: Value) => callee.raw instanceof Lambda && node.type === "NewExpression";
      const callee = before(node.callee, "optional" in node && node.optional);
      if (callee && isBound(callee)) throw new Abandoned();
      return callee && this.invoke(callee, this.list(node.arguments, scope), shape);
    }
    const owner = before(method.object, method.optional);
    if (!owner) return undefined;
    const [key, args] = [keyOf(method), this.list(node.arguments, scope)];
    const name = String(run.primitive(key).raw);
    if (owner.raw instanceof Lambda && name === "bind" && args.length < 2) return owner;
    if (owner.raw instanceof Lambda && name === "call") return this.invoke(owner, args.slice(1), shape);
    const hint = owner.exact && owner.raw != null && hintOfMethod(name, args, owner);
    if (hint) run.study.learn(owner.exact, hint);
    const own =
      owner.raw instanceof Thing &&
      args.length === 1 &&
      isAcross(owner, args[0]) &&
      onlyMethodNamed(node, name);
    if (own)
      return this.invoke(
        plain(new Lambda(own, { variables: new Map(), outer: undefined, self: owner })),
        args,
      );
    if (owner.raw instanceof Thing) return unknownCall(run, owner, name, args, shape);
    const isOwn = isOurs(owner.raw) || Object.hasOwn(Object(owner.raw) as object, name);
    return isOwn
      ? this.invoke(readMember(run, owner, key, shape), args, shape)
      : callMethod(run, owner, name, args, this.invoke);
  }

  /** A member of `this`, a class or a module, whose declaration can be found. */
  private declaredMember(
    node: Having<Node, "MemberExpression">,
    scope: Scope | undefined,
  ): Value | undefined {
    const binding = bindingAt(node.object);
    if (node.object.type === "ThisExpression" && scope?.self) return undefined;
    if (node.object.type !== "ThisExpression" && (!binding || holderOf(scope, binding))) return undefined;
    return this.declared(node);
  }

  private variable(node: Having<Node, "Identifier">, scope: Scope | undefined): Value {
    const binding = bindingAt(node);
    const held = binding && holderOf(scope, binding)?.variables.get(binding);
    if (held) return held;
    if (node.name === "arguments") throw new Abandoned();
    if (!binding && Object.hasOwn(CONSTANTS, node.name)) return plain(CONSTANTS[node.name]);
    if (!binding && isBuiltInName(node.name)) return plain(new BuiltIn(node.name));
    return this.declared(node) ?? this.outerUnknown(binding ?? node.name, node.name, node);
  }

  /** The value that the source gives a name from outside the comparator, if it can be worked out and stays as it is. */
  private declared(use: Node): Value | undefined {
    if (!this.definitions.has(use)) this.definitions.set(use, constantAt(use));
    const node = this.definitions.get(use);
    if (!node) return undefined;
    const value = this.once(node, () => {
      try {
        return this.evaluate(node, undefined);
      } catch (signal) {
        if (signal instanceof Abandoned) return UNSET;
        throw signal;
      }
    });
    return value === UNSET ? undefined : value;
  }

  private once(node: Node, evaluate: () => Value): Value {
    if (!this.outerValues.has(node)) {
      // A definition may refer to itself.
      this.outerValues.set(node, UNSET);
      const value = evaluate();
      if (!isPrimitive(value.raw)) this.world.lasting.add(value.raw as object);
      this.outerValues.set(node, value);
    }
    return this.outerValues.get(node)!;
  }

  private outerUnknown(key: unknown, name: string, node: Node): Value {
    const unknown = this.world.study.unknown(key, () => ["outer", name, shapeOf(node), [], name]);
    return this.world.draw(unknown, "", Sides.Neither);
  }
}

const UNSET = plain(undefined);

const bindings = new WeakMap<Node, Binding | undefined>();

function bindingAt(node: Node): Binding | undefined {
  if (!bindings.has(node)) bindings.set(node, bindingOf(node));
  return bindings.get(node);
}
