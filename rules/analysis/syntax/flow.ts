import type { TSESTree } from "@typescript-eslint/utils";
import {
  ancestorsOf,
  asMethodCall,
  contains,
  dottedName,
  hasType,
  isExport,
  isFunction,
  methodCallOn,
  nameOf,
  nodesIn,
  parametersOf,
  withCasts,
  type Call,
  type FunctionNode,
  type Node,
} from "./ast.js";
import { findFunction } from "./definitions.js";
import { bindingOf, isExported } from "./scope.js";
import { nodesNear, sourceOf } from "./source.js";

const MAX_STEPS = 200;

/**
 * The expressions in which a value ends up being used, after it has passed through variables, choices, literals that
 * hold it, and the parameters and results of functions that can be read. `onward` may name further stops.
 */
export function usesOf(
  starts: readonly Node[],
  onward: (use: Node) => Node[] | undefined = () => undefined,
): Node[] {
  const stops = new Set(starts.map(withCasts));
  const uses: Node[] = [];
  for (const stop of stops) {
    const next = stops.size < MAX_STEPS ? (onward(stop) ?? passedOn(stop)) : undefined;
    if (next) for (const node of next) stops.add(withCasts(node));
    else uses.push(stop);
  }
  return uses;
}

/** Where the variables that a name or a pattern declares are read. */
export function readsOf(pattern: Node): Node[] {
  const isName = (node: Node) => node.parent?.type === "Property" && node.parent.value !== node;
  return nodesIn(pattern, ({ type }) => type === "Identifier")
    .flatMap((node) => (isName(node) ? undefined : bindingOf(node))?.references ?? [])
    .filter((use) => use.isRead())
    .map(({ identifier }) => identifier);
}

/** The expressions that stand for a function or a class: itself, its name, or the members that have its name. */
export function mentionsOf(definition: Node): Node[] {
  if (definition.type === "FunctionDeclaration") return definition.id ? readsOf(definition.id) : [];
  if (definition.type === "ClassDeclaration") {
    // A class has its name twice: inside its body, and around it.
    const outer = definition.id && bindingOf(definition.id)?.scope.upper?.set.get(definition.id.name);
    return definition.id
      ? [...readsOf(definition.id), ...(outer?.references.map(({ identifier }) => identifier) ?? [])]
      : [];
  }
  const holder = withCasts(definition).parent;
  const name = hasType(holder, "Property", "MethodDefinition", "PropertyDefinition") && nameOf(holder);
  const near =
    name && /^#?\w+$/.test(name) ? nodesNear(sourceOf(definition), new RegExp(`\\.${name}\\b`, "g")) : [];
  return [definition, ...near.filter((node) => node.type === "MemberExpression" && nameOf(node) === name)];
}

/** The name that declares a function or another value. */
export function variableOf(value: Node): Node | undefined {
  const holder = withCasts(value).parent;
  return (
    (value.type === "FunctionDeclaration"
      ? value.id
      : holder?.type === "VariableDeclarator"
        ? holder.id
        : undefined) ?? undefined
  );
}

/** The call that has `node` among its arguments. */
export function callTaking(node: Node): Call | TSESTree.NewExpression | undefined {
  const { parent } = node;
  return hasType(parent, "CallExpression", "NewExpression") && parent.callee !== node ? parent : undefined;
}

/** `undefined` where the value is used, or leaves what can be read. */
function passedOn(node: Node): Node[] | undefined {
  const { parent } = node;
  const unlessExported = (name: Node) => {
    const binding = bindingOf(name);
    return binding && isExported(binding) ? [...readsOf(name), binding.defs[0].node] : readsOf(name);
  };
  switch (parent?.type) {
    case "VariableDeclarator":
      return unlessExported(parent.id);
    case "AssignmentExpression":
      return parent.operator === "=" && parent.right === node && bindingOf(parent.left)
        ? unlessExported(parent.left)
        : undefined;
    case "ConditionalExpression":
      return parent.test === node ? undefined : [parent];
    case "LogicalExpression":
    case "AwaitExpression":
    case "ArrayExpression":
      return [parent];
    case "SpreadElement":
    case "Property":
      return hasType(parent.parent, "ArrayExpression", "ObjectExpression") &&
        !("key" in parent && parent.computed && parent.key === node)
        ? [parent.parent]
        : undefined;
    case "ReturnStatement":
    case "ArrowFunctionExpression":
      return resultsOf(ancestorsOf(node).find(isFunction));
    case "CallExpression": {
      const param =
        callTaking(node) && findFunction(parent.callee)?.params[parent.arguments.indexOf(node as never)];
      return param && readsOf(param);
    }
    default:
      return undefined;
  }
}

