import { entryOf, methodEntry } from "../built-ins/index.js";
import { isNamedLikeEffect } from "../guesses/index.js";
import {
  argumentsFor,
  asMethodCall,
  bindingOf,
  contains,
  findFunction,
  fixedValueOf,
  globalName,
  hasType,
  isFunction,
  lastName,
  memberOfThis,
  resolveFunction,
  runtimeName,
  sourceOf,
  textOf,
  uncast,
  walk,
  type Node,
} from "../syntax/index.js";

const MAX_FUNCTIONS = 50;

/**
 * The first thing under `root`, or in a function of the project that it refers to, that makes it matter how often the
 * code runs. A function from a package is taken to be pure unless its name says otherwise.
 */
export function sideEffectIn(root: Node, exempt: ReadonlySet<Node>): Node | undefined {
  const bodies = new Set([root]);
  let found: Node | undefined;
  for (const body of bodies) {
    if (bodies.size > MAX_FUNCTIONS) return root;
    walk(body, (node) => {
      if (found || node.type === "TSTypeAnnotation") return false;
      if (hasEffect(node, body) && !exempt.has(node)) found = node;
      const isCalled = node.parent?.type === "CallExpression" && node.parent.callee === node;
      const passed = (isCalled ? argumentsFor(node, true) : undefined)?.map(findFunction) ?? [];
      for (const reached of [reachedFrom(node, root), ...passed])
        if (reached && !(sourceOf(body) === sourceOf(reached) && contains(body, reached)))
          bodies.add(reached);
      return true;
    });
    if (found) break;
  }
  return found;
}

function reachedFrom(node: Node, root: Node): Node | undefined {
  const { parent } = node;
  if (
    node.type === "Identifier" &&
    parent &&
    "computed" in parent &&
    !parent.computed &&
    !("object" in parent && parent.object === node)
  )
    return undefined;
  if (node.type === "MemberExpression" && node.object.type === "ThisExpression") {
    const value = memberOfThis(node)?.value;
    return isFunction(value) ? value : undefined;
  }
  if (node.type !== "Identifier" && node.type !== "MemberExpression") return undefined;
  // Whatever else a called name holds, such as `memoize(…)` or an object with methods, is searched as it is written.
  const isCalled = node.parent.type === "CallExpression" && node.parent.callee === node;
  const owner = node.type === "MemberExpression" ? node.object : node;
  const value = isCalled ? fixedValueOf(owner) : undefined;
  return (
    (isCalled || node === root ? findFunction(node) : resolveFunction(node)) ??
    (value && (owner === node || value.type === "ObjectExpression") ? value : undefined)
  );
}

function hasEffect(node: Node, body: Node): boolean {
  const isOwn = (name: Node) => {
    const binding = bindingOf(name);
    // A variable of a factory outlives each call of the function that it makes.
    const maker = binding?.scope.variableScope.block;
    return (
      binding !== undefined &&
      contains(body, binding.defs[0].name) &&
      maker === sourceOf(name).scopeAt(name).variableScope.block
    );
  };
  const isFresh = (wrapped: Node): boolean => {
    const value = uncast(wrapped);
    if (value.type === "Identifier") {
      const initial = isOwn(value) && fixedValueOf(value);
      return initial ? isFresh(initial) : false;
    }
    return (
      hasType(value, "ArrayExpression", "ObjectExpression", "NewExpression") ||
      (value.type === "CallExpression" &&
        (entryOf(value.callee) ?? methodEntry(asMethodCall(value)?.name))?.copies === true)
    );
  };
  const escapes = (wrapped: Node | null): boolean => {
    const target = wrapped && uncast(wrapped);
    if (target?.type === "ArrayPattern") return target.elements.some(escapes);
    return target?.type === "MemberExpression" ? !isFresh(target.object) : target !== null && !isOwn(target);
  };

  switch (node.type) {
    case "AssignmentExpression":
      return escapes(node.left);
    case "UpdateExpression":
      return escapes(node.argument);
    case "UnaryExpression":
      return node.operator === "delete";
    case "AwaitExpression":
    case "YieldExpression":
      return true;
    case "NewExpression":
      return globalName(node.callee) === "Date" && !node.arguments.length;
    case "VariableDeclarator":
      // A call whose result is never read is there for what it does.
      return node.init?.type === "CallExpression" && bindingOf(node.id)?.references.length === 1;
    case "ExpressionStatement": {
      const method = asMethodCall(node.expression);
      return uncast(node.expression).type === "CallExpression" && !(method && isFresh(method.object));
    }
    case "CallExpression": {
      const method = asMethodCall(node);
      const entry = entryOf(node.callee);
      if (entry) return entry.hasEffect === true;
      if (method && methodEntry(method.name)?.hasEffect) return !isFresh(method.object);
      if (method?.name === "test" || method?.name === "exec") {
        const pattern = fixedValueOf(method.object);
        return pattern !== undefined && /[/"'][a-z]*[gy][a-z]*["']?\)?$/.test(textOf(pattern));
      }
      return (
        runtimeName(node.callee) === "sort" ||
        (isNamedLikeEffect(lastName(node.callee)) && !resolveFunction(node.callee))
      );
    }
    default:
      return false;
  }
}
