import type { TSESTree } from "@typescript-eslint/utils";
import {
  bindingOf,
  castCommentAt,
  commentText,
  contains,
  hasType,
  isCast,
  isFunction,
  isPropertyName,
  isReassigned,
  nameOf,
  nextToken,
  offsetBefore,
  ownerOfThis,
  sourceOf,
  textOf,
  walk,
  type FunctionNode,
  type Node,
} from "../syntax/index.js";
import { constant, isPlainName, member, named, NOTHING } from "./build.js";
import { constantListAt, isLiteralData } from "./constant-list.js";
import {
  bare,
  bareAs,
  Level,
  makeFormula,
  Sides,
  Unreadable,
  type Closure,
  type Env,
  type Formula,
  type FormulaOf,
  type Operation,
} from "./formula.js";
import { entryCalledBy, isField, methodOf } from "./terms.js";

/** One call of a function that is being read. */
export interface Frame {
  fn: FunctionNode | undefined;
  env: Env;
  /** Charges one step to the budget. */
  spend: () => void;
}

const MAX_DEPTH = 200;
const GLOBAL_CONSTANTS: Record<string, unknown> = { undefined, NaN, Infinity };

/** Turns syntax into a formula, by putting in the values that the frame's variables hold. */
export function lift(frame: Frame, node: Node, depth = 0): Formula {
  const formula = liftBare(frame, node, depth);
  const cast = castAround(node);
  if (!cast) return formula;
  const text = [`${commentText(sourceOf(node), cast.comment)} (`, ")"];
  return makeFormula({ type: "cast", isJsDoc: true, inner: formula }, { text, level: Level.Member });
}

/** The JSDoc cast around a node, and where its parenthesis closes. */
function castAround(node: Node) {
  const source = sourceOf(node);
  const comment = castCommentAt(source, offsetBefore(node));
  const close = comment && nextToken(source, node.range[1]);
  return comment && close && source.text[close] === ")" ? { comment, end: close + 1 } : undefined;
}

/** A node's range, with the JSDoc cast that is around it or that it starts with. */
function rangeOf(node: Node): number[] {
  const cast = castAround(node);
  if (cast) return [cast.comment.range[0], cast.end];
  return [startOf(node), node.range[1]];
}

function startOf(node: Node): number {
  return ((!isFunction(node) && castCommentAt(sourceOf(node), node.range[0])) || node).range[0];
}

