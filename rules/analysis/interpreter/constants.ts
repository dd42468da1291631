import { methodEntry } from "../built-ins/index.js";
import { isSortArgument } from "../sorts/index.js";
import {
  ancestorsOf,
  asMethodCall,
  bindingOf,
  callTaking,
  childrenOf,
  definitionOf,
  globalName,
  hasType,
  isFunction,
  lastName,
  methodCallOn,
  nameOf,
  nodesNear,
  perSource,
  readsOf,
  sourceOf,
  uncast,
  withCasts,
  type FunctionNode,
  type Node,
} from "../syntax/index.js";

/** The expression that gives an outer name its value, unless that is an object which other code may fill or change. */
export function constantAt(use: Node): Node | undefined {
  const value = definitionOf(use);
  if (!value || isFunction(value) || value.type === "TSEnumDeclaration") return value;
  if (hasType(value, "Program", "ClassDeclaration", "ClassExpression", "TSModuleDeclaration"))
    return undefined;
  const holder = withCasts(value).parent;
  // A field of an object or a class may be set again by anyone who has its owner.
  if (holder?.type === "PropertyDefinition" && !holder.readonly && !holder.static) return undefined;
  // Working out all that the code around a sort does would cost much, and an unknown value serves as well.
  const { parent } = withCasts(use);
  const isFunctionMade =
    parent?.type === "CallExpression" && (parent.callee === withCasts(use) || isSortArgument(withCasts(use)));
  if (!isFunctionMade && callsOwnCode(value)) return undefined;
  if (!hasType(value, "ArrayExpression", "ObjectExpression", "NewExpression")) return value;
  if (value.type === "NewExpression" && globalName(value.callee) === "Intl.Collator") return value;

  const isEmpty =
    (value.type === "NewExpression"
      ? value.arguments
      : value.type === "ArrayExpression"
        ? value.elements
        : value.properties
    ).length === 0;
  const mayChange = (read: Node) => {
    const { parent } = withCasts(read);
    const isSet =
      parent?.type === "MemberExpression" &&
      hasType(parent.parent, "AssignmentExpression", "UpdateExpression") &&
      !("right" in parent.parent && parent.parent.right === parent);
    return (
      isSet ||
      methodEntry(methodCallOn(read)?.name)?.hasEffect ||
      globalName(callTaking(read)?.callee ?? read) === "Object.assign"
    );
  };
  return isEmpty || (holder?.type === "VariableDeclarator" && readsOf(holder.id).some(mayChange))
    ? undefined
    : value;
}

function callsOwnCode(node: Node): boolean {
  const called = hasType(node, "CallExpression", "NewExpression") ? node : undefined;
  const owner = called && uncast(asMethodCall(called)?.object ?? called.callee);
  // `ORDER.map(…)` is as constant as `ORDER`, but nothing is known of a parameter.
  const isOwn =
    !!owner &&
    !!bindingOf(owner) &&
    !(/^(map|split|indexOf)$/.test(lastName(called.callee)) && definitionOf(owner));
  return isOwn || (!isFunction(node) && childrenOf(node).some(callsOwnCode));
}

const methodsIn = perSource((source) =>
  nodesNear(source, /compar|cmp/gi).flatMap((node) =>
    node.type === "MethodDefinition" && !node.static ? node : [],
  ),
);

/** The method that `a.compareTo(b)` calls, if the file has just one class with a method of that name. */
export function onlyMethodNamed(use: Node, name: string): FunctionNode | undefined {
  const [method, other] = methodsIn(sourceOf(use)).filter((candidate) => nameOf(candidate) === name);
  const isAnotherOwner = method && ancestorsOf(use).includes(method);
  return method && !other && !isAnotherOwner && isFunction(method.value) ? method.value : undefined;
}
