import { asMethodCall, dottedName, isFunction, lastName, uncast, type Node } from "./ast.js";
import type { SortCall } from "./find-calls.js";
import { shapeOf } from "./kinds/shape-of.js";
import { isNone, isOnly, without, type Shape } from "./kinds/shape.js";
import { requiredModule } from "./runtime-names.js";
import { bindingOf, fixedValueOf, globalName, resolveFunction } from "./scope.js";
import type { Source } from "./source.js";

export interface Receiver {
  type: "array" | "typedArray" | "unknown" | "other";
  element: Shape;
}

export function receiverOf(source: Source, { receiver }: SortCall): Receiver {
  const shape = without(shapeOf(source, receiver), isNone);
  const isSequence = shape.kinds.some((kind) => kind === "list" || kind === "typedArray");
  const isOther =
    isNeverArray(source, uncast(receiver)) ||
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
function isNeverArray(source: Source, node: Node): boolean {
  if (node.type === "Super" || node.type === "ThisExpression") return true;
  const value = uncast(fixedValueOf(source, node) ?? node);
  if (value.type === "NewExpression")
    return !/Array$|^Proxy$/.test(globalName(source, value.callee)) && !isOnly(shapeOf(source, node), "list");
  const isModule =
    bindingOf(source, node)?.defs[0].node.type === "ImportNamespaceSpecifier" ||
    /^[^./]/.test(requiredModule(value) ?? "");
  return isModule || value.type === "ClassDeclaration" || value.type === "ObjectExpression";
}

/** Whether it comes out of a chain with a method that no array has, as `pages().where(…)` does. */
export function isQueryBuilder(receiver: Node): boolean {
  const method = asMethodCall(receiver);
  if (!method || /^(Object|Array)$/.test(dottedName(method.object))) return false;
  return !(method.name in Array.prototype || method.name === "split") || isQueryBuilder(method.object);
}

const COMPARATOR_NAME =
  /compar|cmp|collat|^(sort|order)?by[A-Z_]|(fn|func|function|callback|sorter)$|^(a|de)scending$/i;

/** Whether the argument is a function, going by its syntax, its binding, its type or its name. */
export function isFunctionArgument(source: Source, wrapped: Node): boolean {
  const node = uncast(wrapped);
  if (isFunction(node) || resolveFunction(source, node) || globalName(source, node).startsWith("Math."))
    return true;

  const shape = without(shapeOf(source, node), isNone);
  if (!shape.open && !shape.kinds.includes("unknown")) return isOnly(shape, "function");
  if (shape.kinds.some((kind) => kind !== "function")) return false;
  if (node.type === "ConditionalExpression")
    return [node.consequent, node.alternate].some((branch) => isFunctionArgument(source, branch));
  if (node.type === "LogicalExpression")
    return [node.left, node.right].some((branch) => isFunctionArgument(source, branch));
  const made = node.type === "AwaitExpression" ? uncast(node.argument) : node;
  const callee = made.type === "CallExpression" ? uncast(made.callee) : undefined;
  if (callee?.type === "MemberExpression" && lastName(callee) === "bind") return true;
  const name = lastName(callee ?? node);
  // `byAge` is a comparator, but `bytes` and `company` are not.
  return (
    COMPARATOR_NAME.test(name) &&
    !/^(sort|order)?[bB]y[a-z]/.test(name) &&
    !/(field|key|column|name|spec|option|mode|type)s?$/i.test(name.replace(/^(by|compare|cmp).*/i, ""))
  );
}