/** The calls that give a function's result. The function itself stands for those that cannot be seen. */
function resultsOf(fn: FunctionNode | undefined): Node[] | undefined {
  const holder = fn && withCasts(fn).parent;
  if (!fn || !holder) return undefined;
  if (/^(map|flatMap)$/.test(asMethodCall(holder)?.name ?? "") && holder.type === "CallExpression")
    return [holder];
  const name = variableOf(fn);
  const binding = name && bindingOf(name);
  const calls = (binding ? readsOf(name) : mentionsOf(fn).slice(1))
    .map(withCasts)
    .map((use) =>
      use.parent?.type === "CallExpression" &&
      (use.parent.callee === use || asMethodCall(use.parent)?.name === "map")
        ? use.parent
        : sourceOf(fn).ast,
    );
  return binding && !isExported(binding) ? calls : calls.length ? [...calls, sourceOf(fn).ast] : undefined;
}

/** Whether an operator, a template or a built-in makes text of it. */
export function isMadeText(use: Node): boolean {
  const { parent } = use;
  const taker = callTaking(use);
  return (
    parent?.type === "TemplateLiteral" ||
    (hasType(parent, "BinaryExpression", "AssignmentExpression") && parent.operator.startsWith("+")) ||
    (parent?.type === "MemberExpression" && parent.property === use) ||
    /^(toString|join)$/.test(methodCallOn(use)?.name ?? "") ||
    (!!taker &&
      /^(String|Blob|URLSearchParams|encodeURI\w*)$|(^|\.)(stringify|toString\.call)$/.test(
        dottedName(taker.callee),
      ))
  );
}

/** What the file's calls pass for the parameter that `use` reads. `undefined` if it is none, or other code may call. */
export function argumentsFor(use: Node, mayBeExported = false): Node[] | undefined {
  const { name, node: fn, type } = bindingOf(use)?.defs[0] ?? {};
  if (type !== "Parameter" || !isFunction(fn)) return undefined;
  const index = parametersOf(fn).findIndex(
    (param) => param === name || (param.type === "AssignmentPattern" && param.left === name),
  );
  const own = variableOf(fn);
  const binding = own && bindingOf(own);
  if (index < 0 || (!mayBeExported && (!binding || isExported(binding)))) return undefined;
  const calls = (binding ? readsOf(own) : mentionsOf(fn).slice(1)).map((use) =>
    use.parent?.type === "CallExpression" && use.parent.callee === use ? use.parent : undefined,
  );
  return mayBeExported ||
    calls.every(
      (call) =>
        call?.arguments.slice(0, index + 1).filter(({ type }) => type !== "SpreadElement").length ===
        index + 1,
    )
    ? calls.flatMap((call) => call?.arguments[index] ?? [])
    : undefined;
}

/** Whether a function is inside `root`, or is a helper that nothing else uses, so that its code may move there. */
export function belongsTo(fn: FunctionNode, root: Node, depth = 0): boolean {
  if (sourceOf(fn) !== sourceOf(root)) return false;
  if (contains(root, fn)) return true;
  const around = ancestorsOf(fn).find(isFunction);
  const holder = withCasts(fn).parent;
  // What a factory returns goes with the factory.
  if (around && hasType(holder, "ReturnStatement", "ArrowFunctionExpression"))
    return belongsTo(around, root, depth);
  // The method of an object goes with that object.
  const name = variableOf(holder?.type === "Property" ? holder.parent : fn);
  const binding = name && bindingOf(name);
  const isPrivate =
    hasType(holder, "MethodDefinition", "PropertyDefinition") &&
    (holder.key.type === "PrivateIdentifier" ||
      // Other files, and tests above all, get past `private` with brackets or a cast.
      (holder.accessibility === "private" && !isExport(holder.parent.parent.parent)));
  const uses =
    binding && !isExported(binding) ? readsOf(name) : isPrivate ? mentionsOf(fn).slice(1) : undefined;
  const isOwn = (use: Node) =>
    contains(root, use) ||
    contains(fn, use) ||
    (depth < 3 &&
      ancestorsOf(use)
        .filter(isFunction)
        .slice(0, 1)
        .some((user) => !contains(user, root) && belongsTo(user, root, depth + 1)));
  return !!uses?.length && uses.length < 50 && uses.every(isOwn);
}
