import { asMethodCall, contains, isFunction, lastName, uncast, walk, type Node } from "../ast.js";
import { runtimeName } from "../runtime-names.js";
import { bindingOf, fixedValueOf, globalName, memberOfThis, resolveFunction } from "../scope.js";
import { textOf, type Source } from "../source.js";

const MUTATORS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear|next|assign|write|emit)$/;
const SUSPECT_NAMES =
  /^(rand|shuffle|uuid|nanoid|uniqueId|increment|next[A-Z]|set[A-Z]|getOr[A-Z]|log$|now$)|[rR]andom/;
const MAKES_COPY = /^(split|slice|map|filter|concat|match|from|keys|values|entries|toSorted|toReversed)$/;
const MAX_FUNCTIONS = 50;

/**
 * The first thing under `root`, or in a function of the file that it refers to, that makes it matter how often the
 * code runs. A function from another file is taken to be pure unless its name says otherwise.
 */
export function sideEffectIn(source: Source, root: Node, exempt: ReadonlySet<Node>): Node | undefined {
  const bodies = new Set([root]);
  let found: Node | undefined;
  for (const body of bodies) {
    if (bodies.size > MAX_FUNCTIONS) return root;
    walk(body, (node) => {
      if (found || /^TS.*Annotation$/.test(node.type)) return false;
      if (hasEffect(source, node, body) && !exempt.has(node)) found = node;
      const reached = reachedFrom(source, node);
      if (reached && !contains(body, reached)) bodies.add(reached);
      return true;
    });
    if (found) break;
  }
  return found;
}

function reachedFrom(source: Source, node: Node): Node | undefined {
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
  const value = isCalled ? fixedValueOf(source, owner) : undefined;
  return (
    resolveFunction(source, node) ??
    (value && (owner === node || value.type === "ObjectExpression") ? value : undefined)
  );
}

function hasEffect(source: Source, node: Node, body: Node): boolean {
  const isOwn = (name: Node) => {
    const binding = bindingOf(source, name);
    // A variable of a factory outlives each call of the function that it makes.
    const maker = binding?.scope.variableScope.block;
    return (
      binding !== undefined &&
      contains(body, binding.defs[0].name) &&
      maker === source.scopeAt(name).variableScope.block
    );
  };
  const isFresh = (wrapped: Node): boolean => {
    const value = uncast(wrapped);
    if (value.type === "Identifier") {
      const initial = isOwn(value) && fixedValueOf(source, value);
      return initial ? isFresh(initial) : false;
    }
    return (
      /^(Array|Object|New)Expression$/.test(value.type) || MAKES_COPY.test(asMethodCall(value)?.name ?? "")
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
      return globalName(source, node.callee) === "Date" && !node.arguments.length;
    case "VariableDeclarator":
      // A call whose result is never read is there for what it does.
      return node.init?.type === "CallExpression" && bindingOf(source, node.id)?.references.length === 1;
    case "ExpressionStatement": {
      const method = asMethodCall(node.expression);
      return uncast(node.expression).type === "CallExpression" && !(method && isFresh(method.object));
    }
    case "CallExpression": {
      const method = asMethodCall(node);
      if (globalName(source, node.callee).startsWith("Math.")) return method?.name === "random";
      if (method && MUTATORS.test(method.name)) return !isFresh(method.object);
      if (method?.name === "test" || method?.name === "exec") {
        const pattern = fixedValueOf(source, method.object);
        return pattern !== undefined && /[/"'][a-z]*[gy][a-z]*["']?\)?$/.test(textOf(source, pattern));
      }
      return (
        runtimeName(source, node.callee) === "sort" ||
        (SUSPECT_NAMES.test(lastName(node.callee)) && !resolveFunction(source, node.callee))
      );
    }
    default:
      return false;
  }
}
