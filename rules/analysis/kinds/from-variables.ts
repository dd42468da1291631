import { methodEntry } from "../built-ins/index.js";
import {
  ancestorsOf,
  asMethodCall,
  contains,
  isExported,
  isFunction,
  isLoop,
  isReassigned,
  methodCallOn,
  nameOf,
  runtimeName,
  withCasts,
  type Binding,
  type Node,
} from "../syntax/index.js";
import { elementsShape, keepsElements, type ShapeOf } from "./from-calls.js";
import { boundShape, declaredShape } from "./from-patterns.js";
import {
  ANY,
  isNone,
  isOnly,
  listOf,
  NUMBER,
  orElse,
  tupleOf,
  union,
  withOpenContent,
  without,
  type Shape,
} from "./shape.js";

/** Past this many uses, a variable's content is taken as unknown rather than read again for each sort. */
const MAX_USES = 200;

export function variableShape(binding: Binding, use: Node, shapeOf: ShapeOf): Shape {
  const { name, node, type } = binding.defs[0];
  if (type === "FunctionName") return isReassigned(binding) ? ANY : shapeOf(node);
  if (name.type !== "Identifier" || (type !== "Variable" && type !== "Parameter")) return ANY;

  return orElse(declaredShape(name), () => {
    if (binding.references.length > MAX_USES) return ANY;
    const initial = boundShape(name, shapeOf);
    if (isSetAgain(binding)) return reassignedShape(binding, initial, shapeOf);
    const isFilledHere = type === "Variable" || asMethodCall(node.parent)?.name === "reduce";
    return isFilledHere ? withLaterContent(binding, initial, use, shapeOf) : initial;
  });
}

/** A default and a loop write the variable too, but in its declaration. */
const isSetAgain = (binding: Binding) =>
  isReassigned(binding) &&
  (binding.defs.length > 1 ||
    binding.references.some((use) => use.isWrite() && use.identifier !== binding.defs[0].name));

/** Which assignment came last is not followed, so only what all of them agree on is kept. */
function reassignedShape({ references, defs }: Binding, initial: Shape, shapeOf: ShapeOf): Shape {
  const writes = references.filter((use) => use.isWrite() && use.identifier !== defs[0].name);
  const isStep = ({ parent }: Node) =>
    parent?.type === "UpdateExpression" ||
    (parent?.type === "AssignmentExpression" &&
      (parent.operator === "+=" || parent.operator === "-=") &&
      parent.right.type === "Literal" &&
      isOnly(shapeOf(parent.right), "number"));
  if (isOnly(initial, "number") && writes.every(({ identifier }) => isStep(identifier))) return NUMBER;
  const isKept = (written: Node | null | undefined) =>
    keepsElements((written && asMethodCall(written)?.name) ?? "");
  return isOnly(initial, "list") && writes.every(({ writeExpr }) => isKept(writeExpr))
    ? listOf(() => ANY)
    : ANY;
}

/** Adds what is put in a collection before `use`, and opens its content if other code can reach it. */
function withLaterContent(binding: Binding, initial: Shape, use: Node, shapeOf: ShapeOf): Shape {
  const added: Node[] = [];
  const stored: Node[] = [];
  let isShared = binding.defs[0].type === "Variable" && isExported(binding);
  let areItemsShared = false;
  for (const { identifier } of binding.references) {
    if (identifier === binding.defs[0].name || identifier === use || comesAfter(identifier, use, binding))
      continue;
    const method = methodCallOn(identifier);
    const entry = methodEntry(method?.name);
    const { parent } = withCasts(identifier);
    const isMeasured = parent !== undefined && nameOf(parent) === "length";
    stored.push(...storedBy(identifier));
    areItemsShared ||= !entry?.adds && method?.name !== "join" && !isMeasured;
    if (method && entry?.adds) added.push(...method.call.arguments);
    else if (parent?.type === "CallExpression") isShared ||= !runtimeName(parent.callee);
    else if (method) isShared ||= !entry || (entry.hasEffect === true && !keepsElements(method.name));
    else isShared ||= parent?.type !== "SpreadElement" && !isMeasured;
  }
  // A pushed variable is often guarded against None just before.
  const pushed = (node: Node) =>
    node.type === "Identifier" && node.name !== "undefined" ? without(shapeOf(node), isNone) : shapeOf(node);
  const element = () => union([initial.element(), elementsShape(added, pushed)]);
  const filled = added.length ? { ...initial, element, property: () => ANY } : initial;
  const values = () => orElse(initial.values?.() ?? ANY, () => countsShape(stored, shapeOf));
  const entry = () => tupleOf([() => initial.element().property("0"), values]);
  const isMap = isOnly(initial, "instance") && initial.values;
  const shape =
    stored.length && !isOnly(initial, "list")
      ? { ...filled, values, ...(isMap && { element: entry }) }
      : filled;
  if (isShared) return withOpenContent(shape);
  return areItemsShared ? { ...shape, element: () => withOpenContent(shape.element()) } : shape;
}

/** What `table.set(key, …)`, `table[key] = …` or `table[key]++` stores. */
function storedBy(table: Node): Node[] {
  const method = methodCallOn(table);
  if (method) return method.name === "set" ? method.call.arguments.slice(1) : [];
  const { parent: entry } = table;
  if (entry?.type !== "MemberExpression" || entry.object !== table) return [];
  if (entry.parent.type === "UpdateExpression") return [entry.parent];
  return entry.parent.type === "AssignmentExpression" && entry.parent.left === entry
    ? [entry.parent.right]
    : [];
}

/** `(counts[word] ?? 0) + 1` is a count, though what it adds to is not known. */
function countsShape(stored: readonly Node[], shapeOf: ShapeOf): Shape {
  const isCount = (value: Node): boolean =>
    value.type === "BinaryExpression" && value.operator === "+"
      ? isCount(value.right) && !isOnly(shapeOf(value.left), "string")
      : value.type === "ConditionalExpression"
        ? isCount(value.consequent) && isCount(value.alternate)
        : isOnly(shapeOf(value), "number");
  return stored.every(isCount) ? { ...NUMBER, open: true } : ANY;
}

/** Whether `later` cannot run before `use` does, on the same value of the variable. */
function comesAfter(later: Node, use: Node, binding: Binding): boolean {
  const repeats = (node: Node) => isFunction(node) || isLoop(node);
  const mayRepeat = (node: Node) =>
    ancestorsOf(node).some((above) => repeats(above) && !contains(above, binding.defs[0].node));
  return later.range[0] > use.range[0] && !mayRepeat(use) && !mayRepeat(later);
}
