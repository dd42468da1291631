import type { TSESTree } from "@typescript-eslint/utils";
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
  sourceOf,
  typeCommentOn,
  withCasts,
  type Binding,
  type Node,
} from "../syntax/index.js";
import { annotatedShape } from "./from-annotations.js";
import { elementsShape, type ShapeOf } from "./from-calls.js";
import { documentedShape } from "./from-jsdoc.js";
import { documentedType } from "./jsdoc.js";
import {
  ANY,
  isNone,
  isOnly,
  listOf,
  optionally,
  orElse,
  union,
  withOpenContent,
  without,
  type Shape,
} from "./shape.js";

/** Past this many uses, a variable's content is taken as unknown rather than read again for each sort. */
const MAX_USES = 200;

const READS_ONLY =
  /^(sort|toSorted|reverse|toReversed|slice|join|includes|indexOf|filter|map|forEach|some|every|find|concat|at)$/;

/** The shape that an annotation or a JSDoc comment gives the variable or parameter that `name` declares. */
export function declaredShape(name: TSESTree.Identifier): Shape {
  if (name.typeAnnotation) return optionally(name.optional, annotatedShape(name.typeAnnotation, name));
  const source = sourceOf(name);
  const owner = name.parent.type === "AssignmentPattern" ? name.parent.parent : name.parent;
  if (isFunction(owner)) {
    const inline = typeCommentOn(name) && documentedType(name, /^type$/);
    return documentedShape(source, inline ?? documentedType(owner, /^param$/, name.name));
  }
  if (owner.type === "VariableDeclarator") return documentedShape(source, documentedType(owner, /^type$/));
  return ANY;
}

export function variableShape(binding: Binding, use: Node, shapeOf: ShapeOf): Shape {
  const { name, node, type } = binding.defs[0];
  if (type === "FunctionName") return isReassigned(binding) ? ANY : shapeOf(node);
  if (name.type !== "Identifier" || (type !== "Variable" && type !== "Parameter")) return ANY;

  return orElse(declaredShape(name), () => {
    if (type === "Parameter") return isReassigned(binding) ? ANY : parameterShape(name, shapeOf);
    if (node.type !== "VariableDeclarator" || node.id !== name || binding.references.length > MAX_USES)
      return ANY;
    if (!node.init) return ANY;
    const initial = shapeOf(node.init);
    if (!isReassigned(binding)) return withLaterContent(binding, initial, use, shapeOf);
    // Which assignment came last is not followed, so only what all of them agree on is kept.
    const isKept = (written: Node | null | undefined) =>
      /^(sort|toSorted|filter|slice)$/.test((written && asMethodCall(written)?.name) ?? "");
    const isArray =
      isOnly(initial, "list") &&
      binding.references.every((at) => at.init || !at.isWrite() || isKept(at.writeExpr));
    return isArray ? listOf(() => ANY) : ANY;
  });
}

/** The first parameter of a callback such as that of `map` is an element. */
function parameterShape(name: TSESTree.Identifier, shapeOf: ShapeOf): Shape {
  const { parent } = name;
  if (parent.type === "RestElement" && isFunction(parent.parent)) return listOf(() => ANY);
  const method = isFunction(parent) && parent.params[0] === name ? asMethodCall(parent.parent) : undefined;
  if (!method || !/^(map|flatMap|forEach|filter)$/.test(method.name)) return ANY;
  const element = shapeOf(method.object).element();
  // A test in the callback, or a filter before it, may have narrowed it.
  return element.kinds.length > 1 ? { ...element, shown: [] } : element;
}

/** Adds what is pushed to an array before `use`, and opens its content if other code can reach it. */
function withLaterContent(binding: Binding, initial: Shape, use: Node, shapeOf: ShapeOf): Shape {
  const added: Node[] = [];
  let isShared = isExported(binding);
  let areItemsShared = false;
  for (const { identifier, init } of binding.references) {
    if (init || identifier === use || comesAfter(identifier, use, binding)) continue;
    const method = methodCallOn(identifier);
    const { parent } = withCasts(identifier);
    areItemsShared ||=
      !/^(push|unshift|add|join)$/.test(method?.name ?? "") && !(parent && nameOf(parent) === "length");
    if (method?.name === "push" || method?.name === "unshift" || method?.name === "add")
      added.push(...method.call.arguments);
    else if (parent?.type === "CallExpression") isShared ||= !runtimeName(parent.callee);
    else if (method) isShared ||= !READS_ONLY.test(method.name);
    else isShared ||= parent?.type !== "SpreadElement" && !(parent && nameOf(parent) === "length");
  }
  // A pushed variable is often guarded against None just before.
  const pushed = (node: Node) =>
    node.type === "Identifier" && node.name !== "undefined" ? without(shapeOf(node), isNone) : shapeOf(node);
  const element = () => union([initial.element(), elementsShape(added, pushed)]);
  const shape = added.length ? { ...initial, element, property: () => ANY } : initial;
  if (isShared) return withOpenContent(shape);
  return areItemsShared ? { ...shape, element: () => withOpenContent(shape.element()) } : shape;
}

/** Whether `later` cannot run before `use` does, on the same value of the variable. */
function comesAfter(later: Node, use: Node, binding: Binding): boolean {
  const repeats = (node: Node) => isFunction(node) || isLoop(node);
  const mayRepeat = (node: Node) =>
    ancestorsOf(node).some((above) => repeats(above) && !contains(above, binding.defs[0].node));
  return later.range[0] > use.range[0] && !mayRepeat(use) && !mayRepeat(later);
}
