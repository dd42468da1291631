import { isNamedLikeComparator, isNamedLikePredicate } from "../guesses/index.js";
import { isNone, isOnly, shapeOf, without, type Shape } from "../kinds/index.js";
import {
  bindingOf,
  findFunction,
  fixedValueOf,
  globalName,
  isFunction,
  lastName,
  mayBeOwnMethod,
  requiredModule,
  returnedBy,
  sourceOf,
  uncast,
  type Node,
} from "../syntax/index.js";
import { alternativesFor } from "./alternatives.js";
import type { SortCall } from "./find-calls.js";

export interface Receiver {
  type: "array" | "typedArray" | "unknown" | "other";
  element: Shape;
}

export function receiverOf({ receiver }: SortCall): Receiver {
  const shape = without(shapeOf(receiver), isNone);
  const isSequence = shape.kinds.some((kind) => kind === "list" || kind === "typedArray");
  const isOther =
    isNeverArray(uncast(receiver)) ||
    (!shape.open && shape.kinds.length > 0 && !isSequence && !shape.kinds.includes("unknown"));
  const type = isOther
    ? "other"
    : isOnly(shape, "list")
      ? "array"
      : shape.kinds.includes("typedArray")
        ? "typedArray"
        : "unknown";
  return { type, element: shape.element() };
}

/** `super`, `this`, a module, or an instance of a class that is not known to extend Array. */
function isNeverArray(node: Node): boolean {
  if (node.type === "Super" || node.type === "ThisExpression") return true;
  const value = uncast(fixedValueOf(node) ?? node);
  if (value.type === "NewExpression")
    return !/Array$|^Proxy$/.test(globalName(value.callee)) && !isOnly(shapeOf(node), "list");
  const isModule =
    bindingOf(node)?.defs[0].node.type === "ImportNamespaceSpecifier" ||
    /^[^./]/.test(requiredModule(value) ?? "");
  return isModule || value.type === "ClassDeclaration" || value.type === "ObjectExpression";
}

/** Whether the argument is a function, going by its syntax, its binding, its type or its name. */
export function isFunctionArgument(wrapped: Node): boolean {
  const node = uncast(wrapped);
  if (findFunction(node) || globalName(node).startsWith("Math.")) return true;

  const shape = without(shapeOf(node), isNone);
  if (!shape.open && !shape.kinds.includes("unknown")) return isOnly(shape, "function");
  if (shape.kinds.some((kind) => kind !== "function")) return false;
  if (node.type === "ConditionalExpression")
    return [node.consequent, node.alternate].some((branch) => isFunctionArgument(branch));
  if (node.type === "LogicalExpression")
    return [node.left, node.right].some((branch) => isFunctionArgument(branch));
  if (node.type === "MemberExpression" && alternativesFor(node).length) return true;
  const made = node.type === "AwaitExpression" ? uncast(node.argument) : node;
  const callee = made.type === "CallExpression" ? uncast(made.callee) : undefined;
  if (callee?.type === "MemberExpression" && lastName(callee) === "bind") return true;
  const factory = callee && findFunction(callee);
  if (factory && returnedBy(factory).some((value) => isFunction(value) && value.params.length === 2))
    return true;
  return isNamedLikeComparator(lastName(callee ?? node)) || isNamedLikePredicate(lastName(node));
}

/** Whether the project defines a method that this call may be a call of. */
export function mayCallOwnMethod({ node, method }: SortCall, { type }: Receiver): boolean {
  return type === "unknown" && mayBeOwnMethod(sourceOf(node), method);
}
