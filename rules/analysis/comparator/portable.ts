import { ancestorsOf, contains, isFunction, ownerOfThis, someNode, type Node } from "../ast.js";
import { shapeOf } from "../kinds/shape-of.js";
import { mayBeNone } from "../kinds/shape.js";
import { bindingOf, isReadyAt, lookUp } from "../scope.js";
import { isTypeScript, textOf, type Source } from "../source.js";
import { bare, member, Sides, someExpr, within, type Expr } from "./expr.js";
import { allParts, mapParts, type Key } from "./key.js";
import { describeTerm, naming, print } from "./print.js";

const MAX_PARTS = 32;
const MAX_PARTS_IN_CHOICE = 12;
const MAX_GUARDS = 3;
const MAX_PART_LENGTH = 400;

/** The key as it can be written at `place`, or else why not, to complete "The comparator …". */
export function portableKey(source: Source, key: Key, place: Node): Key | string {
  // A key's options are read even when there is nothing to compare, so they must not be able to throw.
  const safe = (expr: Expr) => withSafeMembers(source, expr);
  let written = mapParts(key, (part) =>
    part.order.type === "collated"
      ? { ...part, order: { ...part.order, settings: part.order.settings.map(safe) } }
      : part,
  );
  if (written.type === "choice") written = { ...written, condition: safe(written.condition) };
  if (written.type === "parts" && typeof written.reverse === "object")
    written = { ...written, reverse: safe(written.reverse) };
  return obstacleToWriting(source, written, place) ?? written;
}

/** Puts `?.` after each owner that is not sure to be there. */
function withSafeMembers(source: Source, expr: Expr): Expr {
  if (!/^(local|member|unary|binary|logical|conditional)$/.test(expr.type)) return expr;
  const operands = expr.operands.map((operand) => withSafeMembers(source, operand));
  const isRisky =
    expr.type === "member" && operands.length === 1 && !expr.optional && !isThere(source, expr.operands[0]);
  return isRisky ? member(operands[0], expr.name, true) : { ...expr, operands };
}

function isThere(source: Source, owner: Expr): boolean {
  const { node } = bare(owner);
  const origin = node && bindingOf(source, node)?.defs[0].type;
  const isFixed = node?.type === "ThisExpression" || origin === "ImportBinding" || origin === "TSEnumName";
  return isFixed || (node !== undefined && !mayBeNone(shapeOf(source, node)));
}

function obstacleToWriting(source: Source, key: Key, place: Node): string | undefined {
  const parts = allParts(key);
  const lazy = parts.flatMap(({ term, guards }) => [...guards, term]);
  const condition = key.type === "choice" ? key.condition : key.type === "parts" && key.reverse;
  const settings = parts.flatMap(({ order }) => (order.type === "collated" ? order.settings : []));
  const eager = typeof condition === "object" ? [condition, ...settings] : settings;

  if (
    parts.length > (key.type === "choice" ? MAX_PARTS_IN_CHOICE : MAX_PARTS) ||
    parts.some(({ guards }) => guards.length > MAX_GUARDS) ||
    lazy.some((expr) => print(expr, naming("a")).text.length > MAX_PART_LENGTH)
  ) {
    return "would make a key too long to read";
  }
  for (const expr of [...lazy, ...eager]) {
    if (someExpr(expr, (inner) => !isVisible(source, inner, place)) || readsPrivate(source, expr, place)) {
      return `reads \`${describeTerm(expr)}\`, which is out of reach at the call`;
    }
  }
  const risky = eager.find((expr) => !isSafeToRead(source, expr, place));
  if (risky)
    return `reads \`${describeTerm(risky)}\`, which a key would read even when there is nothing to compare`;

  const isTail = (expr: Expr) => expr.sides === Sides.Both;
  const hasTests =
    parts.some(
      (part) => part.guards.length || part.hasGroupOfNone || (!part.variable && part.order.type === "plain"),
    ) || lazy.some((expr) => isTail(expr) && expr.type === "conditional");
  // A comparator part is one expression, with no room for a pattern, nor for the tests that narrowed its types.
  const needsScope = (expr: Expr) =>
    someExpr(expr, (inner) => inner.type === "item") || (isTypeScript(source) && hasTests);
  if (lazy.some((expr) => isTail(expr) && needsScope(expr))) return "relies on code that cannot be seen into";

  // TypeScript forgets inside a key function what the condition proved about a field.
  const tested = typeof condition === "object" ? within(condition) : [];
  const names = new Set(tested.filter(({ type }) => type === "free").map(({ id }) => id));
  const isNarrowed = key.type === "choice" && lazy.some((expr) => someExpr(expr, ({ id }) => names.has(id)));
  return isNarrowed && isTypeScript(source) ? "chooses its keys by a value that they also read" : undefined;
}

/** Whether every name under `node` means at `place` what it means where it stands. */
export function meansTheSameAt(source: Source, node: Node, place: Node): boolean {
  return !someNode(node, (inner) => {
    if (inner.type === "TSThisType" || inner.type === "ThisExpression")
      return ownerOfThis(inner) !== ownerOfThis(place);
    return inner.type === "Identifier" && bindingOf(source, inner) !== lookUp(source, place, inner.name);
  });
}

function isVisible(source: Source, { type, node, name }: Expr, place: Node): boolean {
  const isSort = (inner: Node) => inner.type === "Identifier" && /^(sort|toSorted)$/.test(inner.name);
  // A sort inside a key would be copied before its own rewrite.
  if (type === "member") return !/^(sort|toSorted)$/.test(name);
  if (type === "function" && !isFunction(node)) return false;
  if (!node || type === "local") return true;
  if (type === "free") return meansTheSameAt(source, node, place);
  const isType = (inner: Node) =>
    /^(TSTypeReference|TSTypeQuery|TSThisType|GenericTypeAnnotation)$/.test(inner.type);
  const isCopiedWhole = type === "function" || type === "other";
  return !someNode(
    node,
    (inner) => (isType(inner) && !meansTheSameAt(source, inner, place)) || (isCopiedWhole && isSort(inner)),
  );
}

/** Whether it was written inside a class that `place` is outside of, and reads what only that class may. */
function readsPrivate(source: Source, expr: Expr, place: Node): boolean {
  const homes = new Set<Node>();
  for (const { node } of within(expr)) {
    const home = node && ancestorsOf(node).find((above) => above.type === "ClassBody");
    if (home && !contains(home, place)) homes.add(home);
  }
  const declaresHidden = (home: Node) =>
    /#\w/.test(textOf(source, home)) ||
    (isTypeScript(source) && /\b(private|protected|extends)\b/.test(textOf(source, home.parent!)));
  return [...homes].some(declaresHidden);
}

/** Whether reading it cannot throw. */
function isSafeToRead(source: Source, wrapped: Expr, place: Node): boolean {
  const { type, node, operands, optional, name } = bare(wrapped);
  if (type === "free") {
    const binding = node && bindingOf(source, node);
    return !binding || isReadyAt(binding, place);
  }
  if (type === "member") {
    if (!optional && !isThere(source, operands[0])) return false;
  } else if (type === "other") {
    if (!node || someNode(node, (inner) => /^(Call|New|Member|TaggedTemplate)Expression$/.test(inner.type)))
      return false;
  } else if (type === "call" || type === "new" || type === "item" || name === "in" || name === "instanceof") {
    return false;
  }
  return operands.every((operand) => isSafeToRead(source, operand, place));
}
