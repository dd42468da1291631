import type { TSESTree } from "@typescript-eslint/utils";
import {
  contains,
  isCast,
  isFunction,
  nameOf,
  ownerOfThis,
  walk,
  type FunctionNode,
  type Node,
} from "../ast.js";
import { bindingOf, isReassigned } from "../scope.js";
import { castCommentAt, nextToken, textOf, type Source } from "../source.js";
import { bare, constant, isPath, Level, makeExpr, Sides, Unreadable, type Env, type Expr } from "./expr.js";

/** One call of a function that is being read. */
export interface Frame {
  source: Source;
  fn: FunctionNode | undefined;
  env: Env;
  /** Charges one step to the budget. */
  spend: () => void;
}

const MAX_DEPTH = 200;
const GLOBAL_CONSTANTS: Record<string, unknown> = { undefined, NaN, Infinity };

/** Turns syntax into a formula, by putting in the values that the frame's variables hold. */
export function lift(frame: Frame, node: Node, depth = 0): Expr {
  const expr = liftBare(frame, node, depth);
  const cast = castAround(frame.source, node);
  if (!cast) return expr;
  const text = [`${textOf(frame.source, cast.comment)} (`, ")"];
  return makeExpr({ type: "cast", name: "JSDoc", operands: [expr], text, level: Level.Member });
}

/** The JSDoc cast around a node, and where its parenthesis closes. */
function castAround(source: Source, node: Node) {
  let open = node.range[0] - 1;
  while (/\s/.test(source.text.charAt(open))) open--;
  const comment = castCommentAt(source, open);
  const close = comment && nextToken(source, node.range[1]);
  return comment && close && source.text[close] === ")" ? { comment, end: close + 1 } : undefined;
}

/** A node's range, with the JSDoc cast that is around it or that it starts with. */
function rangeOf(source: Source, node: Node): number[] {
  const cast = castAround(source, node);
  if (cast) return [cast.comment.range[0], cast.end];
  return [
    (isFunction(node) ? undefined : castCommentAt(source, node.range[0]))?.range[0] ?? node.range[0],
    node.range[1],
  ];
}

function liftBare(frame: Frame, node: Node, depth: number): Expr {
  frame.spend();
  if (depth > MAX_DEPTH) throw new Unreadable("is too long to follow");
  const { source } = frame;

  const compose = (
    type: Expr["type"],
    level: Level,
    slots: Node[],
    needs: Level[],
    fields: Partial<Expr> = {},
  ) => {
    const operands = slots.map((slot) => lift(frame, slot, depth + 1));
    const start = isFunction(node) ? node.range[0] : (castCommentAt(source, node.range[0]) ?? node).range[0];
    const edges = [start, ...slots.flatMap((slot) => rangeOf(source, slot)), node.range[1]];
    const text = [...slots, node].map((_, at) => source.text.slice(edges[2 * at], edges[2 * at + 1]));
    // Only a value that was put in can need parentheses that the source lacks.
    const isPutIn = (at: number) => operands[at].node !== slots[at] || operands[at].type === "local";
    const isEnclosed = (at: number) => text[at].endsWith("(") && text[at + 1].startsWith(")");
    const needed = slots.map((_, at) =>
      isPutIn(at) && !isEnclosed(at) ? (needs[at] ?? Level.Any) : Level.Enclosed,
    );
    const { name, optional, closure } = fields;
    return makeExpr({ type, level, node, slots, operands, text, needs: needed, name, optional, closure });
  };
  const verbatim = (type: Expr["type"], level: Level, fields: Partial<Expr> = {}) => {
    const slots = outsideReferences(frame, node);
    const need =
      node.type === "TemplateLiteral" && slots.every((slot) => slot.parent === node)
        ? Level.Any
        : Level.Member;
    const expr = compose(
      type,
      level,
      slots,
      slots.map(() => need),
      fields,
    );
    return makeExpr({ ...expr, name: JSON.stringify(expr.text), id: undefined });
  };

  if (isCast(node)) {
    const isPostfix = node.type === "TSNonNullExpression";
    const level = isPostfix ? Level.Member : node.type.startsWith("TS") ? Level.Cast : Level.Enclosed;
    return compose("cast", level, [node.expression], [isPostfix ? Level.Member : Level.Unary]);
  }
  if (isFunction(node)) return verbatim("function", Level.Any, { closure: { fn: node, env: frame.env } });
  switch (node.type) {
    case "Identifier":
      return liftName(frame, node);
    case "ThisExpression":
      if (frame.fn && frame.fn === ownerOfThis(node)) throw new Unreadable("uses its own `this`");
      return makeExpr({
        type: "free",
        name: `this ${ownerOfThis(node)?.range[0]}`,
        text: ["this"],
        level: Level.Member,
        node,
      });
    case "Literal":
      return "regex" in node
        ? verbatim("other", Level.Member)
        : constant(node.value, textOf(source, node), node);
    case "ChainExpression":
      return compose("chain", Level.Chain, [node.expression], []);
    case "MemberExpression": {
      const name = nameOf(node);
      const slots = name === undefined ? [node.object, node.property] : [node.object];
      return compose("member", Level.Member, slots, [Level.Member], { name, optional: node.optional });
    }
    case "CallExpression": {
      const expr = compose("call", Level.Member, [node.callee, ...node.arguments], [Level.Member], {
        optional: node.optional,
      });
      return expr.operands[0].type === "local" ? callOfLocal(frame, expr, depth) : expr;
    }
    case "NewExpression":
      return compose(
        "new",
        textOf(source, node).endsWith(")") ? Level.Member : Level.Chain,
        [node.callee, ...node.arguments],
        [Level.Member],
      );
    case "UnaryExpression": {
      const expr = compose("unary", Level.Unary, [node.argument], [Level.Chain], { name: node.operator });
      const [{ type, value }] = expr.operands;
      if (type === "constant" && node.operator === "void")
        return constant(undefined, textOf(source, node), node);
      const isNegative = type === "constant" && node.operator === "-" && typeof value === "number";
      return isNegative ? { ...constant(-value, textOf(source, node), node), level: Level.Unary } : expr;
    }
    case "BinaryExpression":
      return compose(
        "binary",
        Level.Binary,
        [node.left, node.right],
        [node.operator === "**" ? Level.Chain : Level.Unary, Level.Unary],
        { name: node.operator },
      );
    case "LogicalExpression":
      return compose("logical", Level.Logical, [node.left, node.right], [Level.Cast, Level.Cast], {
        name: node.operator,
      });
    case "ConditionalExpression":
      return compose(
        "conditional",
        Level.Conditional,
        [node.test, node.consequent, node.alternate],
        [Level.Logical],
      );
    case "ArrayExpression": {
      const items = node.elements.filter((item) => item !== null && item.type !== "SpreadElement");
      return items.length === node.elements.length
        ? compose("array", Level.Member, items, [])
        : verbatim("other", Level.Member);
    }
    case "SequenceExpression": {
      const expr = verbatim("other", Level.Member);
      return {
        ...expr,
        text: expr.text.map(
          (piece, at) => `${at ? "" : "("}${piece}${at === expr.operands.length ? ")" : ""}`,
        ),
      };
    }
    case "TemplateLiteral":
    case "ObjectExpression":
    case "SpreadElement":
      return verbatim("other", Level.Member);
    default:
      throw new Unreadable(
        node.type === "AssignmentExpression"
          ? "assigns inside an expression"
          : `uses \`${textOf(source, node).slice(0, 30)}\``,
      );
  }
}

