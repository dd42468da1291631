import { methodEntry } from "../built-ins/index.js";
import { isNamedLikeSplit } from "../guesses/index.js";
import { isOnly, keepsElements, shapeOf } from "../kinds/index.js";
import {
  asMethodCall,
  bindingOf,
  fixedValueOf,
  globalName,
  hasType,
  isReassigned,
  lastName,
  resolveFunction,
  returnedBy,
  runtimeName,
  sourceOf,
  spreadIn,
  uncast,
  type Node,
} from "../syntax/index.js";

const MAX_STEPS = 16;

/** An expression that the elements have passed through. */
export interface Origin {
  node: Node;
  /** Whether the very elements that it holds reach the end, and not others that are made of them. */
  isSame: boolean;
}

/** The way that elements have come, from `end` back to where the source no longer shows it. */
export function originsOf(end: Node): Origin[] {
  const found: Origin[] = [];
  let isSame = true;
  for (let next: Node | undefined = end; next && found.length < MAX_STEPS;) {
    const node = uncast(next);
    found.push({ node, isSame });
    const same = sameElements(node);
    isSame &&= same !== undefined;
    next = same ?? madeFrom(node);
  }
  return found;
}

/** The expression that `node` takes its elements from, unchanged. */
function sameElements(node: Node): Node | undefined {
  if (node.type === "Identifier") return fixedValueOf(node);
  if (node.type === "NewExpression" && globalName(node.callee) === "Set") return node.arguments.at(0);
  if (node.type !== "CallExpression") return spreadIn(node);
  const isCopy = globalName(node.callee) === "Array.from" && node.arguments.length === 1;
  if (isCopy || /^(sort|sorted|toSorted)$/.test(runtimeName(node.callee) ?? "")) return node.arguments[0];
  const method = asMethodCall(node);
  if (method && /^(values|keys)$/.test(method.name) && isInstance(method.object, "Set")) return method.object;
  return method && keepsElements(method.name) && !isFunctionalSplit(node) ? method.object : undefined;
}

/** What `node` is a part of, or is worked out from. */
function madeFrom(node: Node): Node | undefined {
  switch (node.type) {
    case "Identifier": {
      const binding = bindingOf(node);
      const declarator = binding && !isReassigned(binding) ? binding.defs[0].node : undefined;
      return (declarator?.type === "VariableDeclarator" && declarator.init) || undefined;
    }
    case "MemberExpression":
      return node.object;
    case "LogicalExpression":
      return node.operator === "&&" ? node.right : node.left;
    case "CallExpression": {
      if (isFunctionalSplit(node)) return node.arguments[0];
      const helper = resolveFunction(
        lastName(node.callee) === "useMemo" ? (node.arguments[0] ?? node) : node.callee,
      );
      return helper && returnedBy(helper).length === 1 ? returnedBy(helper)[0] : asMethodCall(node)?.object;
    }
    default:
      return undefined;
  }
}

/** `partition(rows, isDue)` and `_.filter(rows, "due")`, which take the list as an argument. */
function isFunctionalSplit(node: Node): boolean {
  if (node.type !== "CallExpression" || node.arguments.length !== 2) return false;
  const [items, test] = node.arguments;
  if (resolveFunction(items) || hasType(items, "Literal")) return false;
  const name = lastName(node.callee);
  const isTest = () => !!resolveFunction(test) && isOnly(shapeOf(test).result(), "boolean");
  return isNamedLikeSplit(name) || (!methodEntry(name) && isTest());
}

/** What an origin chooses its elements by. */
export function testOf({ node }: Origin): Node | undefined {
  if (node.type !== "CallExpression") return undefined;
  if (isFunctionalSplit(node)) return node.arguments[1];
  const name = asMethodCall(node)?.name ?? "";
  return name !== "split" && isNamedLikeSplit(name) ? node.arguments.at(0) : undefined;
}

export function isInstance(wrapped: Node, className: "Map" | "Set"): boolean {
  const node = uncast(fixedValueOf(uncast(wrapped)) ?? wrapped);
  if (node.type === "NewExpression") return globalName(node.callee) === className;
  const { types } = sourceOf(wrapped);
  const located = types?.nodeOf(wrapped);
  const type = located && types?.program.getTypeChecker().getTypeAtLocation(located);
  const written = bindingOf(node)?.identifiers[0]?.typeAnnotation?.typeAnnotation;
  const name = type?.getSymbol()?.name ?? (written?.type === "TSTypeReference" && lastName(written.typeName));
  return name === className || name === `Readonly${className}`;
}

/** The expression that makes the very elements which reach the end. */
export const makerIn = (origins: readonly Origin[]): Node => origins.findLast(({ isSame }) => isSame)!.node;
