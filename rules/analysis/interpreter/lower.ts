// Each expression is lowered once, to a function of the frame that it runs in, since a search runs it thousands of times.
import type { TSESTree } from "@typescript-eslint/utils";
import { methodEntry } from "../built-ins/index.js";
import {
  bindingOf,
  bindPattern,
  hasType,
  isCast,
  isFunction,
  nameOf,
  uncast,
  type Binding,
  type FunctionNode,
  type Having,
  type Node,
  type Semantics,
} from "../syntax/index.js";
import { onlyMethodNamed } from "./constants.js";
import { Execution } from "./execution.js";
import { hasMember, isInstance, readMember } from "./members.js";
import { LinearRegExp } from "./regexp.js";
import {
  Closure,
  containerOf,
  derived,
  isAcross,
  LazyObject,
  listOf,
  Native,
  plain,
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

/** What it needs of the call that it runs in. */
export interface Environment extends Semantics<Value> {
  host: Host;
  run: Execution;
  /** `this`, in a method of an element. */
  self: Value | undefined;
  items(list: Value): Value[];
  has(binding: Binding): boolean;
  variable(node: Having<Node, "Identifier">, binding: Binding | undefined): Value;
  captured(fn: FunctionNode): Scope | undefined;
}

type Code<Result = Value> = (frame: Environment) => Result;

/** An optional chain that has been cut short, and the missing value that did so. */
class ShortCircuit {
  constructor(readonly missing: Value) {}
}

const known = new WeakMap<Node, Code>();
/** How many nodes have been lowered. */
let count = 0;

/** The code of an expression or a branch, which charges the budget a step for each node outside its own branches. */
export function codeOf(node: Node): Code {
  let code = known.get(node);
  if (!code) {
    const before = count;
    const run = lower(node);
    const cost = count - before;
    count = before;
    known.set(node, (code = (frame) => (frame.run.unknowns.spend(cost), run(frame))));
  }
  return code;
}

function noted({ run }: Environment, node: Node, value: Value): Value {
  if (value.sides && !run.unknowns.isFrozen) value.unknown?.reads.add(node);
  return value;
}

const unsupported = (): never => {
  throw new Unsupported();
};

function lower(node: Node): Code {
  count++;
  switch (node.type) {
    case "Identifier": {
      const binding = bindingOf(node);
      return (frame) => noted(frame, node, frame.variable(node, binding));
    }
    case "Literal": {
      if ("regex" in node) return () => plain(new LinearRegExp(node.regex.pattern, node.regex.flags));
      const value = plain(node.value);
      return () => value;
    }
    case "MemberExpression":
    case "CallExpression":
    case "NewExpression": {
      const link = lowerLink(node);
      return (frame) => {
        const value = link(frame);
        return value instanceof ShortCircuit ? derived(undefined, value.missing) : value;
      };
    }
    case "BinaryExpression": {
      const [left, right, { operator }] = [lower(node.left), lower(node.right), node];
      if (operator === "instanceof")
        return (frame) => isInstance(frame.run, left(frame), node.right, () => right(frame));
      if (operator === "in") return (frame) => hasMember(frame.run, left(frame), right(frame), node);
      return (frame) => frame.run.binary(node, operator, left(frame), right(frame));
    }
    case "LogicalExpression":
      return lowerLogical(node.operator, node);
    case "ConditionalExpression": {
      const [test, consequent, alternate] = [
        lower(node.test),
        codeOf(node.consequent),
        codeOf(node.alternate),
      ];
      return (frame) => (frame.holds(test(frame)) ? consequent(frame) : alternate(frame));
    }
    case "UnaryExpression": {
      const [argument, { operator }] = [lower(node.argument), node];
      return (frame) => frame.run.unary(node, operator, argument(frame));
    }
    case "AssignmentExpression": {
      const assigned = lowerAssigned(node);
      return (frame) => {
        const value = assigned(frame);
        return (bindPattern(frame, node.left, value, false), value);
      };
    }
    case "UpdateExpression": {
      const argument = lower(node.argument);
      return (frame) => {
        const before = frame.run.number(argument(frame));
        const after = frame.run.binary(node, node.operator[0], before, plain(1));
        return (frame.assign(uncast(node.argument), after, false), node.prefix ? after : before);
      };
    }
    case "SequenceExpression": {
      const values = lowerList(node.expressions);
      return (frame) => values(frame).at(-1)!;
    }
    case "TemplateLiteral": {
      const [[head, ...tails], values] = [
        node.quasis.map(({ value }) => plain(value.cooked)),
        lowerList(node.expressions),
      ];
      return (frame) =>
        values(frame)
          .flatMap((value, at) => [frame.run.text(value), tails[at]])
          .reduce((text, piece) => frame.run.binary(node, "+", text, piece), head);
    }
    case "ArrayExpression": {
      const values = lowerList(node.elements);
      return (frame) => listOf(values(frame));
    }
    case "ObjectExpression": {
      const entries = node.properties.map((entry) =>
        entry.type === "Property" && entry.kind === "init"
          ? [keyOf(entry, entry.key), lower(entry.value)]
          : [unsupported],
      );
      return (frame) =>
        containerOf(
          {},
          entries.map(([key, value]) => [frame.run.text(key(frame)).raw, value(frame)]),
        );
    }
    case "TSEnumDeclaration":
      return (frame) => enumeration(frame, node);
    case "ThisExpression":
      return (frame) => frame.self ?? frame.host.outerUnknown(node);
  }
  if (isFunction(node)) return (frame) => plain(new Closure(node, frame.captured(node)));
  return isCast(node) || node.type === "ChainExpression" ? lower(node.expression) : unsupported;
}

function lowerLogical(operator: string, node: { left: Node; right: Node }): Code {
  const [left, right] = [lower(node.left), codeOf(node.right)];
  const isDefault = operator === "||" && node.right.type === "Literal";
  return (frame) => {
    const { run } = frame;
    const value = left(frame);
    const goesOn =
      operator === "??" ? run.isMissing(value, "optional") : run.isTruthy(value) === (operator === "&&");
    if (isDefault) run.test(value, "optional");
    return goesOn ? right(frame) : value;
  };
}

function lowerAssigned(node: TSESTree.AssignmentExpression): Code {
  const operator = node.operator.slice(0, -1);
  if (!operator) return lower(node.right);
  if (/^(&&|\|\||\?\?)$/.test(operator)) return lowerLogical(operator, node);
  const [left, right] = [lower(node.left), lower(node.right)];
  return (frame) => frame.run.binary(node, operator, left(frame), right(frame));
}

function lowerList(nodes: readonly (Node | null)[]): Code<Value[]> {
  const items = nodes.map((node) =>
    node ? lower(node.type === "SpreadElement" ? node.argument : node) : () => UNDEFINED,
  );
  if (!nodes.some((node) => node?.type === "SpreadElement"))
    return (frame) => items.map((item) => item(frame));
  return (frame) =>
    items.flatMap((item, at) =>
      nodes[at]?.type === "SpreadElement" ? frame.items(item(frame)) : item(frame),
    );
}

/** The key of a member, a property or an entry of a pattern. */
export function keyOf(holder: Node, key: Node): Code {
  const name = nameOf(holder);
  const fixed = plain(name);
  return name === undefined ? codeOf(key) : () => fixed;
}

function enumeration(frame: Environment, { body }: TSESTree.TSEnumDeclaration): Value {
  let last: unknown = -1;
  return containerOf(
    {},
    body.members.map(({ id, initializer }) => [
      id.type === "Identifier" ? id.name : frame.evaluate(id).raw,
      plain((last = initializer ? frame.evaluate(initializer).raw : Number(last) + 1)),
    ]),
  );
}

/** A member or a call, in a chain that `?.` may cut short. */
function lowerLink(node: Node): Code<Value | ShortCircuit> {
  if (node.type === "TSNonNullExpression") return lowerLink(node.expression);
  if (!hasType(node, "MemberExpression", "CallExpression", "NewExpression")) return lower(node);
  const link = node.type === "MemberExpression" ? lowerMember(node) : lowerCall(node);
  return (frame) => {
    const value = link(frame);
    return value instanceof ShortCircuit ? value : noted(frame, node, value);
  };
}

/** The start of a link, unless its `?.` finds that missing. */
function lowerStart(start: Node, isOptional: boolean): Code<Value | ShortCircuit> {
  const link = lowerLink(start);
  if (!isOptional) return link;
  return (frame) => {
    const value = link(frame);
    return value instanceof ShortCircuit || !frame.run.isMissing(value, "optional")
      ? value
      : new ShortCircuit(value);
  };
}

/** What a declaration says a member is, if its chain of names starts outside the comparator. */
function lowerDeclared(member: TSESTree.MemberExpression): Code<Value | undefined> {
  let root: Node = member;
  while (root.type === "MemberExpression") root = root.object;
  const binding = bindingOf(root);
  if (root.type === "ThisExpression")
    return (frame) => (frame.self ? undefined : frame.host.declared(member));
  if (root.type !== "Identifier") return () => undefined;
  return (frame) => (binding && frame.has(binding) ? undefined : frame.host.declared(member));
}

function lowerMember(node: TSESTree.MemberExpression): Code<Value | ShortCircuit> {
  const [declared, start, key] = [
    lowerDeclared(node),
    lowerStart(node.object, node.optional),
    keyOf(node, node.property),
  ];
  return (frame) => {
    const fixed = declared(frame);
    if (fixed) return fixed;
    const owner = start(frame);
    if (owner instanceof ShortCircuit) return owner;
    // A library has more than its entries tell of.
    if (owner.raw instanceof Native && !owner.raw.receiver) return frame.host.outerUnknown(node);
    return readMember(frame.run, owner, key(frame), node);
  };
}

function lowerCall(node: Having<Node, "CallExpression" | "NewExpression">): Code<Value | ShortCircuit> {
  const args = lowerList(node.arguments);
  const isOptional = node.type === "CallExpression" && node.optional;
  const invoke = (frame: Environment, callee: Value | ShortCircuit) => {
    if (callee instanceof ShortCircuit) return callee;
    if (node.type === "NewExpression" && callee.raw instanceof Closure) throw new Unsupported();
    return frame.host.invoke(callee, args(frame), node);
  };
  const member = uncast(node.callee);
  if (member.type !== "MemberExpression") {
    const callee = lowerStart(node.callee, isOptional);
    return (frame) => invoke(frame, callee(frame));
  }

  const [declared, start, key] = [
    lowerDeclared(member),
    lowerStart(member.object, member.optional),
    keyOf(member, member.property),
  ];
  return (frame) => {
    const fixed = declared(frame);
    if (fixed) return invoke(frame, fixed);
    const receiver = start(frame);
    if (receiver instanceof ShortCircuit) return receiver;
    if (receiver.raw == null) throw new Thrown(member, receiver);
    return callOn(frame, receiver, key(frame), args(frame), node, member) ?? new ShortCircuit(receiver);
  };
}

/** Calls a method. `undefined` if `?.()` finds that there is none. */
function callOn(
  { host, run }: Environment,
  receiver: Value,
  key: Value,
  args: Value[],
  node: Having<Node, "CallExpression" | "NewExpression">,
  member: TSESTree.MemberExpression,
): Value | undefined {
  const { raw } = receiver;
  const name = String(run.primitive(key).raw);
  if (raw instanceof Closure || raw instanceof Native) {
    if (name === "bind" && args.length < 2) return receiver;
    return name === "call"
      ? host.invoke(receiver, args.slice(1), node)
      : host.invoke(host.outerUnknown(member), args, node);
  }
  if (raw instanceof LazyObject) {
    const own = args.length === 1 && isAcross(receiver, args[0]) && onlyMethodNamed(node, name);
    if (own)
      return host.invoke(
        plain(new Closure(own, { variables: new Map(), outer: undefined, self: receiver })),
        args,
        node,
      );
  } else if (Object.hasOwn(raw as object, name))
    return host.invoke(readMember(run, receiver, key, member), args, node);
  else if ("optional" in node && node.optional && run.unknowns.isFrozen && !(name in Object(raw)))
    return undefined;
  return host.invoke(plain(new Native(name, methodEntry(name), receiver)), args, node);
}