function liftName({ source, env, fn }: Frame, node: TSESTree.Identifier): Expr {
  const binding = bindingOf(source, node);
  const held = binding && env.get(binding);
  if (held) return held;
  if (!binding && Object.hasOwn(GLOBAL_CONSTANTS, node.name))
    return constant(GLOBAL_CONSTANTS[node.name], node.name, node);
  const isOwn = binding && fn && contains(fn, binding.defs[0].name) && binding.defs[0].node !== fn;
  if (isOwn || node.name === "arguments" || node.name === "eval")
    throw new Unreadable(`uses \`${node.name}\``);
  const name = `${node.name} ${binding?.defs[0].name.range[0]}`;
  return makeExpr({ type: "free", name, text: [node.name], level: Level.Member, node });
}

/** The identifiers and `this` inside `root` that mean something outside it. */
function outsideReferences({ source, env, spend }: Frame, root: Node): Node[] {
  const found = new Map<number, Node>();
  walk(root, (node) => {
    spend();
    const { parent } = node;
    if (/^(JSX|Super|MetaProperty)/.test(node.type))
      throw new Unreadable(`uses \`${textOf(source, node).slice(0, 30)}\``);
    if (node.type === "ThisExpression" && !contains(root, ownerOfThis(node) ?? source.ast))
      found.set(node.range[0], node);
    if (node.type !== "Identifier" || !parent)
      return !/^TS.*(Annotation|Instantiation|Reference)$/.test(node.type);

    const isShorthand = parent.type === "Property" && parent.shorthand;
    const isName =
      nameOf(parent) !== undefined &&
      ("key" in parent ? parent.key : "property" in parent && parent.property) === node;
    const binding = bindingOf(source, node);
    if ((isName && !isShorthand) || "label" in parent || (binding && contains(root, binding.defs[0].name)))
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
function callOfLocal(frame: Frame, expr: Expr, depth: number): Expr {
  const [callee, ...args] = expr.operands;
  const { type, closure } = bare(callee);
  if (type === "member") throw new Unreadable(`calls the detached method \`${callee.name}\``);
  if (!closure || expr.sides === Sides.Both) return expr;

  const { fn } = closure;
  const [statement, ...more] = fn.body.type === "BlockStatement" ? fn.body.body : [];
  const body =
    fn.body.type !== "BlockStatement"
      ? fn.body
      : statement?.type === "ReturnStatement" && !more.length && statement.argument;
  const isSimple = (arg: Expr) => isPath(arg) || /^(constant|free)$/.test(bare(arg).type);
  const names = fn.params.filter((param) => param.type === "Identifier");
  if (!body || fn.async || fn.generator || names.length < fn.params.length || !args.every(isSimple)) {
    throw new Unreadable(`calls its local function \`${callee.name}\``);
  }
  const env = new Map(closure.env);
  names.forEach((name, at) =>
    env.set(bindingOf(frame.source, name)!, named(name, args[at] ?? constant(undefined))),
  );
  return lift({ ...frame, fn, env }, body, depth + 1);
}

/** A value under the name that declares it. */
export function named(name: TSESTree.Identifier, value: Expr): Expr {
  return makeExpr({
    type: "local",
    name: name.name,
    node: name,
    operands: [value],
    text: ["", ""],
    level: value.level,
  });
}