function liftBare(frame: Frame, node: Node, depth: number): Formula {
  frame.spend();
  if (depth > MAX_DEPTH) throw new Unreadable("is too long to follow");

  /** Lifts each of `slots`, and keeps the text around them. */
  const compose = (
    level: Level,
    slots: Node[],
    needs: Level[],
    operation: (...operands: Formula[]) => Operation,
  ) => {
    const operands = slots.map((slot) => lift(frame, slot, depth + 1));
    const edges = [startOf(node), ...slots.flatMap(rangeOf), node.range[1]];
    const text = [...slots, node].map((_, at) => sourceOf(node).text.slice(edges[2 * at], edges[2 * at + 1]));
    // Only a value that was put in can need parentheses that the source lacks.
    const isPutIn = (at: number) => operands[at].node !== slots[at] || operands[at].type === "local";
    const isEnclosed = (at: number) => text[at].endsWith("(") && text[at + 1].startsWith(")");
    const needed = slots.map((_, at) =>
      isPutIn(at) && !isEnclosed(at) ? (needs[at] ?? Level.Any) : Level.Enclosed,
    );
    return makeFormula(operation(...operands), { level, node, slots, text, needs: needed });
  };
  const verbatim = (closure?: Closure) => {
    const slots = outsideReferences(frame, node);
    const isTemplate = node.type === "TemplateLiteral" && slots.every((slot) => slot.parent === node);
    const needs = slots.map(() => (isTemplate ? Level.Any : Level.Member));
    return compose(closure ? Level.Any : Level.Member, slots, needs, (...captured) =>
      closure ? { type: "function", closure, captured } : { type: "verbatim", captured },
    );
  };

  if (isCast(node)) {
    const isPostfix = node.type === "TSNonNullExpression";
    const level = isPostfix
      ? Level.Member
      : hasType(node, "TypeCastExpression")
        ? Level.Enclosed
        : Level.Cast;
    const needs = [isPostfix ? Level.Member : Level.Unary];
    return compose(level, [node.expression], needs, (inner) => ({ type: "cast", isJsDoc: false, inner }));
  }
  if (isFunction(node)) return verbatim({ fn: node, env: frame.env });
  switch (node.type) {
    case "Identifier":
      return liftName(frame, node);
    case "ThisExpression":
      if (frame.fn && frame.fn === ownerOfThis(node)) throw new Unreadable("uses its own `this`");
      return free(node, "this", ownerOfThis(node));
    case "Literal":
      return "regex" in node ? verbatim() : constant(node.value, textOf(node), node);
    case "ChainExpression":
      return compose(Level.Chain, [node.expression], [], (inner) => ({ type: "chain", inner }));
    case "MemberExpression": {
      const [name, { optional }] = [nameOf(node), node];
      const slots = name === undefined ? [node.object, node.property] : [node.object];
      const made = compose(Level.Member, slots, [Level.Member], (object, property) =>
        name === undefined
          ? { type: "lookup", object, property, optional }
          : { type: "member", object, name, optional },
      );
      return folded(made);
    }
    case "CallExpression":
    case "NewExpression": {
      const level = textOf(node).endsWith(")") ? Level.Member : Level.Chain;
      const made = compose(level, [node.callee, ...node.arguments], [Level.Member], (callee, ...args) =>
        node.type === "NewExpression"
          ? { type: "new", callee, args }
          : { type: "call", callee, args, optional: node.optional },
      );
      return made.type === "call" ? applied(frame, made, depth) : made;
    }
    case "UnaryExpression": {
      const { operator } = node;
      const made = compose(Level.Unary, [node.argument], [Level.Chain], (argument) => ({
        type: "unary",
        operator,
        argument,
      }));
      if (made.type !== "unary" || made.argument.type !== "constant") return made;
      const { value } = made.argument;
      if (operator === "void") return constant(undefined, textOf(node), node);
      const isNegative = operator === "-" && typeof value === "number";
      return isNegative ? constant(-value, textOf(node), node) : made;
    }
    case "BinaryExpression":
    case "LogicalExpression": {
      const { operator } = node;
      const [type, level, need] =
        node.type === "LogicalExpression"
          ? (["logical", Level.Logical, Level.Cast] as const)
          : (["binary", Level.Binary, Level.Unary] as const);
      const needs = [operator === "**" ? Level.Chain : need, need];
      return compose(level, [node.left, node.right], needs, (left, right) => ({
        type,
        operator,
        left,
        right,
      }));
    }
    case "ConditionalExpression": {
      const operation = (...[test, consequent, alternate]: Formula[]) =>
        ({ type: "conditional", test, consequent, alternate }) as const;
      return compose(
        Level.Conditional,
        [node.test, node.consequent, node.alternate],
        [Level.Logical],
        operation,
      );
    }
    case "ArrayExpression": {
      const slots = node.elements.filter((item) => item !== null && item.type !== "SpreadElement");
      if (slots.length < node.elements.length) return verbatim();
      return compose(Level.Member, slots, [], (...items) => ({ type: "array", items }));
    }
    case "SequenceExpression": {
      const made = verbatim();
      const text = made.text.map(
        (piece, at) => `${at ? "" : "("}${piece}${at === made.operands.length ? ")" : ""}`,
      );
      return { ...made, text };
    }
    case "TemplateLiteral":
    case "ObjectExpression":
    case "SpreadElement":
      return verbatim();
    default:
      throw new Unreadable(
        node.type === "AssignmentExpression"
          ? "assigns inside an expression"
          : `uses \`${textOf(node).slice(0, 30)}\``,
      );
  }
}

function liftName({ env, fn }: Frame, node: TSESTree.Identifier): Formula {
  const binding = bindingOf(node);
  const held = binding && env.get(binding);
  if (held) return held;
  if (!binding && Object.hasOwn(GLOBAL_CONSTANTS, node.name))
    return constant(GLOBAL_CONSTANTS[node.name], node.name, node);
  const isOwn = binding && fn && contains(fn, binding.defs[0].name) && binding.defs[0].node !== fn;
  if (isOwn || node.name === "arguments" || node.name === "eval")
    throw new Unreadable(`uses \`${node.name}\``);
  const list = fn && constantListAt(node);
  return (list && liftAlone(list)) ?? free(node, node.name, binding?.defs[0].name);
}

