// Who else depends on a comparator: other code, its declared type, or a comment for the compiler.
import { annotatedShape, isOnly, orElse } from "../analysis/kinds/index.js";
import { exportedNameOf, isSortArgument, resultExpectedOf, slotsIn } from "../analysis/sorts/index.js";
import {
  ancestorsOf,
  bindingOf,
  callTaking,
  commentsIn,
  findFunction,
  hasType,
  isExport,
  isExported,
  isFunction,
  mentionsOf,
  readsOf,
  runtimeName,
  sourceOf,
  usesOf,
  variableOf,
  withCasts,
  type FunctionNode,
  type Node,
} from "../analysis/syntax/index.js";
import { lineAboveStart } from "./layout.js";
import { untrackedNames } from "./removable.js";

/** Whether it is a variable of this file that goes to sorts and nowhere else. */
export function isOnlySortedBy(fn: FunctionNode): boolean {
  const name = variableOf(fn);
  const binding = name && bindingOf(name);
  if (!binding || isExported(binding) || untrackedNames(sourceOf(fn)).has(binding.name)) return false;
  return readsOf(name).every((use) => isSortArgument(withCasts(use)));
}

/** Whether it is exported or called directly, where `compare(x, y) === 1` may count on the very answers that are wrong for a sort. */
export function mayBeCalledElsewhere(fn: FunctionNode): boolean {
  const source = sourceOf(fn);
  const { parent } = withCasts(fn);
  const name = variableOf(fn);
  const factory =
    hasType(parent, "ReturnStatement", "ArrowFunctionExpression") && ancestorsOf(fn).find(isFunction);
  if (
    (factory && exportedNameOf(factory)) ||
    exportedNameOf(fn) ||
    isExport(parent) ||
    (name && untrackedNames(source).has(bindingOf(name)?.name ?? ""))
  )
    return true;
  if (
    hasType(parent, "MethodDefinition", "PropertyDefinition") &&
    parent.key.type !== "PrivateIdentifier" &&
    parent.accessibility !== "private"
  )
    return true;

  const isSlot = (use: Node) =>
    slotsIn(source).some(
      ({ subject, isSure }) => isSure && withCasts(subject.comparator) === use && findFunction(use) === fn,
    );
  const isSorting = (use: Node) =>
    isSortArgument(use) || isSlot(use) || runtimeName(callTaking(use)?.callee ?? use) === "cmpToKey";
  const isCalled = (use: Node) => use.parent?.type === "CallExpression" && use.parent.callee === use;
  // A table of comparators is followed to where an entry is taken from it.
  const onward = (use: Node) =>
    isSorting(use)
      ? []
      : use.parent?.type === "MemberExpression" &&
          use.parent.object === use &&
          !isCalled(withCasts(use.parent))
        ? [use.parent]
        : undefined;
  const isBound = (use: Node) =>
    use.parent?.type === "MemberExpression" && isSorting(withCasts(use.parent.parent));
  const mentions = hasType(parent, "MethodDefinition", "PropertyDefinition")
    ? mentionsOf(fn).slice(1)
    : // A table that is handed to a function is followed there, so `a.name` is no mention of its entry `name`.
      mentionsOf(fn).filter(
        (use) => use.type !== "MemberExpression" || bindingOf(use.object)?.defs[0]?.type !== "Parameter",
      );
  return (
    mentions.some((use) => isCalled(withCasts(use))) || usesOf(mentions, onward).some((use) => !isBound(use))
  );
}

/** Whether its type may be narrower than `number`, as `-1 | 0 | 1` is. With `isWary`, any type in another's hands may. */
export function promisesOnlySigns(fn: FunctionNode, isWary: boolean): boolean {
  const name = variableOf(fn);
  const result = orElse(annotatedShape(fn.returnType, fn), () => resultExpectedOf(fn));
  const isDeclared = !!fn.returnType || (name?.type === "Identifier" && !!name.typeAnnotation);
  return isOnly(result, "number") ? isDeclared && !!result.literals : isWary && isDeclared;
}

/** `@ts-expect-error` is itself an error once the fault under it is gone. */
export function isExpectedToFail(node: Node): boolean {
  const source = sourceOf(node);
  const comments = commentsIn(source, lineAboveStart(source, node.range[0]), node.range[1]);
  return comments.some(({ value }) => value.includes("@ts-expect-error"));
}