/** What a link comes to where its name, or its owner, is written out: `a[name]`, `[a.x, a.y][1]`, `{ by: "x" }.by`. */
export function folded(link: Formula): Formula {
  if (link.type === "lookup") {
    const name = bareAs(link.property, "constant")?.value;
    const isName = typeof name === "string" ? isPlainName(name) : Number.isInteger(name);
    return isName && !link.optional ? folded(member(link.object, String(name))) : link;
  }
  if (!hasType(link, "member", "item")) return link;
  const owner = bare(link.object);
  // Under a name, a function is applied where it is called.
  const taken = (value: Formula) => (value.type === "function" ? named(value.closure.fn, value) : value);
  if (owner.type === "array" && /^(0|[1-9]\d*)$/.test(link.name))
    return taken(owner.items[Number(link.name)] ?? NOTHING);
  const { node, operands } = owner;
  const isLiteral =
    node?.type === "ObjectExpression" && isLiteralData(node) && operands.every(({ type }) => type === "free");
  if (!isLiteral || link.name in Object.prototype) return link;
  const entry = node.properties.findLast((property) => nameOf(property) === link.name);
  return entry?.type === "Property" ? taken(liftAlone(entry.value) ?? link) : NOTHING;
}

function free(node: Node, name: string, declaration: Node | undefined): Formula {
  return makeFormula(
    { type: "free", name, origin: declaration?.range[0] },
    { text: [name], level: Level.Member, node },
  );
}

/** The identifiers and `this` inside `root` that mean something outside it. */
function outsideReferences({ env, spend }: Frame, root: Node): Node[] {
  const found = new Map<number, Node>();
  walk(root, (node) => {
    spend();
    const { parent } = node;
    if (hasType(node, "JSXElement", "JSXFragment", "Super", "MetaProperty"))
      throw new Unreadable(`uses \`${textOf(node).slice(0, 30)}\``);
    if (node.type === "ThisExpression" && !contains(root, ownerOfThis(node) ?? sourceOf(node).ast))
      found.set(node.range[0], node);
    if (node.type !== "Identifier" || !parent)
      return !hasType(node, "TSTypeAnnotation", "TSTypeParameterInstantiation", "TSTypeReference");

    const isShorthand = parent.type === "Property" && parent.shorthand;

    const binding = bindingOf(node);
    if (isPropertyName(node) || "label" in parent || (binding && contains(root, binding.defs[0].name)))
      return false;
    const isOperand =
      parent.type === "AssignmentExpression" ? parent.left === node : parent.type === "UpdateExpression";
    if (
      binding &&
      env.has(binding) &&
      (isShorthand || isOperand || (isReassigned(binding) && isFunction(root)))
    ) {
      throw new Unreadable(`hands on its variable \`${node.name}\``);
    }
    found.set(node.range[0], node);
    return false;
  });
  return [...found.values()].sort((a, b) => a.range[0] - b.range[0]);
}

/** A local function has no name outside the comparator, so a short one is applied on the spot. */
function applied(frame: Frame, made: FormulaOf<"call">, depth: number): Formula {
  const { callee, args } = made;
  const receiver = methodOf(made)?.object;
  if (receiver?.type === "local" && bareAs(receiver, "array") && entryCalledBy(made)?.hasEffect)
    throw new Unreadable(`changes its list \`${receiver.name}\``);
  if (callee.type !== "local") return made;
  if (hasType(bare(callee), "member", "lookup"))
    throw new Unreadable(`calls the detached method \`${callee.name}\``);
  const closure = bareAs(callee, "function")?.closure;
  if (!closure || made.sides === Sides.Both) return made;

  const { fn } = closure;
  const [statement, ...more] = fn.body.type === "BlockStatement" ? fn.body.body : [];
  const body =
    fn.body.type !== "BlockStatement"
      ? fn.body
      : statement?.type === "ReturnStatement" && !more.length && statement.argument;
  const isSimple = (arg: Formula) => isField(arg) || hasType(bare(arg), "constant", "free");
  const names = fn.params.filter((param) => param.type === "Identifier");
  if (!body || fn.async || fn.generator || names.length < fn.params.length || !args.every(isSimple)) {
    throw new Unreadable(`calls its local function \`${callee.name}\``);
  }
  const env = new Map(closure.env);
  names.forEach((name, at) => env.set(bindingOf(name)!, named(name, args[at] ?? NOTHING)));
  return lift({ ...frame, fn, env }, body, depth + 1);
}

/** An expression outside any comparator, if it can be followed. */
export function liftAlone(node: Node): Formula | undefined {
  try {
    return lift({ fn: undefined, env: new Map(), spend() {} }, node);
  } catch (signal) {
    if (signal instanceof Unreadable) return undefined;
    throw signal;
  }
}
